//! The readers.
#![warn(dead_code, unused_imports)]

mod account;
mod batches;
pub mod cases;
mod containers;
mod contents;
mod doubts;
mod faults;
mod forms;
mod gps;
mod kinds;
mod layouts;
mod logs;
mod marks;
mod nature;
mod random_layouts;
mod reported;
mod requests;
mod reshaping;
mod robustness;
mod sizes;
mod ttls;
mod values;
mod verbs;

use crate::Result;
use crate::trace::{self, Trace};

fn try_read(bytes: impl AsRef<[u8]>, options: serde_json::Value) -> Result<Trace> {
    trace::read(bytes.as_ref(), &crate::testing::options(options))
}

/// Each row as "time server item", and its size if it has one.
fn rows(trace: &Trace) -> Vec<String> {
    let describe = |(place, row): (usize, trace::Row)| {
        let size = trace.sizes().map_or(String::new(), |sizes| format!(" {}", sizes[place]));
        format!(
            "{} {} {}{size}",
            row.time,
            trace.server_names().name(row.server.0),
            trace.item_names().name(row.item.0)
        )
    };
    trace.rows().enumerate().map(describe).collect()
}

#[track_caller]
fn assert_reads(bytes: impl AsRef<[u8]>, options: serde_json::Value, expected: &[&str]) {
    let shown = String::from_utf8_lossy(bytes.as_ref()).into_owned();
    assert_eq!(
        try_read(bytes, options).map(|trace| rows(&trace)).unwrap_or_else(|error| vec![error.message]),
        expected,
        "{shown}"
    );
}
