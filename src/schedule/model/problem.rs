//! A trace with checked options: what every algorithm starts from.

use super::traffic::Traffic;
use super::{BillUntil, Parameters, PriceList, to_month};
use crate::schedule::pairing::similarity::choose_pairs;

use crate::support::words::{number, plain};
pub(crate) use crate::trace::Point;
use crate::trace::{ItemId, RequestId, Requests, RowKind, ServerId, Trace};
use crate::{Code, Error, Result};
use std::rc::Rc;

/// The most distinct storage rates times requests, which is the work of `optimal`. Every result needs that, for its bound.
const MOST_WORK: f64 = 1e9;

pub struct Problem<'a> {
    /// What a plan must serve. With a keeping origin that is only the rows that can hit, under ids of their own.
    pub trace: &'a Trace,
    /// With the passes and the sets.
    whole: &'a Trace,
    pub requests: &'a Requests,
    pub parameters: Parameters,
    /// Where and when every item begins. An origin that the trace never names gets the next free id.
    pub origin: Point,
    sizes: Option<Vec<f64>>,
    traffic: Option<Rc<Traffic>>,
    /// How many passes the origin must send, and their weight. No plan changes that.
    passed: (usize, f64),
}

impl<'a> Problem<'a> {
    /// The rows that a plan must serve.
    pub fn served(trace: &Trace, origin_keeps: bool) -> &Trace {
        if origin_keeps { trace.cacheable() } else { trace }
    }

    pub fn new(whole: &'a Trace, parameters: Parameters) -> Result<Self> {
        let trace = Self::served(whole, parameters.origin_keeps);
        let first = whole.times().first().copied();
        let time = parameters.start.or(first).unwrap_or(0.0);
        if let Some(first) = first.filter(|&first| first < time) {
            let complaint = format!("is {}, after the first request at {}", plain(time), plain(first));
            return Err(Error::option("start", complaint));
        }
        let names = trace.server_names();
        let server = match parameters.origin.as_deref() {
            Some("") => return Err(Error::option("origin", "must name a server, but is empty")),
            Some(name) => names.find(name).unwrap_or(names.len() as u32),
            None => 0,
        };
        let no_sizes = || Error::option("useSizes", "is on, but the trace has no size column");
        let sizes = parameters.use_sizes.then(|| trace.item_sizes().ok_or_else(no_sizes)).transpose()?;
        let (rates, rows) = (parameters.prices.distinct_rates().len() as f64, trace.len() as f64);
        if rates * rows > MOST_WORK && !parameters.origin_keeps {
            let message = format!(
                "storageRates makes {} distinct rates, and {} requests can have at most {}: the limit on rates times requests is {}. Round the rates, so that more servers share one.",
                number(rates),
                number(rows),
                number((MOST_WORK / rows).floor()),
                number(MOST_WORK),
            );
            return Err(Error::new(Code::Limit, message).about("storageRates"));
        }
        let origin = Point { time, server: ServerId(server) };
        let priced = sizes.as_ref().filter(|_| parameters.origin_keeps);
        let traffic = priced.map(|sizes| trace.memo.get(0, || Ok(Traffic::new(trace, sizes)))).transpose()?;
        let traffic = traffic.filter(|traffic| !traffic.is_usual());
        let problem = Self {
            trace,
            whole,
            requests: trace.requests(),
            parameters,
            origin,
            sizes,
            traffic,
            passed: (0, 0.0),
        };
        let passed = problem.passes().fold((0, 0.0), |(passes, sum), (_, weight)| (passes + 1, sum + weight));
        Ok(Self { passed, ..problem })
    }

    /// The trace's servers, one more in case the origin is none of them, and those that have only a rate.
    pub fn server_slots(&self) -> usize {
        self.first_spare_server() + self.prices().spare_servers.len()
    }

    /// Those from here on have a rate but no request.
    pub fn first_spare_server(&self) -> usize {
        self.trace.server_names().len() + 1
    }

    pub fn origin_is_in_trace(&self) -> bool {
        self.origin.server.index() < self.trace.server_names().len()
    }

    /// The origin, if it holds every item at all times and at no charge.
    pub fn keeper(&self) -> Option<ServerId> {
        self.parameters.origin_keeps.then_some(self.origin.server)
    }

    /// The time up to which every item's copies are paid for, if its own last request does not end its bill.
    pub fn billed_until(&self) -> Option<f64> {
        self.whole.times().last().copied().filter(|_| self.parameters.bill_until == BillUntil::End)
    }

