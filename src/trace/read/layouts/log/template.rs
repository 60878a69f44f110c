//! Reading a log as the user's `logFormat` says.

use super::line::{Line, may_be_status};
use super::strays::Strays;
use super::template_text::{self, Piece};
use crate::input::holds::method_and_url;
use crate::input::syntax::Syntax;
use crate::input::syntax::fields::ends_in_escape;
use crate::input::syntax::lines::filled_lines;
use crate::input::{Doubt, Row, Text, comment_marker, trim};
use crate::support::words::quote;
use crate::{Error, Result};
use std::ops::Range;

/// The columns that the layout knows, each with its variables, best first. Others keep their own names.
const ROLES: [(&str, &str); 11] = [
    (
        "client",
        "remote_addr realip_remote_addr http_x_forwarded_for http_x_real_ip http_cf_connecting_ip proxy_protocol_addr",
    ),
    ("time", "msec time_iso8601 time_local time_part"),
    ("method", "request_method"),
    ("url", "request_uri"),
    ("request", "request"),
    ("path", "uri document_uri"),
    ("query", "args query_string"),
    ("status", "status"),
    ("size", "body_bytes_sent bytes_sent sent_http_content_length upstream_response_length"),
    ("site", "host http_host server_name"),
    ("cache", "upstream_cache_status sent_http_x_cache cache_status varnish_hitmiss"),
];
const MOST_PREFIX_WORDS: usize = 10;
const MOST_LETTERS: usize = 10_000;

#[derive(Clone)]
pub struct Template {
    pieces: Vec<Piece>,
    /// Each column's name and pieces. A time may be made of several.
    columns: Vec<(String, Range<usize>)>,
}

