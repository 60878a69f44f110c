//! The eviction lab's settings.

use super::design::Capacity;
use super::{Policy, Software};
use crate::settings::{Amount, Choice, Settings, Size, choices, named, settings};
use crate::support::words::{bytes, count};
use crate::trace::Trace;
use crate::{Error, Result};

choices! {
    #[derive(serde::Serialize)]
    #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
    #[serde(rename_all = "lowercase")]
    pub enum Unit {
        Items = ("items", "Items"),
        Bytes = ("bytes", "Bytes"),
    }
}

settings! {
    pub struct Options {
        /// Who decides what to evict.
        policy: Policy = super::policies::LRU => named("policy", "Policy").grouped(Policy::ALL.iter().map(|policy| policy.family)),
        /// How much the cache holds: a number, a size such as 5 MB, or a share of everything such as 10%.
        capacity: Amount = 100.0.into() => named("capacity", "Capacity").symbol("M").range(0.0, 1e20).log_slider(1.0, 1000.0).or_percent("capacityPercent"),
        /// The capacity as a percentage of all the items, or of their bytes. It overrules a capacity given before it.
        capacity_percent: Option<f64> = None => named("capacityPercent", "Capacity, % of everything").range(0.0, 100.0).log_slider(0.1, 100.0),
        /// What a capacity counts if it is a bare number or a share. Bytes need a trace with sizes.
        unit: Unit = Unit::Items => named("unit", "Unit"),
        /// Follows the rules of a real server. The capacity is then in bytes, and the trace's times are seconds.
        software: Option<Software> = None => named("software", "Server").needs("unit", "bytes"),
        /// The first requests, which fill the cache but are not counted.
        warmup: u32 = 0 => named("warmup", "Warm-up"),
        /// How much URB weighs closeness against recency. At 0 it is LRU.
        closeness_weight: f64 = 0.7 => named("closenessWeight", "Closeness weight").symbol("σ").share(),
        /// Whose device holds the cache. By default, the person who follows the most people.
        owner: Option<String> = None => named("owner", "Owner"),
        /// For the random policy. The same seed gives the same victims.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Many courses count loading a page as a use, so that CLOCK gives a new page a second chance too.
        set_bit_on_load: bool = false => named("setBitOnLoad", "CLOCK loads a page with its bit set"),
        /// An item is stored only at this miss, counted since it was last cached. At 2, one that is asked for once pushes nothing out.
        min_uses: u32 = 1 => named("minUses", "Store at miss number").range(1.0, 1e9).slider(1.0, 10.0, 1.0),
        /// A larger item is never stored. It needs a trace with sizes.
        max_item_size: Option<Size> = None => named("maxItemSize", "Largest item stored").range(0.0, 1e20).log_slider(1e3, 1e9),
        /// An item leaves this long after it was loaded or set, and hits do not renew it. In the trace's unit of time, which is seconds for dates.
        expire_after: Option<f64> = None => named("expireAfter", "Expire after").range(0.0, 1e20).log_slider(1.0, 1e6),
        /// An item leaves this long after its latest request, in the same unit.
        idle_after: Option<f64> = None => named("idleAfter", "Drop when idle for").range(0.0, 1e20).log_slider(1.0, 1e6),
        /// Each item expires as the trace's times to live (TTLs) say. By default they apply, unless the trace has no times.
        use_ttls: Option<bool> = None => named("useTtls", "Use the trace's TTLs"),
        /// Replays every row but a delete as a read, as research simulators do. Otherwise a POST or an error always misses, and a set is not counted.
        every_row: bool = false => named("everyRow", "Replay every row as a read"),
        /// Each server has its own cache of the full capacity, and the counts are sums.
        per_server: bool = false => named("perServer", "A cache on each server"),
        /// Adds one shared cache, which is asked after each miss. A bare number is in the unit of the cache's own capacity.
        parent_capacity: Option<Amount> = None => named("parent.capacity", "Parent's capacity").range(0.0, 1e20).log_slider(1.0, 10_000.0),
        /// Who decides what the parent evicts. By default, the same policy.
        parent_policy: Option<Policy> = None => named("parent.policy", "Parent's policy").grouped(Policy::ALL.iter().map(|policy| policy.family)),
        ..reach: super::graph::Reach,
    }
}

