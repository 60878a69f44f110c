//! A decision as a sentence.

use super::Comparison;
use crate::eviction::cache::rule::request;
use crate::eviction::replay::watch::{Decision, Event};
use crate::support::words::{list, shorten};
use crate::trace::{ItemId, RowKind};

/// Further victims of one request are only listed.
const MOST_REASONS: usize = 2;

impl Comparison {
    pub(super) fn name(&self, item: ItemId) -> String {
        shorten(self.trace.item_names().name(item.0), 40)
    }

    pub(super) fn tag(&self, item: ItemId) -> String {
        crate::support::words::tag(self.trace.item_names().name(item.0))
    }

    /// "Request 4 is for 2".
    pub(super) fn announce(&self, row: usize) -> String {
        format!("R{} is for {}", &request(row)[1..], self.name(self.trace.items()[row]))
    }

    /// `who` is the policy's label.
    pub(super) fn tell(&self, row: usize, decision: &Decision, who: &str) -> String {
        let outcome = match self.kind(row) {
            RowKind::Pass => "a miss, since no cache may keep the answer to its method or status",
            RowKind::Set | RowKind::Update => "a set, which stores a new value and is not counted",
            RowKind::Renewal => "a new time to live, which is not counted",
            _ if decision.is_hit => "a hit",
            _ if decision.events.is_empty() => "a miss, and there is room for it",
            _ => "a miss",
        };
        let mut text = format!("{}: {outcome}.", self.announce(row));
        let (mut spared, mut reasons): (Vec<(&str, Vec<String>)>, _) = (Vec::new(), 0);
        for event in &decision.events {
            let (deed, reason) = match event {
                Event::Note(note) => {
                    text += &format!(" {note}");
                    continue;
                }
                Event::Spared(item, how) => {
                    match spared.last_mut().filter(|(last, _)| last == how) {
                        Some((_, items)) => items.push(self.name(*item)),
                        None => spared.push((how, vec![self.name(*item)])),
                    }
                    continue;
                }
                Event::Evicted(..) if reasons == MOST_REASONS => continue,
                Event::Evicted(item, reason) => {
                    reasons += 1;
                    (format!("evicts {}", self.name(*item)), reason)
                }
                Event::Refused(reason) => {
                    (format!("does not keep {}", self.name(self.trace.items()[row])), reason)
                }
            };
            let before: String =
                spared.drain(..).map(|(how, items)| format!("{how} {}, then ", list(items, 4))).collect();
            text += &format!(" {who} {before}{deed}: {reason}.");
        }
        match list(decision.victims().skip(MOST_REASONS).map(|item| self.name(item)), 3) {
            more if more.is_empty() => text,
            more => format!("{text} To make room it also evicts {more}."),
        }
    }
}
