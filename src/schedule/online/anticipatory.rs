//! Online caching without packing: a copy lives Δt = λ/μ past its last use, and the last copy never dies.

use super::frame::{self, Fixed, NeverPack};
use crate::plot::Colour;
use crate::schedule::model::{Algorithm, Family, everywhere};
use crate::settings::About;

pub const ANTICIPATORY: Algorithm = Algorithm {
    about: About {
        name: "anticipatory",
        label: "Anticipatory",
        help: "Does not know the future. It keeps an unused copy until keeping has cost as much as sending it again.",
    },
    colour: Colour::Sky,
    reads: &[],
    family: Family::Online,
    takes_unequal_rates: false,
    claimed_ratio: |_| None,
    run: everywhere(|problem, ledger| {
        frame::run(problem, NeverPack, &mut Fixed { keep_for: problem.lifetime(), is_tight: false }, ledger)
    }),
};
