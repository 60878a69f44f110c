//! Bringing a file's numeric times to seconds.

use super::operations::is_among;
use crate::input::{Doubt, Meaning, Moment, words};
use crate::settings::{Choice, Field, Value, choices};
use crate::support::words::plain;
use crate::trace::Provenance;
use crate::{Error, Result};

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
}

/// Year, month and day, which hours, minutes and seconds may follow.
fn unpack(time: f64) -> Option<f64> {
    let in_full =
        [1e6, 1e4, 1e2, 1.0].map(|zeros| time * zeros).into_iter().find(|all| (1e13..1e14).contains(all));
    let digits = in_full.filter(|_| time.fract() == 0.0)? as u64;
    Moment::read(&Value::Text(digits.to_string())).map(|moment| moment.0)
}

/// The years 1990 to 2099, in seconds since 1970.
const LIKELY_DATES: std::ops::Range<f64> = 6.31e8..4.1e9;

/// Whether some numbers are all dates in one unit that needs no further sign.
pub fn are_dates(times: &[f64]) -> bool {
    let fits = |unit: &TimeUnit| times.iter().all(|&time| LIKELY_DATES.contains(&unit.seconds(time)));
    !times.is_empty() && TimeUnit::ALL.iter().filter(|&&unit| unit != TimeUnit::SpreadsheetDays).any(fits)
}

/// Converts the times, and notes whether they are dates. `headed_date` is whether their heading says "date".
pub fn settle(
    times: &mut [f64],
    meaning: Option<Meaning>,
    told: Option<TimeUnit>,
    headed_date: bool,
    provenance: &mut Provenance,
) -> Result<()> {
    let mut warn = |warning: &str| provenance.warnings.push(warning.into());
    match meaning {
        Some(Meaning::Date) => provenance.dates = true,
        Some(Meaning::Clock) => {
            warn(
                "The times have no date or no year, and were read as seconds from the start of their day or year.",
            );
            if told.is_none() {
                super::order::pass_midnight(times, provenance);
            }
        }
        Some(Meaning::Number) => {
            let gives_dates =
                |unit: &TimeUnit| times.iter().all(|&time| LIKELY_DATES.contains(&unit.seconds(time)));
            // 2025013123 is a count of seconds too, but such a count's digits rarely all spell dates.
            let mut guesses = [TimeUnit::PackedDates].iter().chain(TimeUnit::ALL).copied();
            let Some(unit) = told.or_else(|| guesses.find(gives_dates)) else { return Ok(()) };
            if told == Some(TimeUnit::PackedDates)
                && let Some(&time) = times.iter().find(|&&time| unpack(time).is_none())
            {
                return Err(Error::option(
                    "timeUnit",
                    format!("is packed-dates, but the time {} spells no date", plain(time)),
                ));
            }
            match unit {
                _ if told.is_some() => {}
                TimeUnit::PackedDates => {
                    warn("The times' digits spell dates, and were read so. If they are not, set timeUnit.")
                }
                TimeUnit::Seconds => {}
                // Numbers near 45,000 are too common to be taken for dates without another sign.
                TimeUnit::SpreadsheetDays if !headed_date && times.iter().any(|time| time.fract() != 0.0) => {
                    let message = "The times stay as written. They could be a spreadsheet's day numbers.";
                    provenance.doubts.push(Doubt::new(message, &[("timeUnit", unit.value())]));
                    return Ok(());
                }
                TimeUnit::SpreadsheetDays if !headed_date => {
                    warn(
                        "The times stay as written. If they are a spreadsheet's dates, set timeUnit to spreadsheet-days.",
                    );
                    return Ok(());
                }
                _ => warn(&format!(
                    "The times look like dates in {}, and became seconds. If not, set timeUnit.",
                    unit.about().name
                )),
            }
            provenance.dates = told.is_none() || gives_dates(&unit);
            if unit != TimeUnit::Seconds {
                times.iter_mut().for_each(|time| *time = unit.seconds(*time));
            }
        }
        None => {}
    }
    Ok(())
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
