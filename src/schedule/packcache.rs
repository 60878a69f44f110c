//! PackCache (Wu, Dai, Wang, Zhang, Huang and Xu): anticipatory caching in which two missing items travel
//! as a package when their pair is frequent and one server holds both.
//!
//! The paper finds frequent pairs with an FP-tree ([`super::fp_tree`]). Plain counts give the same pairs
//! without rebuilding a tree for each request, so they are used here.

use super::Algorithm;
use super::copies::Copies;
use super::matching::{check_pair_limit, pair_greedily};
use super::online::{self, Policy};
use super::pair_counts::{PairCounts, min_count};
use crate::settings::About;
use crate::trace::{ItemId, Request, ServerId};

pub const PACKCACHE: Algorithm = Algorithm {
    about: About {
        name: "packcache",
        label: "PackCache",
        help: "Online. A copy stays for λ/μ after its last use, and frequent pairs travel packed.",
    },
    run: |problem, ledger| {
        check_pair_limit(problem.requests)?;
        let policy = PackCache { min_support: problem.options.min_support, counts: PairCounts::default() };
        online::run(problem, policy, ledger);
        Ok(())
    },
};

struct PackCache {
    min_support: f64,
    counts: PairCounts,
}

impl Policy for PackCache {
    fn pack(
        &mut self,
        request: Request,
        missing: &[ItemId],
        copies: &Copies,
    ) -> Vec<([ItemId; 2], ServerId)> {
        self.counts.add(request.items);
        if missing.len() < 2 {
            return Vec::new();
        }
        let needed = min_count(self.min_support, self.counts.requests());
        // A pair is never more frequent than either of its items.
        let candidates: Vec<ItemId> =
            missing.iter().copied().filter(|&item| self.counts.of_item(item) >= needed).collect();
        let source = |[a, b]: [ItemId; 2]| copies.holders(a).find(|&server| copies.holds(server, b));

        let pairs = pair_greedily(candidates.len(), |member, taken| {
            let item = candidates[member];
            let (mut best, mut to_reach) = (None, needed);
            for other in (0..candidates.len()).filter(|&other| other != member && !taken[other]) {
                let partner = candidates[other];
                if self.counts.of_item(partner) < to_reach {
                    continue;
                }
                let count = self.counts.of_pair(item, partner);
                if count >= to_reach && source([item, partner]).is_some() {
                    (best, to_reach) = (Some(other), count + 1);
                    if count == self.counts.of_item(item) {
                        break;
                    }
                }
            }
            best
        });
        let items = pairs.into_iter().map(|pair| pair.map(|member| candidates[member]));
        items.filter_map(|pair| Some((pair, source(pair)?))).collect()
    }
}
