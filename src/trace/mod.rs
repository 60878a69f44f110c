//! A trace: who asked for what, and when, as columns of dense ids in time order.

mod builder;
#[cfg(any(test, all(target_arch = "wasm32", not(feature = "all-labs"))))]
pub(crate) mod example;
mod gps;
mod item_lists;
mod memo;
mod options;
mod oracle_general;
mod read;
mod requests;
mod reshape;
mod roles;
mod sizes;
mod snapshot;
mod table;
mod time_unit;

pub use builder::Builder;
pub use gps::Zones;
pub use options::ReadOptions;
pub use read::{preview, read, read_files};
pub use requests::{Point, Request, RequestId, Requests};
pub use reshape::Reshape;
pub use time_unit::TimeUnit;

use crate::names::{Names, dense_id};
use std::cell::OnceCell;
use std::rc::Rc;

dense_id! {
    /// Servers are numbered in order of first appearance in time.
    ServerId
}
dense_id! {
    /// Items are numbered in order of first appearance in time, which is how algorithms break ties.
    ItemId
}

/// One access to one item.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Row {
    pub time: f64,
    pub server: ServerId,
    pub item: ItemId,
}

#[derive(Debug, Clone)]
pub struct Trace {
    times: Rc<Vec<f64>>,
    servers: Rc<Vec<ServerId>>,
    items: Rc<Vec<ItemId>>,
    sizes: Option<Vec<f64>>,
    server_names: Names,
    item_names: Names,
    provenance: Provenance,
    requests: OnceCell<Requests>,
    pub(crate) memo: memo::Memo,
}

/// What a reader or generator has to say about the trace that it made.
#[derive(Debug, Clone, Default)]
pub struct Provenance {
    pub format: String,
    /// Whether times are seconds since 1970.
    pub dates: bool,
    pub warnings: Vec<String>,
    pub skipped_rows: usize,
    pub zones: Option<Zones>,
}

/// What a trace holds.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    pub format: String,
    /// One for each access to an item.
    pub rows: usize,
    pub servers: usize,
    pub items: usize,
    /// The first time, or 0 for an empty trace.
    pub start: f64,
    /// The last time, or 0 for an empty trace.
    pub end: f64,
    /// Whether times are seconds since 1970.
    pub dates: bool,
    pub has_sizes: bool,
    /// The bad rows that `skipBadRows` passed over.
    pub skipped_rows: usize,
    /// What the reader assumed or left out.
    pub warnings: Vec<String>,
}

impl Trace {
    pub fn len(&self) -> usize {
        self.times.len()
    }

    pub fn is_empty(&self) -> bool {
        self.times.is_empty()
    }

    pub fn rows(&self) -> impl Iterator<Item = Row> + '_ {
        (0..self.len()).map(|row| Row {
            time: self.times[row],
            server: self.servers[row],
            item: self.items[row],
        })
    }

    pub fn times(&self) -> &[f64] {
        &self.times
    }

    /// The item of each row.
    pub fn items(&self) -> &[ItemId] {
        &self.items
    }

    /// The size of each row, if the trace has sizes.
    pub fn sizes(&self) -> Option<&[f64]> {
        self.sizes.as_deref()
    }

    /// One size for each item: the largest that any of its rows gives.
    pub fn item_sizes(&self) -> Option<Vec<f64>> {
        Some(sizes::largest(&self.items, self.sizes()?, self.item_names.len()))
    }

    pub fn server_names(&self) -> &Names {
        &self.server_names
    }

    pub fn item_names(&self) -> &Names {
        &self.item_names
    }

    pub fn has_dates(&self) -> bool {
        self.provenance.dates
    }

    /// The rows grouped into requests. Built on first use, then kept.
    pub fn requests(&self) -> &Requests {
        self.requests.get_or_init(|| Requests::new(self))
    }

    pub fn summary(&self) -> Summary {
        Summary {
            format: self.provenance.format.clone(),
            rows: self.len(),
            servers: self.server_names.len(),
            items: self.item_names.len(),
            start: self.times.first().copied().unwrap_or(0.0),
            end: self.times.last().copied().unwrap_or(0.0),
            dates: self.provenance.dates,
            has_sizes: self.sizes.is_some(),
            skipped_rows: self.provenance.skipped_rows,
            warnings: self.provenance.warnings.clone(),
        }
    }
}
