//! Which items a cache turns away before its policy sees them. O(1) a request.

use super::rule::Access;
use crate::eviction::design::Admission;
use crate::eviction::setup::Setup;
use crate::trace::{ItemId, RowKind};

pub struct Gate<'a> {
    admission: Admission,
    /// In bytes, also where the capacity counts items.
    sizes: Option<&'a [f64]>,
    /// For each item, its misses since it was last cached.
    misses: Vec<u32>,
}

impl<'a> Gate<'a> {
    /// `None` if every item may come in.
    pub fn new(setup: &Setup<'a>) -> Option<Self> {
        let admission = setup.design.admission;
        admission.applies().then(|| Self {
            admission,
            sizes: setup.trace.sizes(),
            misses: vec![0; setup.items()],
        })
    }

    /// Hears of each row, and says why its value may not be stored, if so. A set is no miss, and so counts for nothing.
    pub fn refuses(&mut self, access: Access, kind: RowKind, is_cached: bool) -> Option<&'static str> {
        if !kind.stores() || (is_cached && kind.can_hit()) {
            return None;
        }
        let misses = &mut self.misses[access.item.index()];
        *misses += u32::from(kind.can_hit());
        // An item that is cached has had all the misses that it needs.
        let uses = if is_cached { self.admission.min_uses } else { *misses };
        self.admission.refuses(self.sizes.map_or(0.0, |sizes| sizes[access.row]), uses)
    }

    pub fn note_cached(&mut self, item: ItemId) {
        self.misses[item.index()] = 0;
    }
}
