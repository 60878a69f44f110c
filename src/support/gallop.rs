//! Searching a sorted list for a place that is probably near its end.

/// As `partition_point`, in O(log d) for an answer that is d from the end.
pub fn partition_from_back<T>(list: &[T], is_before: impl Fn(&T) -> bool) -> usize {
    let (mut end, mut reach) = (list.len(), 1);
    while reach <= end && !is_before(&list[end - reach]) {
        end -= reach;
        reach *= 2;
    }
    let start = (end + 1).saturating_sub(reach);
    start + list[start..end].partition_point(is_before)
}

#[test]
fn agrees_with_binary_search() {
    for length in 0..70 {
        let list: Vec<usize> = (0..length).collect();
        for bound in 0..=length {
            assert_eq!(partition_from_back(&list, |&n| n < bound), list.partition_point(|&n| n < bound));
        }
    }
}
