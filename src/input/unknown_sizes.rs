//! Sizes that a file does not know. A log writes `-` or 0 for a response without a body, and some traces write −1.
//! Taken at its word, such an item would be cached for nothing.

/// Stands for an unknown size until it is filled in.
pub const UNKNOWN_SIZE: f64 = 0.0;

/// The spellings other than 0, which reads as [`UNKNOWN_SIZE`] anyway.
pub fn is_unknown(cell: &str) -> bool {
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
