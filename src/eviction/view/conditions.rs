//! In words, what is in force besides one cache and its capacity: expiry, a cache on each server, and a parent.

use super::Comparison;
use crate::settings::Choice;
use crate::support::words::{count, duration, number, percent};

impl Comparison {
    /// The start of a headline, such as "With a cache on each of 4 servers, ". It is empty for a plain cache.
    pub(super) fn conditions(&self) -> String {
        let after = self.options.expire_after.map(|time| match self.trace.has_dates() {
            true => duration(time),
            false => format!("{} time unit{}", number(time), if time == 1.0 { "" } else { "s" }),
        });
        let expiry = match (self.options.use_ttls, after) {
            (true, Some(after)) => Some(format!("items that expire by their TTL or else after {after}")),
            (true, None) => Some("items that expire by their TTL".into()),
            (false, after) => after.map(|after| format!("items that expire after {after}")),
        };
        let servers = count(self.trace.server_names().len(), "server");
        let edges = self.is_split().then(|| format!("a cache on each of {servers}"));
        match edges.into_iter().chain(expiry).collect::<Vec<_>>().join(" and ") {
            nothing if nothing.is_empty() => nothing,
            conditions => format!("With {conditions}, "),
        }
    }

    /// The end of a headline, if there is a parent.
    pub(super) fn parent_s_part(&self) -> Option<String> {
        let (capacity, tally) = (self.options.parent_capacity?.0, self.runs[0].tally);
        let share = |part: usize| percent(part as f64 / (tally.hits + tally.misses).max(1) as f64);
        let policy = self.options.parent_policy.map(|policy| format!(" with {}", policy.about().label));
        Some(format!(
            " A parent cache of {}{} answers another {}, and {} reach the origin.",
            self.options.unit.spell(capacity),
            policy.unwrap_or_default(),
            share(tally.parent_hits),
            share(tally.misses - tally.parent_hits)
        ))
    }

    /// What expiry did, and which settings or columns have no effect.
    pub(super) fn notes_on_conditions(&self) -> impl Iterator<Item = String> {
        let (options, run) = (&self.options, &self.runs[0]);
        let has_ttls = self.trace.ttls().is_some_and(|ttls| ttls.iter().any(|&ttl| ttl > 0.0));
        let departures = || {
            format!(
                "{} has {} and {}. Belady's rule ignores expiry, so another policy may beat it.",
                run.policy.about().label,
                count(run.tally.expirations, "expiration"),
                count(run.tally.evictions, "eviction")
            )
        };
        let unused = "This result ignores the trace's times to live (TTLs). To apply them, tick \"Use the trace's TTLs\" under More settings.";
        [
            options.expires().then(departures),
            (has_ttls && !options.use_ttls).then(|| unused.into()),
            (options.per_server && !self.is_split())
                .then(|| "The trace has only one server, so there is still only one cache.".into()),
        ]
        .into_iter()
        .flatten()
    }
}
