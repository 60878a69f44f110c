//! A near-optimal plan for two items on any number of servers.
//!
//! If a source were always at hand, each server could plan for itself, with four states. That is the base plan.
//! What it lacks is somebody to keep each item alive, and to keep the two together for a package to be sent.
//! So a beam searches over the few extra copies that are held beyond the base plan, and ranks each choice by its
//! cost so far plus what the servers' own plans would cost from there. Time is linear in the requests.

use super::base::{Base, fetch};
use super::pair::{BOTH, Mask, Pair, Writer, between};
use crate::support::order::Arrange;

use crate::schedule::model::Ledger;

/// A server in the high bits, and in the low two all that it holds. 0 is none.
type Extra = u32;
/// In falling order, so that equal states look alike.
type Extras = [Extra; 3];

fn unpack(extras: &[Extra]) -> impl Iterator<Item = (usize, Mask)> {
    extras.iter().take_while(|&&extra| extra != 0).map(|&extra| ((extra >> 2) as usize, extra as Mask & BOTH))
}

fn pack(server: usize, mask: Mask, base: Mask) -> Extra {
    if mask == base { 0 } else { (server as u32) << 2 | u32::from(mask) }
}

#[derive(Debug, Clone, Copy)]
struct State {
    extras: Extras,
    /// All transfers so far, and the holds beyond the base plan.
    cost: f64,
    score: f64,
    parent: u32,
}

/// Keeps the `width` best distinct states, the best first.
fn offer(beam: &mut Vec<State>, width: usize, mut state: State) {
    state.extras.sort_distinct_by(|a, b| b.cmp(a));
    match beam.iter().position(|other| other.extras == state.extras) {
        Some(twin) if beam[twin].score <= state.score => return,
        Some(twin) => drop(beam.remove(twin)),
        None => beam.truncate(width - 1),
    }
    beam.insert(beam.partition_point(|other| other.score <= state.score), state);
}

/// One server's choice of what to hold through the next gap: the mask, its packed form, its cost and its saving.
type Choice = (Mask, Extra, f64, f64);

/// One way in which the servers that are not being visited may keep their extras through the next gap.
#[derive(Clone, Copy)]
struct Way {
    /// The items that they hold between them.
    alive: Mask,
    extras: Extras,
    costs: f64,
    savings: f64,
}

