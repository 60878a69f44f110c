//! Dates and times of day, as seconds.

use super::date_format::DateFormat;
use super::ways::{Meaning, Reading};
use crate::input::options::{DateOrder, Options};
use crate::settings::{Field, Kind, Value};
use crate::support::eight_bytes::are_equal;
use std::ops::Range;

/// A date in any usual spelling, or a time of day alone.
pub fn parse(cell: &str, order: Option<DateOrder>) -> Option<(Meaning, Reading)> {
    DateFormat::of(cell, order)?.read(cell)
}

/// Reads a column's dates, in the user's format or else in that of the date before.
#[derive(Clone)]
pub struct Dates {
    format: Option<DateFormat>,
    pub is_told: bool,
    order: Option<DateOrder>,
    /// The latest date of a batch, and its value.
    latest: (String, f64),
    /// Where its seconds and their decimals stand, and the value of its whole minute.
    minute: Option<(Range<usize>, f64)>,
}

impl Dates {
    pub fn new(options: &Options) -> Self {
        let format = options.date_format.as_deref().map(DateFormat::told);
        Self {
            is_told: format.is_some(),
            format,
            order: options.date_order,
            latest: Default::default(),
            minute: None,
        }
    }

    /// A format holds its month's and its zone's name, so a column may go through several.
    pub fn read(&mut self, cell: &str) -> Option<(Meaning, Reading)> {
        self.format.as_ref().and_then(|format| format.read(cell)).or_else(|| {
            (!self.is_told).then_some(())?;
            self.format.insert(DateFormat::of(cell, self.order)?).read(cell)
        })
    }

    /// `None` unless the cell, which is not empty, is a date that can be read in one way only. In a log most dates are the
    /// one before again, or differ from it only in their seconds.
    #[inline]
    pub fn read_sure(&mut self, cell: &str) -> Option<f64> {
        if are_equal(cell.as_bytes(), self.latest.0.as_bytes()) {
            Some(self.latest.1)
        } else {
            self.read_new(cell)
        }
    }

    fn read_new(&mut self, cell: &str) -> Option<f64> {
        let (old, new) = (self.latest.0.as_bytes(), cell.as_bytes());
        let is_same_minute = |(place, _): &&(Range<usize>, f64)| {
            old.len() == new.len()
                && are_equal(&new[..place.start], &old[..place.start])
                && are_equal(&new[place.end..], &old[place.end..])
        };
        let minute = self.minute.as_ref().filter(is_same_minute);
        self.latest.1 =
            match minute.and_then(|(place, minute)| Some((minute, seconds_in(&new[place.clone()])?))) {
                Some((minute, (seconds, fraction))) => minute + seconds + fraction,
                None => {
                    let (Meaning::Date, Reading::Sure(value)) = self.read(cell)? else { return None };
                    self.minute = seconds_place(new).filter(|_| !self.is_told).and_then(|place| {
                        let (seconds, fraction) = seconds_in(&new[place.clone()])?;
                        Some((place, (value - seconds - fraction).round()))
                    });
                    value
                }
            };
        cell.clone_into(&mut self.latest.0);
        Some(self.latest.1)
    }
}

/// Where the `05.250` of `09:30:05.250` stands.
fn seconds_place(date: &[u8]) -> Option<Range<usize>> {
    let start =
        4 + date.windows(6).rposition(|run| matches!(run, [b':', b'0'..=b'9', b'0'..=b'9', b':', ..]))?;
    Some(
        start
            ..start
                + date[start..]
                    .iter()
                    .take_while(|&&byte| byte.is_ascii_digit() || b".,".contains(&byte))
                    .count(),
    )
}

/// Its whole seconds and its fraction.
fn seconds_in(text: &[u8]) -> Option<(f64, f64)> {
    let number = |digits: &[u8]| {
        digits
            .iter()
            .try_fold(0.0, |sum, digit| Some(10.0 * sum + f64::from(char::from(*digit).to_digit(10)?)))
    };
    let (whole, decimals) = match text.split_at_checked(2)? {
        (whole, [b'.' | b',', decimals @ ..]) if (1..=9).contains(&decimals.len()) => (whole, decimals),
        (whole, rest) => rest.is_empty().then_some((whole, rest))?,
    };
    Some((
        number(whole).filter(|&whole| whole < 60.0)?,
        number(decimals)? / f64::from(10u32.pow(decimals.len() as u32)),
    ))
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
