//! Discounting what a plan's items already share: the same transfer, or the same server at the same time.
//! Every package costs α times its items, so this never raises the bill. O(n (log n + `maxPackage`)) time.

use crate::schedule::model::record::Record;
use crate::schedule::model::{Ledger, Point, Problem};
use crate::support::order::Arrange;
use crate::trace::{ItemId, ServerId};

/// One item's part in a transfer.
#[derive(PartialEq)]
struct Move {
    to: Point,
    from: ServerId,
    item: ItemId,
}

/// An item comes to a server, or leaves it.
struct Change {
    at: Point,
    item: ItemId,
    arrives: bool,
}

/// The package with the given number, when `items` are cut into packages of up to `most`.
/// If the last would be alone, it takes a partner from the one before, where that can spare one.
fn package(items: &[ItemId], most: usize, number: usize) -> &[ItemId] {
    let start = |number: usize| {
        let at = (number * most).min(items.len());
        if most > 2 && at > 0 && at + 1 == items.len() { at - 1 } else { at }
    };
    &items[start(number)..start(number + 1)]
}

pub fn repack(problem: &Problem, plan: &Record, ledger: &mut Ledger) {
    let most = problem.parameters.max_package as usize;
    // Each entry is an item, under what it may share. A full package stays as it is, unless larger ones are allowed.
    let stays = |items: &[ItemId]| most == 2 && items.len() == 2;
    let mut moves: Vec<Move> = Vec::new();
    for moved in &plan.transfers {
        match plan.items(moved.cargo) {
            items if stays(items) => ledger.transfer(items, moved.from, moved.to),
            items => moves.extend(items.iter().map(|&item| Move { to: moved.to, from: moved.from, item })),
        }
    }
    moves.sort_distinct_by(|a, b| {
        a.to.time.total_cmp(&b.to.time).then((a.to.server, a.from, a.item).cmp(&(
            b.to.server,
            b.from,
            b.item,
        )))
    });
    moves.dedup();
    for together in moves.chunk_by(|a, b| (a.to, a.from) == (b.to, b.from)) {
        let items: Vec<ItemId> = together.iter().map(|entry| entry.item).collect();
        for number in 0..items.len().div_ceil(most) {
            ledger.transfer(package(&items, most, number), together[0].from, together[0].to);
        }
    }

    let mut changes: Vec<Change> = Vec::new();
    for held in &plan.holds {
        let [from, to] = [held.from, held.to].map(|time| Point { time, server: held.server });
        match plan.items(held.cargo) {
            items if stays(items) => ledger.hold(items, from, held.to),
            items => changes.extend(items.iter().flat_map(|&item| {
                [Change { at: from, item, arrives: true }, Change { at: to, item, arrives: false }]
            })),
        }
    }
    // Arrivals come first, so that an item whose hold is continued keeps its place.
    changes.sort_distinct_by(|a, b| {
        a.at.server
            .cmp(&b.at.server)
            .then((a.at.time + 0.0).total_cmp(&(b.at.time + 0.0)))
            .then((b.arrives, a.item).cmp(&(a.arrives, b.item)))
    });
    let mut shelf =
        Shelf { most, places: vec![(0, 0); problem.trace.item_names().len()], ..Shelf::default() };
    for instant in changes.chunk_by(|a, b| a.at == b.at) {
        instant.iter().for_each(|change| shelf.change(change.item, change.arrives));
        shelf.settle(instant[0].at, ledger);
    }
}

/// The items on one server, cut into packages.
#[derive(Default)]
struct Shelf {
    most: usize,
    items: Vec<ItemId>,
    /// For each item, its place in `items` and how many holds keep it there.
    places: Vec<(usize, u32)>,
    /// The packages being held, and since when.
    held: Vec<(Vec<ItemId>, f64)>,
    /// The packages that may have changed.
    touched: Vec<usize>,
}

impl Shelf {
    fn change(&mut self, item: ItemId, arrives: bool) {
        let (mut place, holds) = self.places[item.index()];
        if arrives && holds == 0 {
            place = self.items.len();
            self.items.push(item);
        } else if !arrives && holds == 1 {
            self.items.swap_remove(place);
            self.items.get(place).inspect(|moved| self.places[moved.index()].0 = place);
        }
        self.places[item.index()] = (place, if arrives { holds + 1 } else { holds - 1 });
        // The last two packages may trade an item.
        let end = self.items.len();
        self.touched.extend([place, end, end.saturating_sub(3)].map(|place| place / self.most));
    }

    fn settle(&mut self, now: Point, ledger: &mut Ledger) {
        for number in self.touched.drain(..) {
            if self.held.len() <= number {
                self.held.resize(number + 1, (Vec::new(), 0.0));
            }
            let ((held, since), wanted) = (&mut self.held[number], package(&self.items, self.most, number));
            if held != wanted {
                if !held.is_empty() {
                    ledger.hold(held, Point { time: *since, ..now }, now.time);
                }
                wanted.clone_into(held);
                *since = now.time;
            }
        }
    }
}
