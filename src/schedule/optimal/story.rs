//! The DP in words and as a table: first how it fills, then how it is traced back.

use super::{NONE, Solver};
use crate::plot::Sheet;
use crate::schedule::problem::Point;
use crate::schedule::story::Moment;
use crate::trace::ItemId;
use crate::words::number;

const MOST_ROWS: usize = 8;

impl Solver<'_> {
    /// For each cell up to `last`, its f and the price of covering it by a bare gap, following the recorded choices.
    fn covers(&self, last: usize) -> Vec<(f64, f64)> {
        let mut covers = vec![(0.0, 0.0)];
        for pair in self.cells[..=last].windows(2) {
            let by_gap = covers[covers.len() - 1].0
                + self.problem.options.storage_rate * (pair[1].point.time - pair[0].point.time);
            let by_interval =
                covers.get(pair[1].extends as usize).map(|cover| cover.0 + self.extra(covers.len()));
            covers.push((by_interval.unwrap_or(by_gap), by_gap));
        }
        covers
    }

    /// What the interval that ends at a cell adds.
    fn extra(&self, cell: usize) -> f64 {
        self.surcharge(self.cells[self.cells[cell].same as usize].point, self.cells[cell].point).max(0.0)
    }

    fn by_interval(&self, cell: usize, covers: &[(f64, f64)]) -> Option<f64> {
        let least =
            covers.get(self.cells[cell].same as usize..cell)?.iter().map(|cover| cover.0).reduce(f64::min)?;
        Some(least + self.extra(cell))
    }

    /// The rows near `current`, of those up to `filled`.
    fn table(&self, items: &[ItemId], filled: usize, current: usize) -> (Sheet, usize) {
        let (covers, weight) = (self.covers(filled), self.problem.weight(items));
        let first = current.saturating_sub(MOST_ROWS / 2).min((filled + 1).saturating_sub(MOST_ROWS));
        let row = |cell: usize| {
            let (point, price) = (self.cells[cell].point, |price: f64| number(price * weight));
            let choice = match self.cells[cell].extends {
                _ if cell == 0 => "the origin".into(),
                NONE => format!("a gap after row {}", cell - 1),
                extends => format!("an interval after row {extends}"),
            };
            let by_gap = if cell == 0 { String::new() } else { price(covers[cell].1) };
            let by_interval = self.by_interval(cell, &covers).map(price).unwrap_or_default();
            vec![
                cell.to_string(),
                self.problem.say_server(point),
                self.problem.say_time(point.time),
                by_gap,
                by_interval,
                price(covers[cell].0),
                choice,
            ]
        };
        let columns = ["row", "server", "time", "by a gap", "by an interval", "cheapest cover", "choice"]
            .map(String::from)
            .into();
        (Sheet { columns, rows: (first..=filled).take(MOST_ROWS).map(row).collect() }, current - first)
    }

    pub(super) fn filling(&self, items: &[ItemId], cell: usize) -> Moment {
        let (point, covers, weight) = (self.cells[cell].point, self.covers(cell), self.problem.weight(items));
        let by_gap =
            format!("carrying it over the gap makes the cover cost {}", number(covers[cell].1 * weight));
        let choice = match self.by_interval(cell, &covers) {
            None => format!("it has not been there before, so {by_gap}"),
            Some(price) => {
                let winner = if self.cells[cell].extends == NONE { "the gap" } else { "keeping" };
                format!(
                    "{by_gap}, and keeping it there since row {} makes it {}, so {winner}",
                    self.cells[cell].same,
                    number(price * weight)
                )
            }
        };
        let sentence = format!("Row {cell}, {}: {choice}.", self.problem.needs(items, point));
        Moment { table: Some(self.table(items, cell, cell)), ..Moment::new(point, sentence) }
    }

    pub(super) fn tracing(&self, items: &[ItemId], cell: usize, carrier: Point) -> Moment {
        let (problem, point) = (self.problem, self.cells[cell].point);
        let (server, what) = (problem.say_server(carrier), problem.say_items(items));
        let sentence = format!(
            "Tracing back from row {cell}: {server} keeps {what} alive from {} to {}.",
            problem.say_time(carrier.time),
            problem.say_time(point.time)
        );
        Moment { table: Some(self.table(items, self.cells.len() - 1, cell)), ..Moment::new(point, sentence) }
    }

    pub(super) fn serving(&self, items: &[ItemId], cell: usize, carrier: Point, keeps: bool) -> Moment {
        let (problem, point) = (self.problem, self.cells[cell].point);
        let transfer = number(problem.weight(items) * problem.options.transfer_price);
        let keep = |same: Point| {
            number(problem.weight(items) * problem.options.storage_rate * (point.time - same.time))
        };
        let outcome = if keeps {
            "it keeps its own copy".into()
        } else {
            format!("{} sends it", problem.say_server(carrier))
        };
        let prices = self
            .cells
            .get(self.cells[cell].same as usize)
            .map_or(String::new(), |same| format!("keep {}, ", keep(same.point)));
        let sentence = format!("{}: {prices}transfer {transfer}, so {outcome}.", problem.needs(items, point));
        Moment { table: Some(self.table(items, self.cells.len() - 1, cell)), ..Moment::new(point, sentence) }
    }
}
