//! DP_Greedy (Huang, Fan, Wang, He and Xu): pair similar items, serve a pair's joint requests optimally as
//! a package, and serve its other requests greedily. O(n log n) time after pairing.

use super::greedy::History;
use super::optimal::Solver;
use crate::Result;
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Ledger, Point, Problem, everywhere};
use crate::schedule::pairing::similarity::{requests_for_pair, unpaired};
use crate::settings::About;
use crate::trace::{ItemId, ServerId};

pub const DP_GREEDY: Algorithm = Algorithm {
    about: About {
        name: "dp-greedy",
        label: "DP_Greedy",
        help: "Knows the future, and packs items that are often requested together.",
    },
    colour: Colour::Green,
    reads: &["discount", "minSimilarity"],
    family: Family::Offline,
    takes_unequal_rates: false,
    claimed_ratio: |parameters| (!parameters.origin_keeps).then(|| 2.0 / parameters.discount),
    run: everywhere(run),
};

fn run(problem: &Problem, ledger: &mut Ledger) -> Result<()> {
    let pairs = problem.pairs()?;
    let mut solver = Solver::new(problem);
    let mut history = History::new(problem);
    for &pair in pairs.iter() {
        let joint: Vec<Point> = requests_for_pair(problem.requests, pair)
            .filter(|&(_, both)| both)
            .map(|(request, _)| problem.point(request))
            .collect();
        let carriers = solver.serve(&pair, &joint, ledger).map(|table| table.carriers()).unwrap_or_default();
        let package = Package { items: pair, carriers, joint: &joint };
        for item in pair {
            serve_singles(problem, item, &package, &mut history, ledger);
        }
    }
    unpaired(problem.requests, &pairs).for_each(|item| solver.serve_alone(item, ledger));
    Ok(())
}

/// A pair and the plan for its joint requests.
struct Package<'a> {
    items: [ItemId; 2],
    joint: &'a [Point],
    /// Who holds the package on the way to each joint request.
    carriers: Vec<ServerId>,
}

impl Package<'_> {
    /// A server that has the package at `time`, when `served` joint requests have passed.
    ///
    /// The paper offers the package for ever, but pays for it only up to the last joint request. We offer it
    /// only until then, or the plan would not be feasible.
    fn holder(&self, served: usize, time: f64) -> Option<ServerId> {
        self.carriers.get(served).copied().or_else(|| {
            let last = self.joint.last()?;
            (time <= last.time).then_some(last.server)
        })
    }
}

/// Each request for `item` without its partner takes the cheapest of greedy's two offers and the package.
fn serve_singles(
    problem: &Problem,
    item: ItemId,
    package: &Package,
    history: &mut History,
    ledger: &mut Ledger,
) {
    let size = problem.weight(&[item]);
    let mut served = 0;
    history.begin(item);
    for &point in problem.requests.points_of(item) {
        if package.joint.get(served) == Some(&point) {
            served += 1;
        } else {
            let (offer, package_price) =
                (history.cheapest(point), problem.cost_to_send(&package.items, point));
            let holder = problem.keeper().or_else(|| package.holder(served, point.time));
            let sender = holder.filter(|_| package_price < size * offer.price);
            match sender {
                // As in the paper, this is charged even when the sender is this very server.
                Some(sender) => ledger.transfer(&package.items, sender, point),
                None => offer.carry_out(item, point, ledger),
            }
            ledger.tell(|| {
                history.tell(
                    point,
                    holder.map(|server| (package_price, Point { server, ..point })),
                    sender.map_or(offer.name(point), |_| "the package"),
                )
            });
        }
        history.visit(point);
    }
}
