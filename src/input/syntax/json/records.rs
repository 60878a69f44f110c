//! JSON and JSON Lines as rows. serde_json parses one record at a time, and numbers keep their exact text.

use super::stream::{check_depth, cut_value, expect, expect_end, key, pass_value, peek};
use crate::input::cell::is_date;
use crate::input::cell::{LIST_SEPARATOR, comment_marker, trim};
use crate::input::limits::MOST_COLUMNS;
use crate::input::options::Format;
use crate::input::syntax::fields::Fields;
use crate::input::syntax::row::Row;
use crate::input::syntax::rule::Syntax;
use crate::input::text::Text;
use crate::support::names::Names;
use crate::support::words::quote;
use crate::{Code, Error, Result};
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

/// Where an object around the rows is likely to keep them, best first.
const ROW_KEYS: [&str; 8] = ["requests", "trace", "rows", "records", "events", "edges", "links", "data"];

/// A record, and what Docker, Kubernetes or syslog put before it. Text with a delimiter is a table's cell instead.
pub fn behind_prefix(line: &str) -> Option<(&str, &str)> {
    let (prefix, record) = line.split_at(line.find("{\"")?);
    let is_prefix = !prefix.contains(['"', '\t', ';', '{'])
        && (prefix.starts_with('[') || !prefix.contains(','))
        && prefix.ends_with([' ', ':']);
    (is_prefix && record.ends_with('}')).then_some((prefix, record))
}

#[derive(Default, PartialEq)]
enum State {
    #[default]
    Lines,
    BeforeFirst,
    Between,
    Done,
}

#[derive(Default)]
pub struct Records {
    state: State,
    /// Whether the list is a member of an object.
    wrapped: bool,
    has_rows: bool,
    /// The keys met so far. Nested keys are joined by dots.
    keys: Names,
    warnings: Vec<String>,
}

impl Records {
    pub fn new(text: &mut Text, format: Format) -> Result<Self> {
        let mut records = Self::default();
        if format == Format::Json {
            records.state = State::BeforeFirst;
            let sample = text.sample();
            let opens_list = |after: &str| after.trim_start_matches([':', ' ']).starts_with('[');
            let is_list = |key: &&str| sample.split(&format!("\"{key}\"")).skip(1).any(opens_list);
            let wanted = ROW_KEYS.into_iter().find(is_list);
            records.wrapped = expect(text, "[{")? == b'{';
            let is_wanted = |key: &str| wanted.is_none_or(|wanted| wanted == key);
            if records.wrapped && !records.pass_members(text, is_wanted)? {
                let message = "The JSON holds no list of rows, such as [{\"time\": 1, …}, …].";
                return Err(Error::new(Code::Format, message));
            }
        }
        Ok(records)
    }

    /// pandas can put the names in a list of their own, before the rows.
    fn name_columns(&mut self, list: &str) {
        for (number, name) in (1..).zip(serde_json::from_str::<Vec<String>>(list).unwrap_or_default()) {
            let is_taken = self.keys.find(&name).is_some();
            self.keys.intern(&if is_taken { format!("{name} {number}") } else { name });
        }
    }

    /// Passes over an object's members until it enters a wanted list of rows (true) or the object ends (false).
    fn pass_members(&mut self, text: &mut Text, is_wanted: impl Fn(&str) -> bool) -> Result<bool> {
        if peek(text)? == Some(b'}') {
            return expect(text, "}").map(|_| false);
        }
        loop {
            let key = key(text)?;
            let is_list = peek(text)? == Some(b'[');
            while text.rest().len() < 256 && text.fill()? {}
            let holds_rows = is_list && text.rest()[1..].trim_start().starts_with(['{', '[', ']']);
            if holds_rows && is_wanted(&key) {
                return expect(text, "[").map(|_| true);
            }
            if holds_rows && self.warnings.len() < 5 {
                self.warnings.push(format!("The JSON's list {} was not read.", quote(&key)));
            }
            if key == "columns" && is_list && !holds_rows && !self.has_rows {
                self.name_columns(cut_value(text)?);
            } else {
                pass_value(text)?;
            }
            if expect(text, ",}")? == b'}' {
                return Ok(false);
            }
        }
    }
}

impl Syntax for Records {
    /// Lists of lists have no keys, and may have a header row.
    fn columns(&self) -> Option<Vec<String>> {
        (!self.keys.is_empty() || !self.has_rows).then(|| self.keys.iter().map(String::from).collect())
    }

