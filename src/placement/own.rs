//! The user's own algorithm. It is shown the blocks by falling popularity, once for each replica, each with the servers
//! that could take it, and chooses one or none.

use super::Algorithm;
use super::order::by_falling;
use crate::algorithms::own::{ABOUT, COLOUR, Program};
use crate::settings::{Field, Value};
use crate::support::words::quote;
use serde_json::json;

pub const OWN: Algorithm = Algorithm {
    about: ABOUT,
    colour: COLOUR,
    reads: &["seed"],
    place: |model, options| {
        let (blocks, servers) = (&model.block_ids, &model.server_ids);
        let mut program = Program::start(
            "choose",
            &json!({ "servers": servers, "replicas": model.replicas }),
            options.search.seed,
        );
        // For each turn: whether it left the block out by choice, and its reason.
        let mut turns = Vec::new();
        let placement = model.fill(&by_falling(&model.popularity), "by your code's choice", |block, open, loads| {
            let offer = |&server: &usize| {
                let room = &model.rooms[server];
                json!({
                    "id": servers[server],
                    "capacity": room.capacity,
                    "free": room.free - loads[server],
                    "price": room.price,
                    "demand": model.demand(block, server),
                    "utility": model.terms(block, server).net(),
                })
            };
            let arguments = || {
                let block = json!({ "id": blocks[block], "size": model.sizes[block], "accesses": model.accesses[block], "popularity": model.popularity[block] });
                json!([block, open.iter().map(offer).collect::<Vec<_>>()])
            };
            let offered = |answer: &Value| match String::read(answer).and_then(|id| open.iter().copied().find(|&server| servers[server] == id)) {
                None if *answer != Value::Null => Err("which is not the id of a server on offer".into()),
                server => Ok(server),
            };
            let place = || (turns.len() + 1, format!("At block {}", quote(&blocks[block])));
            let picked = if open.is_empty() { None } else { program.ask("choose", arguments, offered, place).flatten() };
            turns.push(((picked.is_none() && !open.is_empty()).then_some(block), std::mem::take(&mut program.reason)));
            picked
        });
        if let Some(story) = &model.story {
            for ((sentence, _), (left_out, reason)) in story.decisions.borrow_mut().iter_mut().zip(turns) {
                if let Some(block) = left_out {
                    *sentence = format!("Your code makes no new copy of {}.", story.blocks[block]);
                }
                if !reason.is_empty() {
                    *sentence += &format!(" Its reason: {reason}");
                }
            }
        }
        placement
    },
};
