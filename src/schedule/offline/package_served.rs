//! DP_Greedy's other baseline: once paired, two items never part. O(n log n) time after pairing.

use super::optimal::Solver;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, everywhere};
use crate::schedule::pairing::similarity::{requests_for_pair, unpaired};
use crate::settings::About;

pub const PACKAGE_SERVED: Algorithm = Algorithm {
    about: About {
        name: "package-served",
        label: "Package_Served",
        help: "Pairs as DP_Greedy does, then serves every request for either item with the package.",
    },
    colour: Colour::Pink,
    reads: &["discount", "minSimilarity"],
    family: Family::Offline,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| {
        let pairs = problem.pairs()?;
        let mut solver = Solver::new(problem);
        for &pair in pairs.iter() {
            let either: Vec<_> = requests_for_pair(problem.requests, pair)
                .map(|(request, _)| problem.point(request))
                .collect();
            solver.serve(&pair, &either, ledger);
        }
        unpaired(problem.requests, &pairs).for_each(|item| solver.serve_alone(item, ledger));
        Ok(())
    }),
};
