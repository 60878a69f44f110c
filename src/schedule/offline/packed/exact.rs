//! The true optimum for two items, with packages both held and sent.
//!
//! A state says what each of m servers has, so there are 4^m. At each request, transfers lead to larger states,
//! and dropping copies, which is free, to smaller ones. The cheapest path takes O(n m 4^m) time.
//! Under a keeping origin the servers do not depend on each other, and the [`base`] plan is the optimum.

use super::base;
use super::pair::{BOTH, Mask, Pair, Visit, Writer};
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Ledger, Problem, everywhere};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::settings::About;
use crate::support::words::count;
use crate::trace::ItemId;
use crate::{Code, Error, Result};

pub const PACKED_EXACT: Algorithm = Algorithm {
    about: About {
        name: "packed-exact",
        label: "True optimum",
        help: "The cheapest of all plans, for two items on a few servers.",
    },
    colour: Colour::Grey,
    reads: &["discount"],
    family: Family::Offline,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| match pair_of(problem)? {
        None => OPTIMAL.run(problem, ledger),
        Some(pair) => {
            let mut plan = Ledger::recording(problem);
            if pair.origin_keeps {
                base::serve(&pair, &mut plan)
            } else {
                write(&pair, &mut plan)
            }
            super::narrate(problem, plan.into_record(), ledger);
            Ok(())
        }
    }),
};

const MOST_SERVERS: usize = 8;
/// Requests times states.
const MOST_CELLS: usize = 1 << 24;

/// `None` if there is nothing to pack.
fn pair_of(problem: &Problem) -> Result<Option<Pair>> {
    let refuse = |what: String| {
        let message = format!("packed-exact solves {what}. packed-search takes larger traces.");
        Err(Error::new(Code::Limit, message).about("algorithm"))
    };
    let (items, requests) = (problem.trace.item_names().len(), problem.requests.len());
    let servers = problem.trace.server_names().len() + usize::from(!problem.origin_is_in_trace());
    if items < 2 {
        Ok(None)
    } else if items > 2 {
        refuse(format!("two items, and this trace has {}", count(items, "item")))
    } else if problem.parameters.origin_keeps {
        Ok(Some(Pair::new(problem, [ItemId(0), ItemId(1)])))
    } else if servers > MOST_SERVERS {
        refuse(format!("up to {MOST_SERVERS} servers, and this trace has {}", count(servers, "server")))
    } else if requests > MOST_CELLS >> (2 * servers) {
        let most = count(MOST_CELLS >> (2 * servers), "request");
        refuse(format!(
            "up to {most} on {}, and this trace has {}",
            count(servers, "server"),
            count(requests, "request")
        ))
    } else {
        Ok(Some(Pair::new(problem, [ItemId(0), ItemId(1)])))
    }
}

/// The least that any plan costs, if that can be known: `unpacked` where packing cannot help, or else by the DP.
pub fn true_optimum(problem: &Problem, unpacked: f64) -> Option<f64> {
    if problem.parameters.discount == 1.0 {
        return Some(unpacked);
    }
    match pair_of(problem).ok()? {
        None => Some(unpacked),
        Some(_) if !problem.prices().are_equal() => None,
        Some(pair) if pair.origin_keeps => {
            let mut ledger = Ledger::totals_only(problem);
            base::serve(&pair, &mut ledger);
            Some(ledger.cost().total)
        }
        Some(pair) => Some(forward(&pair, |_| {})),
    }
}

fn mask_of(state: usize, server: usize) -> Mask {
    (state >> (2 * server)) as Mask & BOTH
}

/// Lowers the cost of each state that one more transfer reaches, and reports the new state, the old, the server and
/// the cargo. A transfer only sets bits, so one rising pass follows chains of any length.
fn transfer(
    pair: &Pair,
    visit: &Visit,
    costs: &mut [f64],
    mut reached: impl FnMut(usize, usize, usize, Mask),
) {
    const FIRSTS: usize = 0x5555;
    for state in 0..costs.len() {
        let cost = costs[state];
        for (cargo, sources) in [(1, state), (2, state >> 1), (BOTH, state & state >> 1)] {
            if cost == f64::INFINITY || sources & FIRSTS == 0 {
                continue;
            }
            let after = cost + visit.price[usize::from(cargo)];
            for server in 0..pair.servers.len() {
                let next = state | usize::from(cargo) << (2 * server);
                if after < costs[next] {
                    costs[next] = after;
                    reached(next, state, server, cargo);
                }
            }
        }
    }
}

fn serves(state: usize, visit: &Visit) -> bool {
    mask_of(state, visit.server) & visit.needs == visit.needs
}

/// Returns the optimum. After each visit, `note` gets for each state the one that was held before the visit.
fn forward(pair: &Pair, mut note: impl FnMut(&[u16])) -> f64 {
    let (servers, states) = (pair.servers.len(), 1usize << (2 * pair.servers.len()));
    let rate = |state| (0..servers).map(|server| pair.rate[usize::from(mask_of(state, server))]).sum();
    let rates: Vec<f64> = (0..states).map(rate).collect();
    let (mut costs, mut before) = (vec![f64::INFINITY; states], vec![0u16; states]);
    costs[usize::from(BOTH)] = 0.0;
    let mut now = pair.visits[0].time;
    for visit in &pair.visits {
        for state in 0..states {
            costs[state] += rates[state] * (visit.time - now);
            before[state] = state as u16;
        }
        now = visit.time;
        transfer(pair, visit, &mut costs, |next, state, _, _| before[next] = before[state]);
        (0..states).filter(|&state| !serves(state, visit)).for_each(|state| costs[state] = f64::INFINITY);
        for copy in (0..2 * servers).map(|bit| 1 << bit) {
            for (costs, before) in costs.chunks_exact_mut(2 * copy).zip(before.chunks_exact_mut(2 * copy)) {
                for state in 0..copy {
                    if costs[state + copy] < costs[state] {
                        (costs[state], before[state]) = (costs[state + copy], before[state + copy]);
                    }
                }
            }
        }
        note(&before);
    }
    costs[0]
}

/// Traces the held states back, and then finds again the transfers that lead from each to the next.
fn write(pair: &Pair, ledger: &mut Ledger) {
    let states = 1 << (2 * pair.servers.len());
    let mut notes = Vec::with_capacity(states * pair.visits.len());
    forward(pair, |before| notes.extend_from_slice(before));
    let mut held = vec![0];
    for before in notes.chunks(states).rev() {
        held.push(usize::from(before[held[held.len() - 1]]));
    }
    held.reverse();

    let mut writer = Writer::new(pair);
    let (mut costs, mut routes) = (vec![0.0; states], vec![(0, 0, 0); states]);
    for (visit, ends) in pair.visits.iter().zip(held.windows(2)) {
        costs.fill(f64::INFINITY);
        costs[ends[0]] = 0.0;
        transfer(pair, visit, &mut costs, |next, state, server, cargo| routes[next] = (state, server, cargo));
        let enough = (0..states).filter(|&state| state & ends[1] == ends[1] && serves(state, visit));
        let mut state = enough.min_by(|&a, &b| costs[a].total_cmp(&costs[b])).unwrap_or(ends[0]);
        let mut route = Vec::new();
        while state != ends[0] {
            route.push(routes[state]);
            state = routes[state].0;
        }
        route.iter().rev().for_each(|&(_, server, cargo)| writer.send(cargo, server, visit.time, ledger));
        (0..pair.servers.len())
            .for_each(|server| writer.keep(server, mask_of(ends[1], server), visit.time, ledger));
    }
}
