//! What a cell holds, told from its text alone.

use super::reading::Meaning;
use super::{date, number};
use crate::support::eight_bytes::{matches, word_at};
use std::net::IpAddr;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Holds {
    /// An empty cell, or the dash that a log writes for one.
    Nothing,
    /// `192.0.2.1`, perhaps with a port, or with the proxies that passed the request on.
    Address,
    /// `www.example.org`
    Host,
    /// `/a.png`, `https://example.org/a.png` or `example.org/a.png`
    Url,
    /// `GET /a.png HTTP/1.1`
    RequestLine,
    /// `w=200&h=100`
    Query,
    /// `GET`
    Method,
    /// `404`
    Status,
    /// `HIT` or `TCP_MISS`
    CacheStatus,
    Date,
    /// A time of day, or a date without its year.
    Clock,
    Number,
    Other,
}

impl Holds {
    pub fn of(cell: &str) -> Self {
        match cell {
            "" | "-" => Self::Nothing,
            _ if is_status(cell) => Self::Status,
            // 192.168.100.200 could be a number with points between its thousands.
            _ if is_address(cell) => Self::Address,
            _ if number::parse(cell).is_some() => Self::Number,
            _ if is_url(cell) => Self::Url,
            _ if is_method(cell) => Self::Method,
            _ if is_request_line(cell) => Self::RequestLine,
            _ if let Some((meaning, _)) = date::parse(cell, None) => {
                if meaning == Meaning::Date {
                    Self::Date
                } else {
                    Self::Clock
                }
            }
            _ if is_host(without_port(cell)) => Self::Host,
            _ if was_hit(cell).is_some() => Self::CacheStatus,
            _ if is_query(cell) => Self::Query,
            _ => Self::Other,
        }
    }

    /// What most of the filled cells hold.
    pub fn of_column(cells: &[&str]) -> Self {
        let all: Vec<Self> =
            cells.iter().map(|cell| Self::of(cell)).filter(|&kind| kind != Self::Nothing).collect();
        let share =
            |kinds: &[Self]| all.iter().filter(|kind| kinds.contains(kind)).count() as f64 / all.len() as f64;
        match () {
            () if all.is_empty() => Self::Nothing,
            // A size can be 200 or 404 too.
            () if share(&[Self::Status]) >= 0.8 => Self::Status,
            () if share(&[Self::Status, Self::Number]) > 0.5 => Self::Number,
            // Old logs give a client's name where they could look it up.
            () if share(&[Self::Address, Self::Host]) > 0.5 && share(&[Self::Address]) >= 0.15 => {
                Self::Address
            }
            () => all.iter().copied().find(|&kind| share(&[kind]) > 0.5).unwrap_or(Self::Other),
        }
    }

    pub fn is_web_item(self) -> bool {
        matches!(self, Self::Url | Self::RequestLine)
    }
}

pub fn is_whole(cell: &str) -> bool {
    !cell.is_empty() && cell.bytes().all(|byte| byte.is_ascii_digit())
}

/// The 200 of `200 OK`, or of `200.0` from a data frame.
pub fn status_in(cell: &str) -> &str {
    cell.split([' ', '.']).next().unwrap_or(cell)
}

/// HTTP's own codes, and those that nginx and Cloudflare have added.
pub fn is_status(cell: &str) -> bool {
    cell.len() == 3
        && matches!(
            cell.parse(),
            Ok(100..=103 | 200..=208 | 300..=308 | 400..=431 | 444 | 451 | 494..=511 | 520..=530)
        )
}

#[inline]
pub fn is_method(word: &str) -> bool {
    matches!(
        word,
        "GET"
            | "HEAD"
            | "POST"
            | "PUT"
            | "DELETE"
            | "PATCH"
            | "OPTIONS"
            | "CONNECT"
            | "TRACE"
            | "PROPFIND"
            | "PURGE"
    )
}

/// A host or an address without its port.
#[inline]
pub fn without_port(cell: &str) -> &str {
    let digits = cell.bytes().rev().take_while(u8::is_ascii_digit).count();
    match cell[..cell.len() - digits].strip_suffix(':') {
        // The groups of a bare IPv6 address are no ports, but they have four digits at most.
        Some(host) if digits > 4 || (digits > 0 && (!host.contains(':') || host.ends_with(']'))) => host,
        _ => cell,
    }
}

/// The first of some forwarded addresses, without its port.
#[inline]
pub fn client_in(cell: &str) -> &str {
    let has_mark = |offset| {
        matches(word_at(cell.as_bytes(), offset), b',') | matches(word_at(cell.as_bytes(), offset), b':') != 0
    };
    match cell.len() {
        // Nearly all are plain IPv4 addresses.
        length @ 8..=16 if !(has_mark(0) | has_mark(length - 8)) => cell,
        _ => without_port(cell.split(',').next().unwrap_or(cell)),
    }
}

