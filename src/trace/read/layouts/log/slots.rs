//! Where a log has each of its fields, counted from the request. So a prefix of any length moves none of them.

use super::line::{Line, MOST_FIELDS, may_be_status};
use crate::input::cell::web::{is_host, is_request_line, method_and_url, was_hit, without_port};
use crate::input::cell::{Holds, is_whole};
use crate::input::syntax::fields::{Field, Wrap};
use crate::trace::read::evidence::Cells;
use crate::trace::read::evidence::web_roles::Finder;
use crate::trace::read::recipe::roles::{CACHE_STATUS, SCOPE, SERVER, SIZE, STATUS, TIME};

/// A log has those of them that its lines have, and then its other fields.
pub const COLUMNS: [&str; 8] = ["client", "time", "method", "url", "status", "size", "site", "cache"];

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
    columns: Vec<Cells<'a>>,
    headings: Vec<&'a str>,
    /// A line of the usual shape.
    usual: &'a Line<'a>,
}

impl<'a> Sheet<'a> {
    fn new(lines: &'a [Line<'a>]) -> Option<Self> {
        let alike = |line: &&Line| lines.iter().filter(|other| other.request == line.request).count();
        let usual = lines.iter().rev().max_by_key(alike)?;
        let request = lines.iter().map(|line| line.request).max()?;
        let after = lines.iter().map(|line| line.fields.len() - line.request).max()?;
        let mut sheet = Self { request, columns: Vec::new(), headings: Vec::new(), usual };
        let cells = |offset| {
            // A size may be written 1250B.
            let bare =
                |text: &'a str| text.strip_suffix('B').filter(|digits| is_whole(digits)).unwrap_or(text);
            lines.iter().map(|line| line.at(offset).map_or("", |field| bare(field.text))).collect::<Vec<_>>()
        };
        for offset in -(request as isize)..after as isize {
            // As in `status=200`, `status: 200` and `512 bytes`.
            let word = |offset| {
                usual.at(offset).map(|field| field.text).filter(|_| cells(offset).is_sorted_by(|a, b| a == b))
            };
            let name = usual.at(offset).map(|field| field.name).filter(|name| !name.is_empty());
            let label = word(offset - 1).and_then(|word| word.strip_suffix(':')).filter(|_| offset > 0);
            let unit = word(offset + 1).filter(|word| offset > 0 && ["bytes", "ms", "msecs"].contains(word));
            let heading = name.or(label).or(unit).unwrap_or("");
            sheet.headings.push(heading);
            sheet.columns.push(Cells::new(heading, cells(offset)));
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
        self.columns[column] = Cells::new(heading, std::mem::take(&mut self.columns[column].all));
    }

    /// Syslog and Docker end their prefix with a colon or a bar. A host within it is the machine that wrote the log.
    fn prefix(&self) -> Vec<usize> {
        let ends = |cells: &Cells| cells.mostly(|cell| cell.ends_with([':', '|']));
        let end = self.columns[..self.request].iter().position(ends).unwrap_or(0);
        (0..end).filter(|&place| matches!(self.columns[place].holds, Holds::Host | Holds::Address)).collect()
    }

    /// The time's column, if the lines go `[time] "request" status` as in Common Log Format.
    fn common_time(&self) -> Option<usize> {
        let status = self.columns.get(self.request + 1)?;
        let has_status = status.mostly(may_be_status) || !status.any(|cell| cell != "-");
        let is_time = |&column: &usize| {
            self.is_wrapped(column, Wrap::Brackets) && self.columns[column].holds == Holds::Date
        };
        let is_so = self.is_wrapped(self.request, Wrap::Quotes) && has_status;
        (0..self.request).rfind(is_time).filter(|_| is_so)
    }

    /// Common Log Format has `client ident user [time]`, and there a client may have any name.
    fn name_common_fields(&mut self, time: usize, prefix: &[usize]) {
        self.name(self.request + 1, "status");
        let Some(client) = time.checked_sub(3) else { return };
        let is_address = |column: usize| {
            self.columns[column].holds == Holds::Address
                && !prefix.contains(&column)
                && !self.columns[column].mostly(has_web_port)
        };
        let is_first =
            |&column: &usize| is_address(column) && (self.columns[column].varies() || !is_address(client));
        let first = (0..time).find(is_first).filter(|&column| column < client || !is_address(client));
        let client = first.unwrap_or(client);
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
        let mut slots = known.cloned().unwrap_or_else(|| Self::by_value(&mut sheet));
        let field = |slot: Option<isize>| sheet.usual.at(slot?);
        slots.request = sheet.usual.request;
        slots.is_quoted = sheet.is_wrapped(sheet.request, Wrap::Quotes);
        slots.has_bracketed_time = field(slots.time).is_some_and(|time| time.wrap == Wrap::Brackets);
        let mut clients = lines.iter().filter_map(|line| line.at(slots.client?)).map(|client| client.text);
        slots.has_ports |= clients.clone().any(|client| without_port(client) != client)
            && clients.all(|client| client.rsplit_once(':').is_some_and(|(_, port)| is_whole(port)));
        let used =
            [slots.client, slots.time, slots.status, slots.size, slots.site, slots.cache_status, Some(0)];
        for (column, cells) in sheet.columns.iter().enumerate() {
            let (offset, heading) = (sheet.offset(column), sheet.headings[column]);
            if !used.contains(&Some(offset)) && cells.holds != Holds::Nothing {
                let is_taken =
                    COLUMNS.contains(&heading) || slots.others.iter().any(|(_, name)| name == heading);
                let name = if is_taken || heading.is_empty() {
                    format!("field {}", column + 1)
                } else {
                    heading.into()
                };
                slots.others.push((offset, name));
            }
        }
        Some(slots)
    }

    fn by_value(sheet: &mut Sheet) -> Self {
        let (prefix, common_time) = (sheet.prefix(), sheet.common_time());
        if let Some(time) = common_time {
            sheet.name_common_fields(time, &prefix);
        }
        let roles = Finder::new(&sheet.columns, sheet.request, &prefix, false);
        let slot = |role| roles.one(role).map(|column| sheet.offset(column));
        let (after, is_common) = (sheet.columns.get(sheet.request + 2), common_time.is_some());
        let has_size = after.is_some_and(|next| next.holds_whole_numbers() || next.holds == Holds::Nothing);
        let time = common_time.map(|column| sheet.offset(column)).or(slot(TIME));
        let by_custom = time.filter(|_| is_common).map(|time| time - 3);
        Self {
            client: slot(SERVER).or(by_custom.filter(|&client| sheet.usual.at(client).is_some())),
            time,
            status: slot(STATUS).or(is_common.then_some(1)),
            size: slot(SIZE).or((is_common && has_size).then_some(2)),
            // Where the first lines name no site, later ones may.
            site: slot(SCOPE).or(by_custom.map(|client| client - 1)),
            cache_status: slot(CACHE_STATUS),
            ..Self::default()
        }
    }

    pub fn is_common(&self) -> bool {
        let has_all =
            self.client.is_some_and(|client| client < 0) && self.size.is_some() && self.site.is_some();
        self.is_quoted && self.has_bracketed_time && self.time < Some(0) && self.status == Some(1) && has_all
    }

    /// Which of [`COLUMNS`] it has.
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

    /// A line's cells for [`COLUMNS`], if its request is at this place and the rest stands where it should.
    #[inline(always)]
    pub fn cells<'a>(&self, fields: &[Field<'a>], request: usize) -> Option<[&'a str; 8]> {
        let field = |slot: isize| fields.get(request.checked_add_signed(slot)?);
        let needed = |slot: Option<isize>| slot.map_or(Some(""), |slot| Some(field(slot)?.text));
        let optional = |slot: Option<isize>| needed(slot).unwrap_or("");
        let wrap = if self.is_quoted { Wrap::Quotes } else { Wrap::Request };
        let line = field(0).filter(|line| line.wrap == wrap)?.text;
        let (method, url) = method_and_url(line)?;
        (!matches!(url, "" | "-") && !url.starts_with("error:")).then_some(())?;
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
