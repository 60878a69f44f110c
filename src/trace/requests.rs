//! Rows with the same time and server form one request.

use super::{ItemId, ServerId};
use crate::support::names::dense_id;
use crate::support::order::Arrange;
use std::rc::Rc;

dense_id! {
    /// Requests are numbered in time order; at equal times, in order of their first row.
    RequestId
}

/// A place in space and time.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Point {
    pub time: f64,
    pub server: ServerId,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Request<'a> {
    pub time: f64,
    pub server: ServerId,
    /// Distinct, and in rising order.
    pub items: &'a [ItemId],
}

/// A trace's requests, with an index from each item to the requests that name it.
#[derive(Debug, Clone)]
pub struct Requests {
    times: Rc<Vec<f64>>,
    servers: Rc<Vec<ServerId>>,
    /// Request `r` names `items[item_starts[r]..item_starts[r + 1]]`.
    item_starts: Vec<u32>,
    items: Rc<Vec<ItemId>>,
    /// Item `i` is named by `by_item[request_starts[i]..request_starts[i + 1]]`.
    request_starts: Vec<u32>,
    by_item: Vec<RequestId>,
    /// Where and when each of `by_item` is. With this copy, an item's algorithm reads memory in order.
    points: Vec<Point>,
}

/// A column that is the same as the trace's is not stored twice.
pub(super) fn share<T: PartialEq>(column: Rc<Vec<T>>, of_trace: &Rc<Vec<T>>) -> Rc<Vec<T>> {
    if column == *of_trace { Rc::clone(of_trace) } else { column }
}

/// A trace's times, servers and items.
type Columns<'a> = (&'a Rc<Vec<f64>>, &'a Rc<Vec<ServerId>>, &'a Rc<Vec<ItemId>>);

impl Requests {
    pub(super) fn new(columns: Columns, [server_count, item_count]: [usize; 2]) -> Self {
        let mut requests = Self::group(columns, server_count);
        requests.index(item_count);
        requests
    }

    fn group((all_times, all_servers, all_items): Columns, server_count: usize) -> Self {
        let rows = all_times.len();
        let mut item_starts = Vec::with_capacity(rows + 1);
        let (mut times, mut servers, mut items) =
            (Vec::with_capacity(rows), Vec::with_capacity(rows), Vec::with_capacity(rows));
        let mut latest_request: Vec<Option<u32>> = vec![None; server_count];
        let mut accesses: Vec<(u32, ItemId)> = Vec::new();
        let mut row = 0;
        item_starts.push(0);
        for instant in all_times.chunk_by(|a, b| a == b) {
            let first_of_instant = times.len() as u32;
            accesses.clear();
            for &time in instant {
                let server = all_servers[row];
                let latest = &mut latest_request[server.index()];
                let request = latest.filter(|&request| request >= first_of_instant).unwrap_or_else(|| {
                    times.push(time);
                    servers.push(server);
                    times.len() as u32 - 1
                });
                *latest = Some(request);
                accesses.push((request, all_items[row]));
                row += 1;
            }
            accesses.sort_distinct_by(Ord::cmp);
            accesses.dedup();
            for request in accesses.chunk_by(|a, b| a.0 == b.0) {
                items.extend(request.iter().map(|&(_, item)| item));
                item_starts.push(items.len() as u32);
            }
        }
        Self {
            times: share(times.into(), all_times),
            servers: share(servers.into(), all_servers),
            item_starts,
            items: share(items.into(), all_items),
            request_starts: Vec::new(),
            by_item: Vec::new(),
            points: Vec::new(),
        }
    }

    /// A counting sort of the accesses by item.
    fn index(&mut self, item_count: usize) {
        let mut starts = vec![0u32; item_count + 1];
        for item in self.items.iter() {
            starts[item.index() + 1] += 1;
        }
        for item in 0..item_count {
            starts[item + 1] += starts[item];
        }
        let mut next = starts.clone();
        let mut by_item = vec![RequestId(0); self.items.len()];
        let mut points = vec![Point { time: 0.0, server: ServerId(0) }; self.items.len()];
        for (id, request) in (0..).zip(self.iter()) {
            for item in request.items {
                by_item[next[item.index()] as usize] = RequestId(id);
                points[next[item.index()] as usize] = Point { time: request.time, server: request.server };
                next[item.index()] += 1;
            }
        }
        (self.request_starts, self.by_item, self.points) = (starts, by_item, points);
    }

    pub fn len(&self) -> usize {
        self.times.len()
    }

    /// The number of (request, item) pairs.
    pub fn accesses(&self) -> usize {
        self.items.len()
    }

    pub fn item_ids(&self) -> impl Iterator<Item = ItemId> + Clone + use<> {
        (0..self.request_starts.len() as u32 - 1).map(ItemId)
    }

    pub fn time(&self, id: RequestId) -> f64 {
        self.times[id.index()]
    }

    pub fn server(&self, id: RequestId) -> ServerId {
        self.servers[id.index()]
    }

    pub fn get(&self, id: RequestId) -> Request<'_> {
        let items = self.item_starts[id.index()] as usize..self.item_starts[id.index() + 1] as usize;
        Request { time: self.time(id), server: self.server(id), items: &self.items[items] }
    }

    pub fn iter(&self) -> impl Iterator<Item = Request<'_>> {
        (0..self.len() as u32).map(|id| self.get(RequestId(id)))
    }

    /// The requests from one time to another, both included.
    pub fn between(&self, from: f64, to: f64) -> impl Iterator<Item = Request<'_>> {
        let first = self.times.partition_point(|&time| time < from);
        let end = self.times.partition_point(|&time| time <= to);
        (first as u32..end as u32).map(|id| self.get(RequestId(id)))
    }

    /// The requests that name an item, in time order.
    pub fn for_item(&self, item: ItemId) -> &[RequestId] {
        &self.by_item[self.places_of(item)]
    }

    /// Where and when each of [`Requests::for_item`] is.
    pub fn points_of(&self, item: ItemId) -> &[Point] {
        &self.points[self.places_of(item)]
    }

    fn places_of(&self, item: ItemId) -> std::ops::Range<usize> {
        self.request_starts[item.index()] as usize..self.request_starts[item.index() + 1] as usize
    }
}
