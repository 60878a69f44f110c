//! What the text of one cell holds and means.

pub mod date;
pub mod date_format;
mod holds;
mod marks;
pub mod number;
#[cfg(test)]
mod tests;
pub mod units;
mod ways;
pub mod web;

pub use holds::Holds;
pub use marks::*;
pub use ways::{Meaning, Reading, Way};

pub fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

pub fn is_hex(cell: &str) -> bool {
    let digits = cell.strip_prefix("0x").or(cell.strip_prefix("0X")).unwrap_or(cell);
    (1..=16).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

/// Whether a cell is a number or a date, as opposed to a name.
pub fn is_value(cell: &str) -> bool {
    number::parse(cell).is_some() || date::parse(cell, None).is_some()
}

/// Whether a cell spells a date, as opposed to a number or a time of day alone.
pub fn is_date(cell: &str) -> bool {
    number::parse(cell).is_none()
        && date::parse(cell, None).is_some_and(|(meaning, _)| meaning == Meaning::Date)
}

/// A number, or a date or a time of day in seconds, for looking a column over. Of two readings it takes the first.
pub fn rough_value(cell: &str) -> Option<f64> {
    number::parse(cell).or_else(|| Some(date::parse(cell, None)?.1))?.ways().into_iter().flatten().next()
}

/// A name without its case, spacing, punctuation and bracketed unit: "Obj_Size (KB)" gives "objsize".
pub fn normalise(name: &str) -> String {
    let stem = name.split(['(', '[']).next().filter(|stem| !stem.is_empty()).unwrap_or(name);
    stem.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The words of "pickup_time" or "PULocationID", in lower case.
pub fn words(name: &str) -> Vec<String> {
    let letters: Vec<char> = name.chars().collect();
    let mut spaced = String::new();
    for (place, &letter) in letters.iter().enumerate() {
        let is_lower = |place: usize| letters.get(place).is_some_and(|c| c.is_lowercase());
        if letter.is_uppercase() && (is_lower(place.wrapping_sub(1)) || is_lower(place + 1)) {
            spaced.push(' ');
        }
        spaced.extend(letter.to_lowercase());
    }
    spaced.split(|c: char| !c.is_alphanumeric()).map(String::from).collect()
}

/// Whether a word is, in any case, one of some that are separated by spaces.
pub fn is_among(word: &str, known: &str) -> bool {
    known.split_ascii_whitespace().any(|known| word.eq_ignore_ascii_case(known))
}
