//! A near-optimal plan for two items on any number of servers.
//!
//! If a source were always at hand, each server could plan for itself, with four states. That is the base plan.
//! What it lacks is somebody to keep each item alive, and to keep the two together for a package to be sent.
//! So a beam searches over the few extra copies that are held beyond the base plan, and ranks each choice by its
//! cost so far plus what the servers' own plans would cost from there. Time is linear in the requests.

use super::pair::{BOTH, Mask, Pair, Writer, between};
use crate::float::lesser;
use crate::schedule::Ledger;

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

/// How a server gets what it is missing, and the price. `package` says whether some server has both items.
fn fetch(pair: &Pair, missing: Mask, package: bool) -> (f64, bool) {
    let apart = pair.price[usize::from(missing & 1)] + pair.price[usize::from(missing & 2)];
    let packed = pair.price[usize::from(BOTH)];
    if package && packed < apart { (packed, true) } else { (apart, false) }
}

/// Each server's own best plan, given a source at all times.
struct Base<'a> {
    pair: &'a Pair,
    /// For each visit, the next one to its server.
    next: Vec<Option<u32>>,
    /// For each visit and what its server has by then, the server's cost from there on.
    to_go: Vec<[f64; 4]>,
    /// For each visit, what its server keeps afterwards.
    keeps: Vec<Mask>,
    /// For each item, the last visit that needs or keeps it.
    last: [usize; 2],
}

impl<'a> Base<'a> {
    fn new(pair: &'a Pair) -> Self {
        let visits = pair.visits.len();
        let mut base = Self {
            pair,
            next: vec![None; visits],
            to_go: vec![[0.0; 4]; visits],
            keeps: vec![],
            last: [0; 2],
        };
        let mut following = vec![None; pair.servers.len()];
        for (at, visit) in pair.visits.iter().enumerate().rev() {
            base.next[at] = following[visit.server].replace(at as u32);
            base.to_go[at] = [0, 1, 2, 3].map(|has| base.best(at, has).0);
        }
        let mut has = vec![0; pair.servers.len()];
        has[0] = BOTH;
        for (at, visit) in pair.visits.iter().enumerate() {
            let keeps = base.best(at, has[visit.server]).1;
            has[visit.server] = keeps;
            base.keeps.push(keeps);
            (0..2)
                .filter(|item| (visit.needs | keeps) >> item & 1 == 1)
                .for_each(|item| base.last[item] = at);
        }
        base
    }

    /// A server's cost from `now` on, if it keeps `mask` from its visit `at` until its next.
    #[inline(always)]
    fn staying(&self, at: usize, mask: Mask, now: f64) -> f64 {
        match self.next[at].map(|next| next as usize) {
            Some(next) => {
                self.pair.rate[usize::from(mask)] * (self.pair.visits[next].time - now)
                    + self.to_go[next][usize::from(mask)]
            }
            None if mask == 0 => 0.0,
            None => f64::INFINITY,
        }
    }

    fn best(&self, at: usize, has: Mask) -> (f64, Mask) {
        let visit = self.pair.visits[at];
        let cost = |keeps| {
            fetch(self.pair, (visit.needs | keeps) & !has, true).0 + self.staying(at, keeps, visit.time)
        };
        (0..=BOTH)
            .map(|keeps| (cost(keeps), keeps))
            .fold((f64::INFINITY, 0), |a, b| if b.0 < a.0 { b } else { a })
    }

    /// What holding `mask` from `now` to `then`, beyond the base plan, costs. And what it may save after that.
    fn extra(&self, at: usize, mask: Mask, now: f64, then: f64) -> (f64, f64) {
        let base = self.keeps[at];
        let cost = (self.pair.rate[usize::from(mask)] - self.pair.rate[usize::from(base)]) * (then - now);
        let best = between(base, mask).map(|kept| self.staying(at, kept, then)).fold(f64::INFINITY, lesser);
        (cost, self.staying(at, base, then) - best)
    }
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
    state.extras.sort_unstable_by(|a, b| b.cmp(a));
    match beam.iter().position(|other| other.extras == state.extras) {
        Some(twin) if beam[twin].score <= state.score => return,
        Some(twin) => drop(beam.remove(twin)),
        None => beam.truncate(width - 1),
    }
    beam.insert(beam.partition_point(|other| other.score <= state.score), state);
}

/// One server's choice of what to hold through the next gap: the mask, its packed form, its cost and its saving.
type Choice = (Mask, Extra, f64, f64);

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
    let mut others: Vec<(Mask, [Extra; 3], f64, f64)> = Vec::new();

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
            others.push((elsewhere, [0; 3], 0.0, 0.0));
            for (slot, (server, mask)) in unpack(&state.extras).enumerate() {
                (exists, package) = (exists | mask, package || mask == BOTH);
                if server == visit.server {
                    has = mask;
                    continue;
                }
                let ways = others.len();
                for (mask, extra, cost, saving) in choices(server, mask).skip(1) {
                    for way in 0..ways {
                        let (alive, mut extras, costs, savings) = others[way];
                        extras[slot] = extra;
                        others.push((alive | mask, extras, costs + cost, savings + saving));
                    }
                }
            }
            for &(mask, extra, cost, saving) in own.iter().flatten().filter(|choice| choice.0 & !exists == 0)
            {
                let paid = state.cost + cost + fetch(pair, (visit.needs | mask) & !has, package).0;
                for &(alive, mut extras, costs, savings) in &others {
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
        let cargoes =
            if fetch(pair, missing, packages > 0).1 { [BOTH, 0] } else { [missing & 1, missing & 2] };
        for cargo in cargoes.into_iter().filter(|&cargo| cargo != 0) {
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
