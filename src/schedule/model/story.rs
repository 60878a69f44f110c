//! Putting an algorithm's decisions into words, for stepping through a run.

use super::record::Record;
use super::{Point, Problem};
use crate::plot::Sheet;
use crate::support::words::{date, duration, list, number, plain, price, shorten, spoken};
use crate::trace::ItemId;

/// One decision, as an algorithm tells it right after making it.
#[derive(Debug)]
pub struct Moment {
    pub sentence: String,
    pub focus: Point,
    /// A table, and the row that the decision is about.
    pub table: Option<(Sheet, usize)>,
    /// Whether the algorithm knows nothing beyond `focus`.
    pub is_online: bool,
    /// The ways to serve `focus` that were weighed.
    pub candidates: Vec<Candidate>,
    /// For an algorithm that decides nothing until it has seen everything: its best plan before this step, and after.
    pub drafts: Option<[Record; 2]>,
    /// The items that the candidates and the drafts are for.
    pub items: Vec<ItemId>,
    /// Requests that the sentence knows by their numbers.
    pub numbered: Vec<(usize, Point)>,
}

/// A copy is held from `source` on, and then sent to the request if that is elsewhere.
#[derive(Debug, Clone)]
pub struct Candidate {
    /// Such as "keep".
    pub name: &'static str,
    pub price: f64,
    pub source: Point,
    pub is_chosen: bool,
}

impl Moment {
    pub fn new(focus: Point, sentence: String) -> Self {
        Self {
            sentence,
            focus,
            table: None,
            is_online: false,
            candidates: Vec::new(),
            drafts: None,
            items: Vec::new(),
            numbered: Vec::new(),
        }
    }

    pub fn at_origin(problem: &Problem, items: &[ItemId], point: Point) -> Self {
        Self::new(point, format!("{}, and as the origin it always has it.", problem.needs(items, point)))
    }

    /// A choice among priced ways to serve a request: "s2 needs d1 at 2.6: keep 2.1, transfer 2.2, so keep."
    /// Each has a name and, if it is on offer, a price and a source.
    pub fn choice(
        problem: &Problem,
        items: &[ItemId],
        point: Point,
        offers: &[(&'static str, Option<(f64, Point)>)],
        chosen: &str,
    ) -> Self {
        let candidate = |&(name, offer): &(&'static str, Option<(f64, Point)>)| {
            offer.map(|(price, source)| Candidate { name, price, source, is_chosen: chosen.ends_with(name) })
        };
        let candidates: Vec<Candidate> = offers.iter().filter_map(candidate).collect();
        let prices: Vec<String> =
            candidates.iter().map(|candidate| problem.say_candidate(candidate)).collect();
        let sentence = match &prices[..] {
            [only] => format!("{} and has never had it, so {only}.", problem.needs(items, point)),
            _ => format!("{}: {}, so {chosen}.", problem.needs(items, point), prices.join(", ")),
        };
        Self { candidates, items: items.into(), ..Self::new(point, sentence) }
    }
}

impl Problem<'_> {
    pub fn say_items(&self, items: &[ItemId]) -> String {
        let names = items.iter().map(|&item| shorten(self.item_name(item), 30));
        if items.len() > 4 { list(names, 3) } else { names.collect::<Vec<_>>().join(" + ") }
    }

    pub fn say_server(&self, point: Point) -> String {
        shorten(self.server_name(point.server), 30)
    }

    pub fn say_time(&self, time: f64) -> String {
        match &self.parameters.time_name {
            Some(name) => format!("{name} {}", plain(time)),
            None if self.trace.has_dates() => date(time),
            None => plain(time),
        }
    }

    /// A length of time.
    pub fn say_span(&self, span: f64) -> String {
        match &self.parameters.time_name {
            Some(name) => format!("{} {name}{}", spoken(span), if span == 1.0 { "" } else { "s" }),
            None if self.trace.has_dates() => duration(span),
            None => spoken(span),
        }
    }

    /// Without a currency it keeps all its digits, so that a student can check it.
    pub fn say_price(&self, amount: f64) -> String {
        match self.parameters.currency.as_str() {
            "" => number(amount),
            currency => price(currency, amount),
        }
    }

    /// "keep 2.1".
    pub fn say_candidate(&self, candidate: &Candidate) -> String {
        format!("{} {}", candidate.name, self.say_price(candidate.price))
    }

    /// "s2 needs d1 at 2.6".
    pub fn needs(&self, items: &[ItemId], point: Point) -> String {
        format!("{} needs {} at {}", self.say_server(point), self.say_items(items), self.say_time(point.time))
    }
}
