//! Blocks and servers, as users describe them.

use crate::settings::{Size, Value, check_amount};
use crate::support::names::Names;
use crate::support::words::{number, quote};
use crate::{Code, Error, Result};
use serde::Serialize;

pub const MAX_BLOCKS: usize = 5000;
pub const MAX_SERVERS: usize = 1000;
/// The most blocks times servers.
pub const MAX_CELLS: usize = 200_000;

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Block {
    pub id: String,
    pub size: f64,
    /// V: how often it has been requested.
    pub accesses: f64,
    /// The time of its first request.
    pub first: f64,
    /// The time of its latest request.
    pub last: f64,
    /// When it stops being valid. By default never.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub expire: Option<f64>,
    /// When its validity began. By default at its first request.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub cached: Option<f64>,
    /// The share of its requests that an edge server could answer. By default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub hit_rate: Option<f64>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Server {
    pub id: String,
    pub capacity: f64,
    /// Size for each unit of time.
    pub bandwidth: f64,
    /// From the cloud.
    pub distance: f64,
    /// The strain of holding one unit of size. By default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub load: Option<f64>,
    /// The size that it has replaced so far. By default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub replaced: Option<f64>,
    /// The mean distance to its users. By default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub user_distance: Option<f64>,
    /// The sizes of the blocks that it holds already.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub residents: Vec<f64>,
}

impl Block {
    /// `path` names the value in errors.
    pub(crate) fn from_value(value: &Value, path: &str) -> Result<Self> {
        Ok(Self {
            id: value.member(path, "id")?,
            size: value.member::<Size>(path, "size")?.0,
            accesses: value.member(path, "accesses")?,
            first: value.member(path, "first")?,
            last: value.member(path, "last")?,
            expire: value.member(path, "expire")?,
            cached: value.member(path, "cached")?,
            hit_rate: value.member(path, "hitRate")?,
        })
    }

    /// `prefix` goes before a field's name in errors.
    pub(super) fn check(&self, prefix: &str) -> Result<()> {
        let fault = |name: &str, complaint: &str| Err(Error::input(&format!("{prefix}{name}"), complaint));
        check_amounts(
            prefix,
            &[("size", Some(self.size)), ("accesses", Some(self.accesses)), ("hitRate", self.hit_rate)],
        )?;
        let times = [
            ("first", Some(self.first)),
            ("last", Some(self.last)),
            ("expire", self.expire),
            ("cached", self.cached),
        ];
        check_amounts(prefix, &times.map(|(name, time)| (name, time.map(f64::abs))))?;
        match self {
            _ if self.size < LEAST => fault("size", "must be above 0"),
            _ if self.last < self.first => fault("last", "must not be before first"),
            _ if self.hit_rate > Some(1.0) => fault("hitRate", "must be at most 1"),
            _ => Ok(()),
        }
    }
}

impl Server {
    /// `path` names the value in errors.
    pub(crate) fn from_value(value: &Value, path: &str) -> Result<Self> {
        Ok(Self {
            id: value.member(path, "id")?,
            capacity: value.member::<Size>(path, "capacity")?.0,
            bandwidth: value.member(path, "bandwidth")?,
            distance: value.member(path, "distance")?,
            load: value.member(path, "load")?,
            replaced: value.member(path, "replaced")?,
            user_distance: value.member(path, "userDistance")?,
            residents: value.member::<Option<_>>(path, "residents")?.unwrap_or_default(),
        })
    }

    /// `prefix` goes before a field's name in errors.
    pub(super) fn check(&self, prefix: &str) -> Result<()> {
        let fault = |name: &str, complaint: &str| Err(Error::input(&format!("{prefix}{name}"), complaint));
        let needed =
            [("capacity", self.capacity), ("bandwidth", self.bandwidth), ("distance", self.distance)];
        check_amounts(prefix, &needed.map(|(name, value)| (name, Some(value))))?;
        check_amounts(
            prefix,
            &[("load", self.load), ("replaced", self.replaced), ("userDistance", self.user_distance)],
        )?;
        self.residents.iter().try_for_each(|&size| check_amounts(prefix, &[("residents", Some(size))]))?;
        match self {
            _ if self.bandwidth < LEAST => fault("bandwidth", "must be above 0"),
            _ if self.residents.iter().sum::<f64>() > self.capacity * (1.0 + 1e-9) => {
                fault("residents", "must fit in the capacity")
            }
            _ => Ok(()),
        }
    }
}

/// Anything smaller counts as 0, since dividing by it could overflow.
const LEAST: f64 = 1e-20;

fn check_amounts(prefix: &str, amounts: &[(&str, Option<f64>)]) -> Result<()> {
    amounts.iter().try_for_each(|&(name, value)| check_amount(value, || format!("{prefix}{name}")))
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct Problem {
    pub blocks: Vec<Block>,
    pub servers: Vec<Server>,
    /// When the placement is made. By default one tick after the latest request.
    pub now: Option<f64>,
    /// The least span of time, unless the options give one. By default 1.
    pub tick: Option<f64>,
    /// For each block and then each server, the block's share of that server's requests.
    /// By default its share of all requests.
    pub demand: Option<Vec<f64>>,
    /// Further blocks that were too many to place. They count only towards the bound, and need no ids.
    pub left_out: Vec<Block>,
}

impl Problem {
    pub(super) fn check(&self) -> Result<()> {
        check_size(self.blocks.len(), self.servers.len())?;
        check_ids("blocks", self.blocks.iter().map(|block| &block.id))?;
        self.blocks
            .iter()
            .enumerate()
            .try_for_each(|(place, block)| block.check(&format!("blocks[{place}].")))?;
        check_servers(&self.servers)?;
        match self.blocks.iter().find(|block| self.now.is_some_and(|now| !(block.last..=1e21).contains(&now)))
        {
            Some(block) => Err(Error::input(
                "now",
                format!("must not be before the last request for {}", quote(&block.id)),
            )),
            None => Ok(()),
        }
    }
}

pub(super) fn mean_size(blocks: &[Block]) -> f64 {
    if blocks.is_empty() {
        1.0
    } else {
        blocks.iter().map(|block| block.size).sum::<f64>() / blocks.len() as f64
    }
}

pub(super) fn check_servers(servers: &[Server]) -> Result<()> {
    check_size(0, servers.len())?;
    check_ids("servers", servers.iter().map(|server| &server.id))?;
    servers.iter().enumerate().try_for_each(|(place, server)| server.check(&format!("servers[{place}].")))
}

pub(super) fn check_size(blocks: usize, servers: usize) -> Result<()> {
    if servers == 0 {
        return Err(Error::input("servers", "must list at least one server"));
    }
    if blocks <= MAX_BLOCKS && servers <= MAX_SERVERS && blocks * servers <= MAX_CELLS {
        return Ok(());
    }
    let [blocks, servers, most_blocks, most_servers, most_cells] =
        [blocks, servers, MAX_BLOCKS, MAX_SERVERS, MAX_CELLS].map(|count| number(count as f64));
    let message = format!(
        "There are {blocks} blocks and {servers} servers. The limits are {most_blocks} blocks, {most_servers} servers and {most_cells} for their product."
    );
    Err(Error::new(Code::Limit, message))
}

fn check_ids<'a>(list: &str, ids: impl Iterator<Item = &'a String>) -> Result<()> {
    let mut seen = Names::default();
    match ids.enumerate().find(|&(place, id)| (seen.intern(id) as usize) < place) {
        Some((place, id)) => Err(Error::input(
            &format!("{list}[{place}].id"),
            format!("is {}, as an earlier one is", quote(id)),
        )),
        None => Ok(()),
    }
}
