//! A cache whose victims a person picks.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::trace::ItemId;

pub struct Picked {
    /// `None` stands for a name that the trace does not have.
    picks: Vec<Option<ItemId>>,
    cached: Vec<ItemId>,
    /// How many of the picks are carried out.
    pub used: usize,
    /// What was cached when a pick was first missing or impossible. All that the cache does from then on is void.
    pub stalled_with: Option<Vec<ItemId>>,
}

impl Picked {
    pub fn new(picks: Vec<Option<ItemId>>) -> Self {
        Self { picks, cached: Vec::new(), used: 0, stalled_with: None }
    }
}

impl Rule for Picked {
    fn hit(&mut self, _: Access) {}

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        why.because(|| "it was picked".into());
        let pick = self.picks.get(self.used).copied().flatten().filter(|pick| self.cached.contains(pick));
        match pick {
            Some(_) if self.stalled_with.is_none() => self.used += 1,
            _ => drop(self.stalled_with.get_or_insert_with(|| self.cached.clone())),
        }
        let victim = pick.unwrap_or(self.cached[0]);
        self.remove(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.cached.push(access.item);
    }

    fn remove(&mut self, item: ItemId) {
        self.cached.retain(|&other| other != item);
    }
}

impl Shown for Picked {
    fn state(&self, cached: Vec<ItemId>) -> State {
        State::of([List::of("Cached", cached)])
    }
}
