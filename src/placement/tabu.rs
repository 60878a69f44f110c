//! A full tabu search on the paper's objective, by way of the generalised assignment problem.

use super::assignment::{Assignment, Search};
use super::room::Room;
use super::{Algorithm, Model, Options, Placement};
use crate::plot::Colour;
use crate::settings::About;

pub const TABU: Algorithm = Algorithm {
    about: About {
        name: "tabu",
        label: "Tabu search",
        help: "Moves or swaps blocks, even when that scores worse. For a while, a block may not go back: that move is tabu.",
    },
    colour: Colour::Vermilion,
    reads: &["iterations", "seed"],
    place: |model, options| {
        let mut search = begin(model, options);
        search.advance(u32::MAX);
        best_placement(model, &search)
    },
};

/// Each copy of a block is a task, and the cloud is one more server, with no limit and no utility.
pub fn as_assignment(model: &Model) -> Assignment {
    let blocks = || (0..model.blocks()).flat_map(|block| std::iter::repeat_n(block, model.replicas));
    let profits =
        |block| (0..model.servers()).map(move |server| model.terms(block, server).net()).chain([0.0]);
    Assignment {
        profit: blocks().flat_map(profits).collect(),
        size: blocks()
            .flat_map(|block| std::iter::repeat_n(model.sizes[block], model.servers()).chain([0.0]))
            .collect(),
        rooms: model.rooms.iter().cloned().chain([Room::empty(0.0)]).collect(),
        copies: model.replicas,
        cloud: Some(model.servers()),
    }
}

pub fn begin(model: &Model, options: &Options) -> Search {
    let mut search = Search::new(as_assignment(model), &options.search);
    // With moves to spare it begins where CPOSCU does, so that the two can be compared. Otherwise it needs its own greedy start.
    if search.budget as usize >= 100 * model.blocks() * model.replicas {
        let mut server_of = vec![model.servers(); model.blocks() * model.replicas];
        for (server, blocks) in super::cposcu::start(model).into_iter().enumerate() {
            for copies in blocks.into_iter().map(|block| block * model.replicas..(block + 1) * model.replicas)
            {
                server_of[copies]
                    .iter_mut()
                    .filter(|place| **place == model.servers())
                    .take(1)
                    .for_each(|place| *place = server);
            }
        }
        search.start_from(server_of);
    }
    search
}

pub fn best_placement(model: &Model, search: &Search) -> Placement {
    // The cloud always has room, so there is always a best.
    placement_of(model, search.best().map_or(&[], |best| &best.server_of))
}

pub fn placement_of(model: &Model, server_of: &[usize]) -> Placement {
    let mut placement = vec![Vec::new(); model.servers() + 1];
    server_of.iter().enumerate().for_each(|(task, &server)| placement[server].push(task / model.replicas));
    placement.pop();
    placement
}
