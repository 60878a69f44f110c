//! The placement lab: which edge server gets which block?
//!
//! ```
//! use cache_playground::placement::{Options, Problem, place, synthetic};
//!
//! let blocks = synthetic::blocks(&Default::default())?;
//! let placed = place(&Problem::new(blocks, None, &Default::default())?, &Options::default())?;
//! assert!(placed.utility <= placed.upper_bound);
//! # Ok::<(), cache_playground::Error>(())
//! ```

pub(crate) mod assignment;
mod baselines;
mod cposcu;
mod demand;
mod exact;
mod model;
mod options;
mod order;
mod own;
mod problem;
pub(crate) mod read;
mod room;
mod simulation;
mod statistics;
mod story;
pub mod synthetic;
mod tabu;
#[cfg(test)]
mod tests;
pub(crate) mod view;
mod waits;

pub use assignment::SearchOptions;
pub(crate) use model::{Model, Placement, Terms};
pub use options::Options;
pub use problem::{Block, Problem, Server};
pub use simulation::{Simulated, simulate};

use crate::Result;
use crate::algorithms::algorithms;
use crate::plot::Colour;
use crate::settings::About;
use serde::Serialize;

/// A way to place blocks. Each is a constant of this module's files and a line of the list below.
#[derive(Debug, Clone, Copy)]
pub struct Algorithm {
    about: About,
    colour: Colour,
    /// Which of the optional settings below can change its result.
    reads: &'static [&'static str],
    place: fn(&Model, &Options) -> Placement,
}

algorithms!(Algorithm: [
    cposcu::CPOSCU,
    tabu::TABU,
    exact::EXACT,
    baselines::LOCAL,
    baselines::GPA,
    baselines::NVCP,
    demand::DEMAND,
], own: own::OWN, optional_settings: ["patience", "shift", "iterations", "seed"]);

impl Algorithm {
    /// Refuses a search that would take too long, over so many rounds.
    fn check_work(self, options: &Options, blocks: usize, servers: usize, rounds: usize) -> Result<()> {
        if !self.reads.contains(&"iterations") {
            return Ok(());
        }
        // The cloud is one more server.
        options.search.check_work(blocks * servers.min(options.replicas as usize), servers + 1, rounds)
    }
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Placed {
    /// The copies' values, less their costs and the replacement cost.
    pub utility: f64,
    /// No placement has a higher utility, even with the items that were left out. With equal sizes and none left out, it is the optimum.
    pub upper_bound: f64,
    /// Whether `utility` is proven to be the optimum. It is false if items were left out.
    pub optimal: bool,
    /// How many of a trace's items were not considered. Only the 500 most requested are.
    pub left_out: usize,
    /// The weight that was used, which is worth knowing when it was left to be chosen.
    pub value_weight: f64,
    /// The cost of evicting older blocks.
    pub replacement: f64,
    /// A block that has no copy stays in the cloud.
    pub copies: Vec<PlacedCopy>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct PlacedCopy {
    pub block: String,
    pub server: String,
    pub value: f64,
    pub acquisition: f64,
    pub placement: f64,
}

/// Runs `options.algorithm`, and gives its placement beside a bound on the best.
pub fn place(problem: &Problem, options: &Options) -> Result<Placed> {
    let model = Model::new(problem, options)?;
    options.algorithm.check_work(options, model.blocks(), model.servers(), 1)?;
    let placement = (options.algorithm.place)(&model, options);
    let (utility, bound) = (model.utility(&placement), exact::bound(&model));
    let optimal = exact::meets(utility, bound);
    let copy = |(server, block): (usize, usize)| {
        let Terms { value, acquisition, placement } = model.terms(block, server);
        PlacedCopy {
            block: problem.blocks[block].id.clone(),
            server: problem.servers[server].id.clone(),
            value,
            acquisition,
            placement,
        }
    };
    Ok(Placed {
        utility,
        upper_bound: if optimal { utility } else { bound } + model.left_out_gain,
        optimal: optimal && problem.left_out.is_empty(),
        left_out: problem.left_out.len(),
        value_weight: model.value_weight,
        replacement: placement
            .iter()
            .enumerate()
            .map(|(server, blocks)| model.rooms[server].eviction_cost(model.load(blocks)))
            .sum(),
        copies: placement
            .iter()
            .enumerate()
            .flat_map(|(server, blocks)| blocks.iter().map(move |&block| (server, block)))
            .map(copy)
            .collect(),
    })
}
