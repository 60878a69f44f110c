//! How far the advice can be trusted.

use super::study::{Study, label, spell};
use super::{Advice, Caution, PolicyResult, server};
use crate::support::words::{count, duration, percent};
use crate::trace::{Provenance, Trace};

const FEW_REQUESTS: usize = 1000;
/// A difference in hit ratio under one request in a hundred is not worth a change.
pub const NOTICEABLE: f64 = 0.01;
const DAY: f64 = 86_400.0;

/// The share of the trace after which its items would fill so much space. `None` if they never do.
fn filled_after(study: &Study, space: f64) -> Option<f64> {
    let (trace, mut used) = (study.trace, 0.0);
    let (sizes, mut is_seen) =
        (trace.sizes().filter(|_| study.unit() == "bytes"), vec![false; trace.item_names().len()]);
    let row = trace.items().iter().enumerate().position(|(row, item)| {
        if study.kind(row).stores() && !std::mem::replace(&mut is_seen[item.index()], true) {
            used += sizes.map_or(1.0, |sizes| sizes[row]);
        }
        used > space
    })?;
    Some(row as f64 / trace.len() as f64)
}

fn not_filled(advice: &Advice, study: &Study) -> Option<String> {
    // Each size, with the part of it that the items themselves fill. A server's overheads take the rest.
    let advised = match (&advice.present, &advice.setup) {
        (None, _) => advice.needed.as_ref().map(|needed| (needed.capacity, needed.capacity)),
        (_, setup) => setup
            .as_ref()
            .and_then(|setup| Some((setup.options.capacity, study.server()?.room_for_items(setup)))),
    };
    [Some((advice.capacity, advice.capacity)), advised].into_iter().flatten().find_map(|(whole, capacity)| {
        let size = spell(&advice.unit, whole);
        // Each of several caches sees only its share of the new items.
        match filled_after(study, capacity * advice.caches as f64).or_else(|| filled_after(study, capacity).map(|_| 1.0)) {
            None => Some(format!("This trace is too short to fill a cache of {size}. A longer one may need a larger cache, and rank the policies otherwise.")),
            Some(share) if share > 0.5 => Some(format!(
                "A cache of {size} is full only in the second half of this trace. A longer trace may need a larger one."
            )),
            Some(_) => None,
        }
    })
}

/// `replays` has each policy's hits in both halves, the best policy's first.
fn halves_differ(advice: &Advice, replays: &[(PolicyResult, [usize; 2])]) -> Option<String> {
    let winner = |half: usize| replays.iter().rev().max_by_key(|(_, halves)| halves[half]);
    let ((early, first), (late, second)) = (winner(0)?, winner(1)?);
    let lead = (first[0] - second[0]).max(second[1] - first[1]) as f64 / (advice.requests as f64 / 2.0);
    (lead >= NOTICEABLE / 2.0 && early.policy != late.policy).then(|| {
        let [early, late] = [early, late].map(|result| label(&result.policy));
        format!("{early} is the best policy in the first half of the trace, and {late} in the second. Try a second trace before you choose.")
    })
}

/// We cannot tell a quiet time from a part of the log that is missing.
fn gap(advice: &Advice, study: &Study) -> Option<String> {
    let seconds = advice.bill.as_ref().and(advice.seconds)?;
    let longest = study.trace.times().windows(2).map(|pair| pair[1] - pair[0]).fold(0.0, f64::max);
    (longest > DAY.max(seconds / 5.0)).then(|| {
        let [longest, all] = [longest, seconds].map(duration);
        format!("For {longest} of its {all}, the trace has no request. If part of the log is missing, the real bill is higher.")
    })
}

/// What the reader was told to leave out. The rows with other methods or statuses have a count of their own.
fn part(trace: &Trace) -> Option<String> {
    let Provenance { sample, filtered_rows, skipped_rows, .. } = trace.provenance;
    let some = |rows: usize| (rows > 0).then_some(rows);
    let cuts = [
        sample.map(|share| format!("a sample keeps {} of its items", percent(share))),
        some(filtered_rows).map(|rows| format!("filters leave out {}", count(rows, "row"))),
        some(skipped_rows).map(|rows| format!("{} could not be read", count(rows, "row"))),
    ];
    let cuts: Vec<String> = cuts.into_iter().flatten().collect();
    (!cuts.is_empty()).then(|| {
        format!(
            "This is only a part of the file: {}. The sizes and the bill are those of that part.",
            cuts.join(", and ")
        )
    })
}

/// `second_half` is for [`server::cautions`].
pub fn of(
    advice: &Advice,
    study: &Study,
    replays: &[(PolicyResult, [usize; 2])],
    second_half: f64,
) -> Vec<Caution> {
    let Advice { best, current, requests, .. } = advice;
    let few = (*requests < FEW_REQUESTS).then(|| {
        format!("The trace has only {}, so chance decides much of this.", count(*requests, "request"))
    });
    let gain = best.hit_ratio - current.hit_ratio;
    let small = (gain > 0.0 && gain < NOTICEABLE).then(|| {
        let [best, current] = [best, current].map(|result| label(&result.policy));
        format!("{best} answers only {} more of the requests than {current}. That is too small a difference to change for.", percent(gain))
    });
    let short = advice
        .bill
        .as_ref()
        .zip(advice.seconds)
        .filter(|(bill, seconds)| *seconds < DAY.max(4.0 * bill.keep_for))
        .map(|(_, seconds)| {
            format!(
                "The trace covers only {}. A longer one may favour a longer expiry, and give another bill.",
                duration(seconds)
            )
        });
    // A report for a server has no bill.
    let has_bill = advice.present.is_none();
    let of_server =
        advice.setup.iter().flat_map(|setup| server::cautions::of(advice, study, setup, second_half));
    let own = [("part", part(study.trace)), ("few-requests", few)].into_iter().chain(of_server).chain([
        ("not-filled", not_filled(advice, study)),
        ("halves-differ", halves_differ(advice, replays)),
        ("small-difference", small),
        ("short-for-a-bill", short.filter(|_| has_bill)),
        ("gap", gap(advice, study).filter(|_| has_bill)),
    ]);
    let doubts = study.trace.summary().doubts.into_iter().map(|doubt| ("doubt", Some(doubt.message)));
    own.chain(doubts)
        .filter_map(|(kind, message)| Some(Caution { kind: kind.into(), message: message? }))
        .collect()
}
