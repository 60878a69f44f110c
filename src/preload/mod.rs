//! The preload lab: what should a handheld take along before it leaves its cheap link?
//!
//! ```
//! use cache_playground::preload::{Item, Options, preload};
//!
//! let items = [Item::new("prices", 20.0, 90.0, 2.0), Item::new("stock", 5.0, 10.0, 400.0)];
//! assert_eq!(preload(&items, &Options::default())?.chosen, ["prices"]);
//! # Ok::<(), cache_playground::Error>(())
//! ```

mod bag;
mod exact;
mod item;
pub(crate) mod knapsack;
mod options;
mod own;
mod read;
mod scores;
pub(crate) mod steps;
mod suited;
pub(crate) mod synthetic;
#[cfg(test)]
mod tests;
mod threshold;
pub(crate) mod view;

pub use item::Item;
pub(crate) use item::{ItemTable, MAX_ITEMS};
pub use options::Options;
pub(crate) use read::recognises;
pub(crate) use read::{ReadOptions, preview, read};

use crate::Result;
use crate::algorithms::algorithms;
use crate::plot::Colour;
use crate::settings::{About, Settings};

/// A way to fill the cache. Each is a constant of this module's files and a line of the list below.
#[derive(Debug, Clone, Copy)]
pub struct Algorithm {
    about: About,
    colour: Colour,
    /// Which of the optional settings below can change its result.
    reads: &'static [&'static str],
    choose: fn(&[Item], &Options) -> Selection,
}

algorithms!(Algorithm: [
    threshold::THRESHOLD,
    exact::EXACT,
    scores::SAIU,
    scores::MIN_SAUD,
    scores::YIN,
    scores::LUV_MI,
    scores::R_LPV,
    scores::IRP,
    scores::DIMOKAS,
], own: own::OWN, optional_settings: ["maxStates"]);

/// What an algorithm chose.
#[derive(Default)]
struct Selection {
    /// Places among the items, rising.
    chosen: Vec<usize>,
    /// What the algorithm proved that no choice can save more than.
    bound: Option<f64>,
    /// The items that it looked at, in that order, each with its score. Empty if it has no such order.
    ranked: Vec<(f64, usize)>,
    /// By item, if the algorithm is the user's.
    reasons: Vec<String>,
}

impl Selection {
    /// Goes through the items by falling score, and takes each that still fits. Ties go to the earlier item.
    /// An item without a score is left out.
    fn by_rank(items: &[Item], options: &Options, mut score: impl FnMut(&Item) -> Option<f64>) -> Self {
        let mut ranked: Vec<(f64, usize)> =
            items.iter().zip(0..).filter_map(|(item, place)| Some((score(item)?, place))).collect();
        ranked.sort_by(|a, b| b.0.total_cmp(&a.0));
        let mut room = options.room();
        let mut chosen = Vec::new();
        for &(_, place) in &ranked {
            if items[place].size <= room {
                room -= items[place].size;
                chosen.push(place);
            }
        }
        chosen.sort_unstable();
        Self { chosen, ranked, ..Self::default() }
    }
}

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Preload {
    /// The ids of the cached items, in the order of the table.
    pub chosen: Vec<String>,
    /// The operating cost without a cache, less that with it.
    pub saving: f64,
    pub mobility_coefficient: f64,
    /// An item pays only if its accesses less its updates exceed this.
    pub threshold: f64,
    /// The space taken.
    pub used: f64,
    /// The size sent over the mobile link each day.
    pub traffic: f64,
    /// The daily operating cost, the paper's equation 12.
    pub cost: f64,
    /// No choice saves more than this.
    pub upper_bound: f64,
    /// `upperBound` less `saving`. When `exact` finishes within its limit, it is 0.
    pub gap: f64,
}

/// Runs `options.algorithm`, and gives its choice beside a bound on the best.
pub fn preload(items: &[Item], options: &Options) -> Result<Preload> {
    check(items, options)?;
    Ok(price(items, options, &(options.algorithm.choose)(items, options)))
}

fn check(items: &[Item], options: &Options) -> Result<()> {
    options.check()?;
    options.check_links()?;
    item::check(items)
}

fn price(items: &[Item], options: &Options, selection: &Selection) -> Preload {
    let chosen = || selection.chosen.iter().map(|&place| &items[place]);
    let saving = chosen().fold(0.0, |sum, item| sum + options.saving(item));
    let used = chosen().fold(0.0, |sum, item| sum + item.size);
    let mut cached = selection.chosen.iter().peekable();
    let (mut traffic, mut weightless) = (0.0, 0.0);
    for (place, item) in items.iter().enumerate() {
        let fetches = if cached.next_if_eq(&&place).is_some() { item.updates } else { item.accesses };
        traffic += item.size * fetches;
        weightless += item.weightless_price() * fetches;
    }
    let bound = selection
        .bound
        .unwrap_or_else(|| knapsack::fractional_bound(&exact::goods(items, options), options.room()));
    // A bound within rounding of the saving is the saving.
    let upper_bound = if bound > saving + saving.abs() * 1e-11 { bound } else { saving };
    Preload {
        chosen: chosen().map(|item| item.id.clone()).collect(),
        saving,
        mobility_coefficient: options.mobility_coefficient(),
        threshold: options.threshold(),
        used,
        traffic,
        cost: (options.traffic_price() * traffic + options.cache_price * used) / options.price_unit.0
            + weightless,
        upper_bound,
        gap: upper_bound - saving,
    }
}