fn address_in(cell: &str) -> Option<IpAddr> {
    client_in(cell).trim_matches(['[', ']']).parse().ok()
}

pub fn is_address(cell: &str) -> bool {
    address_in(cell).is_some()
}

/// An address within one machine or one private network, as a proxy has.
pub fn is_private(cell: &str) -> bool {
    address_in(cell).is_some_and(|address| match address.to_canonical() {
        IpAddr::V4(address) => address.is_private() || address.is_loopback(),
        IpAddr::V6(address) => address.is_unique_local() || address.is_loopback(),
    })
}

pub fn is_host(name: &str) -> bool {
    let is_label = |label: &str| {
        !label.is_empty() && label.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_".contains(&byte))
    };
    let is_ending = |end: &str| end.len() > 1 && end.bytes().all(|byte| byte.is_ascii_alphabetic());
    name == "localhost"
        || name.rsplit_once('.').is_some_and(|(_, end)| is_ending(end) && name.split('.').all(is_label))
}

/// Whether it begins as `https://` does.
pub fn has_scheme(cell: &str) -> bool {
    let letters = cell.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
    letters > 0 && cell[letters..].starts_with("://")
}

#[inline]
pub fn is_url(cell: &str) -> bool {
    cell.starts_with('/')
        || has_scheme(cell)
        || cell.split_once('/').is_some_and(|(site, _)| is_host(without_port(site)))
}

/// The method and the URL of a request line. The URL runs up to the protocol, or without one to its first blank.
#[inline]
pub fn method_and_url(line: &str) -> Option<(&str, &str)> {
    let method = line.bytes().position(|byte| byte == b' ')?;
    let rest = line[method..].trim_ascii_start();
    let url = match memchr::memchr(b' ', rest.as_bytes()) {
        Some(blank) if rest[blank..].starts_with(" HTTP/") => &rest[..blank],
        Some(blank) => url_with_blank(rest, blank),
        None => rest,
    };
    Some((&line[..method], url.strip_prefix('"').and_then(|url| url.strip_suffix('"')).unwrap_or(url)))
}

/// In `/logo.gif align=left HTTP/1.0`, a broken page has put an attribute after the URL, and the server has ignored it.
fn url_with_blank(rest: &str, blank: usize) -> &str {
    let (first, more) = rest[..rest.rfind(" HTTP/").unwrap_or(blank)].split_at(blank);
    let is_file = !first.contains('?') && first.rsplit('/').next().is_some_and(|name| name.contains('.'));
    if is_file && more.contains('=') { first } else { rest[..blank + more.len()].trim_ascii_end() }
}

pub fn is_request_line(cell: &str) -> bool {
    method_and_url(cell).is_some_and(|(method, url)| {
        method.bytes().all(|byte| byte.is_ascii_uppercase())
            && ((is_method(method) && is_url(url))
                || cell.contains(" HTTP/")
                || (method == "CONNECT" && url.contains(':')))
    })
}

/// The URL of a cell that may be a whole request line.
#[inline]
pub fn url_in(cell: &str) -> &str {
    let is_method = |word: &str| word.bytes().all(|byte| byte.is_ascii_uppercase());
    match cell.starts_with(|first: char| first.is_ascii_uppercase()).then(|| method_and_url(cell)) {
        Some(Some((method, url))) if is_method(method) => url,
        _ => cell,
    }
}

fn is_query(cell: &str) -> bool {
    let is_name = |name: &str| !name.is_empty() && !name.contains([' ', '/', '"']);
    cell.starts_with('?')
        || (!cell.contains(' ') && cell.split_once('=').is_some_and(|(name, _)| is_name(name)))
}

/// Whether a cache says that it answered by itself. `None` if the cell is no such word.
pub fn was_hit(cell: &str) -> Option<bool> {
    const HITS: &str = "hit refreshhit stale updating revalidated unmodified";
    const MISSES: &str = "miss expired bypass pass hitpass dynamic modified uncacheable";
    let of_one = |mark: &str| {
        // Apache writes "cache hit" and "conditional cache hit".
        let mark = mark
            .trim_start()
            .trim_start_matches("conditional ")
            .trim_start_matches("cache ")
            .split(' ')
            .next()?;
        let has = |known: &str| {
            mark.split(['_', '-', '/', ':'])
                .any(|word| known.split(' ').any(|known| word.eq_ignore_ascii_case(known)))
        };
        let is_hit = has(HITS) || mark.ends_with("_FAIL_OLD");
        (is_hit || has(MISSES)).then(|| is_hit && !has("pass"))
    };
    // Behind several caches, a hit in any of them spares the origin.
    let mut marks = cell.rsplit(',').map(of_one);
    Some(marks.next()?? || marks.any(|mark| mark == Some(true)))
}
