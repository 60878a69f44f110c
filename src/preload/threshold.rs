//! The paper's rule (Grida, Soliman and Hassan): cache an item if its accesses less its updates exceed the
//! threshold. It does not say how to fill a small cache, so we go by falling A − U. O(n log n) time.

use super::{Algorithm, Selection};
use crate::plot::Colour;
use crate::settings::About;

pub const THRESHOLD: Algorithm = Algorithm {
    about: About {
        name: "threshold",
        label: "Threshold",
        help: "The paper's rule. It ranks items by reads minus changes, and takes them in turn while they fit and pay for their space.",
    },
    colour: Colour::Blue,
    reads: &[],
    choose: |items, options| {
        Selection::by_rank(items, options, |item| {
            Some(item.accesses - item.updates).filter(|&margin| margin > options.threshold())
        })
    },
};
