//! Telling JSON, and which of its shapes a table has.

mod columns;
mod records;
pub mod stream;

use super::lines::filled_lines;
use super::rule::Syntax;
use crate::Result;
use crate::input::cell::comment_marker;
use crate::input::options::Format;
use crate::input::text::Text;
use records::{Members, Records, behind_prefix};
use serde_json::value::RawValue;

/// Whether most lines are records, though the first may be a start-up message and each may have a prefix.
fn is_mostly_records(sample: &str) -> bool {
    let lines = filled_lines(sample).take(100);
    let is_record = |line: &&str| {
        let record = behind_prefix(line).map_or(*line, |(_, record)| record);
        record.starts_with('{')
            && serde_json::from_str::<Members>(record).is_ok_and(|members| members.0.len() > 2)
    };
    lines.clone().filter(is_record).count() * 2 > lines.count()
}

/// The syntax of a file in one of the two JSON formats.
pub fn open(text: &mut Text, format: Format) -> Result<Box<dyn Syntax>> {
    Ok(match format == Format::Json && columns::fits(text.sample()) {
        true => Box::new(columns::Columns::new(text)?),
        false => Box::new(Records::new(text, format)?),
    })
}

pub fn detect(sample: &str) -> Option<Format> {
    if columns::fits(sample) {
        return Some(Format::Json);
    }
    by_first_line(sample).or_else(|| is_mostly_records(sample).then_some(Format::JsonLines))
}

fn by_first_line(sample: &str) -> Option<Format> {
    let mut sample = sample.trim_start();
    while comment_marker(sample).is_some() {
        sample = sample.split_once(['\n', '\r'])?.1.trim_start();
    }
    let inside = sample.strip_prefix(['[', '{'])?.trim_start();
    let only_numbers =
        || inside.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || ",.]".contains(c));
    if !(inside.starts_with(['{', '[', '"', ']', '}']) || only_numbers()) {
        return None;
    }
    let (first, rest) = sample.split_once(['\n', '\r']).unwrap_or((sample, ""));
    let is_record = first.starts_with('{') && !opens_rows(first);
    // A first record that is malformed must still be told as one, so that the error can name its line.
    let is_whole = serde_json::from_str::<&RawValue>(first).is_ok()
        || (first.starts_with('{')
            && first.trim_end().ends_with('}')
            && first.matches('{').count() == first.matches('}').count());
    Some(if is_whole && (is_record || rest.trim_start().starts_with(['{', '['])) {
        Format::JsonLines
    } else {
        Format::Json
    })
}

/// Whether the text holds the start of a list of records.
fn opens_rows(text: &str) -> bool {
    text.split('[').skip(1).any(|after| after.is_empty() || after.trim_start().starts_with(['{', ']']))
}