    /// The time and weight of each of some rows, as a keeping origin would send it. Its own rows weigh nothing.
    fn fetches(&self, rows: usize, is_sent: fn(RowKind) -> bool) -> impl Iterator<Item = (f64, f64)> {
        let whole = self.whole;
        let origin = self.parameters.origin.as_deref().and_then(|name| whole.server_names().find(name));
        let (times, servers, sent) =
            (whole.times(), whole.servers(), whole.sent().filter(|_| self.sizes.is_some()));
        (0..rows).filter(move |&row| is_sent(whole.kind(row))).map(move |row| {
            (
                times[row],
                if Some(servers[row].0) == origin { 0.0 } else { sent.map_or(1.0, |sent| sent[row]) },
            )
        })
    }

    /// The time and weight of each pass. Without a keeping origin there are none, since the papers' model knows only requests.
    pub fn passes(&self) -> impl Iterator<Item = (f64, f64)> {
        let has_any = self.parameters.origin_keeps && self.whole.passes() > 0;
        self.fetches(if has_any { self.whole.len() } else { 0 }, |kind| kind == RowKind::Pass)
    }

    /// The weight of all passes.
    pub fn passed(&self) -> f64 {
        self.passed.1
    }

    /// Rows for one item at one time and place are one access. Each pass is one too.
    pub fn accesses(&self) -> usize {
        self.requests.accesses() + self.passed.0
    }

    /// With a keeping origin, the cost of keeping nothing, so that every row is sent from there.
    pub fn no_cache(&self) -> Option<f64> {
        self.keeper()?;
        let sent =
            self.fetches(self.whole.len(), RowKind::is_request).fold(0.0, |sum, (_, weight)| sum + weight);
        Some(self.prices().transfer() * sent)
    }

    /// Under quoted prices, the factor from the trace's bill to a month's. A trace that takes no time has none.
    pub fn monthly(&self) -> Option<f64> {
        self.parameters.is_quoted.then(|| to_month(self.whole, self.origin.time))?
    }

    pub fn server_name(&self, server: ServerId) -> &str {
        if server.index() < self.trace.server_names().len() {
            self.trace.server_names().name(server.0)
        } else if let Some(spare) = server.index().checked_sub(self.first_spare_server()) {
            self.prices().spare_servers.name(spare as u32)
        } else {
            self.parameters.origin.as_deref().unwrap_or("origin")
        }
    }

    pub fn find_server(&self, name: &str) -> Option<ServerId> {
        let origin = self.origin.server;
        self.trace
            .server_names()
            .find(name)
            .or_else(|| Some(self.prices().spare_servers.find(name)? + self.first_spare_server() as u32))
            .map(ServerId)
            .or((name == self.server_name(origin)).then_some(origin))
    }

    pub fn item_name(&self, item: ItemId) -> &'a str {
        self.trace.item_names().name(item.0)
    }

    pub fn point(&self, request: RequestId) -> Point {
        Point { time: self.requests.time(request), server: self.requests.server(request) }
    }

    /// The factor on both prices for holding or moving these items together.
    pub fn weight(&self, items: &[ItemId]) -> f64 {
        let size = match &self.sizes {
            Some(sizes) => items.iter().map(|item| sizes[item.index()]).sum(),
            None => items.len() as f64,
        };
        if items.len() > 1 { self.parameters.discount * size } else { size }
    }

    /// The same for sending them to a point, where a request's own bytes may stand in for its item's size.
    #[inline(always)]
    pub fn load(&self, items: &[ItemId], to: Point) -> f64 {
        let Some(traffic) = &self.traffic else { return self.weight(items) };
        let size: f64 =
            items.iter().map(|&item| traffic.bytes(item, to).unwrap_or_else(|| self.weight(&[item]))).sum();
        if items.len() > 1 { self.parameters.discount * size } else { size }
    }

    /// A load as a share of the weight. It is 1 unless a request there has bytes of its own.
    #[inline(always)]
    pub fn share_sent(&self, items: &[ItemId], to: Point) -> f64 {
        let weight = self.traffic.as_ref().map_or(0.0, |_| self.weight(items));
        if weight > 0.0 { self.load(items, to) / weight } else { 1.0 }
    }

    pub fn prices(&self) -> &PriceList {
        &self.parameters.prices
    }

    /// Δt = λ/μ, at the usual storage rate.
    pub fn lifetime(&self) -> f64 {
        self.prices().usual.lifetime()
    }

    /// What it costs to hold some items together on a server, for a length of time.
    pub fn cost_to_hold(&self, items: &[ItemId], server: ServerId, span: f64) -> f64 {
        self.weight(items) * self.prices().storage(server) * span
    }

    /// What it costs to send some items together.
    pub fn cost_to_send(&self, items: &[ItemId], to: Point) -> f64 {
        self.load(items, to) * self.prices().transfer()
    }

    /// The pairs of [`choose_pairs`]. They depend on no price, so the trace remembers them.
    pub fn pairs(&self) -> Result<Rc<Vec<[ItemId; 2]>>> {
        self.trace.memo.get(self.parameters.min_similarity.to_bits(), || {
            choose_pairs(self.requests, self.parameters.min_similarity)
        })
    }
}
