//! Seeded synthetic traces. The same options give the same trace on every platform.

pub mod looping;
pub mod pages;
pub mod scan;
pub mod shift;
pub mod taxis;
pub mod zipf;

use crate::settings::{Setting, choices, named};
use crate::support::examples::{CITIES, PAGES, name};
use crate::trace::{Builder, Provenance, Trace};

choices! {
    pub(crate) enum Workload {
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

fn readable_setting() -> Setting {
    named("readableNames", "Readable names")
}

/// The names of the server and the item at a place, counted from 0.
type Names = [fn(u32) -> String; 2];

/// As in the papers.
const NUMBERED: Names = [|place| format!("s{}", place + 1), |place| format!("d{}", place + 1)];
const SITE: Names = [|place| name(CITIES, place), |place| name(PAGES, place)];

fn builder(servers: u32, items: u32, [server_name, item_name]: Names) -> Builder {
    let mut builder = Builder::default();
    for server in 0..servers {
        builder.server_names.intern(&server_name(server));
    }
    for item in 0..items {
        builder.item_names.intern(&item_name(item));
    }
    builder
}

fn finish(builder: Builder) -> Trace {
    builder.finish_with(Provenance { format: "synthetic".into(), ..Default::default() })
}
