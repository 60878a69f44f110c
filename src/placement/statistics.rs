//! What a trace tells of its blocks, up to some row.

use super::problem::{MAX_BLOCKS, MAX_CELLS, check_servers, check_size};
use super::{Block, Options, Problem, Server, synthetic};
use crate::support::words::quote;
use crate::trace::{ItemId, Row, Trace};
use crate::{Error, Result};
use rustc_hash::FxHashMap;

#[derive(Debug, Clone, Copy, Default)]
struct Usage {
    accesses: u32,
    first: f64,
    last: f64,
}

pub struct Statistics<'a> {
    trace: &'a Trace,
    pub servers: Vec<Server>,
    /// For each of the trace's servers, its place in `servers`.
    server_of: Vec<usize>,
    pub sizes: Vec<f64>,
    usage: Vec<Usage>,
    requests_for: FxHashMap<(ItemId, usize), u32>,
    requests_at: Vec<u32>,
    rows: usize,
    /// The times of the first row and of the latest.
    span: Option<(f64, f64)>,
}

impl<'a> Statistics<'a> {
    /// Before the first row. A table of `servers` must have all those of the trace, unless that has only one.
    pub fn new(trace: &'a Trace, servers: Option<Vec<Server>>, options: &Options) -> Result<Self> {
        options.check_all()?;
        let (names, items) = (trace.server_names(), trace.item_names().len());
        let sizes: Vec<f64> = match trace.stored_sizes() {
            _ if !options.edge.use_sizes => vec![1.0; items],
            // An item that only passes through has no size here, and a trace can be built without the readers.
            Some(sizes) => sizes.into_iter().map(|size| if size > 1e-9 { size } else { 1.0 }).collect(),
            None => return Err(Error::option("useSizes", "is on, but the trace has no size column")),
        };
        let mut is_block = vec![false; items];
        trace
            .items()
            .iter()
            .enumerate()
            .for_each(|(row, item)| is_block[item.index()] |= trace.kind(row).can_hit());
        let of_blocks =
            || sizes.iter().zip(&is_block).filter_map(|(size, &is_block)| is_block.then_some(size));
        let mean_size = if of_blocks().count() == 0 {
            1.0
        } else {
            of_blocks().sum::<f64>() / of_blocks().count() as f64
        };
        let servers = match servers {
            Some(servers) => servers,
            None if names.len() > 1 => {
                check_size(0, names.len())?;
                let mut ids: Vec<&str> = names.iter().collect();
                ids.sort_by_key(|id| crate::support::names::natural_key(id));
                synthetic::servers(ids.into_iter().map(String::from), mean_size, &options.edge)?
            }
            None => synthetic::servers(
                (1..=options.edge.servers).map(|number| format!("e{number}")),
                mean_size,
                &options.edge,
            )?,
        };
        check_servers(&servers)?;
        let find = |name: &str| {
            let place =
                servers.iter().position(|server| server.id == name).or((names.len() == 1).then_some(0));
            place.ok_or_else(|| {
                Error::input(
                    "servers",
                    format!("must list every server of the trace, but lack {}", quote(name)),
                )
            })
        };
        let server_of = names.iter().map(find).collect::<Result<_>>()?;
        let (usage, requests_at) = (vec![Usage::default(); items], vec![0; servers.len()]);
        Ok(Self {
            trace,
            servers,
            server_of,
            sizes,
            usage,
            requests_for: Default::default(),
            requests_at,
            rows: 0,
            span: None,
        })
    }

    pub fn server_of(&self, row: &Row) -> usize {
        self.server_of[row.server.index()]
    }

    /// Takes note of the trace's next row that can hit.
    pub fn add(&mut self, row: &Row) {
        let (server, usage) = (self.server_of(row), &mut self.usage[row.item.index()]);
        *usage = Usage {
            accesses: usage.accesses + 1,
            first: if usage.accesses == 0 { row.time } else { usage.first },
            last: row.time,
        };
        *self.requests_for.entry((row.item, server)).or_default() += 1;
        self.requests_at[server] += 1;
        self.rows += 1;
        self.span = Some((self.span.map_or(row.time, |(first, _)| first), row.time));
    }

    pub fn last_use(&self, item: ItemId) -> f64 {
        self.usage[item.index()].last
    }

    /// Without its id.
    fn block(&self, item: ItemId) -> Block {
        let Usage { accesses, first, last } = self.usage[item.index()];
        Block { size: self.sizes[item.index()], accesses: accesses.into(), first, last, ..Block::default() }
    }

    /// The problem of placing `items` after the rows so far. If they are more than `most` or the limits allow,
    /// they are cut down to the most requested.
    pub fn problem(&self, items: &mut Vec<ItemId>, most: usize) -> Problem {
        items.sort_unstable_by_key(|&item| (std::cmp::Reverse(self.usage[item.index()].accesses), item));
        items.truncate(most.min(MAX_BLOCKS).min(MAX_CELLS / self.servers.len()));
        let block =
            |&item: &ItemId| Block { id: self.trace.item_names().name(item.0).into(), ..self.block(item) };
        let share = |item: ItemId, server: usize| {
            self.requests_for
                .get(&(item, server))
                .map_or(0.0, |&count| f64::from(count) / f64::from(self.requests_at[server]))
        };
        let span = self.span.map_or(0.0, |(first, last)| last - first);
        let tick = if span > 1e-9 { span / (self.rows - 1) as f64 } else { 1.0 };
        Problem {
            blocks: items.iter().map(block).collect(),
            servers: self.servers.clone(),
            now: self.span.map(|(_, last)| last + tick),
            tick: Some(tick),
            demand: Some(
                items
                    .iter()
                    .flat_map(|&item| (0..self.servers.len()).map(move |server| share(item, server)))
                    .collect(),
            ),
            left_out: Vec::new(),
        }
    }
}

impl Problem {
    /// The most blocks that are taken from a whole trace.
    pub(crate) const FROM_TRACE: usize = 500;

    /// The most requested blocks of a trace, with their statistics at its end. The others are `left_out`.
    pub fn from_trace(trace: &Trace, servers: Option<Vec<Server>>, options: &Options) -> Result<Self> {
        let mut statistics = Statistics::new(trace, servers, options)?;
        trace
            .rows()
            .enumerate()
            .filter(|&(number, _)| trace.kind(number).can_hit())
            .for_each(|(_, row)| statistics.add(&row));
        let mut others: Vec<ItemId> = (0..trace.item_names().len() as u32).map(ItemId).collect();
        others.retain(|item| statistics.usage[item.index()].accesses > 0);
        let mut taken = others.clone();
        let problem = statistics.problem(&mut taken, Self::FROM_TRACE);
        taken.sort_unstable();
        others.retain(|item| taken.binary_search(item).is_err());
        Ok(Self { left_out: others.into_iter().map(|item| statistics.block(item)).collect(), ..problem })
    }
}
