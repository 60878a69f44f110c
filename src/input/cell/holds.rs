//! What a cell holds, told from its text alone.

use super::ways::Meaning;
use super::web::*;
use super::{date, number};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Holds {
    /// An empty cell, or the dash that a log writes for one.
    #[default]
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
            _ if let Some((meaning, _)) = date::parse(cell, None) => match meaning {
                Meaning::Date => Self::Date,
                _ => Self::Clock,
            },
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
