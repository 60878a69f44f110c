//! Bandwidths with their units, and sizes that a file does not know.

use crate::settings::Size;

/// The bytes a second in a unit such as Mbps, Mbit/s or MB/s. A small b is a bit, so 100 Mbps is 12.5 MB a second.
pub fn unit(name: &str) -> Option<f64> {
    let lower = name.to_ascii_lowercase();
    let ending = ["/s", "/sec", "ps"].into_iter().find(|ending| lower.ends_with(ending)).unwrap_or_default();
    let stem = &name[..name.len() - ending.len()];
    let bits = |prefix: &str| Size::unit(&format!("{prefix}b")).map(|bytes| bytes / 8.0);
    if let Some(prefix) = ["bit", "bits"].iter().find_map(|word| lower[..stem.len()].strip_suffix(word)) {
        return bits(prefix);
    }
    // In one case throughout, the ending tells: mbps and MBPS are bits, and mb/s and MB/S are bytes.
    let is_bits = match name == lower || name == name.to_ascii_uppercase() {
        true => ending == "ps" || name == "kb/s",
        false => stem.ends_with('b'),
    };
    match stem.strip_suffix(['b', 'B']).filter(|_| !ending.is_empty())? {
        prefix if is_bits => bits(prefix),
        _ => Size::unit(stem),
    }
}

/// The unit in a heading such as `bandwidth (Mbps)` or `speedMbps`.
pub fn unit_in(heading: &str) -> Option<f64> {
    let words = heading.split(|c: char| !c.is_ascii_alphabetic() && c != '/');
    words.filter_map(unit).next().or_else(|| super::words(heading).iter().find_map(|word| unit(word)))
}

/// Splits "100 Mbps" or "12 MB" into its number and the bytes in its unit.
pub fn split(text: &str) -> Option<(&str, f64)> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '/');
    unit(&text[number.len()..]).map(|unit| (number.trim_end(), unit)).or_else(|| Size::split(text))
}

/// A log writes `-` or 0 for a response without a body, and some traces write −1. Taken at its word, such an item would be
/// cached for nothing. This stands for such a size until it is filled in.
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
