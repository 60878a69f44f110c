//! What shows only in all of a file's times together: their unit, midnights, and whether the newest row comes first.

use crate::input::Doubt;
use crate::input::cell::Meaning;
use crate::settings::{Choice, Field};
use crate::support::words::plain;
use crate::trace::Provenance;
use crate::trace::read::recipe::Clock;
use crate::trace::read::recipe::time_unit::TimeUnit;
use crate::{Error, Result};

const DAY: f64 = 86_400.0;
/// A log's rows may be this many seconds out of order, since each is written when its request ends.
const SLACK: f64 = 600.0;

/// Brings the times to seconds where their unit is known, and returns whether it is.
pub fn settle(
    times: &mut [f64],
    meaning: Meaning,
    clock: &Clock,
    provenance: &mut Provenance,
) -> Result<bool> {
    provenance.dates |= meaning == Meaning::Date;
    if meaning == Meaning::Clock {
        let warning = "The times have no date or no year, and were read as seconds from the start of their day or year.";
        provenance.warnings.push(warning.into());
        if clock.unit.is_none() {
            pass_midnight(times, provenance);
        }
    }
    if meaning != Meaning::Number {
        return Ok(true);
    }
    // 2025013123 is a count of seconds too, but such a count's digits rarely all spell dates.
    let shown =
        || [TimeUnit::PackedDates].iter().chain(TimeUnit::ALL).copied().find(|unit| unit.gives_dates(times));
    let tick = || clock.tick.filter(|_| times.iter().all(|time| time.fract() == 0.0));
    let known = clock.unit.or_else(|| tick().filter(|&tick| tick != TimeUnit::Seconds || shown().is_none()));
    let Some(unit) = known.or_else(shown) else { return Ok(false) };
    let (written, mut warn) = ("The times stay as written.", |warning| provenance.warnings.push(warning));
    match unit {
        TimeUnit::PackedDates
            if let Some(&time) = times.iter().find(|&&time| unit.seconds(time).is_nan()) =>
        {
            return Err(Error::option(
                "timeUnit",
                format!("is packed-dates, but the time {} spells no date", plain(time)),
            ));
        }
        _ if known.is_some() || unit == TimeUnit::Seconds => {}
        TimeUnit::PackedDates => {
            warn("The times' digits spell dates, and were read so. If they are not, set timeUnit.".into())
        }
        // Numbers near 45,000 are too common to be taken for dates without another sign.
        TimeUnit::SpreadsheetDays if !clock.is_headed_date => {
            let doubt = Doubt::new(written).or(
                "They could be a spreadsheet's day numbers.",
                "timeUnit",
                unit.value(),
            );
            match times.iter().any(|time| time.fract() != 0.0) {
                true => provenance.doubts.push(doubt),
                false => warn(format!(
                    "{written} If they are a spreadsheet's dates, set timeUnit to spreadsheet-days."
                )),
            }
            return Ok(false);
        }
        _ => warn(format!(
            "The times look like dates in {}, and became seconds. If not, set timeUnit.",
            unit.about().name
        )),
    }
    provenance.dates = known.is_none() || unit.gives_dates(times);
    if !provenance.dates && clock.unit.is_none() && unit == TimeUnit::Seconds {
        provenance.warnings.push(
            "The times are seconds since the trace began, and are shown as if that was in 1970.".into(),
        );
        provenance.dates = true;
    }
    times.iter_mut().take_while(|_| unit != TimeUnit::Seconds).for_each(|time| *time = unit.seconds(*time));
    Ok(true)
}

/// Adds a day to times of day wherever they start again, or a year to dates without one. Unsorted times stay as they are.
fn pass_midnight(times: &mut [f64], provenance: &mut Provenance) {
    let is_year = times.iter().any(|&time| time > 2.0 * DAY);
    let (period, turn) = if is_year { (366.0 * DAY, "New Year") } else { (DAY, "midnight") };
    // How many periods to add at a step. A late row from before the turn takes one away again.
    let turns = |pair: &[f64]| match pair[1] - pair[0] {
        step if step < -period / 2.0 => 1.0,
        step if step > period - SLACK => -1.0,
        _ => 0.0,
    };
    let step = |pair: &[f64]| pair[1] - pair[0] + turns(pair) * period;
    let crossings = || times.windows(2).filter(|pair| turns(pair) > 0.0);
    let Some(longest) = crossings().map(step).reduce(f64::max) else { return };
    if times.windows(2).any(|pair| step(pair) < -SLACK) {
        return;
    }
    let message = format!("The times start again at {turn}, and the rows after that were taken to be later.");
    if longest <= period / 24.0 {
        provenance.warnings.push(message);
    } else {
        provenance.doubts.push(Doubt::new(message).or(
            "They could be out of order instead.",
            "timeUnit",
            "seconds",
        ));
    }
    let (mut before, mut added) = (times[0], 0.0);
    for time in times {
        added += turns(&[before, *time]) * period;
        (before, *time) = (*time, *time + added);
    }
}

/// Whether a file's rows are to be turned round. Sorting does that too, except among rows of one time.
pub fn is_newest_first(times: &[f64], clock: &Clock, provenance: &mut Provenance) -> bool {
    let falls = times.is_sorted_by(|a, b| a >= b) && times.chunk_by(|a, b| a == b).nth(2).is_some();
    if clock.newest_first.is_some() || !falls || times.len() < 4 {
        return clock.newest_first == Some(true);
    }
    let turned = "The times run backwards throughout, so the file was read from its last row up.";
    let sorted = Doubt::new("The times run backwards throughout, and the rows were sorted by them.");
    provenance.doubts.push(match provenance.dates {
        true if times.is_sorted_by(|a, b| a > b) => {
            provenance.warnings.push(turned.into());
            return true;
        }
        true => Doubt::new(turned).or(
            "Rows of one time could keep the file's order instead.",
            "newestFirst",
            false,
        ),
        false if clock.is_chosen => {
            sorted.or("The file could begin with its newest row.", "newestFirst", true)
        }
        false => sorted.or(
            "That column could be no time, so that the rows keep the file's order.",
            "columns.time",
            false,
        ),
    });
    provenance.dates
}
