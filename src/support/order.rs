//! Sorting in little code. The standard sort is compiled anew, at 5 KB, for each type and each comparison, and the first
//! example's download has no room for dozens of those.

use super::IS_LIGHT;
use std::cmp::Ordering;

#[inline(never)]
fn order_of(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut order: Vec<usize> = (0..length).collect();
    order.sort_by(|&a, &b| compare(a, b));
    order
}

pub trait Arrange<T> {
    /// A stable sort whose code all callers share. It is for short lists, such as a figure's.
    fn arrange_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// A stable sort for a list that may be long. Only the light module shares its code.
    fn sort_long_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// The same, and faster, where no two entries tie unless they are alike.
    fn sort_distinct_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn arrange_by_key<Key: Ord>(&mut self, key: impl Fn(&T) -> Key) {
        self.arrange_by(|a, b| key(a).cmp(&key(b)));
    }
}

impl<T> Arrange<T> for [T] {
    fn sort_long_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if IS_LIGHT { self.arrange_by(compare) } else { self.sort_by(compare) }
    }

    fn sort_distinct_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if IS_LIGHT { self.arrange_by(compare) } else { self.sort_unstable_by(compare) }
    }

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
