//! A fixed expiry, which is what real caches run: a copy stays for `keepFor` after its latest request.

use super::frame::{self, Fixed, NeverPack};
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, everywhere};
use crate::settings::About;

pub const TTL: Algorithm = Algorithm {
    about: About {
        name: "ttl",
        label: "Fixed expiry",
        help: "Keeps each copy for a time that you set, counted from its last use. Each item is sent alone.",
    },
    colour: Colour::Olive,
    reads: &["keepFor"],
    family: Family::Online,
    takes_unequal_rates: true,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| {
        let keep_for = problem.parameters.keep_for.unwrap_or(problem.lifetime());
        frame::run(problem, NeverPack, &mut Fixed { keep_for, is_tight: true }, ledger)
    }),
};
