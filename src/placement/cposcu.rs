//! CPOSCU, the paper's Algorithm 1: match blocks to servers by replacement rate, then try swaps between the
//! dearest and the cheapest server, each copy once. O(n² + nm) time for n copies and m servers.

use super::order::{by_falling, least};
use super::story::{Shift, Story};
use super::{Algorithm, Model, Options, Placement};
use crate::plot::Colour;
use crate::settings::About;

pub const CPOSCU: Algorithm = Algorithm {
    about: About {
        name: "cposcu",
        label: "CPOSCU",
        help: "The paper's method. It gives the best blocks to the servers that replace blocks most often, and then tries swaps.",
    },
    colour: Colour::Blue,
    reads: &["patience", "shift"],
    place: |model, options| improve(model, start(model), options, |_| ()),
};

/// A block's place between the least and the most worth picks a place between the least and the most replacement rate.
pub fn start(model: &Model) -> Placement {
    let range = |values: &[f64]| {
        values.iter().fold((f64::INFINITY, 0.0f64), |(low, high), &value| (low.min(value), high.max(value)))
    };
    let ((least_worth, most_worth), (least_rate, most_rate)) =
        (range(&model.worth), range(&model.replacement_rates));
    model.fill(
        &by_falling(&model.worth),
        "whose replacement rate best matches its worth",
        |block, open, _| {
            let span = if most_worth > least_worth {
                (model.worth[block] - least_worth) / (most_worth - least_worth)
            } else {
                0.0
            };
            let target = span * (most_rate - least_rate) + least_rate;
            least(open.iter().copied(), |server| (model.replacement_rates[server] - target).abs())
        },
    )
}

/// `observe` sees the placement after each attempt at a swap.
pub fn improve(
    model: &Model,
    mut placement: Placement,
    options: &Options,
    mut observe: impl FnMut(&Placement),
) -> Placement {
    let servers = model.servers();
    let cost = |server: usize, blocks: &[usize]| {
        blocks.iter().map(|&block| model.terms(block, server).cost()).sum::<f64>()
            + model.rooms[server].eviction_cost(model.load(blocks))
    };
    let mut costs: Vec<f64> =
        placement.iter().enumerate().map(|(server, blocks)| cost(server, blocks)).collect();
    let mut is_tabu: Vec<Vec<bool>> = placement.iter().map(|blocks| vec![false; blocks.len()]).collect();
    let (mut failures, mut offset) = (0, 0);
    while let Some(dearest) = least(0..servers, |server| -costs[server])
        && let Some(slot) = is_tabu[dearest].iter().position(|&tabu| !tabu)
    {
        is_tabu[dearest][slot] = true;
        let cheapest = (least(0..servers, |server| costs[server]).unwrap_or(0) + offset) % servers;
        let swap = best_swap(model, &placement, (dearest, slot), cheapest, &is_tabu[cheapest]);
        model.tell(|story| {
            tell(
                story,
                placement[dearest][slot],
                swap.map(|other| placement[cheapest][other]),
                dearest,
                cheapest,
            )
        });
        match swap {
            Some(other) => {
                (placement[dearest][slot], placement[cheapest][other]) =
                    (placement[cheapest][other], placement[dearest][slot]);
                is_tabu[cheapest][other] = true;
                for server in [dearest, cheapest] {
                    costs[server] = cost(server, &placement[server]);
                }
                (failures, offset) = (0, 0);
            }
            None if failures + 1 < options.patience => failures += 1,
            None => {
                (failures, offset) = (
                    0,
                    (offset
                        + (u64::from(options.shift) * u64::from(options.patience) % servers as u64) as usize)
                        % servers,
                )
            }
        }
        observe(&placement);
    }
    if options.skip_losses {
        drop_losses(model, &mut placement);
        observe(&placement);
    }
    placement
}

/// On each server the worst copy goes, for as long as it earns less than the eviction that it causes.
fn drop_losses(model: &Model, placement: &mut Placement) {
    for (server, blocks) in placement.iter_mut().enumerate() {
        let (room, mut load) = (&model.rooms[server], model.load(blocks));
        let net = |block: usize| model.terms(block, server).net();
        blocks.sort_by(|&a, &b| net(b).total_cmp(&net(a)));
        let gain = |block: usize, load: f64| {
            net(block) - room.eviction_cost(load) + room.eviction_cost(load - model.sizes[block])
        };
        while let Some(block) = blocks.pop_if(|&mut block| gain(block, load) < 0.0) {
            load -= model.sizes[block];
            model.tell(|Story { blocks, servers, .. }| {
                (
                    format!(
                        "{} on {} costs more than it is worth, and is left out.",
                        blocks[block], servers[server]
                    ),
                    vec![(block, Some(server), None)],
                )
            });
        }
    }
}

fn tell(story: &Story, block: usize, other: Option<usize>, from: usize, to: usize) -> (String, Vec<Shift>) {
    let (name, dearest, cheapest) = (&story.blocks[block], &story.servers[from], &story.servers[to]);
    match other {
        Some(other) => (
            format!(
                "{name} on the most expensive server, {dearest}, swaps with {} on {cheapest}, and both become tabu.",
                story.blocks[other]
            ),
            vec![(block, Some(from), Some(to)), (other, Some(to), Some(from))],
        ),
        None => (
            format!(
                "{name} on the most expensive server, {dearest}, finds no swap that pays on {cheapest}, and becomes tabu."
            ),
            Vec::new(),
        ),
    }
}

/// The slot on `to` whose block it pays most to swap with the one in `slot` on `from`, if any pays.
fn best_swap(
    model: &Model,
    placement: &Placement,
    (from, slot): (usize, usize),
    to: usize,
    is_tabu: &[bool],
) -> Option<usize> {
    let block = placement[from][slot];
    if placement[to].contains(&block) {
        return None;
    }
    let loads = [from, to].map(|server| model.load(&placement[server]));
    let change = |server: usize, load: f64, out: usize, into: usize| {
        let (room, after) = (&model.rooms[server], load - model.sizes[out] + model.sizes[into]);
        let gain = model.terms(into, server).net() - model.terms(out, server).net()
            + room.eviction_cost(load)
            - room.eviction_cost(after);
        if after <= room.limit() { gain } else { f64::NEG_INFINITY }
    };
    let gain = |other: usize| {
        change(from, loads[0], block, placement[to][other])
            + change(to, loads[1], placement[to][other], block)
    };
    let is_free = |&other: &usize| {
        !is_tabu[other] && (model.replicas == 1 || !placement[from].contains(&placement[to][other]))
    };
    least((0..placement[to].len()).filter(is_free), |other| -gain(other)).filter(|&other| gain(other) > 0.0)
}
