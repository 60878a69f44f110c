//! A browser's HTTP archive. An entry may hold a whole response, so all but a few of its members are passed over unparsed.

use crate::input::syntax::Syntax;
use crate::input::syntax::json::stream::{cut_value, each_entry, expect, key, pass_value, peek};
use crate::input::{Format, Row, Text};
use crate::trace::read::layouts::layout::{Layout, Sign, WEB, about, boxed};
use crate::{Code, Error, Result};

pub const HAR: Layout = Layout {
    about: about("har", "HTTP archive (HAR)"),
    sign: Sign::Own(|sample, asked| {
        let start: String = sample.chars().filter(|letter| !letter.is_whitespace()).take(8).collect();
        let has_entries = ["\"creator\"", "\"entries\""].iter().any(|key| sample.contains(key));
        (asked.is_told || (start == "{\"log\":{" && has_entries)).then(|| boxed(Archive::Before))
    }),
    format: Some(Format::Json),
    // For a 304, a browser gives the size of its own copy.
    unsized_responses: "206 HEAD",
    ..WEB
};

/// Each column, and its path within an entry.
const COLUMNS: [(&str, &str); 5] = [
    ("time", "/startedDateTime"),
    ("method", "/request/method"),
    ("url", "/request/url"),
    ("status", "/response/status"),
    ("size", "/response/content/size"),
];

enum Archive {
    Before,
    Within,
    After,
}

/// Passes over an object's members up to a key. Returns false if the object ends first.
fn seek(text: &mut Text, wanted: Option<&str>) -> Result<bool> {
    while peek(text)? != Some(b'}') {
        if peek(text)? == Some(b',') {
            expect(text, ",")?;
        }
        if Some(key(text)?.as_str()) == wanted {
            return Ok(true);
        }
        pass_value(text)?;
    }
    expect(text, "}").map(|_| false)
}

fn read_object(text: &mut Text, path: &str, row: &mut Row) -> Result<()> {
    each_entry(text, |text, key| {
        let (path, next) = (format!("{path}/{key}"), peek(text)?);
        while text.rest().len() < 8 && text.fill()? {}
        let leads_on =
            COLUMNS.iter().any(|(_, own)| own.strip_prefix(&path).is_some_and(|rest| rest.starts_with('/')));
        match COLUMNS.iter().position(|(_, own)| *own == path) {
            // Such a URL is its own content, and asks nobody for anything.
            Some(column) if !["\"data:", "\"blob:"].iter().any(|scheme| text.rest().starts_with(scheme)) => {
                let value = cut_value(text)?.trim_end();
                row.set(column, serde_json::from_str::<String>(value).as_deref().unwrap_or(value));
                Ok(())
            }
            None if next == Some(b'{') && leads_on => read_object(text, &path, row),
            _ => pass_value(text),
        }
    })
}

impl Syntax for Archive {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let mut enters = |key| expect(text, "{").and_then(|_| seek(text, Some(key)));
        match self {
            Self::After => return Ok(false),
            Self::Before if enters("log")? && enters("entries")? => drop(expect(text, "[")?),
            Self::Before => {
                return Err(Error::new(Code::Format, "The JSON has no log.entries, which a HAR file has."));
            }
            Self::Within if peek(text)? != Some(b']') => drop(expect(text, ",]")?),
            Self::Within => {}
        }
        *self = Self::Within;
        if peek(text)? == Some(b']') {
            *self = Self::After;
            expect(text, "]")?;
            // The rest of the log, and of the file.
            seek(text, None)?;
            return seek(text, None);
        }
        row.reset(text.line);
        row.set(COLUMNS.len() - 1, "-");
        read_object(text, "", row).map(|()| true)
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(COLUMNS.map(|(name, _)| name.into()).into())
    }
}
