//! Online caching without packing: a copy lives Δt = λ/μ past its last use, and the last copy never dies.

use super::Algorithm;
use super::copies::Copies;
use super::online::{self, Package, Policy};
use crate::settings::About;
use crate::trace::{ItemId, Request};

pub const ANTICIPATORY: Algorithm = Algorithm {
    about: About {
        name: "anticipatory",
        label: "Anticipatory",
        help: "Online. A copy stays for λ/μ after its last use, and items travel alone.",
    },
    run: |problem, ledger| {
        online::run(problem, NeverPack, ledger);
        Ok(())
    },
};

struct NeverPack;

impl Policy for NeverPack {
    fn pack(&mut self, _: Request, _: &[ItemId], _: &Copies, _: &mut Vec<Package>) {}
}
