//! Sorting for figures, whose lists are short. The standard sort is compiled anew, at 5 KB, for each type and each
//! comparison, and the first example's download has no room for dozens of those.

use std::cmp::Ordering;

#[inline(never)]
fn order_of(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

/// Stable sorts, as a slice's `sort_by` and `sort_by_key`, that share their code.
pub trait Arrange<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Arrange<T> for Vec<T> {
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        let mut order = order_of(self.len(), &|a, b| compare(&self[a], &self[b]));
        // Each cycle of the order is walked once, and marked as done on the way.
        for start in 0..order.len() {
            let mut place = start;
            while order[place] != start {
                let next = std::mem::replace(&mut order[place], place);
                self.swap(place, next);
                place = next;
            }
            order[place] = place;
        }
    }
}

#[test]
fn it_equals_the_standard_stable_sort() {
    let mut random = super::random::Random::new(1);
    for length in 0..60 {
        let mut list: Vec<(usize, usize)> = (0..length).map(|place| (random.below(9), place)).collect();
        let mut expected = list.clone();
        expected.sort_by_key(|pair| pair.0);
        list.arrange_by_key(|pair| pair.0);
        assert_eq!(list, expected);
    }
}
