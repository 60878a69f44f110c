//! What a schedule algorithm declares about itself.

use super::record::Record;
use super::{Cost, Ledger, Problem};
use crate::Result;
use crate::settings::About;

/// A way to schedule. Each is a file of `offline/` or `online/`, and a line of `algorithms.rs`.
#[derive(Debug, Clone, Copy)]
pub struct Algorithm {
    pub(in crate::schedule) about: About,
    pub(in crate::schedule) run: fn(&Problem, &mut Ledger) -> Result<()>,
}

impl Algorithm {
    /// The heading under which a menu lists it.
    pub(in crate::schedule) fn family(self) -> &'static str {
        if self.about.help.starts_with("Online") { "Online" } else { "Offline" }
    }

    pub(in crate::schedule) fn cost(self, problem: &Problem) -> Result<Cost> {
        let mut ledger = Ledger::totals_only(problem);
        (self.run)(problem, &mut ledger)?;
        Ok(ledger.cost())
    }

    pub(in crate::schedule) fn record(self, problem: &Problem) -> Result<(Cost, Record)> {
        let mut ledger = Ledger::recording(problem);
        (self.run)(problem, &mut ledger)?;
        Ok((ledger.cost(), ledger.into_record()))
    }
}
