//! Web servers' logs as rows: Common and Combined Log Format, and Squid's own.

use super::text::Text;
use super::{Format, Row, header};
use crate::{Code, Error, Result};

pub const COLUMNS: [&str; 6] = ["client", "time", "method", "url", "status", "size"];

pub fn detect(sample: &str) -> Option<Format> {
    let lines: Vec<&str> = sample
        .split(['\n', '\r'])
        .filter(|line| !line.trim().is_empty() && header::comment_marker(line).is_none())
        .take(20)
        .collect();
    let fits = |&format: &Format| {
        lines.iter().filter(|line| cells(format, line).is_some_and(|cells| super::is_value(cells[1]))).count()
            * 2
            > lines.len()
    };
    [Format::CommonLog, Format::Squid].into_iter().find(fits)
}

/// Reads the next line. Returns false at the end of the file.
pub fn next(format: Format, text: &mut Text, row: &mut Row) -> Result<bool> {
    row.reset(text.line);
    let Some(line) = text.next_line()?.map(super::row::trim) else { return Ok(false) };
    match cells(format, line) {
        // A connection that sent no request is logged too. Like a comment, it is passed over and counted.
        Some([_, _, _, "", ..]) => row.comment(),
        Some(cells) => cells.into_iter().for_each(|cell| row.push(cell)),
        None if line.is_empty() => {}
        None if header::comment_marker(line).is_some() => row.comment(),
        None if format == Format::Squid => {
            return Err(Error::at_line(
                Code::BadRow,
                row.line,
                "this is not a line of a Squid log: time, duration, client, code/status, size, method, URL",
            ));
        }
        None => {
            return Err(Error::at_line(
                Code::BadRow,
                row.line,
                "this is not a line of Common Log Format: client - - [time] \"request\" status size",
            ));
        }
    }
    Ok(true)
}

fn cells(format: Format, line: &str) -> Option<[&str; 6]> {
    if format == Format::Squid { squid(line) } else { common(line) }
}

fn common(line: &str) -> Option<[&str; 6]> {
    let (who, rest) = line.split_once(" [")?;
    let (time, rest) = rest.split_once("] \"")?;
    let mut names = who.split(' ');
    let (first, second) = (names.next()?, names.next()?);
    // Apache can put the virtual host and its port first.
    let client = if second != "-" && first.contains(':') && names.count() == 2 { second } else { first };
    // The request may hold quotes itself, so its end is the first one that a status follows.
    let is_end = |&(end, _): &(usize, &str)| {
        matches!(rest.as_bytes()[end + 2..], [b'0'..=b'9', b'0'..=b'9', b'0'..=b'9', b' ', ..])
    };
    let (end, _) = rest.match_indices("\" ").find(is_end)?;
    let mut after = rest[end + 2..].split(' ');
    let (method, target) = rest[..end].split_once(' ').unwrap_or(("-", ""));
    // As for the server, the URL ends at the first space.
    let url = target.split_ascii_whitespace().next().unwrap_or("");
    Some([client, time, method, url, after.next()?, after.next()?])
}

fn squid(line: &str) -> Option<[&str; 6]> {
    let mut words = line.split_ascii_whitespace();
    let [time, duration, client, result, size, method, url] = [(); 7].map(|()| words.next());
    let (code, status) = result?.split_once('/')?;
    let is_sound = duration?.parse::<i64>().is_ok()
        && code.starts_with(char::is_uppercase)
        && status.parse::<u16>().is_ok();
    is_sound.then_some([client?, time?, method?, url?, status, size?])
}
