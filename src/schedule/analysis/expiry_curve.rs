//! The cost of `ttl` at every expiry, from the sorted gaps. O(n log n) time.
//!
//! Take one request's copy. As the expiry grows, it costs μ more for each unit of time, until it lasts to the next
//! request on its server: then it saves λ, and grows no further. So the bill rises between the gaps and drops at each,
//! and the cheapest expiry is 0 or one of the gaps.

use crate::Result;
use crate::schedule::Options;
use crate::schedule::model::{Point, Problem};
use crate::trace::Trace;

/// From `keep_for` up to the next, `ttl` pays `cost` and then `slope` more for each unit of time.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Expiry {
    pub keep_for: f64,
    pub cost: f64,
    pub slope: f64,
}

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct ExpiryCurve {
    /// The shortest of the cheapest.
    pub cheapest: Expiry,
    /// In rising order, the first at 0.
    pub pieces: Vec<Expiry>,
}

impl ExpiryCurve {
    /// What `ttl` pays with this expiry.
    pub fn cost_at(&self, keep_for: f64) -> f64 {
        let piece = self.pieces[self.pieces.partition_point(|piece| piece.keep_for <= keep_for).max(1) - 1];
        if piece.slope > 0.0 { piece.cost + piece.slope * (keep_for - piece.keep_for) } else { piece.cost }
    }
}

/// At some expiry, a weight of copies begins or ceases to be held longer, and a weight of transfers is saved.
struct Change {
    at: f64,
    held: f64,
    saved: f64,
}

/// What `ttl` pays at every expiry, and the cheapest expiry.
pub fn expiry_curve(trace: &Trace, options: &Options) -> Result<ExpiryCurve> {
    Ok(curve(&options.problem(trace)?))
}

fn curve(problem: &Problem) -> ExpiryCurve {
    let mut changes = Vec::with_capacity(problem.requests.accesses() + 1);
    let (mut held, mut sent, mut growing) = (0.0, problem.passed(), 0.0);
    let mut following = vec![None; problem.server_slots()];
    for item in problem.requests.item_ids() {
        let (points, weight) = (problem.requests.points_of(item), problem.weight(&[item]));
        let end = problem.billed_until().unwrap_or(points[points.len() - 1].time);
        let first = problem.keeper().is_none().then_some(&problem.origin);
        let mut next: Option<Point> = None;
        for &point in
            first.into_iter().chain(points).rev().filter(|point| Some(point.server) != problem.keeper())
        {
            let again =
                following[point.server.index()].replace((item, point.time)).filter(|again| again.0 == item);
            // Without a keeping origin, the newest copy stays until the item's next request, whatever the expiry.
            let anyway = next.replace(point).filter(|_| first.is_some());
            let from = anyway.map_or(0.0, |next| next.time - point.time);
            let to = again.map_or(end, |again| again.1) - point.time;
            let rent = weight * problem.prices().own_factor(point.server);
            held += rent * from;
            sent += problem.load(&[item], point);
            if anyway.is_some_and(|next| next.server == point.server) {
                sent -= weight;
            } else if again.is_some() || to > from {
                if from > 0.0 {
                    changes.push(Change { at: from, held: rent, saved: 0.0 })
                } else {
                    growing += rent
                }
                changes.push(Change {
                    at: to,
                    held: -rent,
                    saved: again.map_or(0.0, |(_, time)| problem.load(&[item], Point { time, ..point })),
                });
            }
        }
        sent -= if first.is_some() { weight } else { 0.0 };
    }
    changes.push(Change { at: 0.0, held: 0.0, saved: 0.0 });
    changes.sort_unstable_by(|a, b| a.at.total_cmp(&b.at));

    let (storage_rate, transfer_price) = (problem.prices().shared_factor(), problem.prices().transfer());
    let mut before = 0.0;
    let after = |change: Change| {
        held += growing * (change.at - before);
        (before, growing, sent) = (change.at, growing + change.held, sent - change.saved);
        Expiry {
            keep_for: before,
            cost: storage_rate * held + transfer_price * sent,
            slope: storage_rate * growing,
        }
    };
    // The pieces take the changes' memory. Of those at one expiry, the last holds.
    let mut pieces: Vec<Expiry> = changes.into_iter().map(after).collect();
    pieces.dedup_by(|later, kept| {
        let is_same = later.keep_for == kept.keep_for;
        *kept = if is_same { *later } else { *kept };
        is_same
    });
    // Past the longest gap nothing grows, though sums of sizes may leave a trace.
    pieces.last_mut().into_iter().for_each(|last| last.slope = 0.0);
    let cheapest = pieces
        .iter()
        .copied()
        .fold(pieces[0], |best, piece| if piece.cost < best.cost * (1.0 - 1e-12) { piece } else { best });
    ExpiryCurve { cheapest, pieces }
}
