//! The bytes that a miss fetches from a keeping origin: those of its own row, which may be far fewer than its item's size.
//!
//! Rows for one item at one time and place are one request, and the first of them is the one that misses.

use super::Point;
use crate::support::order::Arrange;
use crate::trace::{ItemId, Trace};

/// The requests whose bytes are not their item's size, by item, time and server.
pub struct Traffic(Vec<(ItemId, Point, f64)>);

impl Traffic {
    /// `sizes` is by item.
    pub fn new(trace: &Trace, sizes: &[f64]) -> Self {
        let (items, servers, sent) = (trace.items(), trace.servers(), trace.sent().unwrap_or_default());
        let (mut unusual, mut rows, mut first) = (Vec::new(), Vec::new(), 0);
        for instant in trace.times().chunk_by(|a, b| a == b) {
            rows.clear();
            rows.extend((first..first + instant.len()).map(|row| (items[row], servers[row], row)));
            rows.sort_distinct_by(Ord::cmp);
            rows.dedup_by_key(|&mut (item, server, _)| (item, server));
            let own =
                rows.iter().map(|&(item, server, row)| (item, Point { time: instant[0], server }, sent[row]));
            unusual.extend(own.filter(|&(item, _, bytes)| bytes != sizes[item.index()]));
            first += instant.len();
        }
        unusual.sort_long_by(|a, b| a.0.cmp(&b.0));
        Self(unusual)
    }

    pub fn is_usual(&self) -> bool {
        self.0.is_empty()
    }

    /// `None` if they are the item's size, or if nothing asks for it there.
    pub fn bytes(&self, item: ItemId, at: Point) -> Option<f64> {
        let wanted = (item, at.time, at.server);
        let place = self.0.partition_point(|&(item, at, _)| (item, at.time, at.server) < wanted);
        self.0.get(place).filter(|found| (found.0, found.1) == (item, at)).map(|found| found.2)
    }
}
