//! The result in a sentence, beside the best that is possible.

use super::{Comparison, Run};
use crate::eviction::policies::{BELADY, CLOCK, LRU};
use crate::eviction::{Policy, Software, Unit};
use crate::settings::Choice;
use crate::support::words::{count, percent};

impl Comparison {
    fn run_of(&self, policy: Policy) -> Option<&Run> {
        self.runs.iter().find(|run| run.policy == policy)
    }

    /// A textbook counts faults, and its optimum is Belady's, which loads every page.
    pub(super) fn textbook_optimum(&self) -> Option<usize> {
        let is_textbook = self.is_short() && self.graph.is_none() && self.shortcuts().belady_is_best;
        let belady = self.run_of(BELADY)?.tally.misses;
        (is_textbook && self.runs.iter().all(|run| run.tally.misses >= belady)).then_some(belady)
    }

    pub(super) fn headline(&self) -> String {
        self.conditions() + &self.beside_the_best() + &self.parent_s_part().unwrap_or_default()
    }

    fn beside_the_best(&self) -> String {
        let first = &self.runs[0];
        let start =
            format!("{} hits {} of requests", first.policy.about().label, percent(first.tally.hit_ratio));
        let lru = self.run_of(LRU).filter(|_| first.policy != LRU).map(|run| run.tally);
        if let Some(fewest) = self.textbook_optimum() {
            let against = lru.map(|lru| format!(", against {} for LRU", lru.misses)).unwrap_or_default();
            return format!(
                "{start}: {}{against}. Belady's optimum has {fewest}.",
                count(first.tally.misses, "fault")
            );
        }
        let against =
            lru.map(|lru| format!(", against {} for LRU", percent(lru.hit_ratio))).unwrap_or_default();
        let requests = first.tally.hits + first.tally.misses;
        let hits = |misses: usize| percent((requests - misses) as f64 / requests.max(1) as f64);
        match [self.fewest.upper, self.fewest.lower].map(hits) {
            [_, most] if self.design.software == Some(Software::Nginx) => {
                format!("{start}{against}. No cache of any size hits more than {most}.")
            }
            [_, most] if self.design.software.is_some() => {
                format!("{start}{against}. No cache with that memory hits more than {most}.")
            }
            [least, most] if least == most || first.tally.misses == self.fewest.lower => {
                format!("{start}{against}. The best possible is {most}.")
            }
            [least, most] => format!("{start}{against}. The best possible is between {least} and {most}."),
        }
    }

    pub(super) fn notes(&self) -> Vec<String> {
        let mut notes: Vec<String> = self.notes_on_conditions().collect();
        if self.design.capacity.unit == Unit::Bytes && self.chosen().iter().any(|run| run.policy == BELADY) {
            notes.push(
                "With unequal sizes Belady is no longer optimal, so another policy may beat it.".into(),
            );
        }
        if !self.trace.is_empty() && self.runs.iter().all(|run| run.tally.evictions == 0) {
            notes
                .push("Nothing is evicted at this capacity. Try another, to tell the policies apart.".into());
        }
        if self.chosen().iter().any(|run| run.policy == CLOCK) {
            let bit = u8::from(self.design.model.sets_bit_on_load);
            notes.push(format!("This variant of CLOCK loads a page with its bit at {bit}."));
        }
        if self.owners > 1 {
            notes.push(format!(
                "The totals are means over {}. The other figures show the first.",
                count(self.owners, "owner")
            ));
        }
        notes
    }
}
