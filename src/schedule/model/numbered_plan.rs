//! A plan with numbers in place of its names. Large plans are audited, and cross to JavaScript, in this form.

use super::{Hold, Plan, Transfer};
use crate::support::names::Names;
use std::ops::Range;

/// A hold, whose two servers are the same, or a transfer, whose two times are.
#[derive(Debug, Clone)]
pub struct Entry {
    pub source: u32,
    pub target: u32,
    pub from: f64,
    pub to: f64,
    /// Its places in [`NumberedPlan::cargo`].
    pub cargo: Range<u32>,
}

#[derive(Debug, Default)]
pub struct NumberedPlan {
    pub servers: Vec<String>,
    pub items: Vec<String>,
    pub holds: Vec<Entry>,
    pub transfers: Vec<Entry>,
    /// Places in `items`.
    pub cargo: Vec<u32>,
}

impl NumberedPlan {
    pub fn items_of(&self, entry: &Entry) -> &[u32] {
        &self.cargo[entry.cargo.start as usize..entry.cargo.end as usize]
    }

    pub fn to_plan(&self) -> Plan {
        let server = |id: u32| self.servers[id as usize].clone();
        let items = |entry| self.items_of(entry).iter().map(|&id| self.items[id as usize].clone()).collect();
        let hold = |entry| Hold {
            items: items(entry),
            server: server(entry.source),
            from: entry.from,
            to: entry.to,
        };
        let transfer = |entry| Transfer {
            items: items(entry),
            from: server(entry.source),
            to: server(entry.target),
            time: entry.from,
        };
        Plan {
            holds: self.holds.iter().map(hold).collect(),
            transfers: self.transfers.iter().map(transfer).collect(),
        }
    }
}

impl From<&Plan> for NumberedPlan {
    fn from(plan: &Plan) -> Self {
        let (mut servers, mut items, mut cargo) = (Names::default(), Names::default(), Vec::new());
        let mut entry = |[source, target]: [&str; 2], [from, to]: [f64; 2], names: &[String]| {
            let first = cargo.len() as u32;
            cargo.extend(names.iter().map(|name| items.intern(name)));
            let cargo = first..cargo.len() as u32;
            Entry { source: servers.intern(source), target: servers.intern(target), from, to, cargo }
        };
        let holds = plan
            .holds
            .iter()
            .map(|held| entry([&held.server; 2], [held.from, held.to], &held.items))
            .collect();
        let transfers = plan
            .transfers
            .iter()
            .map(|moved| entry([&moved.from, &moved.to], [moved.time; 2], &moved.items))
            .collect();
        let [servers, items] = [servers, items].map(|names| names.iter().map(String::from).collect());
        Self { servers, items, holds, transfers, cargo }
    }
}
