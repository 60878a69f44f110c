//! One value in a line that follows a `logFormat`: where it ends, and whether it is what it should be.

use super::line::may_be_status;
use crate::input::syntax::fields::ends_in_escape;
use crate::support::eight_bytes::{matches, word_at};

/// What a column's cells must be like.
#[derive(Clone, Copy)]
pub enum Check {
    Status,
    Name,
    Time,
    Request,
    Nothing,
}

impl Check {
    pub fn of(column: &str) -> Self {
        match column {
            "status" => Self::Status,
            "client" | "site" => Self::Name,
            "time" => Self::Time,
            "request" => Self::Request,
            _ => Self::Nothing,
        }
    }

    #[inline(always)]
    pub fn passes(self, cell: &str) -> bool {
        match self {
            Self::Status => may_be_status(cell),
            Self::Name => {
                let is_bare = |name: &str| !name.bytes().any(|byte| byte == b' ' || byte == b'"');
                !cell.is_empty() && (is_bare(cell) || cell.split(", ").all(is_bare))
            }
            Self::Time => cell.bytes().any(|byte| byte.is_ascii_digit()),
            Self::Request => cell.bytes().find(|&byte| byte == b' ' || byte == b'"') == Some(b' '),
            Self::Nothing => true,
        }
    }
}

/// Most values are short, and for those a search of whole vectors costs more to start than it saves.
#[inline(always)]
fn find(line: &[u8], from: usize, byte: u8) -> Option<usize> {
    let in_word = |at: usize| {
        Some(matches(word_at(line, at), byte))
            .filter(|&found| found != 0)
            .map(|found| at + found.trailing_zeros() as usize / 8)
    };
    let near = (from..line.len().min(from + 32)).step_by(8).find_map(in_word);
    near.or_else(|| Some(from + 32 + memchr::memchr(byte, line.get(from + 32..)?)?))
}

/// Where the next text begins just as the format has it, past a value of so many words.
#[inline(always)]
pub fn exact_value_end(line: &str, start: usize, words: usize, text: &str) -> Option<usize> {
    let (bytes, first) = (line.as_bytes(), text.as_bytes()[0]);
    let (mut at, mut blanks) = (start, if first == b' ' { words } else { 1 });
    loop {
        at = find(bytes, at, first)?;
        let is_within = match (first, at.checked_sub(1).map(|before| bytes[before])) {
            (b' ', Some(b',')) => true,
            (b'"', Some(b'\\')) => ends_in_escape(&line[start..at]),
            _ => false,
        };
        if blanks <= 1 && !is_within && bytes[at..].iter().take(text.len()).eq(text.as_bytes()) {
            return Some(at);
        }
        (at, blanks) = (at + 1, blanks.saturating_sub(1));
    }
}

/// Where a format's text ends, if a line has it at some place. Any run of blanks stands for any other.
pub fn text_end(line: &str, mut at: usize, text: &str) -> Option<usize> {
    let (line, mut after_blank) = (line.as_bytes(), false);
    for byte in text.bytes() {
        let length = match byte.is_ascii_whitespace() {
            true => line[at..].iter().take_while(|byte| byte.is_ascii_whitespace()).count(),
            false => usize::from(line.get(at) == Some(&byte)),
        };
        // A line loses its last blanks, and with them an empty last value.
        let is_spare = byte.is_ascii_whitespace() && (after_blank || at == line.len());
        (length > 0 || is_spare).then_some(())?;
        (at, after_blank) = (at + length, byte.is_ascii_whitespace());
    }
    Some(at)
}

/// Where the next text begins, past a value of so many words.
pub fn value_end(line: &str, start: usize, words: usize, text: &str) -> Option<usize> {
    let is_spaced = text.starts_with(' ');
    let mut blanks = line[start..].match_indices(' ').map(|(place, _)| start + place);
    let from = if is_spaced && words > 1 { blanks.nth(words - 2)? + 1 } else { start };
    let is_within = |&at: &usize| {
        (is_spaced && line[..at].ends_with(','))
            || (text.starts_with('"') && ends_in_escape(&line[start..at]))
    };
    (from..=line.len()).find(|at| text_end(line, *at, text).is_some() && !is_within(at))
}
