//! Reading the plan out of a filled DP table.

use super::bridges::{Bridge, Place};
use super::{Cell, NONE, surcharge};
use crate::schedule::model::{Ledger, Point, Prices, Problem};
use crate::trace::{ItemId, ServerId};
use std::ops::Range;

#[derive(Clone, Copy)]
pub struct Table<'a> {
    pub(super) problem: &'a Problem<'a>,
    pub(super) prices: Prices,
    pub(super) requests: &'a [Point],
    pub(super) cells: &'a [Cell],
    /// One for each request, or none where rates are equal.
    pub(super) bridges: &'a [Bridge],
}

impl Table<'_> {
    #[inline(always)]
    pub(super) fn point(&self, cell: usize) -> Point {
        if cell == 0 { self.problem.origin } else { self.requests[cell - 1] }
    }

    /// The previous request on a cell's server.
    #[inline(always)]
    pub(super) fn same(&self, cell: usize) -> Option<Point> {
        Some(self.cells[cell].same).filter(|&same| same != NONE).map(|same| self.point(same as usize))
    }

    #[inline(always)]
    pub(super) fn prices_at(&self, point: Point) -> Prices {
        if self.bridges.is_empty() { self.prices } else { self.problem.prices().on(point.server) }
    }

    /// The cheapest bridge to a cell from 1 on. With equal rates it is the bare gap since the cell before.
    #[inline(always)]
    pub(super) fn bridge(&self, cell: usize) -> Bridge {
        let before = cell as u32 - 1;
        self.bridges.get(cell - 1).copied().unwrap_or(Bridge {
            place: Place::Stays,
            extends: before,
            source: before,
        })
    }

    /// Where and when the copy of a bridge to a cell begins.
    #[inline(always)]
    pub(super) fn carrier(&self, bridge: Bridge, cell: usize) -> Point {
        let source = self.point(bridge.source as usize);
        match bridge.place {
            Place::Stays => source,
            Place::SentEarly => Point { server: self.point(cell).server, ..source },
            Place::Parked => Point { server: self.problem.prices().cheapest(), ..source },
        }
    }

    /// The pieces of the chosen cover, from the last to the first: the cells at which each begins and ends, and
    /// the copy that is held through it.
    #[inline(always)]
    fn cover(&self) -> impl Iterator<Item = (Range<usize>, Point)> {
        let mut end = self.requests.len();
        std::iter::from_fn(
            #[inline(always)]
            move || {
                let (begin, carrier) = match self.cells[end] {
                    _ if end == 0 => return None,
                    Cell { extends: NONE, .. } => {
                        let bridge = self.bridge(end);
                        (bridge.extends as usize, self.carrier(bridge, end))
                    }
                    Cell { extends, same } => (extends as usize, self.point(same as usize)),
                };
                Some((begin..std::mem::replace(&mut end, begin), carrier))
            },
        )
    }

    /// For each request, a server that holds the items from the request before until this one.
    pub fn carriers(&self) -> Vec<ServerId> {
        let mut carriers = vec![ServerId(0); self.requests.len()];
        self.cover().for_each(|(piece, carrier)| carriers[piece].fill(carrier.server));
        carriers
    }

    pub(super) fn trace_back(&self, items: &[ItemId], ledger: &mut Ledger) {
        // Where the compiler can see that there are no bridges, it leaves out all the code for them.
        if self.bridges.is_empty() {
            Table { bridges: &[], ..*self }.walk(self, items, ledger)
        } else {
            self.walk(self, items, ledger)
        }
    }

    /// Walks the cover backwards. A request that does not hold its own copy takes one from the cover.
    /// The words come from `teller`, an equal table, so that this one can stay in registers.
    #[inline(always)]
    fn walk(self, teller: &Table, items: &[ItemId], ledger: &mut Ledger) {
        for (Range { start, end }, carrier) in self.cover() {
            let place = (self.cells[end].extends == NONE).then(|| self.bridge(end).place);
            if matches!(place, Some(Place::SentEarly | Place::Parked)) {
                ledger.transfer(items, self.point(start).server, carrier);
            }
            ledger.hold(items, carrier, self.point(end).time);
            ledger.tell(|| teller.tracing(items, end, carrier));
            // An interval serves the request at its end, and so does a copy that was sent early. Other bridges do not.
            for cell in start + 1..end + usize::from(matches!(place, Some(Place::Stays | Place::Parked))) {
                let point = self.point(cell);
                let own = self
                    .same(cell)
                    .filter(|same| surcharge(self.prices_at(point), same.time, point.time) <= 0.0);
                match own {
                    Some(same) => ledger.hold(items, same, point.time),
                    None => ledger.transfer(items, carrier.server, point),
                }
                ledger.tell(|| teller.serving(items, cell, carrier, own.is_some()));
            }
        }
    }
}
