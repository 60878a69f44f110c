//! Synthetic blocks and servers, for when the user has none.

use super::problem::{MAX_BLOCKS, MAX_SERVERS, mean_size};
use super::{Block, Problem, Server};
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::examples::{FILMS, name};
use crate::support::random::Random;

settings! {
    pub struct BlockOptions {
        /// Each was first requested at a time from 0 to 30, and last from 70 to 90.
        blocks: u32 = 60 => named("blocks", "Blocks").symbol("n").range(0.0, MAX_BLOCKS as f64).log_slider(4.0, 1000.0),
        /// Sizes are whole numbers from 1 to this.
        largest: u32 = 1 => named("largest", "Largest size").range(1.0, 1e6).slider(1.0, 20.0, 1.0),
        /// The same seed gives the same blocks.
        seed: u32 = 1 => named("seed", "Seed"),
        /// Names such as comedy, in place of b1. The numbers are the same.
        readable_names: bool = false => named("readableNames", "Readable names"),
    }
}

settings! {
    /// What stands in for a table of servers.
    pub struct EdgeOptions {
        /// How many synthetic servers a table of blocks gets. A trace has its own.
        servers: u32 = 5 => named("servers", "Servers").symbol("m").range(1.0, MAX_SERVERS as f64).slider(1.0, 20.0, 1.0),
        /// How many blocks of mean size a synthetic server holds.
        capacity: f64 = 8.0 => named("capacity", "Capacity").range(0.0, 1e9).slider(1.0, 60.0, 1.0),
        /// The same seed gives the same synthetic servers.
        server_seed: u32 = 1 => named("serverSeed", "Server seed"),
        /// Take the blocks' sizes from the trace. Otherwise all are 1, as in the paper.
        use_sizes: bool = false => named("useSizes", "Sizes from the trace"),
    }
}

/// Synthetic blocks. The same options give the same blocks.
pub fn blocks(options: &BlockOptions) -> Result<Vec<Block>> {
    options.check()?;
    let mut random = Random::new(options.seed);
    let block = |number: u32| Block {
        id: if options.readable_names { name(FILMS, number - 1) } else { format!("b{number}") },
        size: (1 + random.below(options.largest as usize)) as f64,
        accesses: random.log_between(10.0, 40.0).round(),
        first: random.between(0.0, 30.0).round(),
        last: random.between(70.0, 90.0).round(),
        expire: Some(random.between(120.0, 400.0).round()),
        ..Block::default()
    };
    Ok((1..=options.blocks).map(block).collect())
}

/// Servers that take 1/15 to 1/5 of a time unit for a block, lie 5 to 15 from the cloud, and have so far
/// replaced 20% to 100% of their capacity.
pub(super) fn servers(
    names: impl Iterator<Item = String>,
    mean_size: f64,
    options: &EdgeOptions,
) -> Result<Vec<Server>> {
    options.check()?;
    let mut random = Random::new(options.server_seed);
    let capacity = options.capacity * mean_size;
    let server = |id| Server {
        id,
        capacity,
        bandwidth: mean_size * random.between(5.0, 15.0),
        distance: random.between(5.0, 15.0),
        load: Some(random.between(0.2, 0.8) / mean_size),
        replaced: Some(capacity * random.between(0.2, 1.0)),
        ..Server::default()
    };
    Ok(names.map(server).collect())
}

impl Problem {
    /// Without servers of the user's own, there are synthetic ones.
    pub fn new(blocks: Vec<Block>, servers: Option<Vec<Server>>, edge: &EdgeOptions) -> Result<Self> {
        let mean_size = mean_size(&blocks);
        let servers = servers.map_or_else(
            || self::servers((1..=edge.servers).map(|number| format!("e{number}")), mean_size, edge),
            Ok,
        )?;
        Ok(Self { blocks, servers, ..Self::default() })
    }
}
