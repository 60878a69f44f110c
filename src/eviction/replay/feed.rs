//! The requests that reach one cache: all of a trace's, one server's, or the misses of other caches.

use crate::trace::{Deletion, ItemId, RowKind, Trace};
use std::ops::Range;

/// A request's *place* is its number in the feed, and its *row* is its number in the trace.
#[derive(Clone, Copy)]
pub struct Feed<'a> {
    pub items: &'a [ItemId],
    /// By place. A cache that counts items may get `size_by_item` in their stead, which is enough for the share of bytes that hit.
    pub sizes: Option<&'a [f64]>,
    pub size_by_item: Option<&'a [u32]>,
    /// The row at each place. Without it, the feed is the whole trace.
    pub rows: Option<&'a [u32]>,
    /// By row, not by place. Without them, every row can hit.
    pub kinds: Option<&'a [RowKind]>,
    /// Their `row` is a place.
    pub deletions: &'a [Deletion],
    /// If the feed numbers its items anew, the trace's id of each.
    pub trace_ids: Option<&'a [ItemId]>,
    /// How many item ids there are.
    pub distinct: usize,
}

/// Some requests in a row, as a cache is handed them.
pub struct Batch<'a> {
    /// The place of the first.
    pub first: usize,
    pub items: &'a [ItemId],
    pub sizes: Option<&'a [f64]>,
    /// Empty if rows and places are the same.
    rows: &'a [u32],
    /// As in the feed.
    pub kinds: Option<&'a [RowKind]>,
}

impl Batch<'_> {
    /// It cannot panic, so that it compiles to nothing for a policy that does not look at rows.
    #[inline(always)]
    pub fn row(&self, index: usize) -> usize {
        self.rows.get(index).map_or(self.first + index, |&row| row as usize)
    }

    #[inline(always)]
    pub fn kind(&self, index: usize) -> RowKind {
        self.kinds.map_or(RowKind::Read, |kinds| kinds[self.row(index)])
    }
}

impl<'a> Feed<'a> {
    pub fn whole(trace: &'a Trace) -> Self {
        Self::of(trace, true)
    }

    /// The whole trace, for a cache that does or does not need each row's size.
    pub fn of(trace: &'a Trace, needs_sizes: bool) -> Self {
        let size_by_item = trace.size_by_item.as_deref().filter(|_| !needs_sizes);
        Self {
            items: trace.items(),
            sizes: if size_by_item.is_some() { None } else { trace.sizes() },
            size_by_item,
            rows: None,
            kinds: trace.kinds(),
            deletions: trace.deletions(),
            trace_ids: None,
            distinct: trace.item_names().len(),
        }
    }

    pub fn len(&self) -> usize {
        self.items.len()
    }

    #[inline(always)]
    pub fn row(&self, place: usize) -> usize {
        self.rows.map_or(place, |rows| rows[place] as usize)
    }

    #[inline(always)]
    pub fn kind(&self, place: usize) -> RowKind {
        self.kinds.map_or(RowKind::Read, |kinds| kinds[self.row(place)])
    }

    /// How many of some places are requests, and so are counted.
    pub fn requests_in(&self, places: Range<usize>) -> usize {
        match self.kinds {
            Some(_) => places.filter(|&place| self.kind(place).is_request()).count(),
            None => places.len(),
        }
    }

    /// How many places its first so many requests take, with the sets between them.
    pub fn places_of(&self, requests: usize) -> usize {
        let ends = (1..=self.len()).filter(|&end| self.kind(end - 1).is_request());
        ends.take(requests).last().unwrap_or(0)
    }

    /// How many of its places come before a row.
    pub fn before(&self, row: usize) -> usize {
        self.rows.map_or(row.min(self.len()), |rows| rows.partition_point(|&own| (own as usize) < row))
    }

    pub fn trace_id(&self, item: ItemId) -> ItemId {
        self.trace_ids.map_or(item, |ids| ids[item.index()])
    }

    pub fn batch(&self, places: Range<usize>) -> Batch<'a> {
        Batch {
            first: places.start,
            items: &self.items[places.clone()],
            sizes: self.sizes.map(|sizes| &sizes[places.clone()]),
            rows: self.rows.map_or(&[], |rows| &rows[places]),
            kinds: self.kinds,
        }
    }
}

/// Some rows of a trace, with all its deletions and under its item ids.
pub struct Selection<'a> {
    trace: &'a Trace,
    rows: Vec<u32>,
    items: Vec<ItemId>,
    sizes: Option<Vec<f64>>,
    deletions: Vec<Deletion>,
}

impl<'a> Selection<'a> {
    pub fn new(trace: &'a Trace, keeps: impl Fn(usize) -> bool) -> Self {
        let rows: Vec<u32> = (0..trace.len() as u32).filter(|&row| keeps(row as usize)).collect();
        let moved = |deletion: &Deletion| Deletion {
            row: rows.partition_point(|&row| row < deletion.row) as u32,
            ..*deletion
        };
        Self {
            trace,
            items: rows.iter().map(|&row| trace.items()[row as usize]).collect(),
            sizes: trace.sizes().map(|sizes| rows.iter().map(|&row| sizes[row as usize]).collect()),
            deletions: trace.deletions().iter().map(moved).collect(),
            rows,
        }
    }

    pub fn feed(&self) -> Feed<'_> {
        Feed {
            items: &self.items,
            sizes: self.sizes.as_deref(),
            rows: Some(&self.rows),
            deletions: &self.deletions,
            ..Feed::whole(self.trace)
        }
    }
}
