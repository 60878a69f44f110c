//! A stand-in for the paper's 28 items, which are not published, drawn from the ranges of its Table 2.

use super::{Item, ItemTable, MAX_ITEMS};
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::examples::{FILES, name};
use crate::support::random::Random;

settings! {
    pub struct Options {
        /// Each is 0.78 to 10,000 KB, read 1 to 300 times a day and updated 1 to 1,000 times.
        items: u32 = 28 => named("items", "Items").symbol("N").range(0.0, MAX_ITEMS as f64).log_slider(1.0, 10_000.0),
        /// The same seed gives the same items.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as map, in place of item 1. The numbers are the same.
        readable_names: bool = false => named("readableNames", "Readable names"),
    }
}

/// Sizes and updates span several powers of ten, so their logarithms are uniform. Accesses are uniform.
pub fn generate(options: &Options) -> Result<ItemTable> {
    options.check()?;
    let mut random = Random::new(options.seed);
    let item = |number: u32| {
        let size = (random.log_between(780.0, 10e6) / 10.0).round() * 10.0;
        Item::new(
            &if options.readable_names { name(FILES, number - 1) } else { format!("item {number}") },
            size,
            random.between(1.0, 300.0).round(),
            random.log_between(1.0, 1000.0).round(),
        )
    };
    Ok(ItemTable { items: (1..=options.items).map(item).collect(), in_bytes: true, ..ItemTable::default() })
}
