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
        let Admission { min_uses, largest } = self.admission;
        let misses = &mut self.misses[access.item.index()];
        *misses += u32::from(kind.can_hit());
        if self.sizes.zip(largest).is_some_and(|(sizes, largest)| sizes[access.row] > largest) {
            return Some("it is over the limit on size");
        }
        (min_uses > 1 && !is_cached && *misses < min_uses)
            .then_some("it has not been asked for often enough yet")
    }

    pub fn note_cached(&mut self, item: ItemId) {
        self.misses[item.index()] = 0;
    }
}
