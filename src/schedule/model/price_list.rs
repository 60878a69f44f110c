//! All the prices of a problem: one for a transfer, and a storage rate for each server.
//!
//! Servers are numbered as in the trace. The next number is kept for an origin that the trace does not name, and after it come
//! the servers that only `storageRates` names.

use super::Prices;
use crate::support::names::Names;
use crate::support::order::Arrange;
use crate::trace::ServerId;

#[derive(Debug, Clone)]
pub struct PriceList {
    /// λ, and the μ of a server that has no rate of its own. Where all servers have one rate, it is that rate.
    pub usual: Prices,
    /// The rates that the user gave. Of two for one server, the later counts.
    pub named: Vec<(String, f64)>,
    /// The servers that have a rate but no request, apart from the origin.
    pub spare_servers: Names,
    /// By server. It is empty where all have one rate.
    rates: Vec<f64>,
    /// The rates that some server pays, rising, and each once.
    distinct: Vec<f64>,
    cheapest: ServerId,
}

impl PriceList {
    /// An origin that keeps everything pays no rate, and so its own makes no difference.
    pub fn new(
        usual: Prices,
        named: Vec<(String, f64)>,
        in_trace: &Names,
        origin: Option<&str>,
        origin_keeps: bool,
    ) -> Self {
        let (spare_servers, distinct) = (Names::default(), vec![usual.storage_rate]);
        let mut list = Self { usual, named, spare_servers, rates: vec![], distinct, cheapest: ServerId(0) };
        if list.named.is_empty() {
            return list;
        }
        let outside = origin.filter(|name| in_trace.find(name).is_none());
        let mut rates = vec![usual.storage_rate; in_trace.len() + 1];
        for (name, rate) in &list.named {
            let server = match in_trace.find(name) {
                Some(server) => server as usize,
                None if outside == Some(name) => in_trace.len(),
                None => in_trace.len() + 1 + list.spare_servers.intern(name) as usize,
            };
            rates.resize(rates.len().max(server + 1), 0.0);
            // Adding 0 turns −0 into 0.
            rates[server] = rate + 0.0;
        }

        let names = in_trace.iter().map(Some).chain([outside]).chain(list.spare_servers.iter().map(Some));
        let pays = |name: &&str| !(origin_keeps && origin == Some(name));
        let mut paying: Vec<(f64, &str, u32)> = names
            .zip(0..)
            .filter_map(|(name, id)| Some((rates[id as usize], name.filter(pays)?, id)))
            .collect();
        paying.sort_distinct_by(|a, b| a.0.total_cmp(&b.0).then(a.1.cmp(b.1)));
        let Some(&(least, _, cheapest)) = paying.first() else { return list };
        list.distinct = paying.chunk_by(|a, b| a.0 == b.0).map(|alike| alike[0].0).collect();
        list.cheapest = ServerId(cheapest);
        if list.distinct.len() == 1 {
            list.usual.storage_rate = least;
        } else {
            list.rates = rates;
        }
        list
    }

    /// Whether all servers have one storage rate.
    pub fn are_equal(&self) -> bool {
        self.rates.is_empty()
    }

    /// λ.
    pub fn transfer(&self) -> f64 {
        self.usual.transfer_price
    }

    /// A server's μ.
    #[inline(always)]
    pub fn storage(&self, server: ServerId) -> f64 {
        self.rates.get(server.index()).copied().unwrap_or(self.usual.storage_rate)
    }

    #[inline(always)]
    pub fn on(&self, server: ServerId) -> Prices {
        Prices { storage_rate: self.storage(server), ..self.usual }
    }

    /// A long sum rounds less if a price that all its terms share is applied once, at the end. So a server's μ is split in
    /// two factors: this one, which is 1 where rates are equal, and [`shared_factor`](Self::shared_factor).
    #[inline(always)]
    pub fn own_factor(&self, server: ServerId) -> f64 {
        self.rates.get(server.index()).copied().unwrap_or(1.0)
    }

    pub fn shared_factor(&self) -> f64 {
        if self.are_equal() { self.usual.storage_rate } else { 1.0 }
    }

    /// Rising, and never empty.
    pub fn distinct_rates(&self) -> &[f64] {
        &self.distinct
    }

    pub fn least_rate(&self) -> f64 {
        self.distinct[0]
    }

    pub fn greatest_rate(&self) -> f64 {
        self.distinct[self.distinct.len() - 1]
    }

    /// The server with the least rate. Of several, it is the first by name.
    pub fn cheapest(&self) -> ServerId {
        self.cheapest
    }
}
