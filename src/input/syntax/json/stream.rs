//! Cutting a stream of JSON into values without parsing them, so that a file of any length is read in chunks.

use crate::input::cell::comment_marker;
use crate::input::limits::{MAX_DEPTH, MAX_LINE};
use crate::input::text::Text;
use crate::{Code, Error, Result};

/// Passes over blanks and comment lines, and returns the byte after them.
pub fn peek(text: &mut Text) -> Result<Option<u8>> {
    loop {
        let next = pass_blanks(text)?;
        if comment_marker(text.rest()).is_none() {
            return Ok(next);
        }
        text.next_line()?;
    }
}

fn pass_blanks(text: &mut Text) -> Result<Option<u8>> {
    loop {
        let rest = text.rest();
        let after = rest.trim_ascii_start();
        let next = after.bytes().next();
        // A last CR waits for the next chunk, which may begin with its LF.
        let blanks = rest.len() - after.len() - usize::from(next.is_none() && rest.ends_with('\r'));
        text.take(blanks);
        if next.is_some() || !text.fill()? {
            return Ok(next);
        }
    }
}

/// Reads one of the given punctuation marks.
pub fn expect(text: &mut Text, marks: &str) -> Result<u8> {
    let found = peek(text)?.ok_or_else(|| cut_short(text.line))?;
    if !marks.as_bytes().contains(&found) {
        let wanted = marks.chars().map(String::from).collect::<Vec<_>>().join(" or ");
        return Err(malformed(text.line, &wanted));
    }
    text.take(1);
    Ok(found)
}

/// Reads the text of the next value, which is never empty.
pub fn cut_value<'t>(text: &'t mut Text) -> Result<&'t str> {
    peek(text)?;
    let mut scan = Scan::default();
    loop {
        let end = scan.end_of_value(text.rest(), text.line)?;
        if scan.at > MAX_LINE {
            let cause = "the JSON record is longer than the limit of 1 MiB";
            return Err(Error::at_line(Code::Limit, text.line, cause));
        }
        match end {
            Some(0) => return Err(malformed(text.line, "a value")),
            Some(length) => return Ok(text.take(length)),
            None if text.fill()? => {}
            None => return Err(cut_short(text.line)),
        }
    }
}

/// Passes over the next value, however long and deep it is.
pub fn pass_value(text: &mut Text) -> Result<()> {
    peek(text)?;
    let mut scan = Scan { is_passing: true, ..Scan::default() };
    loop {
        if let Some(length) = scan.end_of_value(text.rest(), text.line)? {
            text.take(length);
            return Ok(());
        }
        // A last CR waits for its LF, and a last backslash has moved the scan past the end.
        let passed = text.rest().len() - usize::from(text.rest().ends_with('\r'));
        text.take(passed);
        scan.at -= passed;
        if !text.fill()? {
            return Err(cut_short(text.line));
        }
    }
}

pub fn check_depth(value: &str, line: u32) -> Result<()> {
    Scan::default().end_of_value(value, line).map(|_| ())
}

pub fn expect_end(text: &mut Text) -> Result<()> {
    let cause = "there is more text after the end of the JSON";
    peek(text)?.map_or(Ok(()), |_| Err(Error::at_line(Code::Format, text.line, cause)))
}

/// Calls `visit` before each value of an object or a list, with its name if it has one.
pub fn each_entry(text: &mut Text, mut visit: impl FnMut(&mut Text, &str) -> Result<()>) -> Result<()> {
    let ends = if expect(text, "{[")? == b'{' { ",}" } else { ",]" };
    if peek(text)? == Some(ends.as_bytes()[1]) {
        return expect(text, ends).map(drop);
    }
    loop {
        let name = if ends == ",}" { key(text)? } else { String::new() };
        visit(text, &name)?;
        if expect(text, ends)? != b',' {
            return Ok(());
        }
    }
}

/// Reads a member's name and its colon.
pub fn key(text: &mut Text) -> Result<String> {
    let name = serde_json::from_str(cut_value(text)?).map_err(|_| malformed(text.line, "a name"))?;
    expect(text, ":").map(|_| name)
}

pub fn malformed(line: u32, expected: &str) -> Error {
    Error::at_line(Code::Format, line, format!("the JSON is malformed: expected {expected}"))
}

fn cut_short(line: u32) -> Error {
    let cause = "the file ends before the JSON does. It is cut short, or a bracket or quote is not closed";
    Error::at_line(Code::Format, line, cause)
}

/// A search for the end of a value, which can go on when more text has come.
#[derive(Default)]
struct Scan {
    at: usize,
    depth: usize,
    in_string: bool,
    /// Whether nobody will parse the value, so that it may be of any depth.
    is_passing: bool,
}

impl Scan {
    fn end_of_value(&mut self, text: &str, line: u32) -> Result<Option<usize>> {
        while let Some(&byte) = text.as_bytes().get(self.at) {
            self.at += 1;
            match byte {
                b'\\' if self.in_string => self.at += 1,
                b'"' => self.in_string = !self.in_string,
                _ if self.in_string => {}
                b'[' | b'{' if self.depth == MAX_DEPTH && !self.is_passing => {
                    let cause = format!("the JSON is nested deeper than the limit of {MAX_DEPTH} levels");
                    return Err(Error::at_line(Code::Limit, line, cause));
                }
                b'[' | b'{' => self.depth += 1,
                b']' | b'}' | b',' if self.depth == 0 => return Ok(Some(self.at - 1)),
                b']' | b'}' => self.depth -= 1,
                _ => {}
            }
            if self.depth == 0 && !self.in_string && matches!(byte, b'"' | b']' | b'}') {
                return Ok(Some(self.at));
            }
        }
        Ok(None)
    }
}
