//! Where algorithms write their decisions. It keeps the bill and, on request, the decisions too.

use super::record::{Held, Moved, Record, Timeout};
use super::story::Moment;
use super::{Cost, Point, Problem};
use crate::trace::{ItemId, ServerId};

/// Write-only: an algorithm can learn nothing about the trace from it.
pub struct Ledger<'a> {
    problem: &'a Problem<'a>,
    /// Σ weight × duration × the server's own factor. The shared prices are applied once, at the end.
    held: f64,
    /// Σ weight.
    moved: f64,
    record: Option<Record>,
    notes_leases: bool,
    listener: Option<Listener>,
}

/// Waits for one decision.
struct Listener {
    wanted: usize,
    told: usize,
    /// How many holds and transfers there were at the decision before.
    settled: [usize; 2],
    /// The decision, with how many there were by then.
    heard: Option<(Moment, [usize; 2])>,
}

/// One decision of a run.
pub struct Heard {
    pub moment: Moment,
    /// The plan up to and including it, and the whole plan.
    pub so_far: Record,
    pub whole: Record,
    /// How many of the holds and of the transfers came before it.
    pub settled: [usize; 2],
}

impl<'a> Ledger<'a> {
    pub fn totals_only(problem: &'a Problem<'a>) -> Self {
        Self { problem, held: 0.0, moved: 0.0, record: None, notes_leases: false, listener: None }
    }

    pub fn recording(problem: &'a Problem<'a>) -> Self {
        Self { record: Some(Record::new(problem)), ..Self::totals_only(problem) }
    }

    /// Records, with the copies' timers too.
    pub fn filming(problem: &'a Problem<'a>) -> Self {
        Self { notes_leases: true, ..Self::recording(problem) }
    }

    /// Films, and also listens for the decision with the given number.
    pub fn listening(problem: &'a Problem<'a>, wanted: usize) -> Self {
        Self {
            listener: Some(Listener { wanted, told: 0, settled: [0; 2], heard: None }),
            ..Self::filming(problem)
        }
    }

    pub fn is_listening(&self) -> bool {
        self.listener.is_some()
    }

    /// Says what has just been decided. The words are made only for the one decision that somebody listens for.
    pub fn tell(&mut self, moment: impl FnOnce() -> Moment) {
        if let (Some(listener), Some(record)) = (&mut self.listener, &self.record) {
            let made = [record.holds.len(), record.transfers.len()];
            if listener.told < listener.wanted {
                listener.settled = made;
            } else if listener.told == listener.wanted {
                listener.heard = Some((moment(), made));
            }
            listener.told += 1;
        }
    }

    /// How many decisions there were, and the one that was wanted.
    pub fn into_moment(self) -> (usize, Option<Heard>) {
        let (Some(Listener { told, heard, settled, .. }), Some(whole)) = (self.listener, self.record) else {
            return (0, None);
        };
        let cut = |(moment, [holds, transfers]): (Moment, [usize; 2])| {
            let mut so_far = whole.clone();
            so_far.transfers.truncate(transfers);
            if moment.is_online {
                // A copy that was parked is written down only at its item's next request.
                let later = &whole.transfers[transfers..];
                so_far.transfers.extend(later.iter().filter(|moved| moved.to.time < moment.focus.time));
                so_far.end_at(moment.focus.time, self.problem.lifetime());
            } else {
                so_far.holds.truncate(holds);
            }
            Heard { moment, so_far, whole, settled }
        };
        (told, heard.map(cut))
    }

    /// Says that a copy's timer has been set to `keep`.
    #[inline(always)]
    pub fn lease(&mut self, item: ItemId, from: Point, keep: f64) {
        if self.notes_leases
            && let Some(record) = &mut self.record
        {
            let cargo = record.cargo(&[item]);
            record.leases.push(Held { cargo, server: from.server, from: from.time, to: from.time + keep });
        }
    }

    /// Keeps `items` where they are at `from`, until `to`.
    #[inline(always)]
    pub fn hold(&mut self, items: &[ItemId], from: Point, to: f64) {
        if to <= from.time || Some(from.server) == self.problem.keeper() {
            return;
        }
        self.held +=
            self.problem.weight(items) * (to - from.time) * self.problem.prices().own_factor(from.server);
        if let Some(record) = &mut self.record {
            let cargo = record.cargo(items);
            record.holds.push(Held { cargo, server: from.server, from: from.time, to });
        }
    }

    #[inline(always)]
    pub fn transfer(&mut self, items: &[ItemId], from: ServerId, to: Point) {
        self.moved += self.problem.load(items, to);
        if let Some(record) = &mut self.record {
            let cargo = record.cargo(items);
            record.transfers.push(Moved { cargo, from, to });
        }
    }

    pub fn timeout(&mut self, timeout: Timeout) {
        if let Some(record) = &mut self.record {
            record.timeouts.push(timeout);
        }
    }

    pub fn wrong_prediction(&mut self, item: ItemId, request: Point) {
        if let Some(record) = &mut self.record {
            record.wrong_predictions.push((item, request));
        }
    }

    /// How much was held, and how much sent, before the prices that all servers share.
    pub fn amounts(&self) -> (f64, f64) {
        (self.held, self.moved)
    }

    /// What the decisions cost, without the passes.
    pub fn own_total(&self) -> f64 {
        self.problem.prices().shared_factor() * self.held + self.problem.prices().transfer() * self.moved
    }

    pub fn cost(&self) -> Cost {
        let (prices, sent) = (self.problem.prices(), self.moved + self.problem.passed());
        Cost::new(prices.shared_factor() * self.held, prices.transfer() * sent, self.problem.accesses())
    }

    /// The price of a plan that has been written down already.
    pub fn cost_of(problem: &'a Problem<'a>, record: &Record) -> Cost {
        let mut ledger = Self::totals_only(problem);
        for held in &record.holds {
            ledger.hold(record.items(held.cargo), Point { time: held.from, server: held.server }, held.to);
        }
        for moved in &record.transfers {
            ledger.transfer(record.items(moved.cargo), moved.from, moved.to);
        }
        ledger.cost()
    }

    pub fn into_record(self) -> Record {
        self.record.unwrap_or_default()
    }
}
