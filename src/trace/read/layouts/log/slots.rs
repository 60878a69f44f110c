//! Where a log has each of its fields, counted from the request. So a prefix of any length moves none of them.

use super::line::{Line, MOST_FIELDS, may_be_status};
use crate::input::cell::web::{is_host, is_request_line, method_and_url, was_hit, without_port};
use crate::input::cell::{Holds, is_whole};
use crate::input::syntax::fields::{Field, Wrap};
use crate::trace::read::by_value::{self, Sample};
use crate::trace::read::evidence::{distinct, mostly};

/// Each is a number of places after the request, or if negative before it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Slots {
    pub client: Option<isize>,
    pub time: Option<isize>,
    pub status: Option<isize>,
    pub size: Option<isize>,
    pub site: Option<isize>,
    pub cache_status: Option<isize>,
    /// The other fields, with their names.
    pub others: Vec<(isize, String)>,
    /// The usual place of the request in its line.
    pub request: usize,
    pub is_quoted: bool,
    pub has_bracketed_time: bool,
    /// Whether every client has a port. After a bare IPv6 address, nothing else shows that.
    pub has_ports: bool,
    /// Whether a request is logged twice, and has a status only the second time.
    pub is_logged_twice: bool,
}

/// As a site has, even if its name is only an address. A client's port is never one of these.
fn has_web_port(name: &str) -> bool {
    name.ends_with(":80") || name.ends_with(":443")
}

/// The first lines of a log, field by field.
struct Sheet<'a> {
    /// The place of the request, which is the furthest that any line has.
    request: usize,
    samples: Vec<Sample<'a>>,
    headings: Vec<&'a str>,
    /// A line of the usual shape.
    usual: &'a Line<'a>,
}

impl<'a> Sheet<'a> {
    fn new(lines: &'a [Line<'a>]) -> Option<Self> {
        let usual = lines
            .iter()
            .rev()
            .max_by_key(|line| lines.iter().filter(|other| other.request == line.request).count())?;
        let request = lines.iter().map(|line| line.request).max()?;
        let after = lines.iter().map(|line| line.fields.len() - line.request).max()?;
        let mut sheet = Self { request, samples: Vec::new(), headings: Vec::new(), usual };
        let cells = |offset| {
            // A size may be written 1250B.
            let bare =
                |text: &'a str| text.strip_suffix('B').filter(|digits| is_whole(digits)).unwrap_or(text);
            lines.iter().map(|line| line.at(offset).map_or("", |field| bare(field.text))).collect::<Vec<_>>()
        };
        for offset in -(request as isize)..after as isize {
            // As in `status=200`, `status: 200` and `512 bytes`.
            let word =
                |offset| usual.at(offset).map(|field| field.text).filter(|_| distinct(&cells(offset)) == 1);
            let name = usual.at(offset).map(|field| field.name).filter(|name| !name.is_empty());
            let label = word(offset - 1).and_then(|word| word.strip_suffix(':')).filter(|_| offset > 0);
            let unit = word(offset + 1).filter(|word| offset > 0 && ["bytes", "ms", "msecs"].contains(word));
            let heading = name.or(label).or(unit).unwrap_or("");
            sheet.headings.push(heading);
            sheet.samples.push(Sample::new(heading, cells(offset)));
        }
        Some(sheet)
    }

    fn offset(&self, column: usize) -> isize {
        column as isize - self.request as isize
    }

    fn is_wrapped(&self, column: usize, wrap: Wrap) -> bool {
        self.usual.at(self.offset(column)).is_some_and(|field| field.wrap == wrap)
    }

    fn name(&mut self, column: usize, heading: &str) {
        self.samples[column] = Sample::new(heading, std::mem::take(&mut self.samples[column].cells));
    }

    /// Syslog and Docker end their prefix with a colon or a bar. A host within it is the machine that wrote the log.
    fn prefix(&self) -> Vec<usize> {
        let ends = |sample: &Sample| mostly(&sample.cells, |cell| cell.ends_with([':', '|']));
        let end = self.samples[..self.request].iter().position(ends).unwrap_or(0);
        (0..end)
            .filter(|&column| matches!(self.samples[column].holds, Holds::Host | Holds::Address))
            .collect()
    }

    /// The time's column, if the lines go `[time] "request" status` as in Common Log Format.
    fn common_time(&self) -> Option<usize> {
        let status = self.samples.get(self.request + 1)?;
        let is_time = |&column: &usize| {
            self.is_wrapped(column, Wrap::Brackets) && self.samples[column].holds == Holds::Date
        };
        let is_so = self.is_wrapped(self.request, Wrap::Quotes) && mostly(&status.cells, may_be_status);
        (0..self.request).rfind(is_time).filter(|_| is_so)
    }

    /// Common Log Format has `client ident user [time]`, and there a client may have any name.
    fn name_common_fields(&mut self, time: usize, prefix: &[usize]) {
        self.name(self.request + 1, "status");
        let Some(client) = time.checked_sub(3) else { return };
        let is_address = |column: usize| {
            self.samples[column].holds == Holds::Address
                && !prefix.contains(&column)
                && !mostly(&self.samples[column].cells, has_web_port)
        };
        let is_first =
            |&column: &usize| is_address(column) && (self.samples[column].varies() || !is_address(client));
        let client = (0..time)
            .find(is_first)
            .filter(|&column| column < client || !is_address(client))
            .unwrap_or(client);
        if client != time - 1 {
            self.name(time - 1, "user");
        }
        self.name(client, "client");
    }
}

