//! The utility of a placement (the CPOSCU paper, equations 1 to 22). `docs/placement.md` has the formulas.

use super::problem::mean_size;
use super::room::Room;
use super::story::{Shift, Story};
use super::waits::Waits;
use super::{Block, Options, Problem};
use crate::Result;
use crate::support::words::brief;

/// For each server, the blocks that it gets.
pub type Placement = Vec<Vec<usize>>;

/// What one copy of a block on one server is worth and costs.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Terms {
    pub value: f64,
    pub acquisition: f64,
    pub placement: f64,
}

impl Terms {
    pub fn cost(self) -> f64 {
        self.acquisition + self.placement
    }

    pub fn net(self) -> f64 {
        self.value - self.cost()
    }
}

/// A problem with everything worked out that the algorithms need.
#[derive(Debug, Clone)]
pub struct Model {
    pub(super) sizes: Vec<f64>,
    pub(super) accesses: Vec<f64>,
    pub(super) popularity: Vec<f64>,
    /// Popularity times remaining validity.
    pub(super) worth: Vec<f64>,
    pub(super) rooms: Vec<Room>,
    pub(super) replacement_rates: Vec<f64>,
    pub(super) waits: Waits,
    /// For each block and then each server.
    terms: Vec<Terms>,
    demand: Vec<f64>,
    pub(super) replicas: usize,
    /// The most that the blocks which were left out could add to any placement.
    pub(super) left_out_gain: f64,
    pub value_weight: f64,
    pub(super) story: Option<Story>,
    /// The ids of the blocks and of the servers, if the user's own algorithm may need them.
    pub(super) block_ids: Vec<String>,
    pub(super) server_ids: Vec<String>,
}

/// Frequency × recency / mean interval. Each span is at least one tick.
fn popularity(block: &Block, now: f64, tick: f64) -> f64 {
    let span = |from: f64, to: f64| (to - from).max(tick);
    let frequency = block.accesses / span(block.first, now);
    frequency / span(block.last, now) * block.accesses / span(block.first, block.last)
}

fn validity(block: &Block, now: f64, tick: f64) -> f64 {
    let remaining = |expire: f64| (expire - now) / (expire - block.cached.unwrap_or(block.first)).max(tick);
    block.expire.map_or(1.0, remaining).clamp(0.0, 1.0)
}

impl Model {
    pub fn new(problem: &Problem, options: &Options) -> Result<Self> {
        options.check_all()?;
        problem.check()?;
        Ok(Self::of_checked(problem, options))
    }

    pub(super) fn of_checked(problem: &Problem, options: &Options) -> Self {
        let Problem { blocks, servers, .. } = problem;
        let tick = options.tick.or(problem.tick).unwrap_or(1.0);
        let now = problem
            .now
            .unwrap_or_else(|| blocks.iter().map(|block| block.last).fold(f64::MIN, f64::max) + tick);
        let popularity: Vec<f64> = blocks.iter().map(|block| popularity(block, now, tick)).collect();
        let worth: Vec<f64> = blocks
            .iter()
            .zip(&popularity)
            .map(|(block, popularity)| popularity * validity(block, now, tick))
            .collect();
        // A server that has replaced nothing would have infinite value, so it counts as having replaced one block.
        let one_block = mean_size(blocks);
        let replacement_rates: Vec<f64> = servers
            .iter()
            .map(|server| server.replaced.unwrap_or(0.0).max(one_block) / server.capacity.max(one_block))
            .collect();
        let all_accesses = blocks.iter().map(|block| block.accesses).sum::<f64>().max(f64::MIN_POSITIVE);
        let by_share = || {
            blocks
                .iter()
                .flat_map(|block| std::iter::repeat_n(block.accesses / all_accesses, servers.len()))
                .collect()
        };
        let demand: Vec<f64> = problem.demand.clone().unwrap_or_else(by_share);

        let unweighted = |block: &Block, worth: f64, server: usize, demand: f64| {
            let (rate, server) = (replacement_rates[server], &servers[server]);
            let to_users = block.hit_rate.unwrap_or(1.0)
                * demand
                * server.user_distance.unwrap_or(1.0)
                * options.bit_price;
            let per_size = options.bandwidth_weight * to_users
                + options.load_weight * server.load.unwrap_or(0.0)
                + options.time_weight / server.bandwidth;
            Terms {
                value: worth / rate,
                acquisition: block.size / server.bandwidth * server.distance,
                placement: block.size * per_size,
            }
        };
        let mut terms = Vec::with_capacity(demand.len());
        for (block, &worth) in blocks.iter().zip(&worth) {
            for server in 0..servers.len() {
                terms.push(unweighted(block, worth, server, demand[terms.len()]));
            }
        }
        let value_weight = options.value_weight.unwrap_or_else(|| balancing_weight(&terms, servers.len()));
        terms.iter_mut().for_each(|terms| terms.value *= value_weight);
        let replicas = (options.replicas as usize).min(servers.len());
        // Without its demand, a block's cost is at its least.
        let most_gained = |block: &Block| {
            let worth = value_weight * self::popularity(block, now, tick) * validity(block, now, tick);
            replicas as f64
                * (0..servers.len())
                    .map(|server| unweighted(block, worth, server, 0.0).net())
                    .fold(0.0, f64::max)
        };
        let left_out_gain = problem.left_out.iter().map(most_gained).fold(0.0, |sum, gain| sum + gain);
        let needs_ids = crate::algorithms::own::is_present();
        Self {
            sizes: blocks.iter().map(|block| block.size).collect(),
            rooms: servers
                .iter()
                .map(|server| {
                    Room::new(server.capacity, &server.residents, server.distance / server.bandwidth)
                })
                .collect(),
            accesses: blocks.iter().map(|block| block.accesses).collect(),
            waits: Waits::new(servers, options.peer_distance),
            replicas,
            left_out_gain,
            popularity,
            worth,
            replacement_rates,
            terms,
            demand,
            value_weight,
            story: None,
            block_ids: blocks.iter().filter(|_| needs_ids).map(|block| block.id.clone()).collect(),
            server_ids: servers.iter().filter(|_| needs_ids).map(|server| server.id.clone()).collect(),
        }
    }

