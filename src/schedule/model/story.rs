//! Putting an algorithm's decisions into words, for stepping through a run.

use super::{Point, Problem};
use crate::plot::Sheet;
use crate::support::words::{date, duration, list, number, plain, shorten, spoken};
use crate::trace::ItemId;

/// One decision, as an algorithm tells it right after making it.
#[derive(Debug, Clone)]
pub struct Moment {
    pub sentence: String,
    pub focus: Point,
    /// A table, and the row that the decision is about.
    pub table: Option<(Sheet, usize)>,
    /// Whether the algorithm knows nothing beyond `focus`.
    pub is_online: bool,
}

impl Moment {
    pub fn new(focus: Point, sentence: String) -> Self {
        Self { sentence, focus, table: None, is_online: false }
    }

    pub fn at_origin(problem: &Problem, items: &[ItemId], point: Point) -> Self {
        Self::new(point, format!("{}, and as the origin it always has it.", problem.needs(items, point)))
    }

    /// A choice among priced ways to serve a request: "s2 needs d1 at 2.6: keep 2.1, transfer 2.2, so keep."
    pub fn choice(
        problem: &Problem,
        items: &[ItemId],
        point: Point,
        offers: &[(&str, Option<f64>)],
        chosen: &str,
    ) -> Self {
        let prices =
            offers.iter().filter_map(|(name, price)| price.map(|price| format!("{name} {}", number(price))));
        let sentence = match prices.collect::<Vec<_>>() {
            only if only.len() == 1 => {
                format!("{} and has never had it, so {}.", problem.needs(items, point), only[0])
            }
            prices => format!("{}: {}, so {chosen}.", problem.needs(items, point), prices.join(", ")),
        };
        Self::new(point, sentence)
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
        if self.trace.has_dates() { date(time) } else { plain(time) }
    }

    /// A length of time.
    pub fn say_span(&self, span: f64) -> String {
        if self.trace.has_dates() { duration(span) } else { spoken(span) }
    }

    /// "s2 needs d1 at 2.6".
    pub fn needs(&self, items: &[ItemId], point: Point) -> String {
        format!("{} needs {} at {}", self.say_server(point), self.say_items(items), self.say_time(point.time))
    }
}
