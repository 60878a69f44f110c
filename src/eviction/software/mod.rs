//! The caches of real servers. Each has rules of its own, so none is a policy of the plain cache in `cache/`.
//!
//! `docs/servers.md` states the rules, and `npm run bench -- servers` holds them to the servers themselves.

pub(super) mod memory;
pub mod nginx;
mod redis;

use super::design::{Admission, Capacity, Design, Expiry};
use super::replay::watch::Inspect;
use super::setup::Setup;
use super::{Options, Policy, Unit};
use crate::settings::{Choice, Setting, Settings, choices};
use crate::support::words::list;
use crate::trace::Trace;
use crate::{Error, Result};
use memory::Memory;

choices! {
    #[derive(serde::Serialize, serde::Deserialize)]
    #[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
    #[serde(rename_all = "lowercase")]
    pub enum Software {
        /// Its proxy_cache, which keeps pages on disk.
        Nginx = ("nginx", "nginx"),
        /// Measured on 7.0.
        Redis = ("redis", "Redis 7"),
        /// Measured on 8.8, which takes less memory for a key.
        Redis8 = ("redis8", "Redis 8"),
        /// Measured on 9.1.
        Valkey = ("valkey", "Valkey 9"),
    }
}

/// The options that some servers have and others lack.
const NGINX_ONLY: [&str; 3] = ["idleAfter", "minUses", "maxItemSize"];

impl Software {
    pub(crate) fn label(self) -> &'static str {
        self.about().label
    }

    /// `None` for nginx, which is no kind of Redis.
    pub(super) fn memory(self) -> Option<Memory> {
        match self {
            Self::Nginx => None,
            Self::Redis => Some(Memory::Redis7),
            Self::Redis8 => Some(Memory::Redis8),
            Self::Valkey => Some(Memory::Valkey9),
        }
    }

    pub(crate) fn policies(self) -> &'static [&'static str] {
        if self == Self::Nginx { &["lru"] } else { &["lru", "lfu", "random"] }
    }

    fn has(self, option: &str) -> bool {
        self == Self::Nginx || !NGINX_ONLY.contains(&option)
    }

    /// The lab's settings that it has, with only its own policies.
    pub(crate) fn settings(self) -> Vec<Setting> {
        let mut settings: Vec<_> =
            Options::declared().iter().filter(|one| self.has(one.name)).cloned().collect();
        for setting in settings.iter_mut().filter(|setting| setting.name.ends_with("policy")) {
            setting.choices.retain(|choice| self.policies().contains(&choice.name));
            setting.groups.clear();
        }
        settings
    }

    /// The part of its capacity that it takes while it is empty.
    pub(crate) fn own_bytes(self) -> f64 {
        self.memory().map_or(0.0, Memory::empty_server)
    }

    /// A capacity at which it never evicts, without its own bytes.
    pub(super) fn room_for_everything(self, trace: &Trace, every_row: bool) -> f64 {
        let sizes = if every_row { trace.item_sizes() } else { trace.stored_sizes() }.unwrap_or_default();
        let items = trace.item_names().iter().map(str::len).zip(sizes);
        match self.memory() {
            None => nginx::room_for(items),
            Some(memory) => memory.room_for(items),
        }
    }

    fn check_policy(self, field: &str, policy: Policy) -> Result<()> {
        let (name, own) = (policy.about().name, self.policies());
        let complaint = || format!("is {name}, which {} lacks. It has {}", self.label(), list(own, 9));
        if own.contains(&name) { Ok(()) } else { Err(Error::option(field, complaint())) }
    }

    /// Refuses what it lacks, and a trace that does not tell enough.
    pub(super) fn check(self, options: &Options, trace: &Trace) -> Result<()> {
        self.check_policy("policy", options.policy)?;
        options.parent_policy.map_or(Ok(()), |policy| self.check_policy("parent.policy", policy))?;
        let are_set = [options.idle_after.is_some(), options.min_uses > 1, options.max_item_size.is_some()];
        if let Some((name, _)) =
            NGINX_ONLY.iter().zip(are_set).find(|&(name, is_set)| is_set && !self.has(name))
        {
            let complaint =
                format!("is no setting of {}, which has capacity, policy and expireAfter", self.label());
            return Err(Error::option(name, complaint));
        }
        let (lacking, remedy) = match (trace.has_clock(), trace.has_sizes()) {
            (true, true) => return Ok(()),
            (false, true) => ("times", "requestsPerSecond"),
            (true, false) => ("sizes", "itemSize"),
            (false, false) => ("times or sizes", "requestsPerSecond and itemSize"),
        };
        let complaint = format!(
            "is {}, which goes by the clock and by bytes, but the trace has no {lacking}. Read it with {remedy}",
            self.label()
        );
        Err(Error::option("software", complaint))
    }

    /// Its cache, empty.
    pub(super) fn start<'a>(self, setup: &Setup<'a>) -> Result<Box<dyn Inspect + 'a>> {
        self.check_policy("policy", setup.design.model.policy)?;
        Ok(match self.memory() {
            None => Box::new(nginx::Nginx::new(setup)),
            Some(memory) => Box::new(redis::Redis::new(setup, memory)),
        })
    }

    /// A plain cache that could have every hit of this server. So a bound on its misses holds for the server too.
    pub(super) fn plain_cache(self, design: &Design, trace: &Trace) -> Design {
        let (capacity, expiry) = match self.memory() {
            Some(memory) => {
                let amount = (design.capacity.amount - memory.empty_server()).max(0.0);
                (Capacity { amount, unit: Unit::Bytes }, design.expiry)
            }
            // Its limit is soft, and a page is fresh to the end of its last second.
            None => {
                let after = design.expiry.after.filter(|_| !design.expiry.uses_ttls).map(|after| after + 1.0);
                let capacity = Capacity { amount: trace.item_names().len() as f64, unit: Unit::Items };
                (capacity, Expiry { after, uses_ttls: false, idle: None })
            }
        };
        Design { software: None, capacity, expiry, admission: Admission::OPEN, ..design.clone() }
    }
}

/// A server's clock, in whole seconds since the trace began.
#[derive(Clone, Copy)]
struct Clock<'a> {
    times: &'a [f64],
    start: f64,
}

impl<'a> Clock<'a> {
    fn of(trace: &'a Trace) -> Self {
        Self { times: trace.times(), start: trace.times().first().map_or(0.0, |time| time.floor()) }
    }

    /// It stops where one more second would make no difference to a float, which is after 30 million years.
    #[inline(always)]
    fn at(self, row: usize) -> f64 {
        crate::support::float::lesser(self.times[row].floor() - self.start, 1e15)
    }
}
