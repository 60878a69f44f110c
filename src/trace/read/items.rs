//! Numbering the items: which of them a sample keeps, and which volume or site each belongs to.

use crate::support::names::Names;
use crate::support::words::{list, percent, quote};
use crate::trace::ItemId;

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
}

/// FNV-1a, then a finaliser that spreads its bits. It must give the same sample on every platform and in every release.
fn hash(name: &str) -> f64 {
    let mut hash = name
        .bytes()
        .fold(0xcbf2_9ce4_8422_2325u64, |hash, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3));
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

    /// The scope of a name that [`Items::id`] has stored.
    pub fn scope_of<'a>(&'a self, name: &'a str) -> &'a str {
        name.split_once(MARK).map_or_else(|| self.scopes.iter().next().unwrap_or(""), |(scope, _)| scope)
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
        let scopes = (self.scopes.len() > 1).then(|| {
            format!(
                "Items are told apart by their volume, site or namespace too: {}.",
                list(self.scopes.iter().map(quote), 3)
            )
        });
        let sample = self.sample.filter(|&share| share < 1.0).map(|share| {
            format!(
                "This is a sample of {} of the items. A cache for it should be that share of the real one.",
                percent(share)
            )
        });
        scopes.into_iter().chain(sample)
    }
}
