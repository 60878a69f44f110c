//! The values of a web log: statuses, methods, addresses, URLs and a cache's marks.

use crate::support::eight_bytes::{matches, word_at};
use std::net::IpAddr;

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
    matches!(word, "GET" | "HEAD" | "POST" | "PUT" | "DELETE" | "PATCH" | "OPTIONS")
        || matches!(word, "CONNECT" | "TRACE" | "PROPFIND" | "PURGE")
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

pub fn is_query(cell: &str) -> bool {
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

/// Whether some text has a method, a URL and a status, and so is a request that was answered, however it is written.
pub fn tells_of_request(text: &str) -> bool {
    let words = || text.split([' ', '\t', '"', '\'', '=', ',', ';', '|', '[', ']', '{', '}']);
    let is_answer = |word: &str| {
        is_status(word.trim_start_matches(|c: char| c.is_ascii_uppercase() || "_/:".contains(c)))
            && !is_url(word)
    };
    // Most messages have no word in capitals, and that is quick to see.
    text.as_bytes().windows(3).any(|run| run.iter().all(u8::is_ascii_uppercase))
        && words().any(is_method)
        && words().any(is_url)
        && (words().any(is_answer) || text.contains("method="))
}
