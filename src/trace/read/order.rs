//! Times that do not simply rise: those that pass midnight, and those of a file that begins with its newest row.

use super::options::ReadOptions;
use crate::input::Doubt;
use crate::settings::Value;
use crate::trace::Provenance;

const DAY: f64 = 86_400.0;
/// A log's rows may be this many seconds out of order, since each is written when its request ends.
const SLACK: f64 = 600.0;

/// Adds a day to times of day wherever they start again, or a year to dates without one. Unsorted times stay as they are.
pub fn pass_midnight(times: &mut [f64], provenance: &mut Provenance) {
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
        let message = format!("{message} They could be out of order instead.");
        provenance.doubts.push(Doubt::new(message, &[("timeUnit", Value::Text("seconds".into()))]));
    }
    let (mut before, mut added) = (times[0], 0.0);
    for time in times {
        added += turns(&[before, *time]) * period;
        (before, *time) = (*time, *time + added);
    }
}

/// Whether a file's rows are to be turned round. Sorting does that too, except among rows of one time.
pub fn is_newest_first(times: &[f64], options: &ReadOptions, provenance: &mut Provenance) -> bool {
    if let Some(told) = options.newest_first {
        return told;
    }
    if !times.is_sorted_by(|a, b| a >= b) || times.chunk_by(|a, b| a == b).nth(2).is_none() || times.len() < 4
    {
        return false;
    }
    let (has_ties, are_dates) = (times.windows(2).any(|pair| pair[0] == pair[1]), provenance.dates);
    let start = "The times run backwards throughout";
    let mut doubt =
        |rest: &str, change| provenance.doubts.push(Doubt::new(format!("{start}{rest}"), &[change]));
    match (are_dates, has_ties) {
        (true, false) => {
            provenance.warnings.push(format!("{start}, so the file was read from its last row up."))
        }
        (true, true) => doubt(
            ", so the file was read from its last row up. Rows of one time could keep the file's order instead.",
            ("newestFirst", Value::Flag(false)),
        ),
        (false, _) if options.time.is_some() => {
            doubt(". The file could begin with its newest row.", ("newestFirst", Value::Flag(true)))
        }
        (false, _) => doubt(
            ", and the rows were sorted by them. That column could be no time, so that the rows keep the file's order.",
            ("columns.time", Value::Flag(false)),
        ),
    }
    are_dates
}
