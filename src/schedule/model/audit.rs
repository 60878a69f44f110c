//! The auditor: checks and prices any plan, whoever made it.
//!
//! It is the algorithms' judge, so it uses none of their code: it reads the trace's rows and the plan's
//! names, and replays each item's events in time order. O(n log n) time for n events.

mod rows;

use super::numbered_plan::{Entry, NumberedPlan};
use super::{Cost, Parameters};
use crate::support::order::Arrange;

use crate::support::words::{number, quote};
use crate::trace::Trace;
use crate::{Error, Result};
use rows::Rows;

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Audit {
    /// Whether every hold and transfer starts from a copy that exists, and every request is served.
    pub feasible: bool,
    /// What is wrong: the first hundred faults, and how many more there are.
    pub problems: Vec<String>,
    /// The first hundred requests that are not served.
    pub unserved: Vec<Unserved>,
    /// The price of the plan as listed, feasible or not.
    pub cost: Cost,
}

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Unserved {
    pub time: f64,
    pub server: String,
    pub item: String,
}

const MOST_PROBLEMS: usize = 100;

/// Within one instant, transfers come first: holds and requests may use what they bring.
#[derive(Debug, Clone, Copy)]
enum Action {
    Transfer { entry: usize, to: u32 },
    Hold { entry: usize, until: f64 },
    Request,
}

#[derive(Debug, Clone, Copy)]
struct Event {
    item: u32,
    time: f64,
    /// The server that must have the item.
    server: u32,
    action: Action,
}

struct Auditor<'a> {
    trace: &'a Trace,
    plan: &'a NumberedPlan,
    servers: crate::support::names::Names,
    /// The trace's number for each of the plan's servers and items, where it has one.
    known_servers: Vec<Option<u32>>,
    known_items: Vec<Option<u32>>,
    sizes: Option<Vec<f64>>,
    discount: f64,
    problems: Vec<String>,
    unserved: Vec<Unserved>,
    faults: usize,
}

pub fn audit(trace: &Trace, plan: &NumberedPlan, parameters: &Parameters) -> Result<Audit> {
    let no_sizes = || Error::option("useSizes", "is on, but the trace has no size column");
    let rows = Rows::new(trace, parameters);
    let sizes = parameters
        .use_sizes
        .then(|| trace.sizes().map(|sizes| rows.largest(sizes)).ok_or_else(no_sizes))
        .transpose()?;
    let mut servers = trace.server_names().clone();
    let origin = parameters.origin.as_deref().map_or(0, |name| servers.intern(name));
    let usual_rate = parameters.prices.usual.storage_rate;
    let mut rates = Vec::new();
    for (name, rate) in &parameters.prices.named {
        let server = servers.intern(name) as usize;
        rates.resize(servers.len(), usual_rate);
        rates[server] = *rate;
    }
    let start = parameters.start.or(trace.times().first().copied()).unwrap_or(0.0);
    let mut auditor = Auditor {
        trace,
        plan,
        known_servers: plan.servers.iter().map(|name| servers.find(name)).collect(),
        known_items: plan.items.iter().map(|name| trace.item_names().find(name)).collect(),
        servers,
        sizes,
        discount: parameters.discount,
        problems: vec![],
        unserved: vec![],
        faults: 0,
    };

    let mut events: Vec<Event> = Vec::with_capacity(plan.transfers.len() + plan.holds.len() + trace.len());
    let mut items = Vec::new();
    let (own_bytes, (passes, passed)) = (rows.own_bytes(), rows.passes(origin));
    let (mut storage, mut transfer) = (0.0, passed * parameters.prices.usual.transfer_price);
    for (entry, moved) in plan.transfers.iter().enumerate() {
        let place = ("transfers", entry);
        let weight = auditor.cargo(place, moved, &mut items);
        let ends = (auditor.server(place, moved.source), auditor.server(place, moved.target));
        let weight = match (ends.1, &auditor.sizes) {
            (Some(to), Some(sizes)) if !own_bytes.is_empty() => {
                let bytes = |&item: &u32| {
                    own_bytes.get(&(item, to, (moved.from + 0.0).to_bits())).unwrap_or(&sizes[item as usize])
                };
                items.iter().map(bytes).sum::<f64>() * if items.len() > 1 { parameters.discount } else { 1.0 }
            }
            _ => weight,
        };
        transfer += weight * parameters.prices.usual.transfer_price;
        if let ((Some(server), Some(to)), true) = (ends, auditor.span(place, moved.from, moved.to)) {
            let action = Action::Transfer { entry, to };
            events.extend(items.iter().map(|&item| Event { item, time: moved.from, server, action }));
        }
    }
    for (entry, held) in plan.holds.iter().enumerate() {
        let place = ("holds", entry);
        let weight = auditor.cargo(place, held, &mut items);
        if auditor.span(place, held.from, held.to) {
            let server = auditor.server(place, held.source);
            if !(parameters.origin_keeps && server == Some(origin)) {
                let rate = server.and_then(|server| rates.get(server as usize)).unwrap_or(&usual_rate);
                storage += weight * rate * (held.to - held.from);
            }
            if let Some(server) = server {
                let action = Action::Hold { entry, until: held.to };
                events.extend(items.iter().map(|&item| Event { item, time: held.from, server, action }));
            }
        }
    }
    let request = |row: crate::trace::Row| Event {
        item: row.item.0,
        time: row.time,
        server: row.server.0,
        action: Action::Request,
    };
    events.extend(rows.served().map(|(_, row)| request(row)));
    // Adding 0 turns −0 into 0. Sorting by server lets an instant's transfers be looked up by source.
    events.sort_long_by(|a, b| {
        a.item.cmp(&b.item).then((a.time + 0.0).total_cmp(&(b.time + 0.0))).then(a.server.cmp(&b.server))
    });

    let accesses = passes + auditor.replay(&events, origin, (!parameters.origin_keeps).then_some(start));
    let Auditor { mut problems, unserved, faults, .. } = auditor;
    if faults > problems.len() {
        problems.push(format!("There are {} more faults.", number((faults - problems.len()) as f64)));
    }
    Ok(Audit { feasible: faults == 0, problems, unserved, cost: Cost::new(storage, transfer, accesses) })
}

