//! Sizes that a file does not know. A log writes `-` or 0 for a response without a body, and some traces write −1.
//! Taken at its word, such an item would be cached for nothing.

use super::Record;
use crate::words::{count, number};

/// Stands for an unknown size until it is filled in.
pub const UNKNOWN_SIZE: f64 = 0.0;

/// The spellings other than 0, which reads as [`UNKNOWN_SIZE`] anyway.
pub(super) fn is_unknown(cell: &str) -> bool {
    !cell.starts_with(|first: char| first.is_ascii_digit())
        && (["", "-", "–", "−1", "na", "n/a", "nan", "null", "\\n"]
            .iter()
            .any(|mark| cell.eq_ignore_ascii_case(mark))
            || cell.parse() == Ok(-1.0))
}

/// The middle one of the known sizes, and the larger of two.
pub fn median_size(sizes: impl Iterator<Item = f64>) -> Option<f64> {
    let mut known: Vec<f64> = sizes.filter(|&size| size != UNKNOWN_SIZE).collect();
    let middle = known.len() / 2;
    (!known.is_empty()).then(|| *known.select_nth_unstable_by(middle, f64::total_cmp).1)
}

/// Gives the median size to the records of a table whose first quantity, the size, is unknown.
/// If no size is known, all are 1.
pub fn fill_sizes(records: &mut [Record], warnings: &mut Vec<String>) {
    let median = median_size(records.iter().filter_map(|record| record.values[0]));
    let mut unknown = 0;
    for record in records.iter_mut().filter(|record| record.values[0] == Some(UNKNOWN_SIZE)) {
        record.values[0] = median.or(Some(1.0));
        unknown += 1;
    }
    if unknown > 0 {
        let taken = median.map_or("1".into(), |median| format!("the median, {}", number(median)));
        warnings.push(format!("The size is unknown in {}, and was taken as {taken}.", count(unknown, "row")));
    }
}
