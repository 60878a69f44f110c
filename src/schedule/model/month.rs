//! From a trace's bill to a month's.

use super::MONTH;
use crate::trace::Trace;

const DAY: f64 = 86_400.0;

/// The factor, for a bill that begins at `start`. There is none if the trace takes no time.
pub fn to_month(trace: &Trace, start: f64) -> Option<f64> {
    Some(trace.times().last()? - start).filter(|&span| span > 0.0).map(|span| MONTH / span)
}

/// Not if pauses of over a day are most of it. Two hours of traffic in four weeks may be a quiet site, or a log with parts missing.
pub fn stands_for_a_month(trace: &Trace) -> bool {
    let gaps = || trace.times().windows(2).map(|pair| pair[1] - pair[0]);
    gaps().filter(|&gap| gap > DAY).sum::<f64>() <= gaps().sum::<f64>() / 2.0
}
