//! Dates and times in their usual spellings, as seconds since 1970. Without a zone they are taken as UTC.
//!
//! The text is cut into its parts here, whatever their order, and jiff does the calendar.

use super::ways::{Meaning, Reading};
use crate::input::options::DateOrder;
use crate::settings::{Field, Kind, Value};
use crate::support::eight_bytes::are_equal;
use jiff::civil::Date;

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];
const WEEKDAYS: [&str; 7] = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// Such as `Mar` or `Fri,`, with which a date may begin.
pub fn is_month_or_weekday(word: &str) -> bool {
    let word = word.trim_end_matches(',');
    word.len() == 3 && MONTHS.iter().chain(&WEEKDAYS).any(|name| name[..3].eq_ignore_ascii_case(word))
}

const FILLERS: [&str; 7] = ["t", "at", "of", "st", "nd", "rd", "th"];
/// Hours ahead of UTC.
const ZONES: [(&str, i64); 14] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("bst", 1),
    ("cet", 1),
    ("cest", 2),
    ("est", -5),
    ("edt", -4),
    ("cst", -6),
    ("cdt", -5),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
];

/// Such as `CET`, in capitals.
pub fn is_zone(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_uppercase())
        && ZONES.iter().any(|(zone, _)| zone.eq_ignore_ascii_case(word))
}

#[derive(Default)]
struct Parts {
    /// The date's numbers with their lengths in digits.
    numbers: [(i64, usize); 3],
    found: usize,
    month_name: Option<i64>,
    /// What stands after the first number.
    separator: u8,
    /// Hours, and the seconds past them.
    clock: Option<(i64, f64)>,
    afternoon: Option<bool>,
    /// Seconds ahead of UTC, and whether they were given in digits.
    offset: i64,
    has_offset: bool,
}

/// A date, or a time of day alone. In the reading, the first way is day first and the second is month first.
pub fn parse(cell: &str, order: Option<DateOrder>) -> Option<(Meaning, Reading)> {
    let parts = split(cell.as_bytes())?;
    let (hours, seconds) = parts.clock.unwrap_or_default();
    let hours = match parts.afternoon {
        Some(afternoon) if (1..=12).contains(&hours) => hours % 12 + 12 * i64::from(afternoon),
        None if hours < 24 || (hours == 24 && seconds == 0.0) || parts.found == 0 => hours,
        _ => return None,
    };
    let clock = hours * 3600 - parts.offset;
    let at = |(year, digits): (i64, usize), month: i64, day: i64| {
        let year = match digits {
            2 => year + if year < 70 { 2000 } else { 1900 },
            4 => year,
            _ => return None,
        };
        let date = Date::new(year as i16, month.try_into().ok()?, day.try_into().ok()?).ok()?;
        Some((date.duration_since(Date::constant(1970, 1, 1)).as_secs() + clock) as f64 + seconds)
    };
    let reading = match (parts.month_name, &parts.numbers[..parts.found]) {
        (None, []) if parts.clock.is_some() => {
            return Some((Meaning::Clock, Reading::Sure(clock as f64 + seconds)));
        }
        // Syslog gives no year. In a leap year, every day has its place.
        (Some(month), &[(day, 1 | 2)]) if parts.clock.is_some() => {
            return Some((Meaning::Clock, Reading::Sure(at((1972, 4), month, day)? - 730.0 * 86_400.0)));
        }
        (Some(month), &[year @ (_, 4), day] | &[day, year]) => Reading::Sure(at(year, month, day.0)?),
        (None, &[year, month, day]) if year.1 == 4 || order == Some(DateOrder::YearFirst) => {
            Reading::Sure(at(year, month.0, day.0)?)
        }
        (None, &[day, month, year]) if order.is_none() && parts.separator == b'.' => {
            Reading::Sure(at(year, month.0, day.0)?)
        }
        // 25-03-04 could begin with any of its three parts, and no later row can prove which.
        (None, &[_, _, (_, 2)]) if order.is_none() && parts.separator == b'-' => Reading::Unknown,
        (None, &[a, b, year]) => Reading::of(at(year, b.0, a.0), at(year, a.0, b.0))?,
        _ => return None,
    };
    Some((Meaning::Date, reading))
}