impl Slots {
    /// From what the first lines hold. `known` has the slots of a known program, which must fit.
    pub fn learn(lines: &[Line], known: Option<&Self>) -> Option<Self> {
        let mut sheet = Sheet::new(lines)?;
        let mut slots = match known {
            Some(known) => known.clone(),
            None => Self::by_value(&mut sheet),
        };
        let field = |slot: Option<isize>| sheet.usual.at(slot?);
        slots.request = sheet.usual.request;
        slots.is_quoted = sheet.is_wrapped(sheet.request, Wrap::Quotes);
        slots.has_bracketed_time = field(slots.time).is_some_and(|time| time.wrap == Wrap::Brackets);
        let mut clients = lines.iter().filter_map(|line| line.at(slots.client?)).map(|client| client.text);
        slots.has_ports |= clients.clone().any(|client| without_port(client) != client)
            && clients.all(|client| client.rsplit_once(':').is_some_and(|(_, port)| is_whole(port)));
        let used =
            [slots.client, slots.time, slots.status, slots.size, slots.site, slots.cache_status, Some(0)];
        for (column, sample) in sheet.samples.iter().enumerate() {
            let (offset, heading) = (sheet.offset(column), sheet.headings[column]);
            if !used.contains(&Some(offset)) && sample.holds != Holds::Nothing {
                let is_taken = heading.is_empty()
                    || super::COLUMNS.contains(&heading)
                    || slots.others.iter().any(|(_, name)| name == heading);
                slots
                    .others
                    .push((offset, if is_taken { format!("field {}", column + 1) } else { heading.into() }));
            }
        }
        Some(slots)
    }

