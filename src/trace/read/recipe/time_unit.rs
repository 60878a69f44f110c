//! The units in which files count time.

use crate::input::Moment;
use crate::input::cell::{is_among, words};
use crate::settings::{Choice, Field, Value, choices};

choices! {
    pub enum TimeUnit {
        Seconds = ("seconds", "Seconds, or as written"),
        Milliseconds = ("milliseconds", "Milliseconds"),
        Microseconds = ("microseconds", "Microseconds"),
        Nanoseconds = ("nanoseconds", "Nanoseconds"),
        SpreadsheetDays = ("spreadsheet-days", "A spreadsheet's day numbers"),
        PackedDates = ("packed-dates", "A date's digits, as in 20250130"),
        Filetime = ("filetime", "Windows file times"),
    }
}

impl TimeUnit {
    /// NaN for a number that is no packed date.
    pub(crate) fn seconds(self, time: f64) -> f64 {
        match self {
            Self::Seconds => time,
            Self::Milliseconds => time / 1e3,
            Self::Microseconds => time / 1e6,
            Self::Nanoseconds => time / 1e9,
            // Day 25,569 is 1 January 1970. A day number is good to about a millisecond.
            Self::SpreadsheetDays => ((time - 25_569.0) * 86_400e3).round() / 1e3,
            Self::PackedDates => unpack(time).unwrap_or(f64::NAN),
            // Tenths of a microsecond since 1601. A float holds them to about two microseconds.
            Self::Filetime => (time - 116_444_736e9) / 1e7,
        }
    }

    /// Whether it puts all these times in the years 1990 to 2099.
    pub(crate) fn gives_dates(self, times: &[f64]) -> bool {
        times.iter().all(|&time| (6.31e8..4.1e9).contains(&self.seconds(time)))
    }
}

/// Year, month and day, which hours, minutes and seconds may follow.
fn unpack(time: f64) -> Option<f64> {
    let in_full =
        [1e6, 1e4, 1e2, 1.0].map(|zeros| time * zeros).into_iter().find(|all| (1e13..1e14).contains(all));
    let digits = in_full.filter(|_| time.fract() == 0.0)? as u64;
    Moment::read(&Value::Text(digits.to_string())).map(|moment| moment.0)
}

/// Whether some numbers are all dates in one unit that needs no further sign.
pub fn are_dates(times: &[f64]) -> bool {
    let fits = |unit: &TimeUnit| *unit != TimeUnit::SpreadsheetDays && unit.gives_dates(times);
    !times.is_empty() && TimeUnit::ALL.iter().any(fits)
}

/// The seconds in the unit that a heading names, as `ttl_ms` and `Time (minutes)` do.
pub fn named_in(heading: &str) -> Option<f64> {
    const UNITS: [(f64, &str); 5] = [
        (1e-3, "ms msec millis milliseconds"),
        (1.0, "s sec secs seconds"),
        (60.0, "min mins minutes"),
        (3600.0, "h hours"),
        (86_400.0, "days"),
    ];
    let last = words(heading).into_iter().rfind(|word| !word.is_empty())?;
    UNITS.iter().find(|(_, names)| is_among(&last, names)).map(|&(seconds, _)| seconds)
}