/// Where a format's text ends, if a line has it at some place. Any run of blanks stands for any other.
fn text_end(line: &str, mut at: usize, text: &str) -> Option<usize> {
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
fn value_end(line: &str, start: usize, words: usize, text: &str) -> Option<usize> {
    let is_spaced = text.starts_with(' ');
    let mut blanks = line[start..].match_indices(' ').map(|(place, _)| start + place);
    let from = if is_spaced && words > 1 { blanks.nth(words - 2)? + 1 } else { start };
    let is_within = |&at: &usize| {
        (is_spaced && line[..at].ends_with(','))
            || (text.starts_with('"') && ends_in_escape(&line[start..at]))
    };
    (from..=line.len()).find(|at| text_end(line, *at, text).is_some() && !is_within(at))
}

impl Template {
    pub fn new(text: &str) -> Result<Self> {
        if text.len() > MOST_LETTERS {
            return Err(Error::option("logFormat", "is longer than the limit of 10,000 characters"));
        }
        let pieces = template_text::parse(text);
        let name = |place: usize| {
            if let Some(Piece::Variable(name, _)) = pieces.get(place) { &name[..] } else { "" }
        };
        let mut columns: Vec<(String, Range<usize>)> = Vec::new();
        for (role, variables) in ROLES {
            let Some(first) =
                variables.split(' ').find_map(|known| (0..pieces.len()).find(|&place| name(place) == known))
            else {
                continue;
            };
            let parts = (first..pieces.len()).take_while(|&place| ["time_part", ""].contains(&name(place)));
            let last = parts.filter(|&place| name(place) == "time_part").last().unwrap_or(first);
            // A whole URL has its query already.
            if role != "query" || !columns.iter().any(|(name, _)| name == "url" || name == "request") {
                columns.push((role.into(), first..last + 1));
            }
        }
        if !columns.iter().any(|(name, _)| ["url", "request", "path"].contains(&&name[..])) {
            return Err(Error::option(
                "logFormat",
                "has no URL. It needs one of $request, $request_uri, $uri, %r and %U",
            ));
        }
        for place in (0..pieces.len()).filter(|&place| !name(place).is_empty()) {
            if !columns.iter().any(|(_, own)| own.contains(&place)) {
                let is_taken = ROLES.iter().any(|(role, _)| *role == name(place))
                    || columns.iter().any(|(other, _)| other == name(place));
                columns.push((
                    if is_taken { format!("field {}", columns.len() + 1) } else { name(place).into() },
                    place..place + 1,
                ));
            }
        }
        Ok(Self { pieces, columns })
    }

    /// Where each piece stands in a line, or else the piece that is not there.
    fn places(&self, line: &str) -> std::result::Result<Vec<Range<usize>>, usize> {
        let mut places: Vec<Range<usize>> = Vec::new();
        for (place, piece) in self.pieces.iter().enumerate() {
            let (at, rest) = (places.last().map_or(0, |last| last.end), &self.pieces[place + 1..]);
            let next_text = (place + 1..).zip(rest).find_map(|(place, piece)| {
                if let Piece::Text(text) = piece { Some((place, text)) } else { None }
            });
            let end = match (piece, next_text) {
                (Piece::Text(text), _) => text_end(line, at, text).ok_or(place)?,
                (Piece::Variable(_, words), Some((next, text))) => {
                    value_end(line, at, *words, text).ok_or(next)?
                }
                (Piece::Variable(_, words), None) => value_end(line, at, *words, " ").unwrap_or(line.len()),
            };
            // Nothing stands between the two of `$host$request_uri` or `%U%q`.
            let end = match (piece, rest.first()) {
                (Piece::Variable(..), Some(Piece::Variable(next, _))) => line[at..end]
                    .find(if next.ends_with("uri") { '/' } else { '?' })
                    .map_or(end, |length| at + length),
                _ => end,
            };
            places.push(at..end);
        }
        Ok(places)
    }

    /// A line's cells, or else why it has none. The line may have a prefix, as Docker and syslog add one.
    fn cells<'a>(&self, line: &'a str) -> std::result::Result<Vec<&'a str>, String> {
        let mut prefixes =
            line.match_indices(' ').map(|(place, _)| &line[place + 1..]).take(MOST_PREFIX_WORDS);
        self.own_cells(line).or_else(|cause| prefixes.find_map(|rest| self.own_cells(rest).ok()).ok_or(cause))
    }

    fn own_cells<'a>(&self, line: &'a str) -> std::result::Result<Vec<&'a str>, String> {
        let places = self.places(line).map_err(|place| match &self.pieces[place] {
            Piece::Text(text) | Piece::Variable(text, _) => format!("lacks the format's {}", quote(text)),
        })?;
        // The words of a prefix push the rest to the right, until some value takes up several.
        let is_prefixed = self.pieces.iter().zip(&places).any(|(piece, place)| {
            matches!(piece, Piece::Variable(name, _) if name == "%u" || name == "remote_user")
                && line[place.clone()].contains("- ")
        });
        let cell = |(name, pieces): &(String, Range<usize>)| {
            let cell = &line[places[pieces.start].start..places[pieces.end - 1].end];
            let is_sound = match &name[..] {
                "status" => may_be_status(cell),
                "client" | "site" => {
                    !cell.is_empty()
                        && cell.split(", ").all(|name| !name.contains([' ', '"']))
                        && !is_prefixed
                }
                "time" => cell.contains(|c: char| c.is_ascii_digit()),
                "request" => method_and_url(cell).is_some_and(|(method, _)| !method.contains('"')),
                _ => true,
            };
            if is_sound {
                Ok(cell)
            } else {
                Err(format!("has {} where the format has the {name}", quote(cell)))
            }
        };
        self.columns.iter().map(cell).collect()
    }

    /// `None` if it fits none of the first lines.
    pub fn open(&self, sample: &str) -> Option<Box<dyn Syntax>> {
        filled_lines(sample).find(|line| self.cells(line).is_ok())?;
        Some(Box::new(Templated(self.clone(), Strays::default())))
    }

    /// The error for a file that it does not fit.
    pub fn misfit(&self, sample: &str) -> Error {
        let line = filled_lines(sample)
            .find(|line| Line::of(line).is_some())
            .or(filled_lines(sample).next())
            .unwrap_or("");
        let cause = self.cells(line).err().unwrap_or_default();
        Error::option("logFormat", format!("fits none of the first lines. The line {} {cause}", quote(line)))
    }
}

struct Templated(Template, Strays);

impl Syntax for Templated {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        row.reset(text.line);
        let Some(line) = text.next_line()?.map(trim) else { return Ok(false) };
        match self.0.cells(line) {
            _ if line.is_empty() => {}
            Ok(cells) if comment_marker(line).is_none() => cells.into_iter().for_each(|cell| row.push(cell)),
            _ => {
                self.1.note(line, Line::of(line).as_ref(), row.line);
                row.comment();
            }
        }
        Ok(true)
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.0.columns.iter().map(|(name, _)| name.clone()).collect())
    }

    fn doubts(&mut self) -> Vec<Doubt> {
        std::mem::take(&mut self.1).doubt().into_iter().collect()
    }
}
