//! A cache, described once by its parts.
//!
//! A user's [`Options`] become a [`Design`], and all other code goes by that. Neither conversion below has a `..`, so a
//! new option does not compile until it has a place in a part. Then `shortcuts.rs` does not compile until it says what
//! the option rules out.

use super::graph::Reach;
use super::options::settled;
use super::software::nginx;
use super::{Options, Policy, Software, Unit};
use crate::Result;
use crate::settings::{Amount, Size};
use crate::trace::{RowKind, Trace};

#[derive(Debug, Clone, PartialEq)]
pub struct Design {
    /// The real server whose rules it follows, if any.
    pub software: Option<Software>,
    pub capacity: Capacity,
    /// Whether it takes each row for a read, whatever its kind.
    pub reads_every_row: bool,
    pub admission: Admission,
    pub expiry: Expiry,
    pub partition: Partition,
    pub model: Model,
    pub parent: Option<Parent>,
}

/// How much it holds.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Capacity {
    pub amount: f64,
    pub unit: Unit,
}

/// Which missed items it offers to its policy.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Admission {
    /// An item is offered from this miss on, counted since it was last cached.
    pub min_uses: u32,
    /// The most bytes that an item may have.
    pub largest: Option<f64>,
}

/// When an item leaves although there is room for it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Expiry {
    /// The time from an item's load, unless it has a TTL.
    pub after: Option<f64>,
    /// Only if the trace has any.
    pub uses_ttls: bool,
    /// The time from an item's latest request.
    pub idle: Option<f64>,
}

/// How the requests are shared out among several caches, each of which has the whole capacity.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum Partition {
    None,
    ByServer,
}

/// How it decides what to evict: a policy, and the settings that policies read.
#[derive(Debug, Clone, PartialEq)]
pub struct Model {
    pub policy: Policy,
    pub closeness_weight: f64,
    pub owner: Option<String>,
    pub reach: Reach,
    pub seed: u32,
    pub sets_bit_on_load: bool,
}

/// One shared cache that gets the misses. In all else it is like the caches in front of it.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Parent {
    pub capacity: Capacity,
    pub policy: Option<Policy>,
}

impl Design {
    /// Checks the options against the trace, and turns a capacity that is a share of it into a number.
    pub fn new(options: &Options, trace: &Trace) -> Result<Self> {
        options.check_for(trace)?;
        let capacity = options.capacity_for(trace)?;
        let Options {
            policy,
            capacity: _,
            capacity_percent: _,
            unit: _,
            software,
            // It says which requests are counted, and is no part of the cache.
            warmup: _,
            closeness_weight,
            owner,
            seed,
            set_bit_on_load,
            min_uses,
            max_item_size,
            expire_after,
            idle_after,
            use_ttls,
            every_row,
            per_server,
            parent_capacity,
            parent_policy,
            reach,
        } = options.clone();
        let of_parent = parent_capacity
            .map(|amount| settled("parent.capacity", amount, capacity.unit, trace))
            .transpose()?;
        Ok(Self {
            software,
            capacity,
            reads_every_row: every_row,
            admission: Admission { min_uses, largest: max_item_size.map(|size| size.0) },
            expiry: Expiry {
                after: expire_after,
                // Seconds mean nothing among the numbers of rows.
                uses_ttls: trace.has_ttls() && use_ttls.unwrap_or(trace.has_clock()),
                idle: idle_after.or((software == Some(Software::Nginx)).then_some(nginx::INACTIVE)),
            },
            partition: if per_server { Partition::ByServer } else { Partition::None },
            model: Model { policy, closeness_weight, owner, reach, seed, sets_bit_on_load: set_bit_on_load },
            parent: of_parent.map(|capacity| Parent { capacity, policy: parent_policy }),
        })
    }

    /// The options that give this cache.
    pub fn options(&self) -> Options {
        let Self { software, capacity, reads_every_row, admission, expiry, partition, model, parent } =
            self.clone();
        Options {
            policy: model.policy,
            capacity: capacity.amount.into(),
            capacity_percent: None,
            unit: capacity.unit,
            software,
            warmup: 0,
            closeness_weight: model.closeness_weight,
            owner: model.owner,
            seed: model.seed,
            set_bit_on_load: model.sets_bit_on_load,
            min_uses: admission.min_uses,
            max_item_size: admission.largest.map(Size),
            expire_after: expiry.after,
            idle_after: expiry.idle,
            use_ttls: Some(expiry.uses_ttls),
            every_row: reads_every_row,
            per_server: partition == Partition::ByServer,
            parent_capacity: parent.map(|Parent { capacity: own, .. }| Amount {
                number: own.amount,
                is_bytes: own.unit != capacity.unit,
            }),
            parent_policy: parent.and_then(|parent| parent.policy),
            reach: model.reach,
        }
    }

    /// What it takes a row of a trace for.
    pub fn kind(&self, trace: &Trace, row: usize) -> RowKind {
        if self.reads_every_row { RowKind::Read } else { trace.kind(row) }
    }

    /// The capacity at which it would hold all of a trace.
    pub fn everything(&self, trace: &Trace) -> Result<f64> {
        match self.software {
            Some(software) => {
                Ok(software.own_bytes() + software.room_for_everything(trace, self.reads_every_row))
            }
            None => self.capacity.unit.everything(trace, self.reads_every_row),
        }
    }

    /// The same cache with another capacity.
    pub fn at(&self, amount: f64) -> Self {
        Self { capacity: Capacity { amount, ..self.capacity }, ..self.clone() }
    }

    /// The same cache with another policy.
    pub fn under(&self, policy: Policy) -> Self {
        Self { model: Model { policy, ..self.model.clone() }, ..self.clone() }
    }

    /// This has the same hits and misses with less work, since a parent changes nothing in front of it.
    pub fn without_parent(&self) -> Self {
        Self { parent: None, ..self.clone() }
    }

    /// The parent by itself, if there is one.
    pub fn of_parent(&self) -> Option<Self> {
        let Parent { capacity, policy } = self.parent?;
        let alike = self.under(policy.unwrap_or(self.model.policy));
        Some(Self { capacity, partition: Partition::None, parent: None, ..alike })
    }
}

impl Capacity {
    pub fn counts_bytes(self) -> bool {
        self.unit == Unit::Bytes
    }

    /// The amount, with a hair more. Sums of fractional sizes round, and 0.1 + 0.2 must fit in 0.3.
    pub fn room(self) -> f64 {
        self.amount * (1.0 + 1e-13)
    }
}

impl Admission {
    /// It turns nothing away.
    pub const OPEN: Self = Self { min_uses: 1, largest: None };

    /// Why an item of so many bytes is not stored after so many uses, if it is not.
    pub fn refuses(self, size: f64, uses: u32) -> Option<&'static str> {
        if self.largest.is_some_and(|largest| size > largest) {
            return Some("it is over the limit on size");
        }
        (self.min_uses > 1 && uses < self.min_uses).then_some("it has not been asked for often enough yet")
    }

    /// Whether it can turn any item away.
    pub fn applies(self) -> bool {
        self.min_uses > 1 || self.largest.is_some()
    }
}

impl Expiry {
    /// Whether any item can expire.
    pub fn applies(self) -> bool {
        self.after.is_some() || self.uses_ttls || self.idle.is_some()
    }
}

impl Partition {
    /// How many caches share a trace's requests.
    pub fn caches(self, trace: &Trace) -> usize {
        match self {
            Self::None => 1,
            Self::ByServer => trace.server_names().len().max(1),
        }
    }
}
