//! Prices that suit a trace's time scale.

use crate::schedule::model::Prices;
use crate::support::order::Arrange;
use crate::trace::Trace;
use rustc_hash::FxHashMap;

const SAMPLE_ROWS: usize = 200_000;

/// Prices at which holding a copy until its item comes back to the server costs about one transfer, for the median
/// such return. Then some copies are kept and some are sent again, so a schedule has decisions to show.
pub fn suggest_prices(trace: &Trace) -> Prices {
    let (mut anywhere, mut here) = (FxHashMap::default(), FxHashMap::default());
    // Failing returns, the gaps between an item's requests will do, and failing those, any gaps.
    let [mut returns, mut repeats, mut any] = [const { Vec::new() }; 3];
    for (row, before) in trace.rows().zip(trace.times().iter().take(1).chain(trace.times())).take(SAMPLE_ROWS)
    {
        let (previous, same) =
            (anywhere.insert(row.item, row.time), here.insert((row.item, row.server), row.time));
        returns.extend(same.filter(|_| same != previous).map(|same| row.time - same));
        repeats.extend(previous.map(|previous| row.time - previous));
        any.push(row.time - before);
    }
    let median = |mut gaps: Vec<f64>| {
        gaps.retain(|&gap| gap > 1e-12);
        gaps.sort_long_by(f64::total_cmp);
        gaps.get(gaps.len() / 2).copied()
    };
    let gap = [returns, repeats, any].into_iter().find_map(median).unwrap_or(1.0);
    // One significant digit, and plain 1 when that is near enough.
    let storage_rate =
        if (0.25..=4.0).contains(&gap) { 1.0 } else { format!("{:.0e}", 1.0 / gap).parse().unwrap_or(1.0) };
    Prices { storage_rate, transfer_price: 1.0 }
}
