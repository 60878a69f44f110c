//! The placement lab's settings.

use super::Algorithm;
use crate::settings::{Settings, named, settings};
use crate::support::words::number;
use crate::{Error, Result};

settings! {
    pub struct Options {
        /// Who places the blocks.
        algorithm: Algorithm = super::tabu::TABU => named("algorithm", "Algorithm"),
        /// How much value counts against cost. By default, a typical block is worth twice its cost.
        value_weight: Option<f64> = None => named("valueWeight", "Value weight").range(0.0, 1e20),
        /// The weight of sending a block to its users. The three weights must sum to 1.
        bandwidth_weight: f64 = 0.4 => named("weights.bandwidth", "Bandwidth weight").symbol("α").share(),
        /// The weight of the load on the server.
        load_weight: f64 = 0.3 => named("weights.load", "Load weight").symbol("β").share(),
        /// The weight of the time that placing takes.
        time_weight: f64 = 0.3 => named("weights.time", "Time weight").symbol("γ").share(),
        /// The price of sending one unit of size over one unit of distance.
        bit_price: f64 = 1.0 => named("bitPrice", "Bit price").range(0.0, 1e15).log_slider(0.01, 100.0),
        /// On how many servers a block may be at once.
        replicas: u32 = 1 => named("replicas", "Copies of a block").range(1.0, 16.0).slider(1.0, 4.0, 1.0),
        /// The least span of time. By default 1 for a table, and the mean gap between requests for a trace.
        tick: Option<f64> = None => named("tick", "Tick").range(1e-20, 1e20),
        /// CPOSCU tries swaps with the cheapest server. After this many fail, it tries another server.
        patience: u32 = 1 => named("patience", "Failures").symbol("h").range(1.0, 1e6).slider(1.0, 10.0, 1.0),
        /// It then moves on by this many times h servers.
        shift: u32 = 1 => named("shift", "Shift").symbol("w").range(0.0, 1e6).slider(0.0, 10.0, 1.0),
        /// CPOSCU leaves out the copies that would lower its utility, as equation 22 allows.
        skip_losses: bool = false => named("skipLosses", "Leave out copies at a loss"),
        /// How many requests pass between two placements in a simulation.
        round_length: u32 = 200 => named("roundLength", "Round length").range(1.0, 20e6).log_slider(10.0, 10_000.0),
        /// How far a request travels to another edge server in a simulation.
        peer_distance: f64 = 2.0 => named("peerDistance", "Peer distance").range(0.0, 1e15).slider(0.0, 10.0, 0.5),
        /// A simulation ends after this many rounds. By default, at the end of the trace.
        rounds: Option<u32> = None => named("rounds", "Rounds").range(1.0, 20e6),
        /// The most copies that are placed after one round. By default, any number.
        round_copies: Option<u32> = None => named("roundCopies", "Copies a round").range(1.0, 1e9),
        /// How long a block stays valid in a simulation, on average, in the trace's time. By default for ever.
        lifetime: Option<f64> = None => named("lifetime", "Lifetime").range(1e-9, 1e20),
        /// In a simulation, a block's hit rate is the share of its requests that the edge has answered. Otherwise it is 1.
        measure_hit_rates: bool = false => named("measureHitRates", "Measure hit rates"),
        ..search: super::assignment::SearchOptions,
        ..edge: super::synthetic::EdgeOptions,
    }
}

impl Options {
    pub(super) fn check_all(&self) -> Result<()> {
        self.check()?;
        let sum = self.bandwidth_weight + self.load_weight + self.time_weight;
        if (sum - 1.0).abs() > 1e-9 {
            return Err(Error::option(
                "weights",
                format!("must sum to 1, but bandwidth, load and time sum to {}", number(sum)),
            ));
        }
        Ok(())
    }
}
