//! In words, what is in force besides one cache and its capacity: admission, expiry, a cache on each server, and a parent.

use super::Comparison;
use crate::eviction::Software;
use crate::eviction::design::{Admission, Design, Partition};
use crate::settings::Choice;
use crate::support::words::{bytes, count, duration, number, percent};

impl Comparison {
    /// The start of a headline, such as "With a cache on each of 4 servers, ". It is empty for a plain cache.
    pub(super) fn conditions(&self) -> String {
        let in_words = |time: f64| match self.trace.has_dates() || self.design.software.is_some() {
            true => duration(time),
            false => format!("{} time unit{}", number(time), if time == 1.0 { "" } else { "s" }),
        };
        let (after, idle) = (self.design.expiry.after.map(in_words), self.design.expiry.idle.map(in_words));
        let expiry = match (self.design.expiry.uses_ttls, after) {
            (true, Some(after)) => Some(format!("items that expire by their TTL or else after {after}")),
            (true, None) => Some("items that expire by their TTL".into()),
            (false, after) => after.map(|after| format!("items that expire after {after}")),
        };
        let expiry = match (expiry, idle) {
            (Some(expiry), Some(idle)) => Some(format!("{expiry}, or when unused for {idle}")),
            (None, Some(idle)) => Some(format!("items that leave when unused for {idle}")),
            (expiry, None) => expiry,
        };
        let servers = count(self.trace.server_names().len(), "server");
        let edges = self.is_split().then(|| format!("a cache on each of {servers}"));
        let server = self.design.software.map(Software::label);
        let Admission { min_uses, largest } = self.design.admission;
        let uses =
            (min_uses > 1).then(|| format!("items stored only after {} misses", number(min_uses.into())));
        let size = largest.map(|size| format!("no item over {} stored", bytes(size)));
        match [edges, uses, size, expiry].into_iter().flatten().collect::<Vec<_>>().join(" and ") {
            nothing if nothing.is_empty() => server.map_or(nothing, |server| format!("In {server}, ")),
            conditions => match server {
                Some(server) => format!("In {server}, with {conditions}, "),
                None => format!("With {conditions}, "),
            },
        }
    }

    /// The end of a headline, if there is a parent.
    pub(super) fn parent_s_part(&self) -> Option<String> {
        let (parent, tally) = (self.design.parent?, self.runs[0].tally);
        let share = |part: usize| percent(part as f64 / (tally.hits + tally.misses).max(1) as f64);
        let policy = parent.policy.map(|policy| format!(" with {}", policy.about().label));
        Some(format!(
            " A parent cache of {}{} answers another {}, and {} reach the origin.",
            parent.capacity.unit.spell(parent.capacity.amount),
            policy.unwrap_or_default(),
            share(tally.parent_hits),
            share(tally.misses - tally.parent_hits)
        ))
    }

    fn note_on_room(&self, software: Software) -> String {
        let (label, own) = (software.label(), software.own_bytes());
        match self.runs[0].tally.peak_bytes {
            Some(peak) if software == Software::Nginx => {
                format!(
                    "nginx makes room only every 10 seconds, so its limit is soft. It uses up to {} of disk.",
                    bytes(peak)
                )
            }
            _ if self.capacity() <= own => {
                format!("An empty {label} takes {}, so at this capacity it stores nothing.", bytes(own))
            }
            _ => format!(
                "An empty {label} takes {}, which leaves {} for keys.",
                bytes(own),
                bytes(self.capacity() - own)
            ),
        }
    }

    /// What became of passes and sets, what expiry did, and which settings or columns have no effect.
    pub(super) fn notes_on_conditions(&self) -> impl Iterator<Item = String> {
        let (Design { expiry, partition, .. }, run) = (&self.design, &self.runs[0]);
        let remark = match self.design.software {
            Some(Software::Nginx) => " Only an idle page expires. A stale one is fetched again in its place.",
            Some(_) => "",
            None => " Belady's rule ignores expiry, so another policy may beat it.",
        };
        let departures = || {
            format!(
                "{} has {} and {}.{remark}",
                run.policy.about().label,
                count(run.tally.expirations, "expiration"),
                count(run.tally.evictions, "eviction")
            )
        };
        let unused = match self.trace.has_clock() {
            true => "The trace's times to live (TTLs) are switched off under More settings.",
            false => "The trace has times to live (TTLs) but no times, so nothing can expire by them.",
        };
        let some = |rows: usize| Some(rows).filter(|&rows| rows > 0 && !self.design.reads_every_row);
        [
            self.design.software.map(|software| self.note_on_room(software)),
            some(self.trace.passes()).map(|rows| {
                format!(
                    "{} cannot be cached, such as a POST or an error. Each is a miss.",
                    count(rows, "request")
                )
            }),
            some(self.trace.sets()).map(|rows| {
                format!(
                    "The trace has {}. A set stores a value, and is neither a hit nor a miss.",
                    count(rows, "set")
                )
            }),
            expiry.applies().then(departures),
            (self.trace.has_ttls() && !expiry.uses_ttls).then(|| unused.into()),
            (*partition == Partition::ByServer && !self.is_split())
                .then(|| "The trace has only one server, so there is still only one cache.".into()),
        ]
        .into_iter()
        .flatten()
    }
}
