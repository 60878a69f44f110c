//! Reading the plan out of a filled DP table.

use super::{Cell, NONE, surcharge};
use crate::schedule::model::{Ledger, Point, Prices, Problem};
use crate::trace::{ItemId, ServerId};
use std::ops::Range;

pub struct Table<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) prices: Prices,
    pub(super) requests: &'a [Point],
    pub(super) cells: &'a [Cell],
}

impl Table<'_> {
    pub(super) fn point(&self, cell: usize) -> Point {
        if cell == 0 { self.problem.origin } else { self.requests[cell - 1] }
    }

    /// The previous request on a cell's server.
    pub(super) fn same(&self, cell: usize) -> Option<Point> {
        Some(self.cells[cell].same).filter(|&same| same != NONE).map(|same| self.point(same as usize))
    }

    /// The pieces of the chosen cover, from the last to the first: the cells at which each begins and ends, and
    /// the copy that is held through it.
    fn cover(&self) -> impl Iterator<Item = (Range<usize>, Point)> {
        let mut end = self.requests.len();
        std::iter::from_fn(move || {
            let (begin, carrier) = match self.cells[end] {
                Cell { extends: NONE, .. } => (end.checked_sub(1)?, end - 1),
                Cell { extends, same } => (extends as usize, same as usize),
            };
            Some((begin..std::mem::replace(&mut end, begin), self.point(carrier)))
        })
    }

    /// For each request, a server that holds the items from the request before until this one.
    pub fn carriers(&self) -> Vec<ServerId> {
        let mut carriers = vec![ServerId(0); self.requests.len()];
        self.cover().for_each(|(piece, carrier)| carriers[piece].fill(carrier.server));
        carriers
    }

    /// Walks the cover backwards. A request that does not hold its own copy takes one from the cover.
    pub(super) fn trace_back(&self, items: &[ItemId], ledger: &mut Ledger) {
        for (Range { start, end }, carrier) in self.cover() {
            ledger.hold(items, carrier, self.point(end).time);
            ledger.tell(|| self.tracing(items, end, carrier));
            // An interval serves the request at its end. A bare gap does not.
            for cell in start + 1..end + usize::from(self.cells[end].extends == NONE) {
                let point = self.point(cell);
                let own = self.same(cell).filter(|same| surcharge(self.prices, same.time, point.time) <= 0.0);
                match own {
                    Some(same) => ledger.hold(items, same, point.time),
                    None => ledger.transfer(items, carrier.server, point),
                }
                ledger.tell(|| self.serving(items, cell, carrier, own.is_some()));
            }
        }
    }
}
