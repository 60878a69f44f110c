//! The fields of a log's line. Blanks separate them, but a quoted text, a text in brackets, a date, a request and a list
//! of addresses each stay one field.

use crate::input::cell::is_whole;
use crate::input::cell::web::{has_scheme, is_address, is_method, is_url};
use crate::input::cell::{date, date_format};
use memchr::{memchr, memchr2};
use std::borrow::Cow;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Wrap {
    Bare,
    Quotes,
    Brackets,
    /// A method and its URL without quotes around them.
    Request,
    /// A quote or a bracket opens, and the line ends first.
    Unclosed,
}

#[derive(Debug, Clone, Copy)]
pub struct Field<'a> {
    /// As in `status=200`. Most have none.
    pub name: &'a str,
    pub text: &'a str,
    pub wrap: Wrap,
}

#[derive(Clone)]
pub struct Fields<'a> {
    line: &'a str,
    at: usize,
    /// What stands between a name and its value.
    mark: u8,
}

#[inline(always)]
fn is_blank(byte: u8) -> bool {
    byte == b' ' || byte == b'\t'
}

/// Whether the character after some text is escaped.
#[inline]
pub fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// A line without the codes that colour it in a terminal.
pub fn without_colours(text: &str) -> Cow<'_, str> {
    let Some((before, rest)) = text.split_once("\u{1b}[") else { return text.into() };
    let after_code = |part| {
        str::trim_start_matches(part, |c: char| c.is_ascii_digit() || c == ';')
            .strip_prefix('m')
            .unwrap_or(part)
    };
    [before].into_iter().chain(rest.split("\u{1b}[").map(after_code)).collect()
}

/// The length of the name with which some text begins, if `mark` follows it.
#[inline]
pub fn name_in(text: &[u8], mark: u8) -> Option<usize> {
    let is_in_name = |byte: &&u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'.' | b'-' | b'@');
    text.first().filter(|first| first.is_ascii_alphabetic() || matches!(first, b'_' | b'@'))?;
    let length = text.iter().take_while(is_in_name).count();
    (text.get(length) == Some(&mark) && !text[length..].starts_with(b"://")).then_some(length)
}

fn is_clock(word: &str) -> bool {
    word.as_bytes().windows(4).any(|run| matches!(run, [b'0'..=b'9', b':', b'0'..=b'9', b'0'..=b'9']))
}

#[inline(always)]
fn may_begin_date(word: &str) -> bool {
    match word.as_bytes() {
        [b'0'..=b'9', _, _, _, b'-' | b'/', _, _, ..] | [b'0'..=b'9', _, b'-' | b'/', _, _, _, ..] => true,
        [b'0'..=b'9', _, b'.', _, _, b'.', year @ ..] => year.len() == 4 && !year.contains(&b'.'),
        [b'A'..=b'Z', b'a'..=b'z', ..] => date_format::is_month_or_weekday(word),
        _ => false,
    }
}

impl<'a> Fields<'a> {
    pub fn new(line: &'a str, mark: u8) -> Self {
        Self { line, at: 0, mark }
    }

    #[inline(always)]
    fn after_blanks(&self, from: usize) -> usize {
        from + self.line.as_bytes()[from..].iter().take_while(|&&byte| is_blank(byte)).count()
    }

    #[inline(always)]
    fn word_end(&self, start: usize) -> usize {
        match self.line.as_bytes()[start..] {
            [b'-', b' ', ..] => start + 1,
            ref rest => start + memchr2(b' ', b'\t', rest).unwrap_or(rest.len()),
        }
    }

    /// The word after a place, and where it ends.
    fn word_after(&self, place: usize) -> (&'a str, usize) {
        let start = self.after_blanks(place);
        (&self.line[start..self.word_end(start)], self.word_end(start))
    }

    /// The text up to a closing mark that ends a word. `None` if a bracket closes within one, as in `[::1]:80`.
    #[inline(always)]
    fn wrapped(&mut self, closer: u8, wrap: Wrap) -> Option<(&'a str, Wrap)> {
        let (bytes, start) = (self.line.as_bytes(), self.at + 1);
        let mut end = start;
        while let Some(length) = memchr(closer, &bytes[end..]) {
            end += length + 1;
            let after = end + usize::from(bytes.get(end) == Some(&b','));
            let ends_word = bytes.get(after).is_none_or(|&byte| is_blank(byte));
            if ends_word && !(bytes[end - 2] == b'\\' && ends_in_escape(&self.line[start..end - 1])) {
                self.at = after;
                return Some((&self.line[start..end - 1], wrap));
            }
            (wrap == Wrap::Quotes).then_some(())?;
        }
        self.at = bytes.len();
        Some((&self.line[start..], Wrap::Unclosed))
    }

