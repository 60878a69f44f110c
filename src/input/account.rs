//! What became of a file's lines: how many were used, and why the others were not, or not as they stood.

use crate::support::words::{count, list, quote, shorten};

/// A sentence about some lines. `{lines}` and `{rows}` stand for their number, `{first}` for the first one's place, and
/// `{examples}` for the first different ones.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Reason(pub &'static str);

pub const NO_ROW: Reason =
    Reason("Passed over {lines} of titles, comments or other text that is no row, from line {first}.");
pub const UNEXPLAINED: Reason =
    Reason("Passed over {lines} with a request in another format than the rest, from line {first}.");
pub const UNWANTED: Reason = Reason("Left out the lines without the text of linesWith.");
pub const SIDE_NOTE: Reason = Reason("Passed over {lines} of notes beside the table, from line {first}.");
pub const BAD_ROW: Reason = Reason("Skipped {bad rows}. The first: {example}");

pub struct Tally {
    reason: Reason,
    pub count: usize,
    first: u32,
    pub examples: Vec<String>,
}

#[derive(Default)]
pub struct Account {
    /// The rows that were handed to the reader, bad ones included.
    pub rows: usize,
    tallies: Vec<Tally>,
}

impl Account {
    /// `example` may be empty.
    pub fn note(&mut self, reason: Reason, line: u32, example: &str) {
        let place = self.tallies.iter().position(|tally| tally.reason == reason).unwrap_or_else(|| {
            self.tallies.push(Tally { reason, count: 0, first: line, examples: Vec::new() });
            self.tallies.len() - 1
        });
        let Tally { count, first, examples, .. } = &mut self.tallies[place];
        (*count, *first) = (*count + 1, line.min(*first));
        if examples.len() < 5 && !example.is_empty() && !examples.iter().any(|known| known == example) {
            examples.push(example.into());
        }
    }

    pub fn count(&self, reason: Reason) -> usize {
        self.tallies.iter().find(|tally| tally.reason == reason).map_or(0, |tally| tally.count)
    }

    /// Takes a tally out, so that it is said in another way than as a warning.
    pub fn take(&mut self, reason: Reason) -> Option<Tally> {
        self.tallies.extract_if(.., |tally| tally.reason == reason).next()
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.tallies.iter().map(Tally::said)
    }
}

impl Tally {
    pub fn said(&self) -> String {
        let fill = |(place, piece): (usize, &str)| match piece {
            _ if place % 2 == 0 => piece.into(),
            "first" => self.first.to_string(),
            "example" => shorten(self.examples.first().map_or("", String::as_str), 400),
            "examples" => list(self.examples.iter().map(|example| quote(example)), 5),
            plural => count(self.count, plural.trim_end_matches('s')),
        };
        self.reason.0.split(['{', '}']).enumerate().map(fill).collect()
    }
}
