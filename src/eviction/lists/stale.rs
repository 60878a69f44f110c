//! For policies that cannot take an item out of the middle of their queue: its entry stays, and is passed over later.

use crate::trace::ItemId;
use rustc_hash::FxHashMap;

/// For each deleted item, how many of its next entries no longer count.
#[derive(Default, Clone)]
pub struct Stale(FxHashMap<ItemId, u32>);

impl Stale {
    pub fn add(&mut self, item: ItemId) {
        *self.0.entry(item).or_default() += 1;
    }

    /// The first entry from `pop` that counts.
    #[inline(always)]
    pub fn first_live(&mut self, mut pop: impl FnMut() -> Option<ItemId>) -> ItemId {
        loop {
            let item = pop().expect("the cache is not empty");
            if self.0.is_empty() || !self.strike(item) {
                return item;
            }
        }
    }

    /// The entries of a whole queue that count.
    pub fn live<'a>(&self, entries: impl IntoIterator<Item = &'a ItemId>) -> Vec<ItemId> {
        let mut stale = self.clone();
        entries.into_iter().copied().filter(|&item| !stale.strike(item)).collect()
    }

    #[cold]
    fn strike(&mut self, item: ItemId) -> bool {
        let Some(left) = self.0.remove(&item) else { return false };
        self.0.extend((left > 1).then_some((item, left - 1)));
        true
    }
}
