//! One item's turn, as an algorithm fills the cache.

use super::bag::Packing;
use super::exact::EXACT;
use super::{ItemTable, Options, Selection, item, price, view};
use crate::Result;
use crate::plot::Step;
use crate::settings::Settings;
use crate::support::words::{brief, bytes, number, shorten};

/// A step past the end is the last one.
pub fn step(table: &ItemTable, options: &Options, step: usize) -> Result<Step> {
    options.check()?;
    item::check(&table.items)?;
    let (items, algorithm) = (&table.items, options.algorithm);
    let selection = (algorithm.choose)(items, options);
    let exact = (algorithm != EXACT).then(|| (EXACT.choose)(items, options));
    let packing = Packing::new(table, options, algorithm, &selection);
    let (ranked, reasons) = (&packing.turns, &packing.selection.reasons);
    let Some(step) = ranked.len().checked_sub(1).map(|last| last.min(step)) else {
        return Ok(Step::default());
    };

    let (mut so_far, is_ranked) = (packing.taken(step + 1), step < packing.selection.ranked.len());
    so_far.sort_unstable();
    let result =
        price(items, options, &Selection { chosen: so_far, bound: Some(0.0), ..Selection::default() });
    let ((score, place), size) =
        (ranked[step], |size| if table.in_bytes { bytes(size) } else { number(size) });
    let (item, room) = (&items[place], (options.capacity.0 - result.used).max(0.0));
    let outcome = match () {
        () if packing.takes(place) => {
            format!("It goes in, saves {} a day, and leaves {} free", brief(options.saving(item)), size(room))
        }
        () if !is_ranked && reasons.get(place).is_some() => {
            "Your code gives it no score, so it stays behind".into()
        }
        () if !is_ranked && score <= options.threshold() => {
            "Carrying it would cost more than it saves, so it stays behind".into()
        }
        () if item.size > room => format!("It does not fit in the {} left", size(room)),
        () => format!(
            "It would fit and save {} a day, but later items make better use of the space",
            brief(options.saving(item))
        ),
    };
    let merit = if !is_ranked || algorithm == EXACT || algorithm == super::threshold::THRESHOLD {
        let times =
            |number: f64| if number == 1.0 { "once".into() } else { format!("{} times", brief(number)) };
        format!("is read {} a day, and changes {}", times(item.accesses), times(item.updates))
    } else {
        format!("has a score of {}", brief(score))
    };
    let mut sentence = format!("{} ({}) {merit}. {outcome}.", shorten(&item.id, 40), size(item.size));
    if let Some(reason) = reasons.get(place).filter(|reason| !reason.is_empty()) {
        sentence += &format!(" Its reason: {reason}");
    }
    Ok(Step {
        step,
        steps: ranked.len(),
        sentence,
        panels: vec![
            view::items(table, options, &(algorithm, result), Some(item)),
            packing.panel(Some(step), exact.as_ref().unwrap_or(&selection)),
        ],
        ..Step::default()
    })
}
