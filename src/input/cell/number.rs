//! Numbers as people write them: 1234.5, 1,234.5, 1.234,5, 1 234,5, 1e3.

use super::ways::{Reading, Way};
use crate::support::eight_bytes::eight_digits;

/// [`Way::First`] is a decimal point, and [`Way::Second`] a decimal comma.
pub fn parse(cell: &str) -> Option<Reading> {
    plain(cell.as_bytes()).or_else(|| in_any_style(cell))
}

/// Nearly all cells: up to 16 characters, all digits but for one point between them. One division gives their value exactly.
#[inline(always)]
pub fn plain(bytes: &[u8]) -> Option<Reading> {
    const TENS: [f64; 15] = [1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14];
    if !(1..=16).contains(&bytes.len()) {
        return None;
    }
    let (mut digits, mut mark) = (0i64, 0);
    let head = bytes.first_chunk().and_then(|word| eight_digits(u64::from_le_bytes(*word)));
    let first = head.map_or(0, |head| {
        digits = head.into();
        8
    });
    for (place, &byte) in (first..).zip(&bytes[first..]) {
        match byte {
            b'0'..=b'9' => digits = digits * 10 + i64::from(byte - b'0'),
            b'.' if mark == 0 && place > 0 && place + 1 < bytes.len() => mark = place,
            _ => return None,
        }
    }
    if mark == 0 {
        return Some(Reading::Sure(digits as f64));
    }
    let decimals = bytes.len() - mark - 1;
    let value = digits as f64 / TENS[decimals];
    let may_be_thousands = decimals == 3 && mark <= 3 && bytes[0] != b'0';
    Some(if may_be_thousands {
        Reading::Either(value, digits as f64)
    } else {
        Reading::Shows(Way::First, value)
    })
}

pub(super) fn in_any_style(cell: &str) -> Option<Reading> {
    if !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit()) {
        return with_marks(cell, '.', ',').map(Reading::Sure);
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
