//! Seeded synthetic traces. The same options give the same trace on every platform.

pub mod looping;
pub mod pages;
pub mod scan;
pub mod shift;
pub mod taxis;
pub mod zipf;

use crate::settings::{Setting, choices, named};
use crate::trace::{Builder, Provenance, Trace};

choices! {
    #[doc(hidden)]
    pub enum Workload {
        /// Taxis roam a grid of zones, alone or in pairs.
        Taxis = ("taxis", "Synthetic taxis"),
        /// A few items draw most of the requests.
        Zipf = ("zipf", "Synthetic Zipf requests"),
        /// Pages are requested with their assets.
        Pages = ("pages", "Synthetic pages with assets"),
        /// Zipf requests, interrupted by items that are read once.
        Scan = ("scan", "Synthetic scans"),
        /// The same items in the same order, again and again.
        Loop = ("loop", "Synthetic loop"),
        /// Zipf requests whose favourites change.
        Shift = ("shift", "Synthetic shifting popularity"),
    }
}

fn requests_setting() -> Setting {
    named("requests", "Requests").symbol("n").range(0.0, 10e6).log_slider(10.0, 1e6)
}

fn servers_setting() -> Setting {
    named("servers", "Servers").symbol("m").range(1.0, 1e6).log_slider(1.0, 1000.0)
}

fn items_setting() -> Setting {
    named("items", "Items").symbol("k").range(1.0, 10e6).log_slider(1.0, 1000.0)
}

fn gap_setting() -> Setting {
    named("meanGap", "Mean gap").positive(1e9).log_slider(0.001, 10.0)
}

/// A builder in which server `j` is called s(j + 1) and item `i` is called d(i + 1), as in the papers.
fn builder(servers: u32, items: u32) -> Builder {
    let mut builder = Builder::default();
    for server in 1..=servers {
        builder.server_names.intern(&format!("s{server}"));
    }
    for item in 1..=items {
        builder.item_names.intern(&format!("d{item}"));
    }
    builder
}

fn finish(builder: Builder) -> Trace {
    builder.finish(Provenance { format: "synthetic".into(), ..Default::default() })
}
