//! The DP in words and as a table: first how it fills, then how it is traced back.

use super::{NONE, Table, surcharge};
use crate::plot::Sheet;
use crate::schedule::model::Point;
use crate::schedule::model::story::Moment;
use crate::support::words::number;
use crate::trace::ItemId;

const MOST_ROWS: usize = 8;

/// The price of keeping a copy alive up to one cell.
#[derive(Clone, Copy, Default)]
struct Cover {
    /// The DP's f.
    cheapest: f64,
    by_gap: f64,
}

impl Table<'_> {
    /// For each cell up to `last`, following the recorded choices.
    fn covers(&self, last: usize) -> Vec<Cover> {
        let mut covers = vec![Cover::default()];
        for cell in 1..=last {
            let by_gap = covers[cell - 1].cheapest
                + self.prices.storage_rate * (self.point(cell).time - self.point(cell - 1).time);
            let by_interval =
                covers.get(self.cells[cell].extends as usize).map(|cover| cover.cheapest + self.extra(cell));
            covers.push(Cover { cheapest: by_interval.unwrap_or(by_gap), by_gap });
        }
        covers
    }

    /// What the interval that ends at a cell adds.
    fn extra(&self, cell: usize) -> f64 {
        self.same(cell).map_or(0.0, |same| surcharge(self.prices, same.time, self.point(cell).time).max(0.0))
    }

    fn by_interval(&self, cell: usize, covers: &[Cover]) -> Option<f64> {
        let least = covers
            .get(self.cells[cell].same as usize..cell)?
            .iter()
            .map(|cover| cover.cheapest)
            .reduce(f64::min)?;
        Some(least + self.extra(cell))
    }

    /// The rows near `current`, of those up to `filled`.
    fn sheet(&self, items: &[ItemId], filled: usize, current: usize) -> (Sheet, usize) {
        let (covers, weight) = (self.covers(filled), self.problem.weight(items));
        let first = current.saturating_sub(MOST_ROWS / 2).min((filled + 1).saturating_sub(MOST_ROWS));
        let row = |cell: usize| {
            let (point, price) = (self.point(cell), |price: f64| number(price * weight));
            let choice = match self.cells[cell].extends {
                _ if cell == 0 => "the origin".into(),
                NONE => format!("a gap after row {}", cell - 1),
                extends => format!("an interval after row {extends}"),
            };
            let by_gap = if cell == 0 { String::new() } else { price(covers[cell].by_gap) };
            let by_interval = self.by_interval(cell, &covers).map(price).unwrap_or_default();
            vec![
                cell.to_string(),
                self.problem.say_server(point),
                self.problem.say_time(point.time),
                by_gap,
                by_interval,
                price(covers[cell].cheapest),
                choice,
            ]
        };
        let columns = ["row", "server", "time", "by a gap", "by an interval", "cheapest cover", "choice"]
            .map(String::from)
            .into();
        (Sheet { columns, rows: (first..=filled).take(MOST_ROWS).map(row).collect() }, current - first)
    }

    pub(super) fn filling(&self, items: &[ItemId], cell: usize) -> Moment {
        let (point, covers, weight) = (self.point(cell), self.covers(cell), self.problem.weight(items));
        let by_gap = format!("{} by a gap", number(covers[cell].by_gap * weight));
        let choice = match self.by_interval(cell, &covers) {
            None => format!("{by_gap}, the only way on a first visit"),
            Some(price) => {
                let winner = if self.cells[cell].extends == NONE { "gap" } else { "interval" };
                format!(
                    "{by_gap}, or {} by an interval there since row {}, so the {winner}",
                    number(price * weight),
                    self.cells[cell].same,
                )
            }
        };
        let sentence = format!(
            "Table row {cell}, {}: keeping some copy alive until then costs an extra {choice}.",
            self.problem.needs(items, point)
        );
        Moment { table: Some(self.sheet(items, cell, cell)), ..Moment::new(point, sentence) }
    }

    pub(super) fn tracing(&self, items: &[ItemId], cell: usize, carrier: Point) -> Moment {
        let (problem, point) = (self.problem, self.point(cell));
        let (server, what) = (problem.say_server(carrier), problem.say_items(items));
        let (from, to) = (problem.say_time(carrier.time), problem.say_time(point.time));
        let sentence = if carrier.time == point.time {
            format!("Tracing back from row {cell}: {server} has {what} at {to} already.")
        } else {
            format!("Tracing back from row {cell}: {server} keeps {what} alive from {from} to {to}.")
        };
        Moment { table: Some(self.sheet(items, self.cells.len() - 1, cell)), ..Moment::new(point, sentence) }
    }

    pub(super) fn serving(&self, items: &[ItemId], cell: usize, carrier: Point, keeps: bool) -> Moment {
        let (problem, point) = (self.problem, self.point(cell));
        let transfer = number(problem.weight(items) * problem.parameters.transfer_price);
        let keep = |same: Point| {
            number(problem.weight(items) * problem.parameters.storage_rate * (point.time - same.time))
        };
        let outcome = if keeps {
            "it keeps its own copy".into()
        } else {
            format!("{} sends it", problem.say_server(carrier))
        };
        let prices = self.same(cell).map_or(String::new(), |same| format!("keep {}, ", keep(same)));
        let sentence = format!("{}: {prices}transfer {transfer}, so {outcome}.", problem.needs(items, point));
        Moment { table: Some(self.sheet(items, self.cells.len() - 1, cell)), ..Moment::new(point, sentence) }
    }
}
