//! One reader for the lines of any web server's or proxy's log. It finds the request in each line, and learns from the
//! first lines where the other fields stand.

mod common;
mod line;
mod slots;
mod template;
mod template_text;
mod template_values;

pub use line::split_request;
pub use template::Template;

use super::layout::{Asked, Layout, Sign, WEB, about, boxed};
use crate::input::cell::web::is_method;
use crate::input::cell::{Holds, comment_marker, trim};
use crate::input::syntax::Syntax;
use crate::input::syntax::fields::{Field, Wrap, without_colours};
use crate::input::syntax::lines::filled_lines;
use crate::input::{Batch, Format, Row, Text};
use crate::{Code, Error, Result};
use line::{Line, fields_of};
use slots::{COLUMNS, Slots};

pub const LOG: Layout = Layout {
    about: about("log", "A web server's or a proxy's log"),
    sign: Sign::Loose(|sample, asked| open(sample, asked, None, |_, _| true)),
    is_weak: true,
    format: Some(Format::Space),
    roles: "time server=client item=url|request|path scope=site query size operation=method|request status cacheStatus=cache",
    yields_to_positions: true,
    ..WEB
};

pub const COMMON_LOG: Layout = Layout {
    about: about("common-log", "Common or Combined Log Format"),
    sign: Sign::Loose(|sample, asked| open(sample, asked, None, |slots, _| slots.is_common())),
    format: Some(Format::CommonLog),
    ..WEB
};

/// `time duration client code/status size method URL`
pub const SQUID: Layout = Layout {
    about: about("squid", "Squid's log"),
    sign: Sign::Loose(|sample, asked| {
        let [time, client, cache_status, status, size] = [-6, -4, -3, -2, -1].map(Some);
        let known = Slots { time, client, cache_status, status, size, ..Slots::default() };
        open(sample, asked, Some(known), |slots, line| {
            let code = line.at(-3).map_or("", |code| code.text);
            !slots.is_quoted && holds(line, -6) == Holds::Number && code.starts_with(char::is_uppercase)
        })
    }),
    format: Some(Format::Squid),
    ..WEB
};

/// `time balancer client target`, three durations, two statuses, the bytes received and sent, and the request.
pub const ALB: Layout = Layout {
    about: about("alb", "An AWS load balancer's log"),
    sign: Sign::Loose(|sample, asked| {
        let [time, client, status, size] = [-11, -9, -4, -1].map(Some);
        let known = Slots { time, client, status, size, has_ports: true, ..Slots::default() };
        open(sample, asked, Some(known), |_, line| {
            holds(line, -11) == Holds::Date && holds(line, -9) == Holds::Address
        })
    }),
    format: Some(Format::Space),
    ..WEB
};

pub const PROXY_MANAGER: Layout = Layout {
    about: about("nginx-proxy-manager", "Nginx Proxy Manager's log"),
    sign: Sign::Loose(|sample, asked| {
        const FORMAT: &str = "[$time_local] $upstream_cache_status $upstream_status $status - $request_method $scheme $host \
                              \"$request_uri\" [Client $remote_addr] [Length $body_bytes_sent]";
        (asked.is_told || sample.contains("] [Length ")).then_some(())?;
        Template::new(FORMAT).ok()?.open(sample)
    }),
    is_weak: false,
    ..LOG
};

fn holds(line: &Line, offset: isize) -> Holds {
    Holds::of(line.at(offset).map_or("", |field| field.text))
}

/// Whether some slots, and a line that they fit, are those of a layout.
type Test = fn(&Slots, &Line) -> bool;

fn open(sample: &str, asked: Asked, known: Option<Slots>, is_it: Test) -> Option<Box<dyn Syntax>> {
    let sample = &without_colours(sample);
    let may_hold_request =
        |line: &&str| line.contains(" HTTP/") || line.split([' ', '\t', '"']).any(is_method);
    let mut lines: Vec<Line> =
        filled_lines(sample).filter(may_hold_request).filter_map(Line::of).take(200).collect();
    let all = lines.len();
    // Some programs also log the start of each request, and quote it in their errors.
    if lines.iter().filter(|line| line.has_status()).count() * 3 >= lines.len() {
        lines.retain(Line::has_status);
    }
    let mut slots = Slots::learn(&lines, known.as_ref())?;
    slots.is_logged_twice =
        known.is_none() && !slots.is_quoted && all >= 4 && all.abs_diff(2 * lines.len()) <= all / 10;
    let fitting: Vec<&Line> =
        lines.iter().filter(|line| slots.cells(&line.fields, line.request).is_some()).collect();
    let is_plain =
        (slots.is_quoted && slots.status.is_some()) || (slots.time.is_some() && slots.client.is_some());
    let are_many = fitting.len() * if is_plain { 20 } else { 4 } > filled_lines(sample).take(200).count();
    let is_shown = fitting.len() * 2 > lines.len() && are_many && is_it(&slots, fitting[0]);
    (is_shown || (asked.is_told && !fitting.is_empty())).then(|| boxed(Log { shapes: vec![slots], tries: 0 }))
}