    /// Where a date ends whose first word ends at `end`.
    fn date_end(&self, start: usize, first_end: usize) -> Option<usize> {
        let (mut end, mut has_clock) = (first_end, is_clock(&self.line[start..first_end]));
        for _ in 0..4 {
            let (word, next) = self.word_after(end);
            if !has_clock && word.len() <= 20 {
                (end, has_clock) = (next, is_clock(word));
            }
        }
        let is_named = self.line.as_bytes()[start].is_ascii_alphabetic();
        let may_follow = |word: &str| {
            matches!(word, "AM" | "PM")
                || date_format::zone(word).is_some()
                || (word.len() >= 5 && word.starts_with(['+', '-']) && is_whole(&word[1..].replace(':', "")))
                || (is_named && word.len() == 4 && word.starts_with("20") && is_whole(word))
        };
        while let (word, next) = self.word_after(end)
            && may_follow(word)
        {
            end = next;
        }
        let text = self.line[start..end].trim_end_matches(',');
        (has_clock && end > first_end && date::parse(text, None).is_some()).then_some(end)
    }

    /// Where a request ends, if this word is its method.
    fn request_end(&self, method: &str, end: usize) -> Option<usize> {
        let (url, end) = self.word_after(end);
        let is_request = match is_method(method) {
            true => is_url(url.trim_start_matches('"')) || method == "CONNECT",
            false => has_scheme(url) && method.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_'),
        };
        let (protocol, last) = self.word_after(end);
        is_request.then(|| if protocol.starts_with("HTTP/") { last } else { end })
    }

    #[inline(always)]
    fn bare(&mut self) -> (&'a str, Wrap) {
        let start = self.at;
        self.at = self.word_end(start);
        let word = &self.line[start..self.at];
        match word.as_bytes() {
            [b'A'..=b'Z' | b'(', ..] | [.., b',' | b')' | b';'] => self.unusual(start, word),
            _ if may_begin_date(word) => self.unusual(start, word),
            _ => (word, Wrap::Bare),
        }
    }

    /// A word that may be only the beginning of its field, or more than one field.
    #[inline(never)]
    fn unusual(&mut self, start: usize, word: &'a str) -> (&'a str, Wrap) {
        if let Some(end) = self.request_end(word, self.at) {
            self.at = end;
            return (self.line[start..end].trim_end_matches(','), Wrap::Request);
        }
        // Squid's `TCP_MISS/200`.
        if let Some((code, status)) = word.split_once('/')
            && status.len() == 3
            && is_whole(status)
            && code.bytes().all(|byte| byte.is_ascii_uppercase() || byte == b'_')
        {
            self.at = start + code.len() + 1;
            return (code, Wrap::Bare);
        }
        if may_begin_date(word) {
            self.at = self.date_end(start, self.at).unwrap_or(self.at);
        }
        // A content type such as `text/html; charset=utf-8`.
        if let (next, end) = self.word_after(self.at)
            && word.ends_with(';')
            && word.contains('/')
            && next.starts_with("charset=")
        {
            self.at = end;
        }
        // A request that passed several proxies has a value for each.
        let is_number = |word: &str| word.trim_end_matches(',').parse::<f64>().is_ok();
        let mut last = &self.line[start..self.at];
        while let Some(listed) = last.strip_suffix(',')
            && let (next, end) = self.word_after(self.at)
            && ((is_number(listed) && is_number(next))
                || (is_address(next) && (is_address(listed) || listed == "unknown")))
        {
            (last, self.at) = (next, end);
        }
        (self.line[start..self.at].trim_start_matches('(').trim_end_matches([',', ')']), Wrap::Bare)
    }
}

impl<'a> Iterator for Fields<'a> {
    type Item = Field<'a>;

    #[inline(always)]
    fn next(&mut self) -> Option<Field<'a>> {
        let (bytes, start) = (self.line.as_bytes(), self.after_blanks(self.at));
        bytes.get(start)?;
        let (name, value) = match name_in(&bytes[start..], self.mark) {
            Some(length) if self.mark == b':' => {
                (&self.line[start..start + length], self.after_blanks(start + length + 1))
            }
            Some(length) => (&self.line[start..start + length], start + length + 1),
            None => ("", start),
        };
        self.at = value;
        let wrapped = match bytes.get(value) {
            Some(b'"') => self.wrapped(b'"', Wrap::Quotes),
            Some(b'[') => self.wrapped(b']', Wrap::Brackets),
            _ => None,
        };
        let (text, wrap) = match wrapped {
            Some(wrapped) => wrapped,
            None => self.bare(),
        };
        Some(Field { name, text, wrap })
    }
}