    pub fn blocks(&self) -> usize {
        self.sizes.len()
    }

    pub fn servers(&self) -> usize {
        self.rooms.len()
    }

    pub fn terms(&self, block: usize, server: usize) -> Terms {
        self.terms[block * self.servers() + server]
    }

    pub(super) fn demand(&self, block: usize, server: usize) -> f64 {
        self.demand[block * self.servers() + server]
    }

    pub fn load(&self, blocks: &[usize]) -> f64 {
        blocks.iter().fold(0.0, |load, &block| load + self.sizes[block])
    }

    pub fn utility(&self, placement: &Placement) -> f64 {
        let of_server = |(server, blocks): (usize, &Vec<usize>)| {
            blocks.iter().map(|&block| self.terms(block, server).net()).sum::<f64>()
                - self.rooms[server].eviction_cost(self.load(blocks))
        };
        placement.iter().enumerate().map(of_server).fold(0.0, |sum, utility| sum + utility)
    }

    /// Costs nothing unless somebody is listening.
    pub(super) fn tell(&self, decision: impl FnOnce(&Story) -> (String, Vec<Shift>)) {
        if let Some(story) = &self.story {
            story.decisions.borrow_mut().push(decision(story));
        }
    }

    /// Goes through the blocks in `order`, once for each replica, and lets `pick` choose among the servers that
    /// have room and no copy yet. It is given the block, those servers, and every server's load. `rule` says how it chooses.
    pub(super) fn fill(
        &self,
        order: &[usize],
        rule: &str,
        mut pick: impl FnMut(usize, &[usize], &[f64]) -> Option<usize>,
    ) -> Placement {
        let (mut placement, mut loads) = (vec![Vec::new(); self.servers()], vec![0.0; self.servers()]);
        let mut has_copy = vec![false; self.terms.len()];
        for &block in std::iter::repeat_n(order, self.replicas).flatten() {
            let has_copy = &mut has_copy[block * self.servers()..];
            let fits = |&server: &usize| {
                !has_copy[server] && loads[server] + self.sizes[block] <= self.rooms[server].limit()
            };
            let picked = pick(block, &(0..self.servers()).filter(fits).collect::<Vec<_>>(), &loads);
            self.tell(|Story { blocks, servers, .. }| match picked {
                Some(to) => {
                    let sentence = format!(
                        "{} goes to {}, {rule}, and scores {} there.",
                        blocks[block],
                        servers[to],
                        brief(self.terms(block, to).net())
                    );
                    (sentence, vec![(block, None, picked)])
                }
                None => (format!("No server has room for a new copy of {}.", blocks[block]), Vec::new()),
            });
            if let Some(server) = picked {
                placement[server].push(block);
                loads[server] += self.sizes[block];
                has_copy[server] = true;
            }
        }
        placement
    }
}

/// The weight at which the median block, of those with any value, is worth twice its cost over all servers.
fn balancing_weight(terms: &[Terms], servers: usize) -> f64 {
    let ratio = |block: &[Terms]| {
        block.iter().map(|terms| terms.cost()).sum::<f64>()
            / block.iter().map(|terms| terms.value).sum::<f64>()
    };
    let mut ratios: Vec<f64> =
        terms.chunks(servers).map(ratio).filter(|ratio| (1e-100..1e100).contains(ratio)).collect();
    ratios.sort_by(f64::total_cmp);
    ratios.get(ratios.len() / 2).map_or(1.0, |median| 2.0 * median)
}
