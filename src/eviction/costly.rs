//! The items that a cache misses most.

use super::setup::Setup;
use crate::plot::Panel;
use crate::plot::drawings::bars::Bars;
use crate::support::words::{tag, three_digits};
use serde::{Deserialize, Serialize};

const COSTLY_ITEMS: usize = 5;

/// A shared report stores this, so a field may be added, but none may go or change its meaning.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct CostlyItem {
    pub item: String,
    pub misses: usize,
    /// 0 without sizes.
    pub bytes: f64,
    /// Its share of all misses, or in `most_bytes` of all the bytes that were missed.
    pub share: f64,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct CostlyItems {
    pub most_misses: Vec<CostlyItem>,
    pub most_bytes: Vec<CostlyItem>,
}

/// `is_hit` is by row, for a cache that is given the whole trace.
pub fn costly_items(setup: &Setup, is_hit: &[bool]) -> CostlyItems {
    let (trace, sent) = (setup.trace, setup.trace.sent());
    let mut lost = vec![[0.0; 2]; trace.item_names().len()];
    for (row, item) in trace
        .items()
        .iter()
        .enumerate()
        .skip(setup.warmup)
        .filter(|&(row, _)| !is_hit[row] && setup.feed.kind(row).is_request())
    {
        let [misses, bytes] = &mut lost[item.index()];
        (*misses, *bytes) = (*misses + 1.0, *bytes + sent.map_or(0.0, |sent| sent[row]));
    }
    let [most_misses, most_bytes] = [0, 1].map(|measure| {
        let all: f64 = lost.iter().map(|lost| lost[measure]).sum();
        let mut items: Vec<usize> = (0..lost.len()).filter(|&item| lost[item][measure] > 0.0).collect();
        let order = |&a: &usize, &b: &usize| lost[b][measure].total_cmp(&lost[a][measure]).then(a.cmp(&b));
        if items.len() > COSTLY_ITEMS {
            items.select_nth_unstable_by(COSTLY_ITEMS, order);
            items.truncate(COSTLY_ITEMS);
        }
        items.sort_by(order);
        let costly = |item: usize| CostlyItem {
            item: trace.item_names().name(item as u32).into(),
            misses: lost[item][0] as usize,
            bytes: lost[item][1],
            share: lost[item][measure] / all,
        };
        items.into_iter().map(costly).collect()
    });
    CostlyItems { most_misses, most_bytes }
}

/// Those that matter more, by bytes if the cache counts them, and what their shares are shares of.
pub fn leading<'a>(
    most_misses: &'a [CostlyItem],
    most_bytes: &'a [CostlyItem],
    in_bytes: bool,
) -> (&'a [CostlyItem], &'static str) {
    if in_bytes && !most_bytes.is_empty() {
        (most_bytes, "the bytes that are fetched")
    } else {
        (most_misses, "the misses")
    }
}

pub fn panel(id: &str, costly: &[CostlyItem], what: &str, caption: String) -> Panel {
    let measure = format!("share of {what}, %");
    let bars = Bars {
        subject: "item".into(),
        parts: vec![measure.clone()],
        measure,
        bars: costly.iter().map(|item| (tag(&item.item), vec![three_digits(100.0 * item.share)])).collect(),
        ..Bars::default()
    };
    Panel::new(id, "Which items cost the most?", caption, bars)
}
