//! The best choice: a 0/1 knapsack over the items' savings.

use super::knapsack::{self, Good};
use super::{Algorithm, Item, Options, Selection};
use crate::plot::Colour;
use crate::settings::About;

pub const EXACT: Algorithm = Algorithm {
    about: About {
        name: "exact",
        label: "Exact",
        help: "The set of items that fits and saves the most. Finding it is the knapsack problem.",
    },
    colour: Colour::Vermilion,
    reads: &["maxStates"],
    choose: |items, options| {
        let packing = knapsack::solve(&goods(items, options), options.room(), options.max_states as usize);
        Selection { chosen: packing.chosen, bound: Some(packing.bound), ..Selection::default() }
    },
};

pub(super) fn goods(items: &[Item], options: &Options) -> Vec<Good> {
    items.iter().map(|item| Good { value: options.saving(item), weight: item.size }).collect()
}