fn split(mut text: &[u8]) -> Option<Parts> {
    let mut parts = Parts::default();
    while let Some(&byte) = text.first() {
        match byte {
            b'0'..=b'9' => parts.number(&mut text)?,
            b'+' | b'-' if parts.clock.is_some() => {
                text = &text[1..];
                let (hours, minutes) = match digits(&mut text)? {
                    (both, 4) => (both / 100, both % 100),
                    (hours, 1 | 2) => (hours, two_digits_after(b":", &mut text).unwrap_or(0)),
                    _ => return None,
                };
                let ahead = (hours < 24 && minutes < 60).then_some(hours * 3600 + minutes * 60)?;
                (parts.offset, parts.has_offset) = (if byte == b'-' { -ahead } else { ahead }, true);
            }
            // Go adds the reading of a second clock.
            b'm' if parts.has_offset && text.starts_with(b"m=") => break,
            b'a'..=b'z' | b'A'..=b'Z' => {
                let (word, rest) = text.split_at(text.iter().take_while(|c| c.is_ascii_alphabetic()).count());
                // "p.m." is one word.
                let dotted =
                    word.len() == 1 && rest.get(..2).is_some_and(|tail| tail.eq_ignore_ascii_case(b".m"));
                let joined = [word[0], b'm'];
                parts.word(if dotted { &joined } else { word })?;
                text = if dotted { &rest[2..] } else { rest };
            }
            // The zone's name after its offset: "(Central European Time)", "[Europe/Oslo]".
            b'(' | b'[' if parts.clock.is_some() => break,
            b' ' | b',' | b'/' | b'-' | b'.' | b':' | b'_' | b'[' | b']' | b'@' => text = &text[1..],
            _ => text = text.strip_prefix("\u{202f}".as_bytes()).or(text.strip_prefix("\u{a0}".as_bytes()))?,
        }
    }
    Some(parts)
}

impl Parts {
    fn number(&mut self, text: &mut &[u8]) -> Option<()> {
        let (value, length) = digits(text)?;
        let has_date = self.found + usize::from(self.month_name.is_some()) == 3;
        let packed_clock = |all: i64| {
            (all / 100 % 100 < 60 && all % 100 <= 60)
                .then_some((all / 10_000, all / 100 % 100 * 60 + all % 100))
        };
        let clock = match length {
            8 | 14 if self.found == 0 => {
                let date = if length == 8 { value } else { value / 1_000_000 };
                (self.numbers, self.found) =
                    ([(date / 10_000, 4), (date / 100 % 100, 2), (date % 100, 2)], 3);
                if length == 8 {
                    return Some(());
                }
                packed_clock(value % 1_000_000)?
            }
            6 if has_date => packed_clock(value)?,
            1 | 2 if has_date || text.starts_with(b":") => {
                let marks: &[u8] = if has_date { b":." } else { b":" };
                let minutes = two_digits_after(marks, text).unwrap_or(0);
                let Some(seconds) = two_digits_after(marks, text) else {
                    return self.set_clock(value, minutes * 60, 0.0);
                };
                (seconds <= 60 && minutes < 60).then_some((value, minutes * 60 + seconds))?
            }
            1..=4 if !has_date => {
                if self.found == 0 {
                    self.separator = text.first().copied().unwrap_or(0);
                }
                *self.numbers.get_mut(self.found)? = (value, length);
                self.found += 1;
                return Some(());
            }
            _ => return None,
        };
        let mut fraction = 0.0;
        if let [b'.' | b',', b'0'..=b'9', ..] = text {
            *text = &text[1..];
            let (value, length) = digits(text)?;
            fraction = value as f64 / 10i64.pow(length as u32) as f64;
        }
        self.set_clock(clock.0, clock.1, fraction)
    }

    fn set_clock(&mut self, hours: i64, seconds: i64, fraction: f64) -> Option<()> {
        let is_first = self.clock.replace((hours, seconds as f64 + fraction)).is_none();
        let is_leap_second = hours == 23 && seconds == 3600;
        (is_first && (seconds < 3600 || is_leap_second)).then_some(())
    }

