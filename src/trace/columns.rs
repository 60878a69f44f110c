//! The trace itself.

use super::kinds::Kinds;
use super::lazy::Lazy;
use super::optional::{COUNT, SENT, SIZES, TTLS};
use super::provenance::{Provenance, Summary};
use super::requests::Requests;
use super::rows::{Deletion, ItemId, Row, RowKind, ServerId};
use crate::support::float::greater;
use crate::support::memo;
use crate::support::names::Names;
use std::cell::OnceCell;
use std::rc::Rc;

#[derive(Debug, Clone)]
pub struct Trace {
    pub(super) times: Lazy<f64>,
    /// The first time and the last.
    pub(super) span: [f64; 2],
    pub(super) servers: Lazy<ServerId>,
    pub(super) items: Rc<Vec<ItemId>>,
    pub(super) optional: [Option<Lazy<f64>>; COUNT],
    /// Each item's one size, where the reader knows that no row has another, or just one for them all. It spares a job the column of sizes.
    pub(crate) size_by_item: Option<Rc<[u32]>>,
    pub(super) kinds: Kinds,
    pub(super) has_ttls: bool,
    pub(super) deletions: Vec<Deletion>,
    pub(super) server_names: Names,
    pub(super) item_names: Names,
    pub(crate) provenance: Provenance,
    pub(super) requests: OnceCell<Requests>,
    pub(super) cacheable: OnceCell<Box<Trace>>,
    pub(crate) memo: memo::Memo,
}

impl Trace {
    pub fn len(&self) -> usize {
        self.items.len()
    }

    pub fn is_empty(&self) -> bool {
        self.items.is_empty()
    }

    pub(crate) fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        let (times, servers) = (self.times(), self.servers());
        (0..self.len()).map(|row| Row { time: times[row], server: servers[row], item: self.items[row] })
    }

    pub fn times(&self) -> &[f64] {
        self.times.get()
    }

    /// The server of each row.
    pub fn servers(&self) -> &[ServerId] {
        self.servers.get()
    }

    /// The item of each row.
    pub fn items(&self) -> &[ItemId] {
        &self.items
    }

    /// The size of each row, if the trace has sizes.
    pub fn sizes(&self) -> Option<&[f64]> {
        self.optional_column(SIZES)
    }

    /// It does not build their column.
    pub(crate) fn has_sizes(&self) -> bool {
        self.optional[SIZES].is_some()
    }

    /// The bytes that answered each row, if the trace has sizes. They are its size, except that a 304 has none and a 206 a part.
    pub(crate) fn sent(&self) -> Option<&[f64]> {
        self.optional_column(SENT).or_else(|| self.sizes())
    }

    /// Whether any row has a time to live.
    pub(crate) fn has_ttls(&self) -> bool {
        self.has_ttls
    }

    /// Whether the times are more than the numbers of the rows.
    pub(crate) fn has_clock(&self) -> bool {
        !self.provenance.lacks_clock
    }

    /// The time to live of each row, if the trace has such a column. It is 0 for a row without one.
    pub fn ttls(&self) -> Option<&[f64]> {
        self.optional_column(TTLS)
    }

    pub(super) fn optional_column(&self, place: usize) -> Option<&[f64]> {
        self.optional[place].as_ref().map(|column| column.get().as_slice())
    }

    /// In order of their rows.
    pub(crate) fn deletions(&self) -> &[Deletion] {
        &self.deletions
    }

    /// One size for each item: the largest that any of its rows gives.
    pub fn item_sizes(&self) -> Option<Vec<f64>> {
        Some(largest_sizes(&self.items, self.sizes()?, &[], self.item_names.len()))
    }

    pub fn server_names(&self) -> &Names {
        &self.server_names
    }

    pub fn item_names(&self) -> &Names {
        &self.item_names
    }

    pub(crate) fn log_counts(&self) -> super::LogCounts {
        self.provenance.log
    }

    pub fn has_dates(&self) -> bool {
        self.provenance.dates
    }

    /// The rows grouped into requests. Built on first use, then kept.
    pub(crate) fn requests(&self) -> &Requests {
        self.requests.get_or_init(|| {
            Requests::new(
                (self.times.get(), self.servers.get(), &self.items),
                [&self.server_names, &self.item_names].map(Names::len),
            )
        })
    }

    pub fn summary(&self) -> Summary {
        Summary {
            format: self.provenance.format.clone(),
            layout: self.provenance.layout.clone(),
            rows: self.len(),
            passes: self.passes(),
            sets: self.sets(),
            servers: self.server_names.len(),
            items: self.item_names.len(),
            start: self.span[0],
            end: self.span[1],
            dates: self.provenance.dates,
            has_sizes: self.has_sizes(),
            has_ttls: self.has_ttls,
            has_clock: self.has_clock(),
            skipped_rows: self.provenance.skipped_rows,
            warnings: self.provenance.warnings.clone(),
            doubts: self.provenance.doubts.clone(),
        }
    }
}

/// For each item, the largest size that any of its rows gives, unless `kinds` says that the row stores nothing.
pub(super) fn largest_sizes(items: &[ItemId], sizes: &[f64], kinds: &[RowKind], distinct: usize) -> Vec<f64> {
    let mut largest = vec![0.0; distinct];
    for (row, (item, &size)) in items.iter().zip(sizes).enumerate() {
        if kinds.get(row).is_none_or(|kind| kind.stores()) {
            largest[item.index()] = greater(largest[item.index()], size);
        }
    }
    largest
}