/// For each visit, the extras that are held after it.
fn search(base: &Base, width: usize) -> Vec<Extras> {
    let Base { pair, keeps, .. } = base;
    let start = State { extras: [pack(0, BOTH, 0), 0, 0], cost: 0.0, score: 0.0, parent: 0 };
    let (mut beam, mut next) = (vec![start], Vec::<State>::new());
    let mut history: Vec<(Extras, u32)> = Vec::new();
    let mut starts = Vec::with_capacity(pair.visits.len());
    // Each server's latest visit, and how many servers hold each mask in the base plan.
    let mut latest: Vec<Option<usize>> = vec![None; pair.servers.len()];
    let mut holding = [pair.servers.len(), 0, 0, 0];
    let mut others: Vec<Way> = Vec::new();

    for (at, visit) in pair.visits.iter().enumerate() {
        let then = pair.visits.get(at + 1).map_or(visit.time, |following| following.time);
        let based = latest[visit.server].replace(at).map_or(0, |before| keeps[before]);
        let base_has_package = holding[usize::from(BOTH)] > 0;
        holding[usize::from(based)] -= 1;
        let elsewhere =
            (1..=BOTH).filter(|&mask| holding[usize::from(mask)] > 0).fold(0, |all, mask| all | mask);
        holding[usize::from(keeps[at])] += 1;
        let must_live = Mask::from(at < base.last[0]) | Mask::from(at < base.last[1]) << 1;
        let choices = |server: usize, most: Mask| {
            let at = latest[server].unwrap_or(0);
            between(keeps[at], most).map(move |mask| -> Choice {
                let (cost, saving) =
                    if mask == keeps[at] { (0.0, 0.0) } else { base.extra(at, mask, visit.time, then) };
                (mask, pack(server, mask, keeps[at]), cost, saving)
            })
        };
        let mut own = [None; 4];
        choices(visit.server, BOTH).for_each(|choice| own[usize::from(choice.0)] = Some(choice));

        for (parent, state) in (0..).zip(&beam) {
            let (mut has, mut exists, mut package) = (based, elsewhere | based, base_has_package);
            // Every way in which the other servers may keep their extras, or let them go.
            others.clear();
            others.push(Way { alive: elsewhere, extras: [0; 3], costs: 0.0, savings: 0.0 });
            for (slot, (server, mask)) in unpack(&state.extras).enumerate() {
                (exists, package) = (exists | mask, package || mask == BOTH);
                if server == visit.server {
                    has = mask;
                    continue;
                }
                let ways = others.len();
                for (mask, extra, cost, saving) in choices(server, mask).skip(1) {
                    for way in 0..ways {
                        let Way { alive, mut extras, costs, savings } = others[way];
                        extras[slot] = extra;
                        others.push(Way {
                            alive: alive | mask,
                            extras,
                            costs: costs + cost,
                            savings: savings + saving,
                        });
                    }
                }
            }
            for &(mask, extra, cost, saving) in own.iter().flatten().filter(|choice| choice.0 & !exists == 0)
            {
                let paid = state.cost + cost + fetch(visit, (visit.needs | mask) & !has, package).0;
                for &Way { alive, mut extras, costs, savings } in &others {
                    let score = paid + costs - saving - savings;
                    let is_out = next.len() == width && score >= next[width - 1].score;
                    if is_out || must_live & !(alive | mask) != 0 {
                        continue;
                    }
                    match extras.iter().position(|&slot| slot == 0) {
                        Some(free) => extras[free] = extra,
                        None if extra != 0 => continue,
                        None => {}
                    }
                    offer(&mut next, width, State { extras, cost: paid + costs, score, parent });
                }
            }
        }
        starts.push(history.len());
        history.extend(next.iter().map(|state| (state.extras, state.parent)));
        std::mem::swap(&mut beam, &mut next);
        next.clear();
    }

    let mut place = 0;
    let step_back = |start: &usize| {
        let (extras, parent) = history[start + place];
        place = parent as usize;
        extras
    };
    let mut path: Vec<Extras> = starts.iter().rev().map(step_back).collect();
    path.reverse();
    path
}

/// Plans with a beam of `width` states.
pub fn serve(pair: &Pair, width: usize, ledger: &mut Ledger) {
    if pair.origin_keeps {
        return super::base::serve(pair, ledger);
    }
    let base = Base::new(pair);
    let mut writer = Writer::new(pair);
    let mut based = vec![0; pair.servers.len()];
    let (mut before, mut packages) = ([0; 3], 1);
    for ((visit, extras), &keeps) in pair.visits.iter().zip(search(&base, width)).zip(&base.keeps) {
        based[visit.server] = keeps;
        let kept =
            |server| unpack(&extras).find(|extra| extra.0 == server).map_or(based[server], |extra| extra.1);
        let had = writer.has(visit.server);
        let missing = (visit.needs | kept(visit.server)) & !had;
        for cargo in super::base::cargoes(visit, missing, packages > 0) {
            writer.send(cargo, visit.server, visit.time, ledger);
        }
        packages += i64::from(writer.has(visit.server) == BOTH) - i64::from(had == BOTH);
        for server in unpack(&before).map(|extra| extra.0).chain([visit.server]) {
            packages += i64::from(kept(server) == BOTH) - i64::from(writer.has(server) == BOTH);
            writer.keep(server, kept(server), visit.time, ledger);
        }
        before = extras;
    }
    let end = pair.visits[pair.visits.len() - 1].time;
    unpack(&before).for_each(|(server, _)| writer.keep(server, 0, end, ledger));
}
