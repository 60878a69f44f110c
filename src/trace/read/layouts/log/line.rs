//! One line of a log, as its fields around the request.

use crate::input::cell::web::{is_request_line, is_status};
use crate::input::cell::{Holds, is_whole};
use crate::input::syntax::fields::{Field, Fields, Wrap, ends_in_escape};

pub fn fields_of(line: &str) -> Fields<'_> {
    Fields::new(line, b'=')
}

pub struct Line<'a> {
    pub fields: Vec<Field<'a>>,
    /// The place of the request among them.
    pub request: usize,
}

/// As a log writes a status, known or not.
#[inline(always)]
pub fn may_be_status(text: &str) -> bool {
    matches!(text, "-" | "-1") || (matches!(text.len(), 1 | 3) && is_whole(text))
}

/// The part of `line` from the start of one of its parts on.
fn from<'a>(line: &'a str, part: &str) -> &'a str {
    &line[part.as_ptr().addr() - line.as_ptr().addr()..]
}

/// A request may hold quotes itself, so its end is the first one that a status follows, and by preference not an escaped one.
pub fn split_request(rest: &str) -> Option<(&str, &str)> {
    let has_status = |end: &usize| may_be_status(rest[end + 2..].split(' ').next().unwrap_or(""));
    let ends = || rest.match_indices("\" ").map(|(end, _)| end).filter(has_status);
    let end = ends().find(|&end| !ends_in_escape(&rest[..end])).or_else(|| ends().next())?;
    Some((&rest[..end], &rest[end + 2..]))
}

/// No log has more, and a line of prose is not worth the time.
pub const MOST_FIELDS: usize = 100;

impl<'a> Line<'a> {
    /// `None` if it holds no request. One with a name, as in `request="GET /"`, is left to the reader of such pairs.
    pub fn of(line: &'a str) -> Option<Self> {
        let mut fields: Vec<Field> = fields_of(line).take(MOST_FIELDS).collect();
        // Blanks do not separate the fields of `"GET / HTTP/1.1";200;"agent"`.
        let runs_on = |text: &str| {
            text.split_once(" HTTP/")
                .is_some_and(|(_, rest)| matches!(rest.as_bytes(), [_, _, _, b'"', b';' | b',' | b'|', ..]))
        };
        let is_request = |field: &Field| match field.wrap {
            Wrap::Quotes | Wrap::Unclosed => is_request_line(field.text) && !runs_on(field.text),
            wrap => wrap == Wrap::Request,
        };
        let request = fields.iter().position(|field| field.name.is_empty() && is_request(field))?;
        let has_status = fields.get(request + 1).is_some_and(|next| may_be_status(next.text));
        if fields[request].wrap != Wrap::Request
            && !has_status
            && let Some((text, rest)) = split_request(from(line, fields[request].text))
            && !text.contains("\" \"")
            && (!fields[request].text.contains(" HTTP/")
                || fields[request].text.contains('"')
                || fields[request].wrap == Wrap::Unclosed)
        {
            fields.truncate(request);
            fields.push(Field { name: "", text, wrap: Wrap::Quotes });
            fields.extend(fields_of(rest).take(MOST_FIELDS));
        }
        Some(Self { fields, request }.with_one_user())
    }

    /// In `client - Ann Lee [time]`, the user's name is one field. Its first word stands for it.
    fn with_one_user(mut self) -> Self {
        let before = &self.fields[..self.request];
        let Some(time) = before.iter().rposition(|field| field.wrap == Wrap::Brackets) else { return self };
        let is_word = |field: &&Field| {
            field.wrap == Wrap::Bare
                && Holds::of(field.text) == Holds::Other
                && !field.text.ends_with([':', '|'])
        };
        let words = before[..time].iter().rev().take_while(is_word).count();
        if words > 1 && time >= words + 2 && before[time - words - 1].text == "-" {
            self.fields.drain(time - words + 1..time);
            self.request -= words - 1;
        }
        self
    }

    /// The field so many places after the request, or before it.
    pub fn at(&self, offset: isize) -> Option<&Field<'a>> {
        self.fields.get(self.request.checked_add_signed(offset)?)
    }

    pub fn has_status(&self) -> bool {
        self.fields.iter().any(|field| is_status(field.text))
    }
}
