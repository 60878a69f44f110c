//! What a schedule algorithm declares about itself.

use super::record::Record;
use super::{Cost, Ledger, Parameters, Problem};
use crate::plot::Colour;
use crate::settings::{About, Choice};
use crate::support::IS_LIGHT;
use crate::support::words::list;
use crate::{Error, Result};

/// A way to schedule. Each is a file of `offline/` or `online/`, and a line of `algorithms.rs`.
#[derive(Debug, Clone, Copy)]
pub struct Algorithm {
    pub(in crate::schedule) about: About,
    pub(in crate::schedule) colour: Colour,
    /// Which of the optional settings in `algorithms.rs` can change its result.
    pub(in crate::schedule) reads: &'static [&'static str],
    pub(in crate::schedule) family: Family,
    /// Whether servers may have different storage rates.
    pub(in crate::schedule) takes_unequal_rates: bool,
    /// The most that its paper says it can pay, as a multiple of the true optimum.
    pub(in crate::schedule) claimed_ratio: fn(&Parameters) -> Option<f64>,
    pub(in crate::schedule) run: Run,
}

type Code = fn(&Problem, &mut Ledger) -> Result<()>;

/// An algorithm's code, and which wasm modules have it. The page learns that from here, through the catalog.
#[derive(Debug, Clone, Copy)]
pub struct Run {
    code: Code,
    is_in_light: bool,
}

pub const fn everywhere(code: Code) -> Run {
    Run { code, is_in_light: true }
}

/// For code that is too large for the page's first download.
pub const fn not_in_light(code: Code) -> Run {
    let absent: Code = |_, _| Err(Error::option("algorithm", "is not in the light module"));
    Run { code: if IS_LIGHT { absent } else { code }, is_in_light: false }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Family {
    /// It sees the whole trace.
    Offline,
    /// It hears of one request at a time.
    Online,
}

impl Family {
    /// The heading under which a menu lists its algorithms.
    pub fn heading(self) -> &'static str {
        match self {
            Self::Offline => "Offline",
            Self::Online => "Online",
        }
    }
}

impl Algorithm {
    pub(crate) fn is_in_light(self) -> bool {
        self.run.is_in_light
    }

    pub(in crate::schedule) fn run(self, problem: &Problem, ledger: &mut Ledger) -> Result<()> {
        (self.run.code)(problem, ledger)
    }

    fn run_checked(self, problem: &Problem, ledger: &mut Ledger) -> Result<()> {
        if self.takes_unequal_rates || problem.prices().are_equal() {
            return self.run(problem, ledger);
        }
        let takers = Self::ALL.iter().filter(|other| other.takes_unequal_rates).map(|other| other.about.name);
        let complaint = format!(
            "gives the servers unequal rates, but {} assumes one rate for all. These take unequal rates: {}",
            self.about.name,
            list(takers.chain(["your own code"]), 10)
        );
        Err(Error::option("storageRates", complaint))
    }

    pub(in crate::schedule) fn cost(self, problem: &Problem) -> Result<Cost> {
        let mut ledger = Ledger::totals_only(problem);
        self.run_checked(problem, &mut ledger)?;
        Ok(ledger.cost())
    }

    pub(in crate::schedule) fn record(self, problem: &Problem) -> Result<(Cost, Record)> {
        let mut ledger = Ledger::recording(problem);
        self.run_checked(problem, &mut ledger)?;
        Ok((ledger.cost(), ledger.into_record()))
    }
}
