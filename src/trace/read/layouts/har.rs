//! A browser's HTTP archive. An entry may hold a whole response, so all but a few of its members are passed over unparsed.

use super::layout::{Layout, Sign, about};
use super::web::WEB;
use crate::input::syntax::Syntax;
use crate::input::syntax::json_stream::{cut_value, expect, pass_value, peek};
use crate::input::{Format, Row, Text};
use crate::{Code, Error, Result};

pub const HAR: Layout = Layout {
    about: about("har", "HTTP archive (HAR)"),
    sign: Sign::Own(|sample, asked| {
        let start: String = sample.chars().filter(|letter| !letter.is_whitespace()).take(8).collect();
        let is_archive =
            start == "{\"log\":{" && ["\"creator\"", "\"entries\""].iter().any(|key| sample.contains(key));
        (asked.is_told || is_archive).then(|| Box::new(Archive::Before) as Box<dyn Syntax>)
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

/// The next key of an object whose brace has been read, or `None` at its end.
fn next_key(text: &mut Text) -> Result<Option<String>> {
    if peek(text)? == Some(b',') {
        expect(text, ",")?;
    }
    if peek(text)? == Some(b'}') {
        return expect(text, "}").map(|_| None);
    }
    let key = cut_value(text)?.trim_matches('"').to_owned();
    expect(text, ":").map(|_| Some(key))
}

/// Passes over an object's members up to a key. Returns false if the object ends first.
fn seek(text: &mut Text, wanted: Option<&str>) -> Result<bool> {
    while let Some(key) = next_key(text)? {
        if Some(key.as_str()) == wanted {
            return Ok(true);
        }
        pass_value(text)?;
    }
    Ok(false)
}

fn read_object(text: &mut Text, path: &str, row: &mut Row) -> Result<()> {
    expect(text, "{")?;
    while let Some(key) = next_key(text)? {
        let (path, next) = (format!("{path}/{key}"), peek(text)?);
        while text.rest().len() < 8 && text.fill()? {}
        let leads_on = |known: &str| known.strip_prefix(&path).is_some_and(|rest| rest.starts_with('/'));
        match COLUMNS.iter().position(|(_, known)| *known == path) {
            // Such a URL is its own content, and asks nobody for anything.
            Some(column) if !["\"data:", "\"blob:"].iter().any(|scheme| text.rest().starts_with(scheme)) => {
                let value = cut_value(text)?.trim_end();
                row.set(column, serde_json::from_str::<String>(value).as_deref().unwrap_or(value));
            }
            None if next == Some(b'{') && COLUMNS.iter().any(|(_, known)| leads_on(known)) => {
                read_object(text, &path, row)?
            }
            _ => pass_value(text)?,
        }
    }
    Ok(())
}

impl Syntax for Archive {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        match self {
            Self::After => return Ok(false),
            Self::Before => {
                for key in ["log", "entries"] {
                    expect(text, "{")?;
                    if !seek(text, Some(key))? {
                        return Err(Error::new(
                            Code::Format,
                            "The JSON has no log.entries, which a HAR file has.",
                        ));
                    }
                }
                expect(text, "[")?;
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
