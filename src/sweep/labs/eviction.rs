//! The eviction lab in a sweep.

use super::{Lab, checked, higher, lower, needed};
use crate::algorithms::declarations;
use crate::eviction::social::{self, Study};
use crate::eviction::{self, Options};
use crate::settings::{About, Settings};
use crate::sweep::data::{LOOP, SCAN, SHIFT, SOCIAL, TAXIS, ZIPF};

pub const EVICTION: Lab = Lab {
    about: About { name: "eviction", label: "Eviction", help: "" },
    chooser: "policy",
    declared: Options::declared,
    catalog_group: "eviction",
    workloads: &[ZIPF, TAXIS, SOCIAL, SCAN, LOOP, SHIFT],
    trace_measures: &[
        higher("hitRatio", "hit ratio"),
        lower("missRatio", "miss ratio"),
        higher("byteHitRatio", "byte hit ratio"),
        higher("hits", "hits"),
        lower("misses", "misses"),
        lower("evictions", "evictions"),
        lower("expirations", "expirations"),
        higher("parentHits", "hits at the parent"),
    ],
    table_measures: &[],
    companion: None,
    algorithms: declarations::<eviction::Policy>,
    is_always_seeded: false,
    is_optimum: |policy, _| policy == "belady",
    yardstick: None,
    resolve: checked::<Options>,
    run: |data, options, memo| {
        let cache = Options::from_value(options)?;
        let tally = match data.social.clone() {
            Some(workload) => social::evict_many_remembering(
                needed(&data.graph, "graph")?,
                &Study { workload, cache },
                memo,
            )?,
            None => eviction::evict(needed(&data.trace, "trace")?, data.graph.as_deref(), &cache)?,
        };
        let [hits, misses, evictions] = [tally.hits, tally.misses, tally.evictions].map(|count| count as f64);
        Ok(vec![
            tally.hit_ratio,
            misses / (hits + misses),
            tally.byte_hit_ratio.unwrap_or(f64::NAN),
            hits,
            misses,
            evictions,
            tally.expirations as f64,
            tally.parent_hits as f64,
        ])
    },
    finish: |_, _, _| (),
};
