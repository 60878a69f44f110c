//! Dates and times of day, as seconds.

use super::date_format::DateFormat;
use super::ways::{Meaning, Reading};
use crate::input::options::{DateOrder, Options};
use crate::settings::{Field, Kind, Value};
use crate::support::eight_bytes::are_equal;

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
    /// The latest date of a batch, its value, and where its seconds stand if they are whole.
    latest: (String, f64, Option<usize>),
}

impl Dates {
    pub fn new(options: &Options) -> Self {
        let format = options.date_format.as_deref().map(DateFormat::told);
        Self { is_told: format.is_some(), format, order: options.date_order, latest: Default::default() }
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
        let seconds_in = |text: &[u8], place: usize| match *text.get(place..place + 2)? {
            [tens @ b'0'..=b'5', ones @ b'0'..=b'9'] => Some(f64::from((tens - b'0') * 10 + ones - b'0')),
            _ => None,
        };
        if let Some(place) = self.latest.2
            && let Some((before, now)) = seconds_in(old, place).zip(seconds_in(new, place))
            && are_equal(&new[..place], &old[..place])
            && are_equal(&new[place + 2..], &old[place + 2..])
        {
            self.latest.1 += now - before;
        } else {
            let (Meaning::Date, Reading::Sure(value)) = self.read(cell)? else { return None };
            let is_clock = |run: &[u8]| matches!(run, [b':', b'0'..=b'9', b'0'..=b'9', b':', ..]);
            let seconds =
                new.windows(6).rposition(is_clock).filter(|_| value.fract() == 0.0 && !self.is_told);
            (self.latest.1, self.latest.2) = (value, seconds.map(|colon| colon + 4));
        }
        cell.clone_into(&mut self.latest.0);
        Some(self.latest.1)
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