    fn warnings(&mut self) -> Vec<String> {
        std::mem::take(&mut self.warnings)
    }

    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        if self.state == State::Lines {
            row.reset(text.line);
            let Some(line) = text.next_line()?.map(trim) else { return Ok(false) };
            if line.is_empty() || comment_marker(line).is_some() {
                return Ok(true);
            }
            return self.parse_line(line, row).map(|()| true);
        }
        if self.state == State::Done {
            return Ok(false);
        }
        if self.state == State::Between && peek(text)? != Some(b']') {
            expect(text, ",]")?;
        }
        if peek(text)? == Some(b']') {
            return self.close(text).map(|()| false);
        }
        self.state = State::Between;
        row.reset(text.line);
        self.parse(cut_value(text)?, row).map(|()| true)
    }
}

impl Records {
    fn close(&mut self, text: &mut Text) -> Result<()> {
        self.state = State::Done;
        expect(text, "]")?;
        if self.wrapped && expect(text, ",}")? == b',' {
            self.pass_members(text, |_| false)?;
        }
        expect_end(text)
    }

    fn parse_line(&mut self, line: &str, row: &mut Row) -> Result<()> {
        let is_bare = line.starts_with('{');
        let (prefix, record) = (!is_bare).then(|| behind_prefix(line)).flatten().unwrap_or(("", line));
        // Among records, a line of prose is a message of the program that wrote them.
        let ends_as_json = record.ends_with(['}', ']']) && record.contains('"');
        let is_prose = !(record.starts_with(['{', '"']) || ends_as_json);
        if is_prose && record.contains(|c: char| c.is_alphabetic()) && !record.contains("\":") {
            row.other_text(line);
            return Ok(());
        }
        check_depth(record, row.line)?;
        self.parse(record, row)?;
        if let Some(time) = Fields::new(prefix, b'=').map(|field| field.text).find(|text| is_date(text)) {
            row.set(self.keys.intern("logged at") as usize, time);
        }
        Ok(())
    }

    fn parse(&mut self, record: &str, row: &mut Row) -> Result<()> {
        self.has_rows = true;
        let parsed = match record.as_bytes()[0] {
            b'{' => self.parse_object(record, "", row),
            b'[' => serde_json::from_str::<Vec<&RawValue>>(record)
                .and_then(|cells| cells.iter().try_for_each(|value| cell(value).map(|cell| row.push(&cell)))),
            _ => serde_json::from_str(record).and_then(cell).map(|cell| row.push(&cell)),
        };
        parsed.map_err(|fault| {
            let message = fault.to_string();
            let cause = match ["NaN", "Infinity"].into_iter().find(|word| record.contains(word)) {
                Some(word) if fault.is_syntax() => &format!("it holds {word}, which JSON does not have"),
                _ => message.split(" at line ").next().unwrap_or(""),
            };
            let line = row.line + fault.line().saturating_sub(1) as u32;
            Error::at_line(Code::BadRow, line, format!("the JSON is malformed: {cause}"))
        })?;
        if row.width() == 0 {
            return Err(Error::at_line(Code::BadRow, row.line, "the record is empty"));
        }
        Ok(())
    }

    fn parse_object(&mut self, object: &str, prefix: &str, row: &mut Row) -> serde_json::Result<()> {
        for (key, value) in serde_json::from_str::<Members>(object)?.0 {
            let key = if prefix.is_empty() { key } else { format!("{prefix}.{key}") };
            if value.get().starts_with('{') {
                self.parse_object(value.get(), &key, row)?;
            } else if self.keys.len() < MOST_COLUMNS || self.keys.find(&key).is_some() {
                let column = self.keys.intern(&key) as usize;
                if !row.get(column).is_empty() {
                    return Err(serde::de::Error::custom(format!("the key {} appears twice", quote(&key))));
                }
                row.set(column, trim(&cell(value)?));
            }
        }
        Ok(())
    }
}

pub(super) fn cell(value: &RawValue) -> serde_json::Result<std::borrow::Cow<'_, str>> {
    let json = value.get();
    Ok(match json.as_bytes()[0] {
        b'n' => "".into(),
        b'"' if !json.contains('\\') => json[1..json.len() - 1].into(),
        b'"' => serde_json::from_str::<String>(json)?.into(),
        b'[' => {
            let entries: Vec<&RawValue> = serde_json::from_str(json)?;
            let cells = entries.into_iter().map(cell).collect::<serde_json::Result<Vec<_>>>()?;
            // The separator also ends the list, so that a list of one is still known as a list.
            cells.iter().flat_map(|cell| cell.chars().chain([LIST_SEPARATOR])).collect()
        }
        _ => json.into(),
    })
}

/// An object's members in the order written.
pub struct Members<'a>(pub Vec<(String, &'a RawValue)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> std::result::Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("an object")
    }

    fn visit_map<M: MapAccess<'a>>(mut self, mut map: M) -> std::result::Result<Self, M::Error> {
        while let Some(member) = map.next_entry()? {
            self.0.push(member);
        }
        Ok(self)
    }
}