settings! {
    pub struct Goal {
        /// The share of requests that should hit, in per cent. By default it is most of what a cache of any size can reach.
        target: Option<f64> = None => named("target", "Hit ratio wanted, %").positive(100.0),
    }
}

impl Unit {
    /// A capacity in words.
    pub(crate) fn spell(self, capacity: f64) -> String {
        match self {
            Self::Items => count(capacity as usize, "item"),
            Self::Bytes => bytes(capacity),
        }
    }

    /// The space that a trace's items take together, each at its largest. An item that only passes through takes none.
    pub(crate) fn everything(self, trace: &Trace, every_row: bool) -> Result<f64> {
        let sum = |sizes: Option<Vec<f64>>| sizes.map(|sizes| sizes.iter().sum()).ok_or_else(no_sizes);
        match (self, trace.kinds().filter(|_| !every_row)) {
            (Self::Items, None) => Ok(trace.item_names().len() as f64),
            (Self::Items, Some(kinds)) => {
                let mut is_stored = vec![false; trace.item_names().len()];
                trace
                    .items()
                    .iter()
                    .zip(kinds)
                    .for_each(|(item, kind)| is_stored[item.index()] |= kind.stores());
                Ok(is_stored.into_iter().filter(|&is_stored| is_stored).count() as f64)
            }
            (Self::Bytes, None) => sum(trace.item_sizes()),
            (Self::Bytes, Some(_)) => sum(trace.stored_sizes()),
        }
    }
}

fn no_sizes() -> Error {
    Error::option("unit", "is bytes, but the trace has no size column")
}

/// `bare` is the unit of a number that has none, and `field` is the option's name.
pub(super) fn settled(
    field: &str,
    Amount { number, is_bytes }: Amount,
    bare: Unit,
    trace: &Trace,
) -> Result<Capacity> {
    match if is_bytes { Unit::Bytes } else { bare } {
        Unit::Bytes if trace.sizes().is_none() && is_bytes => Err(Error::option(
            field,
            format!("is {}, but the trace has no sizes. Give a number of items", bytes(number)),
        )),
        Unit::Bytes if trace.sizes().is_none() => Err(no_sizes()),
        Unit::Items if number.fract() != 0.0 => {
            Err(Error::option(field, format!("must be a whole number of items, not {number}")))
        }
        unit => Ok(Capacity { amount: number, unit }),
    }
}

impl Options {
    /// The capacity as a number. A share of the items is rounded down, but not to 0.
    pub(super) fn capacity_for(&self, trace: &Trace) -> Result<Capacity> {
        let Some(percent) = self.capacity_percent else {
            let bare = if self.software.is_some() { Unit::Bytes } else { self.unit };
            return settled("capacity", self.capacity, bare, trace);
        };
        if let Some(software) = self.software {
            let share = Size::scale(software.room_for_everything(trace, self.every_row) * percent, 0.01);
            return Ok(Capacity { amount: software.own_bytes() + share, unit: Unit::Bytes });
        }
        let share = Size::scale(self.unit.everything(trace, self.every_row)? * percent, 0.01);
        let amount = if self.unit == Unit::Bytes || share == 0.0 { share } else { share.floor().max(1.0) };
        Ok(Capacity { amount, unit: self.unit })
    }

    /// Checks each option, and that they suit each other and the trace.
    pub(super) fn check_for(&self, trace: &Trace) -> Result<()> {
        self.check()?;
        let requests = trace.counted(self.every_row);
        if self.warmup > 0 && self.warmup as usize >= requests {
            let complaint = format!("leaves nothing to count in a trace of {}", count(requests, "request"));
            return Err(Error::option("warmup", complaint));
        }
        self.software.map_or(Ok(()), |software| software.check(self, trace))?;
        match self.parent_capacity {
            _ if self.use_ttls == Some(true) && trace.ttls().is_none() => {
                Err(Error::option("useTtls", "is on, but the trace has no ttl column"))
            }
            _ if self.max_item_size.is_some() && trace.sizes().is_none() => {
                Err(Error::option("maxItemSize", "is set, but the trace has no sizes"))
            }
            None if self.parent_policy.is_some() => {
                Err(Error::option("parent.capacity", "is needed, since the parent has a policy"))
            }
            _ => Ok(()),
        }
    }
}