struct Log {
    /// The usual one, and then other kinds of Common Log Format that were met.
    shapes: Vec<Slots>,
    /// How often a line was tried as a new shape.
    tries: usize,
}

const MOST_TRIES: usize = 16;

impl Log {
    /// A line whose request is in the usual place. `fields` gets the first `reach` of its fields.
    #[inline(never)]
    fn usual<'a>(&self, line: &'a str, reach: usize, fields: &mut Vec<Field<'a>>) -> Option<[&'a str; 8]> {
        fields.clear();
        let mut all = fields_of(line);
        while fields.len() < reach
            && let Some(field) = all.next()
        {
            fields.push(field);
        }
        self.shapes[0].cells(fields, self.shapes[0].request).filter(|_| comment_marker(line).is_none())
    }

    fn in_any_shape<'a>(&mut self, line: &Line<'a>) -> Option<[&'a str; 8]> {
        let cells = |slots: &Slots| slots.cells(&line.fields, line.request);
        self.shapes.iter().find_map(cells).or_else(|| {
            (self.tries < MOST_TRIES && self.shapes[0].is_common() && line.has_status())
                .then(|| self.tries += 1)?;
            self.shapes.push(Slots::learn(std::slice::from_ref(line), None).filter(Slots::is_common)?);
            cells(self.shapes.last()?)
        })
    }

    /// Whether a line begins as the requests do, and then breaks off or goes wrong.
    fn is_damaged(&self, fields: &[Field]) -> bool {
        let slots = &self.shapes[0];
        let time = slots.time.and_then(|time| fields.get(slots.request.checked_add_signed(time)?));
        let is_begun = |request: &Field| request.text.split(' ').next().is_some_and(is_method);
        match (time, fields.get(slots.request)) {
            (Some(time), _) if time.wrap == Wrap::Unclosed => {
                slots.has_bracketed_time && time.text.starts_with(|first: char| first.is_ascii_digit())
            }
            (Some(time), Some(request)) => {
                let is_logged = !request.text.contains(" - ") && !request.text.ends_with(" -");
                slots.is_quoted
                    && slots.is_time(time)
                    && request.wrap != Wrap::Bare
                    && is_begun(request)
                    && is_logged
            }
            _ => false,
        }
    }

    fn fill(&self, row: &mut Row, cells: [&str; 8], fields: &[Field], request: usize) {
        let slots = &self.shapes[0];
        cells.into_iter().zip(slots.has()).filter(|&(_, has)| has).for_each(|(cell, _)| row.push(cell));
        let field = |offset: isize| fields.get(request.checked_add_signed(offset)?);
        slots.others.iter().for_each(|&(offset, _)| row.push(field(offset).map_or("", |field| field.text)));
    }
}

impl Syntax for Log {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        row.reset(text.line);
        let Some(text) = text.next_line()?.map(without_colours) else { return Ok(false) };
        let text = trim(&text);
        let (mut fields, slots) = (Vec::new(), &self.shapes[0]);
        let last = slots.others.last().map_or(0, |&(offset, _)| offset.max(0) as usize);
        if let Some(cells) = self.usual(text, slots.reach().max(slots.request + 1 + last), &mut fields) {
            self.fill(row, cells, &fields, slots.request);
            return Ok(true);
        }
        let line = Line::of(text).filter(|_| comment_marker(text).is_none());
        if let Some(line) = &line
            && let Some(cells) = self.in_any_shape(line)
        {
            self.fill(row, cells, &line.fields, line.request);
        } else if self.is_damaged(&fields) {
            let cause = "this begins as the log's requests do, but is cut short or damaged";
            return Err(Error::at_line(Code::BadRow, row.line, cause));
        } else {
            row.other_text(text);
        }
        Ok(true)
    }

    fn batch<'t>(&self, text: &'t str, _: usize, _: &str) -> Option<Batch<'t>> {
        let (has, reach, mut fields) = (self.shapes[0].has(), self.shapes[0].reach(), Vec::new());
        let is_common = common::suits(&self.shapes[0]);
        Some(Batch::of_lines(text, has.iter().filter(|&&has| has).count(), |line, spans| {
            if is_common && let Some(cells) = common::cells(line) {
                spans.push_all(&cells);
                return Some(());
            }
            let cells = self.usual(trim(line), reach, &mut fields).filter(|_| !line.contains('\u{1b}'))?;
            cells.into_iter().zip(has).filter(|cell| cell.1).for_each(|(cell, _)| spans.push_all(&[cell]));
            Some(())
        }))
    }

    fn columns(&self) -> Option<Vec<String>> {
        let own = COLUMNS.into_iter().zip(self.shapes[0].has()).filter(|own| own.1).map(|own| own.0.into());
        Some(own.chain(self.shapes[0].others.iter().map(|(_, name)| name.clone())).collect())
    }
}
