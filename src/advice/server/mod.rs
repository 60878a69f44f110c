//! The advice for a real server: its own settings, and the lines that say them.

pub(super) mod cautions;
mod choice;
pub(super) mod finding;
mod lines;
mod sizes;
#[cfg(test)]
mod tests;

use super::study::Study;
use crate::Result;
use crate::eviction::design::{Design, Partition};
use crate::eviction::replay::player::Counts;
use crate::eviction::setup::Setup;
use crate::eviction::{self, Policy, Software, replay};
use crate::settings::{Choice, Size};
use crate::trace::Trace;
use serde::{Deserialize, Serialize};

/// The smallest cache that reaches the target with a server's own settings. A shared report stores this, as it does [`Advice`](super::Advice).
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ServerSetup {
    /// `evict` gives `hitRatio` with these.
    pub options: ServerOptions,
    pub hit_ratio: f64,
    pub byte_hit_ratio: f64,
    /// The most disk or memory that it uses, and the most keys that it knows, at one time.
    pub peak_bytes: f64,
    pub peak_keys: usize,
    /// How long the trace lasts on the server's clock.
    pub seconds: f64,
    /// The lines to paste into the server's configuration. Nothing in them is copied from the trace.
    pub config: String,
}

/// Options of `evict`.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct ServerOptions {
    pub software: Software,
    /// In bytes.
    pub capacity: f64,
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""lru" | "lfu" | "random""#))]
    pub policy: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub idle_after: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub min_uses: Option<u32>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub max_item_size: Option<f64>,
    /// This and the rest are the user's to say.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub expire_after: Option<f64>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub use_ttls: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub every_row: Option<bool>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub per_server: Option<bool>,
}

/// What the server does with the settings that the user has now.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct PresentSetup {
    /// A capacity of 10²⁰ stands for no limit.
    pub options: ServerOptions,
    /// False if the user gave none, so that they are the server's defaults. Those set no limit on its size.
    pub is_own: bool,
    pub hit_ratio: f64,
    pub byte_hit_ratio: f64,
    pub peak_bytes: f64,
}

impl From<&ServerOptions> for eviction::Options {
    fn from(own: &ServerOptions) -> Self {
        let usual = Self::default();
        Self {
            software: Some(own.software),
            capacity: own.capacity.into(),
            policy: Policy::named(&own.policy).unwrap_or(usual.policy),
            idle_after: own.idle_after,
            min_uses: own.min_uses.unwrap_or(usual.min_uses),
            max_item_size: own.max_item_size.map(Size),
            expire_after: own.expire_after,
            use_ttls: own.use_ttls,
            every_row: own.every_row == Some(true),
            per_server: own.per_server == Some(true),
            ..usual
        }
    }
}

/// The counts up to each of some rows, since the one before.
fn counts<const N: usize>(trace: &Trace, design: Design, ends: [usize; N]) -> Result<[Counts; N]> {
    let stretches = replay::replay(&Setup::of(trace, design), &ends, &mut ())?.stretches;
    Ok(std::array::from_fn(|place| stretches[place]))
}

/// The user's server, in a study that has one.
pub(super) struct Server<'a> {
    pub study: &'a Study<'a>,
    pub software: Software,
    /// With its present settings.
    pub design: &'a Design,
}

impl Server<'_> {
    pub fn present(&self) -> Result<PresentSetup> {
        let [counts] = counts(self.study.trace, self.design.clone(), [self.study.trace.len()])?;
        Ok(PresentSetup {
            options: self.options_of(self.design),
            is_own: self.study.options.describes_server(),
            hit_ratio: counts.hit_ratio(),
            byte_hit_ratio: counts.byte_hit_ratio(),
            peak_bytes: counts.peak.unwrap_or_default().bytes,
        })
    }

    /// `None` if no settings have so many hits.
    pub fn setup(&self, hits: usize) -> Result<Option<ServerSetup>> {
        let (trace, everything) = (self.study.trace, self.design.everything(self.study.trace)?);
        let most = self.most_hits(trace, trace.len())?;
        let Some(spare) = most.checked_sub(hits) else { return Ok(None) };
        let mut design = self.choose(trace.len(), hits, spare)?;
        // By chance, Redis may hit less with its reserve than it did without.
        let counts = loop {
            let [counts] = counts(trace, design.clone(), [trace.len()])?;
            if counts.hits >= hits || design.capacity.amount >= everything {
                break counts;
            }
            design.capacity.amount = sizes::size(sizes::rung(design.capacity.amount) + 1);
        };
        let (options, peak) = (self.options_of(&design), counts.peak.unwrap_or_default());
        Ok(Some(ServerSetup {
            config: lines::of(&options, peak.entries),
            options,
            hit_ratio: counts.hit_ratio(),
            byte_hit_ratio: counts.byte_hit_ratio(),
            peak_bytes: peak.bytes,
            peak_keys: peak.entries,
            seconds: self.seconds(),
        }))
    }

    /// The hit ratio in the second half of the trace, with settings that are chosen on the first half alone. If that half
    /// cannot reach the target, they are chosen for all the hits that it can have.
    pub fn second_half(&self, target: f64) -> Result<f64> {
        let (trace, half) = (self.study.trace, self.study.trace.len() / 2);
        let requests = (0..half).filter(|&row| self.study.kind(row).is_request()).count();
        let most = self.most_hits(trace, half)?;
        let hits = most.min((target * requests as f64).ceil() as usize);
        let [_, second] = counts(trace, self.choose(half, hits, most - hits)?, [half, trace.len()])?;
        Ok(if second.requests > 0 { second.hit_ratio() } else { target })
    }

    /// About how many of the items' own bytes fill the advised cache.
    pub fn room_for_items(&self, setup: &ServerSetup) -> f64 {
        let own = self.software.own_bytes();
        let taken =
            self.design.everything(self.study.trace).map_or(f64::INFINITY, |everything| everything - own);
        (setup.options.capacity - own) * self.study.everything / taken
    }

    fn seconds(&self) -> f64 {
        let times = self.study.trace.times();
        times[times.len() - 1] - times[0]
    }

    fn options_of(&self, design: &Design) -> ServerOptions {
        let if_set = |flag: bool| flag.then_some(true);
        ServerOptions {
            software: self.software,
            capacity: design.capacity.amount,
            policy: design.model.policy.about().name.into(),
            idle_after: design.expiry.idle,
            min_uses: Some(design.admission.min_uses).filter(|&uses| uses > 1),
            max_item_size: design.admission.largest,
            expire_after: design.expiry.after,
            use_ttls: self.study.trace.has_ttls().then_some(design.expiry.uses_ttls),
            every_row: if_set(design.reads_every_row),
            per_server: if_set(design.partition == Partition::ByServer),
        }
    }
}
