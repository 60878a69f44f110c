//! PackCache (Wu, Dai, Wang, Zhang, Huang and Xu): anticipatory caching in which two missing items travel
//! as a package when their pair is frequent and one server holds both.
//!
//! The paper finds frequent itemsets with an FP-tree ([`crate::schedule::pairing::fp_tree`]). Plain counts give the same sets
//! without rebuilding a tree for each request, so they are used here.

use super::copies::Copies;
use super::frame::{self, Fixed, Package, Packing};
use crate::Result;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Ledger, Problem, everywhere};
use crate::schedule::pairing::matching::{check_pair_limit, pair_greedily};
use crate::schedule::pairing::pair_counts::{PairCounts, min_count};
use crate::settings::About;
use crate::trace::{ItemId, Request, ServerId};
use rustc_hash::FxHashSet;

pub const PACKCACHE: Algorithm = Algorithm {
    about: About {
        name: "packcache",
        label: "PackCache",
        help: "As Anticipatory, but two items that are often requested together are sent as one cheaper package.",
    },
    colour: Colour::Gold,
    reads: &["discount", "minSupport", "maxPackage"],
    family: Family::Online,
    takes_unequal_rates: false,
    claimed_ratio: |parameters| (!parameters.origin_keeps).then(|| 2.0 / parameters.discount),
    run: everywhere(|problem, ledger| run(problem, false, ledger)),
};

pub const PACKCACHE_TIGHT: Algorithm = Algorithm {
    about: About {
        name: "packcache-tight",
        label: "PackCache, tight",
        help: "As PackCache, but it drops an expired last copy as soon as another server has the item.",
    },
    colour: Colour::Violet,
    reads: &["discount", "minSupport", "maxPackage"],
    family: Family::Online,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| run(problem, true, ledger)),
};

fn run(problem: &Problem, is_tight: bool, ledger: &mut Ledger) -> Result<()> {
    frame::run(
        problem,
        PackCache::new(problem)?,
        &mut Fixed { keep_for: problem.lifetime(), is_tight },
        ledger,
    )
}

pub(super) struct PackCache {
    min_support: f64,
    max_package: usize,
    counts: PairCounts,
}

fn source(items: &[ItemId], copies: &Copies) -> Option<ServerId> {
    copies.holders(items[0]).find(|&server| items[1..].iter().all(|&item| copies.holds(server, item)))
}

impl PackCache {
    pub(super) fn new(problem: &Problem) -> Result<Self> {
        check_pair_limit(problem.requests)?;
        let (min_support, max_package) =
            (problem.parameters.min_support, problem.parameters.max_package as usize);
        Ok(Self { min_support, max_package, counts: PairCounts::default() })
    }

    /// Adds items to the first of `packages` that has room, stays frequent, and still has a source.
    fn join(&mut self, items: &[ItemId], packages: &mut [Package], needed: u32, copies: &Copies) -> bool {
        for package in packages.iter_mut().filter(|(held, _)| held.len() + items.len() <= self.max_package) {
            let mut larger = [&package.0, items].concat();
            larger.sort_unstable();
            if let Some(server) = source(&larger, copies).filter(|_| self.counts.of_set(&larger) >= needed) {
                *package = (larger, server);
                return true;
            }
        }
        false
    }

    /// Grows the pairs into larger frequent itemsets. Only an item that would go alone saves anything, so those come first.
    fn grow(&mut self, candidates: &[ItemId], packages: &mut Vec<Package>, needed: u32, copies: &Copies) {
        let paired: FxHashSet<ItemId> = packages.iter().flat_map(|(items, _)| items).copied().collect();
        for item in candidates.iter().filter(|item| !paired.contains(item)) {
            self.join(&[*item], packages, needed, copies);
        }
        for package in std::mem::take(packages) {
            if !self.join(&package.0, packages, needed, copies) {
                packages.push(package);
            }
        }
    }
}

impl Packing for PackCache {
    fn pack(&mut self, request: Request, missing: &[ItemId], copies: &Copies, packages: &mut Vec<Package>) {
        self.counts.add(request.items);
        if missing.len() < 2 {
            return;
        }
        let needed = min_count(self.min_support, self.counts.requests());
        // The usual case, in which there is no choice of partner.
        if let &[a, b] = missing {
            let server = source(missing, copies).filter(|_| self.counts.of_pair(a, b) >= needed);
            return packages.extend(server.map(|server| (missing.to_vec(), server)));
        }
        // A pair is never more frequent than either of its items.
        let candidates: Vec<ItemId> =
            missing.iter().copied().filter(|&item| self.counts.of_item(item) >= needed).collect();

        let pairs = pair_greedily(candidates.len(), |member, taken| {
            let item = candidates[member];
            let (mut best, mut to_reach) = (None, needed);
            for other in (0..candidates.len()).filter(|&other| other != member && !taken[other]) {
                let partner = candidates[other];
                if self.counts.of_item(partner) < to_reach {
                    continue;
                }
                let count = self.counts.of_pair(item, partner);
                if count >= to_reach && source(&[item, partner], copies).is_some() {
                    (best, to_reach) = (Some(other), count + 1);
                    if count == self.counts.of_item(item) {
                        break;
                    }
                }
            }
            best
        });
        let items = pairs.into_iter().map(|pair| pair.map(|member| candidates[member]));
        packages.extend(items.filter_map(|pair| Some((pair.to_vec(), source(&pair, copies)?))));
        if self.max_package > 2 {
            self.grow(&candidates, packages, needed, copies);
        }
    }
}
