//! A trace with its options settled.

use super::Options;
use super::ladder::rounded;
use super::server::Server;
use crate::eviction::design::Design;
use crate::eviction::{Policy, Unit};
use crate::settings::{Choice, Settings};
use crate::support::words::{bytes, count, list};
use crate::trace::{RowKind, Trace};
use crate::{Error, Result};

/// A trace of up to so many rows is searched without a sample, and to the last item.
pub const SHORT: usize = 200_000;

pub struct Study<'a> {
    pub trace: &'a Trace,
    pub options: &'a Options,
    /// The user's cache.
    pub cache: Design,
    /// With `software`, the same as that server. `cache` is then a plain one, which could run any policy.
    server: Option<Design>,
    /// Whether any row has a size other than 1.
    pub has_sizes: bool,
    pub everything: f64,
    /// The rows that are hits or misses.
    pub requests: usize,
}

struct HasSizes(bool);
struct Everything(f64);

/// A capacity in words.
pub fn spell(unit: &str, capacity: f64) -> String {
    if unit == "bytes" { bytes(capacity) } else { count(capacity as usize, "item") }
}

/// A policy's name as the page shows it.
pub fn label(policy: &str) -> &str {
    Policy::named(policy).map_or(policy, |policy| policy.about().label)
}

/// The policies that need neither the future nor a graph, LRU first.
pub fn general_policies() -> impl Iterator<Item = &'static str> + Clone {
    Policy::ALL.iter().filter(|policy| policy.is_general()).map(|policy| policy.about().name)
}

impl<'a> Study<'a> {
    pub fn new(trace: &'a Trace, options: &'a Options) -> Result<Self> {
        options.check()?;
        let requests = trace.counted(options.every_row);
        if requests == 0 {
            return Err(Error::input("trace", "has no requests to give advice on"));
        }
        let server = options.software.map(|_| Design::new(&options.of_server(), trace)).transpose()?;
        let of_nginx =
            [("minUses", options.min_uses.is_some()), ("maxItemSize", options.max_item_size.is_some())];
        if let Some((name, _)) = of_nginx.into_iter().find(|&(_, is_set)| is_set && server.is_none()) {
            return Err(Error::option(name, "describes your present nginx, so it needs software: \"nginx\""));
        }
        if !general_policies().any(|name| name == options.policy.about().name) {
            return Err(Error::option("policy", format!("must be one of {}", list(general_policies(), 30))));
        }
        let has_sizes = trace
            .memo
            .get(0, || Ok(HasSizes(trace.sizes().unwrap_or_default().iter().any(|&size| size != 1.0))))?;
        let is_in_bytes =
            options.capacity.is_some_and(|own| own.is_bytes) && options.capacity_percent.is_none();
        let unit = match options.unit {
            // Without sizes, the cache refuses that capacity by name.
            _ if server.is_some() || (is_in_bytes && trace.sizes().is_some()) => Unit::Bytes,
            Some(unit) => unit,
            None if has_sizes.0 => Unit::Bytes,
            None => Unit::Items,
        };
        let key = 2 * unit.place() as u64 + u64::from(options.every_row);
        let everything = trace.memo.get(key, || unit.everything(trace, options.every_row).map(Everything))?.0;
        let capacity = options.capacity.unwrap_or(rounded((everything / 10.0).ceil()).into());
        let cache = Design::new(&options.of_cache(unit, capacity), trace)?;
        Ok(Self { trace, options, cache, server, has_sizes: has_sizes.0, everything, requests })
    }

    pub fn server(&self) -> Option<Server<'_>> {
        let design = self.server.as_ref()?;
        Some(Server { study: self, software: design.software?, design })
    }

    pub fn kind(&self, row: usize) -> RowKind {
        self.cache.kind(self.trace, row)
    }

    pub fn capacity(&self) -> f64 {
        self.cache.capacity.amount
    }

    pub fn unit(&self) -> &'static str {
        self.cache.capacity.unit.about().name
    }

    /// The user's cache with another policy and capacity.
    pub fn with(&self, policy: &str, capacity: f64) -> Result<Design> {
        let policy = Policy::named(policy).ok_or_else(|| Error::input("policy", "is not known"))?;
        Ok(self.cache.at(capacity).under(policy))
    }
}
