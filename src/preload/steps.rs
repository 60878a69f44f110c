//! One item's turn, as an algorithm fills the cache.

use super::exact::EXACT;
use super::{ItemTable, Options, Selection, item, price, view};
use crate::Result;
use crate::plot::Step;
use crate::settings::{Choice, Settings};
use crate::support::words::{brief, bytes, number, shorten};

/// A step past the end is the last one.
pub fn step(table: &ItemTable, options: &Options, step: usize) -> Result<Step> {
    options.check()?;
    item::check(&table.items)?;
    let (items, algorithm) = (&table.items, options.algorithm);
    let Selection { chosen, mut ranked, reasons, .. } = (algorithm.choose)(items, options);
    // The items that the algorithm did not rank come last, by falling A − U.
    let mut is_ranked = vec![false; items.len()];
    ranked.iter().for_each(|&(_, place)| is_ranked[place] = true);
    let mut others: Vec<(f64, usize)> = items
        .iter()
        .map(|item| item.accesses - item.updates)
        .zip(0..)
        .filter(|&(_, place)| !is_ranked[place])
        .collect();
    others.sort_by(|a, b| b.0.total_cmp(&a.0));
    ranked.extend(others);
    let Some(step) = ranked.len().checked_sub(1).map(|last| last.min(step)) else {
        return Ok(Step::default());
    };

    let is_chosen = |place: &usize| chosen.binary_search(place).is_ok();
    let mut so_far: Vec<usize> = ranked[..=step].iter().map(|&(_, place)| place).filter(is_chosen).collect();
    so_far.sort_unstable();
    let result =
        price(items, options, &Selection { chosen: so_far, bound: Some(0.0), ..Selection::default() });
    let ((score, place), size) =
        (ranked[step], |size| if table.in_bytes { bytes(size) } else { number(size) });
    let (item, room) = (&items[place], (options.capacity.0 - result.used).max(0.0));
    let outcome = match () {
        () if is_chosen(&place) => {
            format!("it goes in, saves {} and leaves {} free", brief(options.saving(item)), size(room))
        }
        () if !is_ranked[place] && score <= options.threshold() => {
            format!("that is not above the threshold of {}, so it stays", brief(options.threshold()))
        }
        () if item.size > room => format!("it does not fit in the {} left", size(room)),
        () => format!(
            "it would fit and save {}, but later items make better use of the space",
            brief(options.saving(item))
        ),
    };
    let measure = if algorithm == EXACT || algorithm == super::threshold::THRESHOLD {
        "A − U =".into()
    } else {
        format!("a {} score of", algorithm.about().label)
    };
    let (name, size) = (shorten(&item.id, 40), size(item.size));
    let mut sentence = match reasons.get(place) {
        Some(_) if !is_ranked[place] => {
            format!("{name} is {size}, and your code gives it no score, so it stays.")
        }
        Some(_) => format!("{name} is {size} with a score of {}: {outcome}.", brief(score)),
        None => format!("{name} is {size} with {measure} {}: {outcome}.", brief(score)),
    };
    if let Some(reason) = reasons.get(place).filter(|reason| !reason.is_empty()) {
        sentence += &format!(" Its reason: {reason}");
    }
    Ok(Step {
        step,
        steps: ranked.len(),
        sentence,
        panels: vec![view::items(table, options, &(algorithm, result), Some(item))],
        ..Step::default()
    })
}
