//! Evicts any cached item, each with the same chance. O(1) a request.

use crate::eviction::cache::rule::{Access, List, Rule, Shown, State, Why};
use crate::eviction::policy::{Policy, TEXTBOOK};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::random::Random;
use crate::support::words::number;
use crate::trace::ItemId;

pub const RANDOM: Policy = Policy {
    about: About {
        name: "random",
        label: "Random",
        help: "Evicts any item, by lot. The same seed gives the same lots.",
    },
    colour: Colour::Olive,
    reads: &["seed"],
    family: TEXTBOOK,
    needs_whole_trace: false,
    start: |setup| {
        // A stream of its own, so that the lots have no link to a workload with the same seed.
        let random = Random::on_stream(setup.design.model.seed, u32::MAX);
        setup.cache(ByLot { random, cached: Vec::new(), place_of: vec![0; setup.items()] })
    },
};

struct ByLot {
    random: Random,
    cached: Vec<ItemId>,
    place_of: Vec<u32>,
}

impl Rule for ByLot {
    fn hit(&mut self, _: Access) {}

    fn evict(&mut self, why: &mut impl Why) -> ItemId {
        let lot = self.random.below(self.cached.len());
        why.because(|| {
            format!("lot {} of {} was drawn", number(lot as f64 + 1.0), number(self.cached.len() as f64))
        });
        let victim = self.cached[lot];
        self.remove(victim);
        victim
    }

    fn admit(&mut self, access: Access) {
        self.place_of[access.item.index()] = self.cached.len() as u32;
        self.cached.push(access.item);
    }

    fn remove(&mut self, item: ItemId) {
        let place = self.place_of[item.index()];
        self.cached.swap_remove(place as usize);
        if let Some(moved) = self.cached.get(place as usize) {
            self.place_of[moved.index()] = place;
        }
    }
}

impl Shown for ByLot {
    fn state(&self, _: Vec<ItemId>) -> State {
        State::of([List::of("Each has one lot", self.cached.clone())])
    }

    fn label(&self, item: ItemId) -> String {
        format!("lot {}", number(f64::from(self.place_of[item.index()] + 1)))
    }
}
