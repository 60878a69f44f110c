//! Numbering the items: which of them a sample keeps, which volume or site each belongs to, and which a flush removes.

use crate::support::names::Names;
use crate::support::words::{list, percent, quote};
use crate::trace::{Builder, ItemId};
use rustc_hash::FxHashMap;

/// Stands between a scope and a name until the end. No cell holds it.
const MARK: char = '\0';

/// Most files have one scope, and their items keep their plain names. So only names from further scopes are
/// marked as they come, and the first scope is added at the end if there were any.
#[derive(Default)]
pub struct Items {
    /// The share of the items to keep.
    pub sample: Option<f64>,
    scopes: Names,
    marked: String,
    /// How many rows a flush has looked at, and by scope the items among them that none has taken yet.
    seen: usize,
    unflushed: FxHashMap<String, Vec<ItemId>>,
}

/// FNV-1a, then a finaliser that spreads its bits. It must give the same sample on every platform and in every release.
fn hash(name: &str) -> f64 {
    let mix = |hash: u64, byte: u8| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    let mut hash = name.bytes().fold(0xcbf2_9ce4_8422_2325, mix);
    for factor in [0xff51_afd7_ed55_8ccd, 0xc4ce_b9fe_1a85_ec53] {
        hash = (hash ^ hash >> 33).wrapping_mul(factor);
    }
    (hash >> 11) as f64 / (1u64 << 53) as f64
}

impl Items {
    /// `None` if the sample leaves the item out. An empty scope is none.
    #[inline]
    pub fn id(&mut self, names: &mut Names, scope: &str, name: &str) -> Option<ItemId> {
        if self.sample.is_some_and(|share| hash(name) >= share) {
            return None;
        }
        if scope.is_empty() || self.scopes.intern(scope) == 0 {
            return Some(ItemId(names.intern(name)));
        }
        self.marked.clear();
        self.marked.extend(scope.chars().chain([MARK]).chain(name.chars()));
        Some(ItemId(names.intern(&self.marked)))
    }

    /// A command that empties a database is a delete of every key that it may hold. `None` stands for all databases.
    pub fn flush(&mut self, database: Option<&str>, builder: &Builder) -> Vec<ItemId> {
        for &item in &builder.items[self.seen..] {
            let own = builder.item_names.name(item.0).split_once(MARK).map(|(scope, _)| scope);
            self.unflushed
                .entry(own.or(self.scopes.iter().next()).unwrap_or("").into())
                .or_default()
                .push(item);
        }
        self.seen = builder.items.len();
        let flushed = self.unflushed.extract_if(|scope, _| database.is_none_or(|database| database == scope));
        let mut keys: Vec<ItemId> = flushed.flat_map(|(_, keys)| keys).collect();
        keys.sort_unstable();
        keys.dedup();
        keys
    }

    /// Each item's full name, if there are several scopes.
    pub fn full_names<'a>(&'a self, names: &'a Names) -> Option<impl Iterator<Item = String> + 'a> {
        let full = |name: &str| {
            let (scope, name) = name.split_once(MARK).unwrap_or((self.scopes.name(0), name));
            // A path begins with a separator of its own.
            format!("{scope}{}{name}", if name.starts_with('/') { "" } else { ":" })
        };
        (self.scopes.len() > 1).then(|| names.iter().map(full))
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let some = list(self.scopes.iter().map(quote), 3);
        let scopes = format!("Items are told apart by their volume, site or namespace too: {some}.");
        let advice = "A cache for it should be that share of the real one.";
        let sample = |share| format!("This is a sample of {} of the items. {advice}", percent(share));
        (self.scopes.len() > 1)
            .then_some(scopes)
            .into_iter()
            .chain(self.sample.filter(|&share| share < 1.0).map(sample))
    }
}