    fn by_value(sheet: &mut Sheet) -> Self {
        let (prefix, common_time) = (sheet.prefix(), sheet.common_time());
        if let Some(time) = common_time {
            sheet.name_common_fields(time, &prefix);
        }
        let roles = by_value::find(&sheet.samples, sheet.request, &prefix, false);
        let slot = |column: Option<usize>| column.map(|column| sheet.offset(column));
        let (client, is_common) = (slot(roles.server), common_time.is_some());
        let has_size = sheet
            .samples
            .get(sheet.request + 2)
            .is_some_and(|next| next.holds_whole_numbers() || next.holds == Holds::Nothing);
        let time = slot(common_time.or(roles.time.first().copied()));
        let by_custom = time.filter(|_| is_common).map(|time| time - 3);
        Self {
            client: client.or(by_custom.filter(|&client| sheet.usual.at(client).is_some())),
            time,
            status: slot(roles.status).or(is_common.then_some(1)),
            size: slot(roles.size).or((is_common && has_size).then_some(2)),
            // Where the first lines name no site, later ones may.
            site: slot(roles.site).or(by_custom.map(|client| client - 1)),
            cache_status: slot(roles.cache_status),
            ..Self::default()
        }
    }

    pub fn is_common(&self) -> bool {
        let has_all =
            self.client.is_some_and(|client| client < 0) && self.size.is_some() && self.site.is_some();
        self.is_quoted && self.has_bracketed_time && self.time < Some(0) && self.status == Some(1) && has_all
    }

    /// Which of [`super::COLUMNS`] it has.
    pub fn has(&self) -> [bool; 8] {
        let request = Some(0);
        [self.client, self.time, request, request, self.status, self.size, self.site, self.cache_status]
            .map(|slot| slot.is_some())
    }

    /// How many fields of a usual line hold all of those.
    pub fn reach(&self) -> usize {
        if self.cache_status.is_some() {
            return MOST_FIELDS;
        }
        let last = [self.client, self.time, self.status, self.size, self.site].into_iter().flatten().max();
        self.request + 1 + last.unwrap_or(0).max(0) as usize
    }

    #[inline(always)]
    pub fn is_time(&self, field: &Field) -> bool {
        let has_digit = field.text.bytes().any(|byte| byte.is_ascii_digit());
        (field.wrap == Wrap::Brackets) == self.has_bracketed_time && has_digit && field.text.len() >= 8
    }

    /// A line's cells for [`super::COLUMNS`], if its request is at this place and the rest stands where it should.
    #[inline(always)]
    pub fn cells<'a>(&self, fields: &[Field<'a>], request: usize) -> Option<[&'a str; 8]> {
        let field = |slot: isize| fields.get(request.checked_add_signed(slot)?);
        let needed = |slot: Option<isize>| slot.map_or(Some(""), |slot| Some(field(slot)?.text));
        let optional = |slot: Option<isize>| needed(slot).unwrap_or("");
        let line = field(0)
            .filter(|line| line.wrap == if self.is_quoted { Wrap::Quotes } else { Wrap::Request })?
            .text;
        let (method, url) = method_and_url(line)
            .filter(|(_, url)| !matches!(*url, "" | "-") && !url.starts_with("error:"))?;
        let (time, status) = (needed(self.time)?, needed(self.status)?);
        let is_sound = self.time.and_then(field).is_none_or(|time| self.is_time(time))
            && if self.status.is_some() { may_be_status(status) } else { is_request_line(line) };
        (is_sound && !(self.is_logged_twice && status == "-")).then_some(())?;
        let client = match optional(self.client) {
            client if self.has_ports => client.rsplit_once(':').map_or(client, |(address, _)| address),
            client => client,
        };
        let site = Some(optional(self.site))
            .filter(|site| !site.is_empty() && (is_host(without_port(site)) || has_web_port(site)));
        let size = if self.size == Some(2) { needed(self.size)? } else { optional(self.size) };
        // An empty value, or a list of upstreams, moves the mark.
        let mark = self.cache_status.and_then(|slot| {
            let later = fields.iter().skip(request + 1).filter(|field| field.wrap == Wrap::Bare);
            let is_mark = |text: &&str| matches!(*text, "HIT" | "MISS") || was_hit(text).is_some();
            field(slot).into_iter().chain(later).map(|field| field.text).find(is_mark)
        });
        Some([client, time, method, url, status, size, site.unwrap_or(""), mark.unwrap_or("")])
    }
}
