//! One reader for the lines of any web server's or proxy's log. It finds the request in each line, and learns from the
//! first lines where the other fields stand.

mod common;
mod line;
mod slots;
mod strays;
pub mod template;
mod template_text;
mod template_values;

use super::layout::{Asked, Layout, Sign, about};
use super::web::WEB;
use crate::input::cell::Holds;
use crate::input::cell::web::is_method;
use crate::input::syntax::fields::{Field, Wrap, without_colours};
use crate::input::syntax::lines::filled_lines;
use crate::input::syntax::{Syntax, json};
use crate::input::table::delimiter;
use crate::input::{Batch, Doubt, Format, Row, Text, comment_marker, trim};
use crate::{Code, Error, Result};
use line::{Line, fields_of};
use slots::Slots;
use strays::Strays;

pub use line::split_request;

/// A log has those of them that its lines have, and then its other fields.
const COLUMNS: [&str; 8] = ["client", "time", "method", "url", "status", "size", "site", "cache"];

pub const LOG: Layout = Layout {
    about: about("log", "A web server's or a proxy's log"),
    sign: Sign::Own(|sample, asked| match asked.log_format {
        Some(template) => template.open(sample),
        None => open(sample, asked, None, |_, _| true),
    }),
    format: Some(Format::Space),
    item: "url|request|path",
    query: "query",
    operation: "method|request",
    yields_to_positions: true,
    ..WEB
};

pub const COMMON_LOG: Layout = Layout {
    about: about("common-log", "Common or Combined Log Format"),
    sign: Sign::Own(|sample, asked| open(sample, asked, None, |slots, _| slots.is_common())),
    format: Some(Format::CommonLog),
    ..WEB
};

/// `time duration client code/status size method URL`
pub const SQUID: Layout = Layout {
    about: about("squid", "Squid's log"),
    sign: Sign::Own(|sample, asked| {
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
    sign: Sign::Own(|sample, asked| {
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
    sign: Sign::Own(|sample, asked| {
        const FORMAT: &str = "[$time_local] $upstream_cache_status $upstream_status $status - $request_method $scheme $host \
                              \"$request_uri\" [Client $remote_addr] [Length $body_bytes_sent]";
        (asked.is_told || sample.contains("] [Length ")).then_some(())?;
        template::Template::new(FORMAT).ok()?.open(sample)
    }),
    ..LOG
};

fn holds(line: &Line, offset: isize) -> Holds {
    Holds::of(line.at(offset).map_or("", |field| field.text))
}

/// Whether the lines are the rows of a table, which has its own reader.
fn is_table(sample: &str, asked: &Asked, slots: &Slots) -> bool {
    // A header has no values, and stands above the requests.
    let has_header = |trial: &delimiter::Trial| {
        let is_header = |row: &Row| {
            row.width() >= trial.width
                && row.iter().all(|cell| {
                    matches!(
                        Holds::of(cell),
                        Holds::Other | Holds::Host | Holds::Nothing | Holds::CacheStatus
                    )
                })
        };
        (trial.format != Format::Space || trial.is_regular()) && trial.rows.iter().take(60).any(is_header)
    };
    json::detect(sample).is_some()
        || delimiter::best(sample, asked.is_known).is_some_and(|trial| {
            let is_plain = trial.width <= 5 || trial.format != Format::Space;
            // A bar is as often the end of a prefix, and a browser's name holds commas and semicolons.
            let is_split = matches!(trial.format, Format::Space | Format::Tsv) || slots.status.is_none();
            (trial.names > 0 && has_header(&trial))
                || (!slots.is_quoted && trial.is_regular() && is_plain && is_split)
        })
}

/// `is_it` says whether the slots, and a line that they fit, are those of the layout.
fn open(
    sample: &str,
    asked: &Asked,
    known: Option<Slots>,
    is_it: fn(&Slots, &Line) -> bool,
) -> Option<Box<dyn Syntax>> {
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
    let is_log = (asked.is_told && !fitting.is_empty() && json::detect(sample).is_none())
        || (is_shown && !is_table(sample, asked, &slots));
    is_log.then(|| {
        Box::new(Log { shapes: vec![slots], tries: 0, strays: Strays::default() }) as Box<dyn Syntax>
    })
}

struct Log {
    /// The usual one, and then other kinds of Common Log Format that were met.
    shapes: Vec<Slots>,
    /// How often a line was tried as a new shape.
    tries: usize,
    strays: Strays,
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
        for (offset, _) in &slots.others {
            row.push(
                request
                    .checked_add_signed(*offset)
                    .and_then(|place| fields.get(place))
                    .map_or("", |field| field.text),
            );
        }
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
            return Err(Error::at_line(
                Code::BadRow,
                row.line,
                "this begins as the log's requests do, but is cut short or damaged",
            ));
        } else if !text.is_empty() {
            self.strays.note(text, line.as_ref(), row.line);
            row.comment();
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
            (0..cells.len())
                .filter(|&column| has[column])
                .for_each(|column| spans.push_all(&[cells[column]]));
            Some(())
        }))
    }

    fn columns(&self) -> Option<Vec<String>> {
        let own = COLUMNS
            .into_iter()
            .zip(self.shapes[0].has())
            .filter(|&(_, has)| has)
            .map(|(name, _)| name.into());
        Some(own.chain(self.shapes[0].others.iter().map(|(_, name)| name.clone())).collect())
    }

    fn doubts(&mut self) -> Vec<Doubt> {
        std::mem::take(&mut self.strays).doubt().into_iter().collect()
    }
}
