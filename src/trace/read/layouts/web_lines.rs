//! Splitting one line of a log. Each function adds the cells in the order of its layout's columns.

use super::shape::is_whole;
use crate::input::is_value;
use crate::input::syntax::lines::Rows;

/// A connection that sent no request is logged too, and gives no row.
fn add_request(rows: &mut Rows, [client, time, request, status, size, site]: [&str; 6]) -> Option<()> {
    let (method, target) = request.split_once(' ').unwrap_or(("-", ""));
    // As for the server, the URL ends at the first space.
    match target.split_ascii_whitespace().next() {
        None | Some("-") => Some(()),
        Some(url) => {
            rows.add(&[client, time, method, url, status, size, site][..6 + usize::from(!site.is_empty())])
        }
    }
}

/// Whether the character after some text is escaped.
fn ends_in_escape(text: &str) -> bool {
    text.bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1
}

/// A request may hold quotes itself, so its end is the first one that a status follows, and by preference not an escaped one.
fn split_request(rest: &str) -> Option<(&str, &str)> {
    let has_status = |end: &usize| {
        let status = rest[end + 2..].split(' ').next().unwrap_or("");
        status == "-" || (matches!(status.len(), 1 | 3) && is_whole(status))
    };
    let ends = || rest.match_indices("\" ").map(|(end, _)| end).filter(has_status);
    let end = ends().find(|&end| !ends_in_escape(&rest[..end])).or_else(|| ends().next())?;
    Some((&rest[..end], &rest[end + 2..]))
}

fn is_site(word: &str) -> bool {
    word.contains('.') && !word.contains(' ') && word.starts_with(char::is_alphabetic)
}

/// The site and the client among what stands before the time: `[site] client[, proxies] ident user`.
fn who(names: &str) -> Option<(&str, &str)> {
    let words: Vec<&str> = names.split_ascii_whitespace().collect();
    // The ident is nearly always a dash, and a user's name may hold spaces.
    let end = (1..words.len())
        .rev()
        .find(|&word| words[word] == "-" && word + 1 < words.len())
        .or(words.len().checked_sub(2))?;
    let is_address = |word: &str| word.trim_end_matches(',').parse::<std::net::IpAddr>().is_ok();
    // Syslog puts its own fields first, and ends them with a colon.
    let start = words[..end].iter().rposition(|word| word.ends_with(':')).map_or(0, |tag| tag + 1);
    Some(match words[start..end.max(1)] {
        // nginx's operators often put the site where the ident was.
        [client] if words.len() == start + 3 && is_site(words[start + 1]) => (words[start + 1], client),
        [first, ..] if first.ends_with(',') || is_address(first) => ("", first),
        [site, client, ..] if client != "-" => (site, client),
        [client, ..] => ("", client),
        [] => return None,
    })
}

pub fn common(line: &str, rows: &mut Rows) -> Option<()> {
    let (names, rest) = line.split_once(" [")?;
    let (time, rest) = rest.split_once("] ")?;
    let (between, rest) = rest.split_once('"')?;
    let (request, after) = split_request(rest)?;
    // A further quoted field may stand before the request.
    let (extra, request) = request
        .rsplit_once("\" \"")
        .filter(|(extra, _)| !extra.contains(' '))
        .unwrap_or((between.trim(), request));
    let ((site, client), mut after) = (who(names)?, after.split(' '));
    let site = if site.is_empty() && is_site(extra) { extra } else { site };
    time.starts_with(char::is_alphanumeric).then_some(())?;
    time.contains(|c: char| c.is_ascii_digit()).then_some(())?;
    add_request(rows, [client, time, request, after.next()?, after.next()?, site])
}

pub fn squid(line: &str, rows: &mut Rows) -> Option<()> {
    let mut words = line.split_ascii_whitespace();
    let [time, duration, client, result, size, method, url] = [(); 7].map(|()| words.next());
    let (code, status) = result?.split_once('/')?;
    (duration?.parse::<i64>().is_ok()
        && code.starts_with(char::is_uppercase)
        && is_whole(status)
        && is_value(time?))
    .then_some(())?;
    rows.add(&[client?, time?, method?, url?, status, size?])
}

/// An Application Load Balancer's, or a Classic one's, which lacks the first field.
pub fn balancer(line: &str, rows: &mut Rows) -> Option<()> {
    let (fields, rest) = line.split_once(" \"")?;
    let fields: Vec<&str> = fields.split(' ').collect();
    let ([_, time, _, client, _, _, _, _, status, _, _, sent]
    | [time, _, client, _, _, _, _, status, _, _, sent]) = fields[..]
    else {
        return None;
    };
    (time.contains('T') && time.ends_with('Z') && client.contains(':')).then_some(())?;
    add_request(rows, [client, time, rest.split('"').next()?, status, sent, ""])
}

/// The size is the object's, and not what was sent of it.
pub fn bucket(line: &str, rows: &mut Rows) -> Option<()> {
    let (names, rest) = line.split_once(" [")?;
    let ((_, bucket), (time, rest)) = (names.split_once(' ')?, rest.split_once("] ")?);
    let [client, _, _, operation, key, rest] = rest.splitn(6, ' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    (operation.contains('.') && operation.starts_with(char::is_uppercase)).then_some(())?;
    let after = rest.strip_prefix("- ").or_else(|| Some(split_request(rest)?.1))?;
    let mut after = after.split(' ');
    let (status, size) = (after.next()?, after.nth(2)?);
    if key == "-" { Some(()) } else { rows.add(&[client, time, operation, key, status, size, bucket]) }
}

/// The quoted arguments of a command, as they are escaped.
fn arguments(text: &str) -> Vec<&str> {
    let quotes: Vec<usize> =
        text.match_indices('"').map(|(at, _)| at).filter(|&at| !ends_in_escape(&text[..at])).collect();
    quotes.as_chunks().0.iter().map(|&[open, close]| &text[open + 1..close]).collect()
}

const KEYLESS: &str = "ping echo info select auth hello client config command cluster multi exec discard watch unwatch monitor quit \
                       keys scan dbsize time flushdb flushall save bgsave slowlog latency memory script function eval evalsha fcall \
                       publish subscribe unsubscribe psubscribe punsubscribe readonly replconf psync sentinel object debug xread xreadgroup";

/// A command gives one row for each of its keys. `without_port` cleans the client.
pub fn redis(line: &str, rows: &mut Rows, without_port: fn(&str) -> &str) -> Option<()> {
    if line == "OK" {
        return Some(());
    }
    let (time, rest) = line.trim_start_matches('+').split_once(" [")?;
    let (who, rest) = rest.split_once("] \"")?;
    let (database, client) =
        who.split_once(' ').filter(|(database, _)| is_whole(database) && is_value(time))?;
    let (command, rest) = rest.split_once('"')?;
    let is_among = |names: &str| names.split(' ').any(|name| command.eq_ignore_ascii_case(name));
    let (step, most) = match () {
        () if is_among(KEYLESS) => (1, 0),
        () if is_among("mget del unlink exists touch") => (1, usize::MAX),
        () if is_among("mset msetnx") => (2, usize::MAX),
        () => (1, 1),
    };
    let mut keys = arguments(rest).into_iter().step_by(step).take(most).filter(|key| !key.trim().is_empty());
    keys.try_for_each(|key| rows.add(&[time, database, without_port(client), command, key]))
}
