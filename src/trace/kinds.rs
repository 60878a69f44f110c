//! A trace's rows by their kinds.

use super::columns::largest_sizes;
use super::{RowKind, Trace};
use std::rc::Rc;

#[derive(Debug, Clone)]
pub(super) struct Kinds {
    /// Empty if all rows are reads.
    pub by_row: Rc<Vec<RowKind>>,
    pub passes: usize,
    /// The rows that are no requests.
    pub sets: usize,
}

impl Kinds {
    /// The rows past the end of `by_row` are reads.
    pub fn new(mut by_row: Vec<RowKind>, rows: usize) -> Self {
        let has_others = by_row.iter().any(|&kind| kind != RowKind::Read);
        by_row.resize(if has_others { rows } else { 0 }, RowKind::Read);
        by_row.shrink_to_fit();
        Self {
            passes: by_row.iter().filter(|&&kind| kind == RowKind::Pass).count(),
            sets: by_row.iter().filter(|kind| !kind.is_request()).count(),
            by_row: by_row.into(),
        }
    }
}

impl Trace {
    pub(crate) fn kind(&self, row: usize) -> RowKind {
        self.kinds.by_row.get(row).copied().unwrap_or_default()
    }

    /// The kind of each row. `None` if every row can hit.
    pub(crate) fn kinds(&self) -> Option<&[RowKind]> {
        (self.kinds.passes + self.kinds.sets > 0).then_some(&self.kinds.by_row)
    }

    /// How many rows are passes.
    pub(crate) fn passes(&self) -> usize {
        self.kinds.passes
    }

    /// How many rows are no requests.
    pub(crate) fn sets(&self) -> usize {
        self.kinds.sets
    }

    /// How many rows are hits or misses. With `every_row` the sets are too.
    pub(crate) fn counted(&self, every_row: bool) -> usize {
        self.len() - if every_row { 0 } else { self.sets() }
    }

    /// The room that each item can take in a cache: its largest size, without the passes. An error page is not the item.
    pub(crate) fn stored_sizes(&self) -> Option<Vec<f64>> {
        Some(largest_sizes(self.items(), self.sizes()?, &self.kinds.by_row, self.item_names.len()))
    }

    /// The rows that can hit, as a trace of their own. Built on first use, then kept.
    pub(crate) fn cacheable(&self) -> &Self {
        let Some(kinds) = self.kinds() else { return self };
        self.cacheable.get_or_init(|| {
            let rows: Vec<u32> =
                (0..self.len() as u32).filter(|&row| kinds[row as usize].can_hit()).collect();
            let mut builder = self.to_builder();
            builder.select(&rows);
            Box::new(builder.finish_with(self.provenance.clone()))
        })
    }
}
