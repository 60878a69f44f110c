//! The tuned path for the line that most logs are made of: `192.0.2.1 - - [time] "GET /a HTTP/1.1" 200 512`, and anything
//! after that. It gives what splitting the line into its fields would.

use super::slots::Slots;
use crate::support::eight_bytes::{matches, word_at};

/// As in `14/Mar/2025:09:00:00 +0000`.
const TIME: usize = 26;

/// Whether a log's usual lines have this shape.
pub fn suits(slots: &Slots) -> bool {
    let places = [slots.site, slots.client, slots.time, slots.size, slots.cache_status];
    let is_placed = places == [Some(-5), Some(-4), Some(-1), Some(2), None];
    slots.is_common() && slots.request == 4 && !slots.has_ports && is_placed
}

/// The first blank, quote or backslash from a place on.
#[inline(always)]
fn next_mark(line: &[u8], mut at: usize) -> Option<usize> {
    while at < line.len() {
        let word = word_at(line, at);
        let found = matches(word, b' ') | matches(word, b'"') | matches(word, b'\\');
        if found != 0 {
            return Some(at + found.trailing_zeros() as usize / 8);
        }
        at += 8;
    }
    None
}

/// `None` for any line that is not quite so, which then goes the general way.
#[inline(always)]
pub fn cells(line: &str) -> Option<[&str; 7]> {
    let bytes = line.as_bytes();
    let client = bytes.iter().position(|byte| !matches!(byte, b'0'..=b':' | b'a'..=b'z' | b'.' | b'-'))?;
    let (time, method) = (client + 6, client + 6 + TIME + 3);
    let is_at = |at: usize, text: &[u8]| bytes.get(at..at + text.len()) == Some(text);
    (client > 0 && is_at(client, b" - - [") && is_at(time + TIME, b"] \"") && bytes[time].is_ascii_digit())
        .then_some(())?;
    let url =
        next_mark(bytes, method).filter(|&end| is_at(end, b" /") && bytes[method].is_ascii_uppercase())? + 1;
    let protocol = next_mark(bytes, url).filter(|&end| bytes[end] == b' ')? + 1;
    let status = next_mark(bytes, protocol).filter(|&end| is_at(end, b"\" "))? + 2;
    let [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b' ', ref rest @ ..] = bytes[status..] else { return None };
    let digits = rest.iter().position(|byte| !matches!(byte, b'0'..=b'9' | b'-')).unwrap_or(rest.len());
    (digits > 0 && rest.get(digits).is_none_or(|&next| next == b' ')).then_some(())?;
    let (time, size) = (&line[time..time + TIME], &line[status + 4..status + 4 + digits]);
    let (method, url) = (&line[method..url - 1], &line[url..protocol - 1]);
    Some([&line[..client], time, method, url, &line[status..status + 3], size, ""])
}
