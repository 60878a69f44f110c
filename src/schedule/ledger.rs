//! Where algorithms write their decisions. It keeps the bill and, on request, the decisions too.

use super::problem::{Point, Problem};
use super::story::Moment;
use super::{Cost, Hold, Plan, Transfer};
use crate::trace::{ItemId, ServerId};

/// One item or a package, in four bytes. The ids after the items' own stand for packages.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cargo(u32);

#[derive(Debug, Clone, Copy)]
pub struct Held {
    pub cargo: Cargo,
    pub server: ServerId,
    pub from: f64,
    pub to: f64,
}

#[derive(Debug, Clone, Copy)]
pub struct Moved {
    pub cargo: Cargo,
    pub from: ServerId,
    pub to: Point,
}

/// What an online algorithm's timer did.
#[derive(Debug, Clone, Copy)]
pub struct Timeout {
    pub item: ItemId,
    pub at: Point,
    /// How many times in a row the last copy was renewed, from `at` on. With 0, the copy was dropped.
    pub renewals: f64,
}

/// A plan in dense ids.
#[derive(Debug, Default)]
pub struct Record {
    pub holds: Vec<Held>,
    pub transfers: Vec<Moved>,
    pub timeouts: Vec<Timeout>,
    /// The contents of every cargo, end to end: first each item alone, then the packages.
    contents: Vec<ItemId>,
    /// Cargo `c` is `contents[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
}

impl Record {
    pub fn items(&self, Cargo(cargo): Cargo) -> &[ItemId] {
        &self.contents[self.starts[cargo as usize] as usize..self.starts[cargo as usize + 1] as usize]
    }

    fn add_cargo(&mut self, items: &[ItemId]) -> Cargo {
        self.contents.extend(items);
        self.starts.push(self.contents.len() as u32);
        Cargo(self.starts.len() as u32 - 2)
    }

    /// A package that repeats the one before it, as an offline plan's do, is stored once.
    fn cargo(&mut self, items: &[ItemId]) -> Cargo {
        let latest = Cargo(self.starts.len() as u32 - 2);
        match items {
            [item] => Cargo(item.0),
            _ if self.items(latest) == items => latest,
            _ => self.add_cargo(items),
        }
    }

    /// An online algorithm records a hold when it ends, so its past is cut by time.
    fn end_at(&mut self, now: f64, lifetime: f64) {
        self.holds.retain(|held| held.from < now);
        self.holds.iter_mut().for_each(|held| held.to = held.to.min(now));
        self.timeouts.retain(|timeout| timeout.at.time < now);
        self.timeouts.iter_mut().for_each(|timeout| {
            timeout.renewals = timeout.renewals.min(((now - timeout.at.time) / lifetime).ceil())
        });
    }

    pub fn cost(&self, problem: &Problem) -> Cost {
        let mut ledger = Ledger::totals_only(problem);
        self.holds.iter().for_each(|held| {
            ledger.hold(self.items(held.cargo), Point { time: held.from, server: held.server }, held.to)
        });
        self.transfers
            .iter()
            .for_each(|moved| ledger.transfer(self.items(moved.cargo), moved.from, moved.to));
        ledger.cost()
    }

    /// The plan with the names of the user's file, in time order.
    pub fn to_plan(&self, problem: &Problem) -> Plan {
        let server = |id| problem.server_name(id).to_owned();
        let items = |cargo| self.items(cargo).iter().map(|&id| problem.item_name(id).to_owned()).collect();
        let hold =
            |h: &Held| Hold { server: server(h.server), items: items(h.cargo), from: h.from, to: h.to };
        let transfer = |t: &Moved| Transfer {
            from: server(t.from),
            to: server(t.to.server),
            items: items(t.cargo),
            time: t.to.time,
        };
        let mut plan = Plan {
            holds: self.holds.iter().map(hold).collect(),
            transfers: self.transfers.iter().map(transfer).collect(),
        };
        plan.holds.sort_by(|a, b| a.from.total_cmp(&b.from));
        plan.transfers.sort_by(|a, b| a.time.total_cmp(&b.time));
        plan
    }
}

/// Write-only: an algorithm can learn nothing about the trace from it.
pub struct Ledger<'a> {
    problem: &'a Problem<'a>,
    /// Σ weight × duration. The prices are applied once, at the end, which rounds less.
    held: f64,
    /// Σ weight.
    moved: f64,
    record: Option<Record>,
    listener: Option<Listener>,
}

/// Waits for one decision.
struct Listener {
    wanted: usize,
    told: usize,
    /// The decision, with how many holds and transfers there were by then.
    heard: Option<(Moment, usize, usize)>,
}

impl<'a> Ledger<'a> {
    pub(super) fn totals_only(problem: &'a Problem<'a>) -> Self {
        Self { problem, held: 0.0, moved: 0.0, record: None, listener: None }
    }

    pub(super) fn recording(problem: &'a Problem<'a>) -> Self {
        let mut record = Record { starts: vec![0], ..Default::default() };
        for item in problem.requests.item_ids() {
            record.add_cargo(&[item]);
        }
        Self { record: Some(record), ..Self::totals_only(problem) }
    }

    /// Records, and also listens for the decision with the given number.
    pub(super) fn listening(problem: &'a Problem<'a>, wanted: usize) -> Self {
        Self { listener: Some(Listener { wanted, told: 0, heard: None }), ..Self::recording(problem) }
    }

    /// Says what has just been decided. The words are made only for the one decision that somebody listens for.
    pub fn tell(&mut self, moment: impl FnOnce() -> Moment) {
        if let (Some(listener), Some(record)) = (&mut self.listener, &self.record) {
            if listener.told == listener.wanted {
                listener.heard = Some((moment(), record.holds.len(), record.transfers.len()));
            }
            listener.told += 1;
        }
    }

    /// How many decisions there were, and the one that was wanted with the plan up to it.
    pub(super) fn into_moment(self) -> (usize, Option<(Moment, Record)>) {
        let (Some(Listener { told, heard, .. }), Some(mut record)) = (self.listener, self.record) else {
            return (0, None);
        };
        let cut = |(moment, holds, transfers): (Moment, usize, usize)| {
            record.transfers.truncate(transfers);
            if moment.is_online {
                record.end_at(moment.focus.time, self.problem.options.lifetime());
            } else {
                record.holds.truncate(holds);
            }
            (moment, record)
        };
        (told, heard.map(cut))
    }

    /// Keeps `items` where they are at `from`, until `to`.
    pub fn hold(&mut self, items: &[ItemId], from: Point, to: f64) {
        if to <= from.time {
            return;
        }
        self.held += self.problem.weight(items) * (to - from.time);
        if let Some(record) = &mut self.record {
            let cargo = record.cargo(items);
            record.holds.push(Held { cargo, server: from.server, from: from.time, to });
        }
    }

    pub fn transfer(&mut self, items: &[ItemId], from: ServerId, to: Point) {
        self.moved += self.problem.weight(items);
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

    /// How much was held, and how much sent, before prices.
    pub(super) fn amounts(&self) -> (f64, f64) {
        (self.held, self.moved)
    }

    pub(super) fn cost(&self) -> Cost {
        let options = self.problem.options;
        Cost::new(
            options.storage_rate * self.held,
            options.transfer_price * self.moved,
            self.problem.requests.accesses(),
        )
    }

    pub(super) fn into_record(self) -> Record {
        self.record.unwrap_or_default()
    }
}
