//! Reading a log as the user's `logFormat` says.

use super::template_text::{self, Piece};
use super::template_values::{Check, exact_value_end, text_end, value_end};
use crate::input::cell::web::{is_private, tells_of_request};
use crate::input::cell::{Holds, comment_marker, trim};
use crate::input::syntax::Syntax;
use crate::input::syntax::lines::filled_lines;
use crate::input::{Batch, Row, Text};
use crate::support::words::quote;
use crate::trace::read::evidence::Cells;
use crate::{Error, Result};
use std::ops::Range;

const CLIENTS: &str = "remote_addr realip_remote_addr http_x_forwarded_for http_x_real_ip http_cf_connecting_ip proxy_protocol_addr";
/// The columns that the layout knows, each with its variables, best first. Others keep their own names.
const ROLES: [(&str, &str); 11] = [
    ("client", CLIENTS),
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
    checks: Vec<Check>,
    /// The piece that is the user's name.
    user: Option<usize>,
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
            let find = |known| (0..pieces.len()).find(|&place| name(place) == known);
            let Some(first) = variables.split(' ').find_map(find) else { continue };
            let parts = (first..pieces.len()).take_while(|&place| ["time_part", ""].contains(&name(place)));
            let last = parts.filter(|&place| name(place) == "time_part").last().unwrap_or(first);
            // A whole URL has its query already.
            if role != "query" || !columns.iter().any(|(name, _)| name == "url" || name == "request") {
                columns.push((role.into(), first..last + 1));
            }
        }
        if !columns.iter().any(|(name, _)| ["url", "request", "path"].contains(&&name[..])) {
            let complaint = "has no URL. It needs one of $request, $request_uri, $uri, %r and %U";
            return Err(Error::option("logFormat", complaint));
        }
        for place in (0..pieces.len()).filter(|&place| !name(place).is_empty()) {
            if !columns.iter().any(|(_, own)| own.contains(&place)) {
                let is_taken = ROLES.iter().any(|(role, _)| *role == name(place))
                    || columns.iter().any(|(other, _)| other == name(place));
                let own = if is_taken { format!("field {}", columns.len() + 1) } else { name(place).into() };
                columns.push((own, place..place + 1));
            }
        }
        let checks = columns.iter().map(|(name, _)| Check::of(name)).collect();
        let user = (0..pieces.len()).find(|&place| matches!(name(place), "%u" | "remote_user"));
        Ok(Self { pieces, columns, checks, user })
    }

    /// Where each piece stands in a line that is just as the server wrote it: no prefix, and no blank more or less.
    #[inline(always)]
    fn exact_places(&self, line: &str, places: &mut Vec<Range<usize>>) -> Option<()> {
        places.clear();
        let mut at = 0;
        for (place, piece) in self.pieces.iter().enumerate() {
            let end = match (piece, self.pieces.get(place + 1)) {
                // The value before it has ended there.
                (Piece::Text(text), _) => (place > 0 || line.starts_with(text)).then_some(at + text.len())?,
                (Piece::Variable(_, words), Some(Piece::Text(text))) => {
                    exact_value_end(line, at, *words, text)?
                }
                (Piece::Variable(_, words), None) => {
                    exact_value_end(line, at, *words, " ").is_none().then_some(line.len())?
                }
                (Piece::Variable(..), Some(Piece::Variable(..))) => return None,
            };
            places.push(at..end);
            at = end;
        }
        (at == line.len() && self.unsound(line, places).is_none()).then_some(())
    }

    #[inline(always)]
    fn cell<'a>(&self, line: &'a str, places: &[Range<usize>], column: usize) -> &'a str {
        let pieces = &self.columns[column].1;
        &line[places[pieces.start].start..places[pieces.end - 1].end]
    }

    /// The first column whose cell is not what it should be.
    #[inline(always)]
    fn unsound(&self, line: &str, places: &[Range<usize>]) -> Option<usize> {
        // The words of a prefix push the rest to the right, until some value takes up several.
        let is_prefixed =
            self.user.is_some_and(|user| places[user].len() > 1 && line[places[user].clone()].contains("- "));
        self.checks.iter().enumerate().position(|(column, &check)| match check {
            Check::Nothing => false,
            Check::Name if is_prefixed => true,
            check => !check.passes(self.cell(line, places, column)),
        })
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
        let mut places = Vec::new();
        if self.exact_places(line, &mut places).is_none() {
            places = self.places(line).map_err(|place| match &self.pieces[place] {
                Piece::Text(text) | Piece::Variable(text, _) => format!("lacks the format's {}", quote(text)),
            })?;
        }
        let cell = |column: usize| self.cell(line, &places, column);
        let misfit = |column| {
            format!("has {} where the format has the {}", quote(cell(column)), self.columns[column].0)
        };
        self.unsound(line, &places)
            .map_or(Ok((0..self.columns.len()).map(cell).collect()), |column| Err(misfit(column)))
    }

    /// `None` if it fits none of the first lines. A cache's marks may stand under any name, and behind a proxy the client is
    /// the forwarded address.
    pub fn open(&self, sample: &str) -> Option<Box<dyn Syntax>> {
        let rows: Vec<Vec<&str>> =
            filled_lines(sample).filter_map(|line| self.cells(line).ok()).take(200).collect();
        let cells =
            |column: usize| Cells::new(&self.columns[column].0, rows.iter().map(|row| row[column]).collect());
        let place = |role: &str| self.columns.iter().position(|(name, _)| name == role);
        let is_free = |&column: &usize| ROLES.iter().all(|(role, _)| *role != self.columns[column].0);
        let find = |fits: fn(Cells) -> bool| {
            (0..self.columns.len()).filter(is_free).find(|&column| fits(cells(column)))
        };
        let mut named = self.clone();
        if let (None, Some(marks)) = (place("cache"), find(|cells| cells.holds == Holds::CacheStatus)) {
            named.columns[marks].0 = "cache".into();
        }
        let forwarded = find(|cells| {
            cells.says("forwarded real connecting")
                && cells.holds == Holds::Address
                && !cells.mostly(is_private)
        });
        if let Some((proxy, forwarded)) =
            place("client").filter(|&client| cells(client).is_proxy()).zip(forwarded)
        {
            (named.columns[proxy].0, named.columns[forwarded].0) = ("proxy".into(), "client".into());
        }
        (!rows.is_empty()).then_some(Box::new(named))
    }

    /// The error for a file that it does not fit.
    pub fn misfit(&self, sample: &str) -> Error {
        let line = filled_lines(sample).min_by_key(|line| !tells_of_request(line)).unwrap_or("");
        let cause = self.cells(line).err().unwrap_or_default();
        Error::option("logFormat", format!("fits none of the first lines. The line {} {cause}", quote(line)))
    }
}

impl Syntax for Template {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        row.reset(text.line);
        let Some(line) = text.next_line()?.map(trim) else { return Ok(false) };
        match self.cells(line) {
            Ok(cells) if comment_marker(line).is_none() => cells.into_iter().for_each(|cell| row.push(cell)),
            _ => row.other_text(line),
        }
        Ok(true)
    }

    fn batch<'t>(&self, text: &'t str, _: usize, _: &str) -> Option<Batch<'t>> {
        let has_role = |(name, _): &(String, _)| ROLES.iter().any(|(role, _)| role == name);
        let (width, mut places) = (self.columns.iter().rposition(has_role)? + 1, Vec::new());
        Some(Batch::of_lines(text, width, |line, spans| {
            let line = trim(line);
            self.exact_places(line, &mut places).filter(|()| comment_marker(line).is_none())?;
            (0..width).for_each(|column| spans.push_all(&[self.cell(line, &places, column)]));
            Some(())
        }))
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(self.columns.iter().map(|(name, _)| name.clone()).collect())
    }
}
