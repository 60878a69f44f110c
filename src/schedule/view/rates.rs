//! Showing unequal storage rates: each lane's price, and the copies that wait on a cheaper server.

use super::Comparison;
use super::lanes::Lanes;
use crate::plot::drawings::timeline::{PriceTag, PriceTags};
use crate::schedule::model::record::{Held, Record};
use crate::schedule::model::{GB, MONTH, Point, Problem};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::schedule::online::break_even::BREAK_EVEN;
use crate::support::words::{list, price, quote};

/// A storage rate in the user's own unit.
fn as_given(problem: &Problem, rate: f64) -> f64 {
    if problem.parameters.is_quoted { rate * MONTH * GB } else { rate }
}

/// What a storage rate is the price of.
fn meaning(problem: &Problem) -> String {
    let parameters = &problem.parameters;
    let unit = if problem.trace.has_dates() { "second" } else { "unit of time" };
    match parameters.use_sizes {
        _ if parameters.is_quoted => "keeping a GB for a month".into(),
        by_size => {
            let what = if by_size { "one unit of size" } else { "a copy" };
            format!("keeping {what} for one {}", parameters.time_name.as_deref().unwrap_or(unit))
        }
    }
}

/// For some lanes, as soon as any server has a rate of its own.
pub fn price_tags(problem: &Problem, lanes: &Lanes, shown: &[u32]) -> Option<PriceTags> {
    let tag = |&lane: &u32| {
        let server = lanes.servers[lane as usize].filter(|&server| Some(server) != problem.keeper())?;
        let value = as_given(problem, problem.prices().storage(server));
        let name = problem.server_name(server).into();
        Some(PriceTag { lane, text: price(&problem.parameters.currency, value), name, value })
    };
    let has_rates = !problem.prices().named.is_empty();
    has_rates.then(|| PriceTags { meaning: meaning(problem), tags: shown.iter().filter_map(tag).collect() })
}

/// If a copy was sent to a cheaper server before any request there: the time of the first such request, or else the hold's end.
pub fn parked_until(problem: &Problem, record: &Record, held: &Held) -> Option<f64> {
    let (prices, begin) = (problem.prices(), Point { time: held.from, server: held.server });
    let &[item] = record.items(held.cargo) else { return None };
    if prices.storage(held.server) >= prices.greatest_rate() || begin == problem.origin {
        return None;
    }
    let points = problem.requests.points_of(item);
    let during = points[points.partition_point(|point| point.time < held.from)..].iter();
    let first = during.take_while(|point| point.time < held.to).find(|point| point.server == held.server);
    Some(first.map_or(held.to, |point| point.time)).filter(|&until| until > held.from)
}

impl Comparison {
    /// What the rates are, which servers have nothing but a rate, and why a copy goes where nobody asks for it.
    pub(super) fn about_rates(&self, problem: &Problem) -> Option<String> {
        let (prices, mut sentences) = (problem.prices(), Vec::new());
        if !prices.are_equal() {
            let [least, most] = [prices.least_rate(), prices.greatest_rate()]
                .map(|rate| price(&problem.parameters.currency, as_given(problem, rate)));
            sentences
                .push(format!("Depending on the server, {} costs from {least} to {most}.", meaning(problem)));
        }
        if !prices.spare_servers.is_empty() {
            let names = list(prices.spare_servers.iter().map(quote), 3);
            let verb = if prices.spare_servers.len() == 1 { "has" } else { "have" };
            sentences.push(format!("{names} {verb} no request in this trace, but can hold copies."));
        }
        let mut movers =
            self.runs.iter().filter(|run| [Some(OPTIMAL), Some(BREAK_EVEN)].contains(&run.algorithm));
        let parked = movers.find_map(|run| {
            run.record.holds.iter().find(|held| parked_until(problem, &run.record, held).is_some())
        });
        sentences.extend(parked.map(|held| {
            format!(
                "A dashed bar is a parked copy. Some server must keep the item between requests, so the plan sends it to wait on a cheaper one, such as {}.",
                quote(problem.server_name(held.server))
            )
        }));
        Some(sentences.join(" ")).filter(|text| !text.is_empty() && !self.trace.is_empty())
    }
}
