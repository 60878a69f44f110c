//! The online rule for unequal storage rates.
//!
//! A request keeps its copy until the rent has added up to one transfer, which on a server with the rate μ_s takes λ/μ_s. The
//! last copy may not be dropped then, and it might wait for very long. So if its server costs more than three times as much
//! as the cheapest, it is parked on the cheapest. Either way, it goes as soon as another server has the item.
//!
//! Zuo, Tang and Lee (arXiv 2510.24098) prove a ratio of max(2, min(μ_max/μ_min, 3)) for this problem. We have read only their
//! abstract, so the rule is our own, and we have no proof that it keeps to that bound. With equal rates it is `ttl`.
//!
//! A request takes O(1) amortised time.

use super::frame::{self, NeverPack, Timer};
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, Parameters, Point, PriceList, everywhere};
use crate::settings::About;
use crate::trace::{ItemId, ServerId};

pub const BREAK_EVEN: Algorithm = Algorithm {
    about: About {
        name: "break-even",
        label: "Break-even",
        help: "Keeps each copy until the rent on its server has added up to one transfer. A last copy on an expensive server then moves to the cheapest.",
    },
    colour: Colour::Teal,
    reads: &[],
    family: Family::Online,
    takes_unequal_rates: true,
    claimed_ratio: |parameters| Some(bound(parameters)),
    run: everywhere(|problem, ledger| {
        let mut rule = BreakEven { prices: problem.prices(), origin: problem.origin.server };
        frame::run(problem, NeverPack, &mut rule, ledger)
    }),
};

/// A last copy stays on a server that costs up to this many times as much as the cheapest.
const MOST_TO_STAY: f64 = 3.0;

/// The most that it should pay, as a multiple of `optimal`.
fn bound(Parameters { prices, .. }: &Parameters) -> f64 {
    if prices.are_equal() { 2.0 } else { (prices.greatest_rate() / prices.least_rate()).clamp(2.0, 3.0) }
}

struct BreakEven<'a> {
    prices: &'a PriceList,
    origin: ServerId,
}

impl Timer for BreakEven<'_> {
    fn is_fixed_by_server(&self) -> bool {
        true
    }

    fn keep_first(&mut self, _: ItemId, _: Point) -> f64 {
        self.prices.on(self.origin).lifetime()
    }

    fn keep(&mut self, _: ItemId, point: Point, _: bool, _: f64) -> f64 {
        self.prices.on(point.server).lifetime()
    }

    fn parking_for(&self, server: ServerId) -> Option<ServerId> {
        // 3 × 0.7 is a little less than 2.1 in floating point.
        let most = MOST_TO_STAY * self.prices.least_rate() * (1.0 + 1e-12);
        (self.prices.storage(server) > most).then(|| self.prices.cheapest())
    }

    fn reason(&self) -> String {
        "By then, the rent on this server is as much as one transfer.".into()
    }
}
