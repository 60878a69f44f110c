//! Bringing a file's numeric times to seconds.

use super::Provenance;
use crate::input::Meaning;
use crate::settings::{Choice, choices};

choices! {
    pub enum TimeUnit {
        Seconds = ("seconds", "Seconds, or as written"),
        Milliseconds = ("milliseconds", "Milliseconds"),
        Microseconds = ("microseconds", "Microseconds"),
        Nanoseconds = ("nanoseconds", "Nanoseconds"),
        SpreadsheetDays = ("spreadsheet-days", "A spreadsheet's day numbers"),
    }
}

impl TimeUnit {
    pub fn seconds(self, time: f64) -> f64 {
        match self {
            Self::Seconds => time,
            Self::Milliseconds => time / 1e3,
            Self::Microseconds => time / 1e6,
            Self::Nanoseconds => time / 1e9,
            // Day 25,569 is 1 January 1970. A day number is good to about a millisecond.
            Self::SpreadsheetDays => ((time - 25_569.0) * 86_400e3).round() / 1e3,
        }
    }
}

/// The years 1990 to 2099, in seconds since 1970.
const LIKELY_DATES: std::ops::Range<f64> = 6.31e8..4.1e9;

/// Converts the times, and notes whether they are dates. `headed_date` is whether their heading says "date".
pub fn settle(
    times: &mut [f64],
    meaning: Option<Meaning>,
    told: Option<TimeUnit>,
    headed_date: bool,
    provenance: &mut Provenance,
) {
    let mut warn = |warning: &str| provenance.warnings.push(warning.into());
    match meaning {
        Some(Meaning::Date) => provenance.dates = true,
        Some(Meaning::Clock) => warn("The times have no date, and were read as seconds of one day."),
        Some(Meaning::Number) => {
            let gives_dates =
                |unit: &TimeUnit| times.iter().all(|&time| LIKELY_DATES.contains(&unit.seconds(time)));
            let Some(unit) = told.or_else(|| TimeUnit::ALL.iter().copied().find(gives_dates)) else { return };
            match unit {
                _ if told.is_some() => {}
                TimeUnit::Seconds => {}
                // Numbers near 45,000 are too common to be taken for dates without another sign.
                TimeUnit::SpreadsheetDays if !headed_date => {
                    return warn(
                        "The times stay as written. If they are a spreadsheet's dates, set timeUnit to spreadsheet-days.",
                    );
                }
                _ => warn(&format!(
                    "The times look like dates in {}, and became seconds. If not, set timeUnit.",
                    unit.about().name
                )),
            }
            provenance.dates = gives_dates(&unit);
            if unit != TimeUnit::Seconds {
                times.iter_mut().for_each(|time| *time = unit.seconds(*time));
            }
        }
        None => {}
    }
}
