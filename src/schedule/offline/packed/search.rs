//! Our own offline algorithm, for any number of servers and items.
//!
//! 1. Likely pairs are planned with a narrow [`beam`], and matched greedily by what they save.
//! 2. The chosen pairs are planned with a wide beam, and the other items alone.
//! 3. Whatever any items then [`share`] goes into packages of up to `maxPackage`.
//!
//! If one of the papers' plans is cheaper after step 3, that is taken. So it is never worse than they are.

use super::pair::Pair;
use super::{beam, share};
use crate::plot::Colour;
use crate::schedule::model::record::Record;
use crate::schedule::model::{Algorithm, Family, Ledger, Problem, not_in_light};
use crate::schedule::offline::dp_greedy::DP_GREEDY;
use crate::schedule::offline::optimal::{OPTIMAL, Solver};
use crate::schedule::offline::package_served::PACKAGE_SERVED;
use crate::schedule::pairing::similarity::{Similarity, twins, unpaired};
use crate::settings::About;
use crate::support::order::Arrange;
use crate::support::words::count;
use crate::trace::ItemId;
use crate::{Code, Error, Result};

pub const PACKED_SEARCH: Algorithm = Algorithm {
    about: About {
        name: "packed-search",
        label: "Packed search",
        help: "Knows the future. It pairs the items that save most as a package, and searches for a cheap plan for each pair.",
    },
    colour: Colour::Brown,
    reads: &["discount", "minSimilarity", "maxPackage"],
    family: Family::Offline,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: not_in_light(run),
};

const MOST_ACCESSES: usize = 2_000_000;
const NARROW: usize = 2;
const WIDE: usize = 12;
/// An item is tried with at most this many others.
const PARTNERS: usize = 3;

fn run(problem: &Problem, ledger: &mut Ledger) -> Result<()> {
    if problem.requests.accesses() > MOST_ACCESSES {
        let [most, found] = [MOST_ACCESSES, problem.requests.accesses()].map(|rows| count(rows, "row"));
        let message = format!("packed-search takes up to {most}, and this trace has {found}.");
        return Err(Error::new(Code::Limit, message).about("algorithm"));
    }
    let repacked = |plan: Record| {
        let mut packed = Ledger::recording(problem);
        share::repack(problem, &plan, &mut packed);
        (packed.cost().total, packed.into_record())
    };
    // This also refuses a trace with too many pairs.
    problem.pairs()?;
    let mut best = repacked(plan(problem, &choose_pairs(problem)));
    for baseline in [OPTIMAL, PACKAGE_SERVED, DP_GREEDY] {
        let rival = repacked(baseline.record(problem)?.1);
        if rival.0 < best.0 {
            best = rival;
        }
    }
    super::narrate(problem, best.1, ledger);
    Ok(())
}

fn plan(problem: &Problem, pairs: &[[ItemId; 2]]) -> Record {
    let (mut ledger, mut solver) = (Ledger::recording(problem), Solver::new(problem));
    pairs.iter().for_each(|&pair| beam::serve(&Pair::new(problem, pair), WIDE, &mut ledger));
    unpaired(problem.requests, pairs).for_each(|item| solver.serve_alone(item, &mut ledger));
    ledger.into_record()
}

/// Takes the best pairs first, and lets no item be in more than `most`.
fn take_best(problem: &Problem, mut scored: Vec<(f64, [ItemId; 2])>, most: usize) -> Vec<[ItemId; 2]> {
    scored.sort_distinct_by(|a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    scored.dedup();
    let mut taken = vec![0; problem.trace.item_names().len()];
    let fits = |pair: &[ItemId; 2]| {
        let fits = pair.iter().all(|item| taken[item.index()] < most);
        pair.iter().for_each(|item| taken[item.index()] += usize::from(fits));
        fits
    };
    scored.into_iter().map(|(_, pair)| pair).filter(fits).collect()
}

/// Each item with those most similar to it. Even items that never meet save by being kept alive together, so
/// the ones left over are tried with the next in popularity.
fn likely_pairs(problem: &Problem) -> Vec<[ItemId; 2]> {
    let requests = problem.requests;
    let mut similarity = Similarity::new(requests);
    let mut scored = Vec::new();
    for group in twins(requests) {
        // Twins have the same neighbours, so one of them is measured for all. Of equals, the first met stays ahead.
        let mut nearest: Vec<(f64, ItemId)> =
            group.iter().take(PARTNERS + 1).map(|&twin| (1.0, twin)).collect();
        if nearest.len() <= PARTNERS {
            similarity.for_each_neighbour(group[0], |other, score| {
                if score < 1.0 && nearest.get(PARTNERS).is_none_or(|last| score > last.0) {
                    nearest.insert(nearest.partition_point(|held| held.0 >= score), (score, other));
                    nearest.truncate(PARTNERS + 1);
                }
            });
        }
        for item in group {
            let others = nearest.iter().filter(|&&(_, other)| other != item).take(PARTNERS);
            scored.extend(others.map(|&(score, other)| (score, [item.min(other), item.max(other)])));
        }
    }
    let mut pairs = take_best(problem, scored, PARTNERS);
    let mut lone: Vec<ItemId> = unpaired(requests, &pairs).collect();
    lone.sort_distinct_by(|&a, &b| {
        requests.for_item(b).len().cmp(&requests.for_item(a).len()).then(a.cmp(&b))
    });
    pairs.extend(lone.as_chunks().0);
    pairs
}

fn choose_pairs(problem: &Problem) -> Vec<[ItemId; 2]> {
    let likely = likely_pairs(problem);
    if likely.len() == 1 {
        return likely;
    }
    let cost = |serve: &mut dyn FnMut(&mut Ledger)| {
        let mut ledger = Ledger::totals_only(problem);
        serve(&mut ledger);
        ledger.own_total()
    };
    let mut solver = Solver::new(problem);
    let alone: Vec<f64> = problem
        .requests
        .item_ids()
        .map(|item| cost(&mut |ledger| solver.serve_alone(item, ledger)))
        .collect();
    let saving = |pair: [ItemId; 2]| {
        let together = cost(&mut |ledger| beam::serve(&Pair::new(problem, pair), NARROW, ledger));
        (alone[pair[0].index()] + alone[pair[1].index()] - together, pair)
    };
    take_best(problem, likely.into_iter().map(saving).filter(|(saving, _)| *saving > 0.0).collect(), 1)
}
