//! The three algorithms that the paper compares with. It only describes them, so these are our readings.
//! Each places every block that fits, whatever its utility. O(nm) time for n blocks and m servers.

use super::Algorithm;
use super::order::{by_falling, least};
use crate::plot::Colour;
use crate::settings::About;
use crate::support::random::Random;

pub const LOCAL: Algorithm = Algorithm {
    about: About {
        name: "local",
        label: "LOCAL",
        help: "Each block goes to a random server, weighted by free space.",
    },
    colour: Colour::Pink,
    reads: &["seed"],
    place: |model, options| {
        let mut random = Random::new(options.search.seed);
        let mut order: Vec<usize> = (0..model.blocks()).collect();
        random.shuffle(&mut order);
        model.fill(&order, "drawn by free space", |_, open, loads| {
            let free = |server: usize| (model.rooms[server].free - loads[server]).max(0.0);
            // Once all are full, the space of residents counts, since they can be evicted.
            let any_free = open.iter().any(|&server| free(server) > 0.0);
            let weight = |server: usize| {
                if any_free { free(server) } else { model.rooms[server].capacity - loads[server] }
            };
            let mut draw = random.unit() * open.iter().map(|&server| weight(server)).sum::<f64>();
            let drawn = open.iter().find(|&&server| {
                draw -= weight(server);
                draw < 0.0
            });
            drawn.or(open.last()).copied()
        })
    },
};

pub const GPA: Algorithm = Algorithm {
    about: About {
        name: "gpa",
        label: "GPA",
        help: "The most popular blocks first, each to where it is most requested.",
    },
    colour: Colour::Gold,
    reads: &[],
    place: |model, _| {
        model.fill(
            &by_falling(&model.popularity),
            "the emptiest of those where it is most requested",
            |block, open, loads| {
                let most = open.iter().map(|&server| model.demand(block, server)).fold(0.0, f64::max);
                least(open.iter().copied().filter(|&server| model.demand(block, server) == most), |server| {
                    loads[server] - model.rooms[server].free
                })
            },
        )
    },
};

pub const NVCP: Algorithm = Algorithm {
    about: About {
        name: "nvcp",
        label: "NVCP",
        help: "The most popular blocks go to the best-connected servers.",
    },
    colour: Colour::Sky,
    reads: &[],
    place: |model, _| {
        model.fill(&by_falling(&model.popularity), "the best connected with room", |_, open, _| {
            least(open.iter().copied(), |server| model.rooms[server].price)
        })
    },
};