    fn word(&mut self, word: &[u8]) -> Option<()> {
        let is = |known: &str| word.eq_ignore_ascii_case(known.as_bytes());
        let begins = |known: &&str| word.len() >= 3 && known.get(..word.len()).is_some_and(is);
        if FILLERS.into_iter().any(is) || WEEKDAYS.iter().any(begins) {
            return Some(());
        }
        if is("am") || is("pm") {
            self.afternoon = Some(is("pm"));
        } else if let Some(month) = MONTHS.iter().position(begins).filter(|_| self.month_name.is_none()) {
            self.month_name = Some(month as i64 + 1);
        } else if self.has_offset {
            // The zone's name adds nothing to its offset, and CST is both in China and in Chicago.
            (word.len() <= 5 && word.iter().all(u8::is_ascii_uppercase)).then_some(())?;
        } else {
            self.offset = ZONES.into_iter().find(|(zone, _)| is(zone))?.1 * 3600;
        }
        Some(())
    }
}

/// Takes a run of up to 18 digits, and returns its value and length.
fn digits(text: &mut &[u8]) -> Option<(i64, usize)> {
    let (run, rest) = text.split_at(text.iter().take_while(|c| c.is_ascii_digit()).count());
    *text = rest;
    (1..=18)
        .contains(&run.len())
        .then(|| (run.iter().fold(0, |sum, digit| sum * 10 + i64::from(digit - b'0')), run.len()))
}

fn two_digits_after(marks: &[u8], text: &mut &[u8]) -> Option<i64> {
    let mut rest = text.split_first().filter(|(mark, _)| marks.contains(mark))?.1;
    let (value, _) = digits(&mut rest).filter(|&(_, length)| length <= 2)?;
    *text = rest;
    Some(value)
}

/// Reads one date after another. In a log most are the one before again, or differ from it only in their seconds.
pub struct Series<'a> {
    order: Option<DateOrder>,
    text: &'a [u8],
    value: f64,
    /// Where the seconds stand in `text`, if they are whole.
    seconds: Option<usize>,
}

impl<'a> Series<'a> {
    pub fn new(order: Option<DateOrder>) -> Self {
        Self { order, text: &[], value: 0.0, seconds: None }
    }

    /// `None` unless the cell, which is not empty, is a date that can be read in one way only.
    #[inline]
    pub fn read(&mut self, cell: &'a [u8]) -> Option<f64> {
        if are_equal(cell, self.text) { Some(self.value) } else { self.read_new(cell) }
    }

    fn read_new(&mut self, cell: &'a [u8]) -> Option<f64> {
        let seconds_in = |text: &[u8], place: usize| match *text.get(place..place + 2)? {
            [tens @ b'0'..=b'5', ones @ b'0'..=b'9'] => Some(f64::from((tens - b'0') * 10 + ones - b'0')),
            _ => None,
        };
        if let Some(place) = self.seconds
            && let Some((old, new)) = seconds_in(self.text, place).zip(seconds_in(cell, place))
            && are_equal(&cell[..place], &self.text[..place])
            && are_equal(&cell[place + 2..], &self.text[place + 2..])
        {
            self.value += new - old;
        } else {
            let (Meaning::Date, Reading::Sure(value)) = parse(str::from_utf8(cell).ok()?, self.order)? else {
                return None;
            };
            let clock = cell.windows(6).rposition(|run| {
                run[0] == b':' && run[3] == b':' && run[1..3].iter().all(u8::is_ascii_digit)
            });
            (self.value, self.seconds) =
                (value, clock.map(|colon| colon + 4).filter(|_| value.fract() == 0.0));
        }
        self.text = cell;
        Some(self.value)
    }
}

/// A time in an option: a number, or a date as a file could spell it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Moment(pub f64);

impl Field for Moment {
    const KIND: Kind = Kind::Time;

    fn expected() -> String {
        "a number, or a date such as \"2025-03-04 10:30\"".into()
    }

    fn read(value: &Value) -> Option<Self> {
        let Value::Text(text) = value else { return f64::read(value).map(Self) };
        match parse(text, None)? {
            (_, Reading::Sure(seconds) | Reading::Shows(_, seconds)) => Some(Self(seconds)),
            _ => None,
        }
    }

    fn value(&self) -> Value {
        Value::Number(self.0)
    }
}
