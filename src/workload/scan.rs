//! Zipf requests that scans interrupt, as a backup or a crawler does.

use super::zipf;
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::trace::{ItemId, Trace};

settings! {
    pub struct Options {
        /// How many items a scan reads. None of them is requested again.
        scan_length: u32 = 100 => named("scanLength", "Scan length").range(0.0, 10e6).log_slider(1.0, 10_000.0),
        /// How many ordinary requests come before each scan.
        scan_every: u32 = 200 => named("scanEvery", "Requests between scans").range(0.0, 10e6).log_slider(1.0, 10_000.0),
        ..ordinary: zipf::Options,
    }
}

/// The scanned items are x1, x2 and so on.
pub fn generate(options: &Options) -> Result<Trace> {
    options.check()?;
    let (period, mut scanned) = ((options.scan_every + options.scan_length).max(1), 0);
    let prefix = if options.ordinary.readable_names { "scan " } else { "x" };
    zipf::generate_with(&options.ordinary, |row, drawn, builder| {
        if options.scan_length == 0 || row % period < options.scan_every {
            return drawn;
        }
        scanned += 1;
        ItemId(builder.item_names.intern(&format!("{prefix}{scanned}")))
    })
}
