//! What the diagrams of a comparison have in common: which items they show, and which server has which lane.

use super::{Run, View};
use crate::plot::drawings::timeline::{Warp, Window};
use crate::schedule::model::Problem;
use crate::support::names::natural_key;
use crate::support::order::Arrange;
use crate::support::words::quote;
use crate::trace::{ItemId, ServerId};
use crate::{Error, Result};
use std::cmp::Reverse;

/// Up to this many servers stand in order of name. More stand in order of traffic.
const MOST_BY_NAME: usize = 64;
/// Up to this many items get a look of their own.
const MOST_SERIES: usize = 10;

const NO_LANE: u32 = u32::MAX;

pub struct Lanes {
    /// The items to show. Empty for all.
    filter: Vec<ItemId>,
    /// The items that get a look of their own, in order of name.
    pub series: Vec<ItemId>,
    /// From top to bottom. A pinned lane may have no server of the trace.
    pub servers: Vec<Option<ServerId>>,
    pinned: Vec<String>,
    lane_of: Vec<u32>,
    /// How many accesses are shown in all.
    pub accesses: usize,
    /// The window that shows everything.
    pub extent: Window,
    pub warp: Warp,
}

impl Lanes {
    pub fn new(problem: &Problem, runs: &[Run], view: &View) -> Result<Self> {
        let find = |name: &String| {
            let unknown =
                || Error::option("items", format!("names {}, which is not in the trace", quote(name)));
            problem.trace.item_names().find(name).map(ItemId).ok_or_else(unknown)
        };
        let mut filter: Vec<ItemId> = view.items.iter().map(find).collect::<Result<_>>()?;
        filter.sort_unstable();
        filter.dedup();
        let mut series: Vec<ItemId> = if filter.is_empty() {
            problem.requests.item_ids().take(MOST_SERIES + 1).collect()
        } else {
            filter.clone()
        };
        if series.len() > MOST_SERIES {
            series.clear();
        }
        series.arrange_by_key(|&item| natural_key(problem.item_name(item)));
        let mut lanes = Self {
            filter,
            series,
            servers: vec![],
            pinned: view.servers.clone(),
            lane_of: vec![NO_LANE; problem.server_slots()],
            accesses: 0,
            extent: Window::default(),
            warp: Warp::default(),
        };

        let mut traffic: Vec<Option<usize>> = vec![None; problem.server_slots()];
        let mut end = problem.origin.time;
        traffic[problem.origin.server.index()] = Some(0);
        for row in problem.trace.rows().filter(|row| lanes.shows(&[row.item])) {
            *traffic[row.server.index()].get_or_insert(0) += 1;
            end = row.time;
        }
        // A server where copies could be parked keeps its lane while none is, so that its price can be dragged.
        let prices = problem.prices();
        if lanes.filter.is_empty() && prices.spare_servers.len() <= MOST_BY_NAME {
            traffic[problem.first_spare_server()..].fill(Some(0));
        }
        if !prices.are_equal() {
            traffic[prices.cheapest().index()].get_or_insert(0);
        }
        // A plan may take a shown item to servers and times that it is not requested at, as when only its partner is needed.
        let may_stray = !lanes.filter.is_empty() || prices.spare_servers.len() > MOST_BY_NAME;
        for record in runs.iter().map(|run| &run.record).filter(|_| may_stray) {
            let holds = record.holds.iter().map(|held| (held.cargo, held.server, held.to));
            let transfers = record.transfers.iter().flat_map(|moved| {
                [moved.from, moved.to.server].map(|server| (moved.cargo, server, moved.to.time))
            });
            for (_, server, time) in
                holds.chain(transfers).filter(|(cargo, ..)| lanes.shows(record.items(*cargo)))
            {
                traffic[server.index()].get_or_insert(0);
                end = end.max(time);
            }
        }

        lanes.accesses = traffic.iter().flatten().sum();
        let mut servers: Vec<ServerId> =
            (0..).map(ServerId).zip(&traffic).filter_map(|(server, seen)| seen.map(|_| server)).collect();
        if servers.len() <= MOST_BY_NAME {
            servers.arrange_by_key(|&server| natural_key(problem.server_name(server)));
        } else {
            servers.arrange_by_key(|server| Reverse(traffic[server.index()]));
        }
        servers.arrange_by_key(|&server| Some(server) != problem.keeper());
        lanes.servers = view.servers.iter().map(|name| problem.find_server(name)).collect();
        servers.retain(|&server| !lanes.servers.contains(&Some(server)));
        lanes.servers.extend(servers.into_iter().map(Some));
        for (lane, server) in (0..).zip(&lanes.servers).filter_map(|(lane, server)| Some((lane, (*server)?)))
        {
            lanes.lane_of[server.index()] = lane;
        }
        let start = problem.origin.time;
        // A small trace can be drawn on by hand, which needs an even axis.
        if super::is_large(problem) {
            let times = problem.trace.rows().filter(|row| lanes.shows(&[row.item])).map(|row| row.time);
            lanes.warp = Warp::around([start].into_iter().chain(times));
        }
        let end = lanes.warp.place(end);
        let margin = if end > start { (end - start) * 0.025 } else { 0.5 }.max(end.abs() * 1e-12);
        lanes.extent =
            Window { from: start - margin, to: end + margin, top: 0.0, bottom: lanes.servers.len() as f64 };
        Ok(lanes)
    }

    /// How many lanes a diagram's height is for. A closer look at some items is about its pinned lanes alone.
    pub fn depth(&self) -> usize {
        if self.filter.is_empty() || self.pinned.is_empty() {
            self.servers.len()
        } else {
            self.pinned.len().max(3)
        }
    }

    /// Whether an item, or any item of a package, is shown.
    pub fn shows(&self, items: &[ItemId]) -> bool {
        self.filter.is_empty() || items.iter().any(|item| self.filter.binary_search(item).is_ok())
    }

    pub fn name<'a>(&'a self, problem: &'a Problem, lane: usize) -> &'a str {
        self.servers[lane].map_or_else(|| &self.pinned[lane][..], |server| problem.server_name(server))
    }

    /// A server that no shown item touches has no lane.
    pub fn find(&self, server: ServerId) -> Option<u32> {
        Some(self.of(server)).filter(|&lane| lane != NO_LANE)
    }

    pub fn of(&self, server: ServerId) -> u32 {
        self.lane_of[server.index()]
    }
}
