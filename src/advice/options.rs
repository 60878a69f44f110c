//! What the advice assumes.

use crate::eviction::{self, Policy, Software, Unit};
use crate::settings::{Amount, Size, named, settings};

settings! {
    pub struct Options {
        /// The server that you run. The advice then has its settings too, and the options for your cache describe that server.
        software: Option<Software> = None => named("software", "Your server").needs("unit", "bytes"),
        /// What a capacity counts, unless it has a unit of its own. By default it is bytes if the trace has sizes, unless they are all 1.
        unit: Option<Unit> = None => named("unit", "Size counts"),
        /// The size of the cache that you have. By default, a tenth of all the items together.
        capacity: Option<Amount> = None => named("capacity", "Your cache's size").range(0.0, 1e20).or_percent("capacityPercent"),
        /// That size as a percentage of all the items, or of their bytes.
        capacity_percent: Option<f64> = None => named("capacityPercent", "Your cache's size, % of everything").range(0.0, 100.0),
        /// The policy that you have.
        policy: Policy = eviction::Options::default().policy => named("policy", "Your policy"),
        /// The share of requests that should hit, such as 0.8. By default, 90% of what a cache of any size can reach.
        target: Option<f64> = None => named("target", "Hit ratio wanted").positive(1.0),
        /// How long your cache keeps an item after loading it. By default, until it is evicted.
        expire_after: Option<f64> = None => named("expireAfter", "Your expiry").positive(1e20),
        /// How long your cache keeps an item after its latest request.
        idle_after: Option<f64> = None => named("idleAfter", "Your idle timeout").positive(1e20),
        /// With nginx, the request at which it now stores a page.
        min_uses: Option<u32> = None => named("minUses", "Your min_uses").range(1.0, 1e9),
        /// With nginx, the largest page that it now stores.
        max_item_size: Option<Size> = None => named("maxItemSize", "Your largest page").range(0.0, 1e20),
        /// Whether the trace's own times to live apply. By default they do, unless it has no times.
        use_ttls: Option<bool> = None => named("useTtls", "Apply the trace's TTLs"),
        /// Replays every row but a delete as a read, as research simulators do.
        every_row: bool = false => named("everyRow", "Replay every row as a read"),
        /// Gives each of the trace's servers a cache of its own. A size is then that of each.
        per_server: bool = false => named("perServer", "A cache on each server"),
        /// The price of holding a GB for a month. The default is a round figure for memory.
        per_gb_month: f64 = 10.0 => named("perGbMonth", "Storage, $ per GB-month").range(0.0, 1e15),
        /// The price of fetching a GB from the origin.
        per_gb_sent: f64 = 0.08 => named("perGbSent", "Transfer, $ per GB").range(0.0, 1e15),
    }
}

impl Options {
    /// Those that describe the user's cache as a plain one, with the unit and capacity that were settled for the trace.
    pub(super) fn of_cache(&self, unit: Unit, capacity: Amount) -> eviction::Options {
        // Without `..`, a new option does not compile until it is passed on or passed over here.
        let Self {
            software,
            min_uses: _,
            max_item_size: _,
            unit: _,
            capacity: _,
            capacity_percent,
            policy,
            expire_after,
            idle_after,
            use_ttls,
            every_row,
            per_server,
            target: _,
            per_gb_month: _,
            per_gb_sent: _,
        } = *self;

        eviction::Options {
            policy,
            unit,
            capacity,
            capacity_percent,
            expire_after,
            // A server's is a setting to advise on, and must not lower the ceiling.
            idle_after: idle_after.filter(|_| software.is_none()),
            use_ttls,
            every_row,
            per_server,
            ..Default::default()
        }
    }

    /// The user's server. What they have not given is at its default, which sets no limit on the size.
    pub(super) fn of_server(&self) -> eviction::Options {
        eviction::Options {
            software: self.software,
            idle_after: self.idle_after,
            min_uses: self.min_uses.unwrap_or(1),
            max_item_size: self.max_item_size,
            ..self.of_cache(Unit::Bytes, self.capacity.unwrap_or(1e20.into()))
        }
    }

    /// Whether they give any of the settings that the advice would change.
    pub(super) fn describes_server(&self) -> bool {
        let Self { capacity, capacity_percent, idle_after, min_uses, max_item_size, .. } = self;
        capacity.is_some()
            || capacity_percent.or(*idle_after).is_some()
            || min_uses.is_some()
            || max_item_size.is_some()
    }
}
