//! A plan in dense ids, as a ledger writes it down.

use super::numbered_plan::{Entry, NumberedPlan};
use super::{Point, Problem};
use crate::support::order::Arrange;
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

#[derive(Debug, Clone, Default)]
pub struct Record {
    pub holds: Vec<Held>,
    pub transfers: Vec<Moved>,
    pub timeouts: Vec<Timeout>,
    /// The requests at which a simulated predictor gave the wrong answer.
    pub wrong_predictions: Vec<(ItemId, Point)>,
    /// How long an online algorithm meant each copy to stay, as of each request. Only a plan that is drawn in motion has them.
    pub leases: Vec<Held>,
    /// The contents of every cargo, end to end: first each item alone, then the packages.
    contents: Vec<ItemId>,
    /// Cargo `c` is `contents[starts[c]..starts[c + 1]]`.
    starts: Vec<u32>,
}

impl Record {
    pub fn new(problem: &Problem) -> Self {
        let mut record = Self { starts: vec![0], ..Default::default() };
        for item in problem.requests.item_ids() {
            record.add_cargo(&[item]);
        }
        record
    }

    pub fn items(&self, Cargo(cargo): Cargo) -> &[ItemId] {
        &self.contents[self.starts[cargo as usize] as usize..self.starts[cargo as usize + 1] as usize]
    }

    fn add_cargo(&mut self, items: &[ItemId]) -> Cargo {
        self.contents.extend(items);
        self.starts.push(self.contents.len() as u32);
        Cargo(self.starts.len() as u32 - 2)
    }

    /// A package that repeats the one before it, as an offline plan's do, is stored once.
    pub fn cargo(&mut self, items: &[ItemId]) -> Cargo {
        let latest = Cargo(self.starts.len() as u32 - 2);
        match items {
            [item] => Cargo(item.0),
            _ if self.items(latest) == items => latest,
            _ => self.add_cargo(items),
        }
    }

    /// An online algorithm records a hold when it ends, so its past is cut by time.
    pub fn end_at(&mut self, now: f64, lifetime: f64) {
        self.holds.retain(|held| held.from < now);
        self.holds.iter_mut().for_each(|held| held.to = held.to.min(now));
        self.leases.retain(|lease| lease.from <= now);
        self.wrong_predictions.retain(|(_, request)| request.time <= now);
        self.timeouts.retain(|timeout| timeout.at.time < now);
        self.timeouts.iter_mut().for_each(|timeout| {
            timeout.renewals = timeout.renewals.min(((now - timeout.at.time) / lifetime).ceil())
        });
    }

    /// The plan with the names of the user's file, in time order.
    pub fn into_plan(self, problem: &Problem) -> NumberedPlan {
        let cargo = |Cargo(cargo)| self.starts[cargo as usize]..self.starts[cargo as usize + 1];
        let hold = |&Held { cargo: held, server: ServerId(server), from, to }: &Held| Entry {
            source: server,
            target: server,
            from,
            to,
            cargo: cargo(held),
        };
        let transfer = |moved: &Moved| Entry {
            source: moved.from.0,
            target: moved.to.server.0,
            from: moved.to.time,
            to: moved.to.time,
            cargo: cargo(moved.cargo),
        };
        let mut lists: [Vec<Entry>; 2] =
            [self.holds.iter().map(hold).collect(), self.transfers.iter().map(transfer).collect()];
        lists.iter_mut().for_each(|list| list.sort_long_by(|a, b| a.from.total_cmp(&b.from)));
        let servers =
            lists.iter().flatten().map(|entry| entry.source.max(entry.target) + 1).max().unwrap_or(0);
        let [holds, transfers] = lists;
        NumberedPlan {
            servers: (0..servers).map(|id| problem.server_name(ServerId(id)).into()).collect(),
            items: problem.requests.item_ids().map(|id| problem.item_name(id).into()).collect(),
            holds,
            transfers,
            cargo: self.contents.iter().map(|item| item.0).collect(),
        }
    }
}
