//! A command that empties a key-value store is a delete of every key that it may hold.

use crate::trace::ItemId;
use crate::trace::read::gathered::Gathered;
use rustc_hash::FxHashMap;

#[derive(Default)]
pub struct Flushes {
    /// How many rows have been looked at, and by database the keys among them that no flush has taken yet.
    seen: usize,
    kept: FxHashMap<String, Vec<ItemId>>,
}

impl Flushes {
    /// The keys that a command removes. `None` if it is no flush.
    pub fn keys(&mut self, command: &str, database: &str, gathered: &Gathered) -> Option<Vec<ItemId>> {
        let is = |name: &str| command.eq_ignore_ascii_case(name);
        (is("flushdb") || is("flushall")).then_some(())?;
        let Gathered { builder, items, .. } = gathered;
        for &item in &builder.items[self.seen..] {
            self.kept.entry(items.scope_of(builder.item_names.name(item.0)).into()).or_default().push(item);
        }
        self.seen = builder.items.len();
        let mut keys: Vec<ItemId> = match is("flushall") {
            true => self.kept.drain().flat_map(|(_, keys)| keys).collect(),
            false => self.kept.remove(database).unwrap_or_default(),
        };
        keys.sort_unstable();
        keys.dedup();
        Some(keys)
    }
}