/// A list of the plan and an index into it.
type Place = (&'static str, usize);

impl Auditor<'_> {
    fn report(&mut self, describe: impl FnOnce(&Self) -> String) {
        self.faults += 1;
        if self.problems.len() < MOST_PROBLEMS {
            self.problems.push(describe(self));
        }
    }

    fn server(&mut self, (list, entry): Place, id: u32) -> Option<u32> {
        let (server, name) = (self.known_servers[id as usize], &self.plan.servers[id as usize]);
        if server.is_none() {
            self.report(|_| {
                format!("{list}[{entry}] names server {}, which is not in the trace.", quote(name))
            });
        }
        server
    }

    fn span(&mut self, (list, entry): Place, from: f64, to: f64) -> bool {
        let sound = from <= to && (to - from).is_finite();
        if !sound {
            self.report(|_| format!("{list}[{entry}] runs from {from} to {to}, which is no span of time."));
        }
        sound
    }

    /// Puts an entry's known items into `items`, and gives the factor on its price.
    fn cargo(&mut self, (list, entry): Place, listed: &Entry, items: &mut Vec<u32>) -> f64 {
        let names = self.plan.items_of(listed);
        items.clear();
        for &id in names {
            let name = &self.plan.items[id as usize];
            match self.known_items[id as usize] {
                Some(item) => items.push(item),
                None => self.report(|_| {
                    format!("{list}[{entry}] names item {}, which is not in the trace.", quote(name))
                }),
            }
        }
        items.sort_unstable();
        if names.is_empty() || items.windows(2).any(|pair| pair[0] == pair[1]) {
            self.report(|_| format!("{list}[{entry}] must list at least one item, and none twice."));
        }
        let size = self
            .sizes
            .as_ref()
            .map_or(names.len() as f64, |sizes| items.iter().map(|&item| sizes[item as usize]).sum());
        if names.len() > 1 { self.discount * size } else { size }
    }

    /// Returns the number of distinct accesses. Without a `start`, the origin has every item at all times.
    fn replay(&mut self, events: &[Event], origin: u32, start: Option<f64>) -> usize {
        const NEVER: f64 = f64::NEG_INFINITY;
        // For each server, the time up to which it is known to have the current item.
        let mut has_until = vec![NEVER; self.servers.len()];
        let (mut accesses, mut sources) = (0, Vec::new());
        for of_item in events.chunk_by(|a, b| a.item == b.item) {
            for instant in of_item.chunk_by(|a, b| a.time == b.time) {
                if start.is_none_or(|start| instant[0].time == start) {
                    has_until[origin as usize] = instant[0].time;
                }
                spread(instant, &mut has_until, &mut sources);
                for on_server in instant.chunk_by(|a, b| a.server == b.server) {
                    // Repeated rows are one access. Requests were added last, so they stand at the end.
                    let requests =
                        on_server.iter().filter(|event| matches!(event.action, Action::Request)).count();
                    accesses += requests.min(1);
                    for event in &on_server[..on_server.len() - requests.saturating_sub(1)] {
                        let known = &mut has_until[event.server as usize];
                        if *known < event.time {
                            self.note_lacking(event);
                        } else if let Action::Hold { until, .. } = event.action {
                            *known = known.max(until);
                        }
                    }
                }
            }
            has_until[origin as usize] = NEVER;
            for event in of_item {
                has_until[event.server as usize] = NEVER;
                if let Action::Transfer { to, .. } = event.action {
                    has_until[to as usize] = NEVER;
                }
            }
        }
        accesses
    }

    fn note_lacking(&mut self, event: &Event) {
        if matches!(event.action, Action::Request) && self.unserved.len() < MOST_PROBLEMS {
            let (server, item) =
                (self.servers.name(event.server).into(), self.trace.item_names().name(event.item).into());
            self.unserved.push(Unserved { time: event.time, server, item });
        }
        self.report(|auditor| auditor.lacking(event));
    }

    fn lacking(&self, event: &Event) -> String {
        let (item, server) =
            (quote(self.trace.item_names().name(event.item)), quote(self.servers.name(event.server)));
        let time = event.time;
        match event.action {
            Action::Request => format!("The request for {item} on {server} at {time} is not served."),
            Action::Hold { entry, .. } => {
                format!("holds[{entry}] keeps {item} on {server} from {time}, but no copy is there.")
            }
            Action::Transfer { entry, .. } => {
                format!("transfers[{entry}] sends {item} from {server} at {time}, but no copy is there.")
            }
        }
    }
}

/// Follows one instant's transfers outwards from the copies that exist. They may form a chain in any
/// order, but a ring of transfers cannot make a copy from nothing.
fn spread(instant: &[Event], has_until: &mut [f64], sources: &mut Vec<u32>) {
    let now = instant[0].time;
    sources
        .extend(instant.iter().map(|event| event.server).filter(|&server| has_until[server as usize] >= now));
    sources.dedup();
    while let Some(source) = sources.pop() {
        let first = instant.partition_point(|event| event.server < source);
        for event in instant[first..].iter().take_while(|event| event.server == source) {
            if let Action::Transfer { to, .. } = event.action
                && has_until[to as usize] < now
            {
                has_until[to as usize] = now;
                sources.push(to);
            }
        }
    }
}
