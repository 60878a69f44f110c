//! Numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1e3.

use super::reading::{Reading, Way};

/// [`Way::First`] is a decimal point, and [`Way::Second`] a decimal comma.
pub fn parse(cell: &str) -> Option<Reading> {
    let bytes = cell.as_bytes();
    if (1..16).contains(&bytes.len()) && bytes.iter().all(u8::is_ascii_digit) {
        let whole = bytes.iter().fold(0, |sum, digit| sum * 10 + u64::from(digit - b'0'));
        return Some(Reading::Sure(whole as f64));
    }
    let point = with_marks(cell, '.', ',');
    // Only one point, three digits from the end, can also be a separator of thousands.
    if let Some(value) = point
        && !cell.contains(',')
        && cell.find('.').is_some_and(|mark| mark + 4 != cell.len())
    {
        return Some(Reading::Shows(Way::First, value));
    }
    Reading::of(point, with_marks(cell, ',', '.'))
}

fn with_marks(cell: &str, decimal: char, thousands: char) -> Option<f64> {
    let finite = |text: &str| text.parse::<f64>().ok().filter(|value| value.is_finite());
    if decimal == '.'
        && let Some(value) = finite(cell)
    {
        return Some(value);
    }
    let (sign, unsigned) = cell
        .strip_prefix(['-', '−'])
        .map_or(("", cell.strip_prefix('+').unwrap_or(cell)), |rest| ("-", rest));
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == decimal) {
        return None;
    }
    let (whole, fraction) =
        unsigned.split_once(decimal).map_or((unsigned, None), |(whole, rest)| (whole, Some(rest)));
    let groups: Vec<&str> = whole.split([thousands, ' ', '\u{a0}', '\u{202f}', '\'', '’']).collect();
    if let [first, middle @ .., last] = &groups[..] {
        // Indian numbers have groups of two before the last: 12,34,567.
        let middle_fits = [3, 2].iter().any(|&digits| middle.iter().all(|group| group.len() == digits));
        if !((1..=3).contains(&first.len()) && !first.starts_with('0') && middle_fits && last.len() == 3) {
            return None;
        }
    }
    let fraction = fraction.map_or(String::new(), |digits| format!(".{digits}"));
    finite(&format!("{sign}{}{fraction}", groups.concat()))
}
