//! Zipf requests whose favourites change, as the news does.

use super::zipf;
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::trace::{ItemId, Trace};

settings! {
    pub struct Options {
        /// The trace has this many equal parts, and each has other favourites.
        phases: u32 = 4 => named("phases", "Phases").range(1.0, 1e6).slider(1.0, 20.0, 1.0),
        ..each: zipf::Options,
    }
}

/// Each phase turns the ranking on by an equal share of the items, so that the last favourites become the least popular.
pub fn generate(options: &Options) -> Result<Trace> {
    options.check()?;
    let [phases, requests, items] =
        [options.phases, options.each.requests, options.each.items].map(u64::from);
    zipf::generate_with(&options.each, |row, rank, _| {
        let turn = u64::from(row) * phases / requests * (items / phases).max(1);
        ItemId(((u64::from(rank.0) + turn) % items) as u32)
    })
}
