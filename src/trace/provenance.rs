//! What is known about a trace, besides its rows.

use super::zones::Zones;
use crate::input::Doubt;

/// What a reader or generator has to say about the trace that it made.
#[derive(Debug, Clone, Default)]
pub struct Provenance {
    pub format: String,
    pub layout: String,
    pub doubts: Vec<Doubt>,
    /// Whether times are seconds since 1970.
    pub dates: bool,
    /// Whether the times are only the numbers of the rows.
    pub lacks_clock: bool,
    /// Whether URLs were cut at their question marks.
    pub ignores_query: bool,
    pub warnings: Vec<String>,
    pub skipped_rows: usize,
    /// The share of the items that was read, if not all were.
    pub sample: Option<f64>,
    /// The rows that a range of time, a number of rows or items, or a choice of operations left out.
    pub filtered_rows: usize,
    pub(crate) zones: Option<Zones>,
    pub(crate) log: LogCounts,
}

/// What a log says besides its requests.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct LogCounts {
    /// The rows that `methods` and `statuses` left out.
    pub set_aside: usize,
    /// Of the rows that were kept, those that the log's own cache marked.
    pub hits: usize,
    pub misses: usize,
}

/// What a trace holds.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Summary {
    pub format: String,
    /// The known layout that the file has, as the option `layout` names it. It is empty for oracleGeneral and for a synthetic trace.
    pub layout: String,
    /// One for each access to an item.
    pub rows: usize,
    /// The web requests among them whose answers no cache may keep, such as POSTs and errors. Each is a miss.
    pub passes: usize,
    /// The rows of a key-value trace that store a value or give it a TTL. They are neither hits nor misses.
    pub sets: usize,
    pub servers: usize,
    pub items: usize,
    /// The first time, or 0 for an empty trace.
    pub start: f64,
    /// The last time, or 0 for an empty trace.
    pub end: f64,
    /// Whether times are seconds since 1970.
    pub dates: bool,
    /// False if the file has no times, so that the number of each row stands in.
    pub has_clock: bool,
    pub has_sizes: bool,
    /// Whether any row has a time to live.
    pub has_ttls: bool,
    /// The bad rows that `skipBadRows` passed over.
    pub skipped_rows: usize,
    /// What the reader assumed or left out.
    pub warnings: Vec<String>,
    /// Where the file could be read in another way. Empty for a clean file.
    pub doubts: Vec<Doubt>,
}
