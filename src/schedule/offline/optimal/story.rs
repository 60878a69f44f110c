//! The DP in words and as a table: first how it fills, then how it is traced back.
//!
//! The table shows whole bills, which a reader can check against the diagram. A row's bill is the DP's f, plus the
//! min(λ, μ(t − t_same)) that every request up to there pays in any case.

use super::{NONE, Table, surcharge};
use crate::plot::Sheet;
use crate::schedule::model::record::Record;
use crate::schedule::model::story::{Candidate, Moment};
use crate::schedule::model::{Ledger, Point};
use crate::trace::ItemId;

const MOST_ROWS: usize = 8;
/// Of the latest rows, so many have their numbers on the diagram.
const MOST_NUMBERED: usize = 30;

/// The bills for all requests up to one, for each unit of weight.
#[derive(Clone, Copy, Default)]
struct Row {
    /// The DP's f, and what is paid in any case.
    cover: f64,
    unavoidable: f64,
    /// If the server of the row before holds its copy until now and sends it. That must be another server.
    transfer: Option<f64>,
    /// If this server keeps its copy since its own last request. There must have been one.
    keep: Option<f64>,
}

impl Table<'_> {
    fn rows(&self, last: usize) -> Vec<Row> {
        let (mut rows, prices) = (vec![Row::default()], self.prices);
        for cell in 1..=last {
            let (before, previous, point) = (rows[cell - 1], self.point(cell - 1), self.point(cell));
            let by_gap = before.cover + prices.storage_rate * (point.time - previous.time);
            let surcharge = self.same(cell).map(|same| surcharge(prices, same.time, point.time));
            let unavoidable = before.unavoidable
                + prices.transfer_price
                + surcharge.map_or(0.0, |surcharge| surcharge.min(0.0));
            let least = || {
                rows[self.cells[cell].same as usize..]
                    .iter()
                    .map(|row| row.cover)
                    .fold(f64::INFINITY, f64::min)
            };
            let by_interval = surcharge.map(|surcharge| least() + surcharge.max(0.0));
            rows.push(Row {
                cover: by_interval.map_or(by_gap, |by_interval| by_interval.min(by_gap)),
                unavoidable,
                transfer: (previous.server != point.server)
                    .then_some(by_gap + before.unavoidable + prices.transfer_price),
                keep: by_interval.map(|cover| cover + unavoidable),
            });
        }
        rows
    }

    fn keeps(&self, cell: usize) -> bool {
        self.cells[cell].extends != NONE || self.point(cell).server == self.point(cell - 1).server
    }

    /// The table, the sentence and the diagram all use these words.
    fn way(&self, cell: usize, keeps: bool) -> String {
        if keeps {
            format!("keep since row {}", self.cells[cell].same)
        } else {
            format!("transfer from row {}", cell - 1)
        }
    }

    /// The rows near `current`, and the place of that one among them.
    fn sheet(&self, items: &[ItemId], rows: &[Row], current: usize) -> (Sheet, usize) {
        let first = current.saturating_sub(MOST_ROWS / 2).min(rows.len().saturating_sub(MOST_ROWS));
        let price = |price: Option<f64>| {
            price.map(|price| self.problem.say_price(price * self.problem.weight(items))).unwrap_or_default()
        };
        let line = |(cell, row): (usize, &Row)| {
            vec![
                cell.to_string(),
                self.problem.say_server(self.point(cell)),
                self.problem.say_time(self.point(cell).time),
                price(row.transfer),
                price(row.keep),
                if cell == 0 { "the start".into() } else { self.way(cell, self.keeps(cell)) },
            ]
        };
        let columns = ["row", "server", "time", "transfer", "keep", "cheaper"].map(String::from).into();
        (
            Sheet { columns, rows: rows.iter().enumerate().skip(first).take(MOST_ROWS).map(line).collect() },
            current - first,
        )
    }

    /// The cheapest plan for the requests up to a cell.
    fn draft(&self, items: &[ItemId], cell: usize) -> Record {
        let mut ledger = Ledger::recording(self.problem);
        Table { requests: &self.requests[..cell], cells: &self.cells[..=cell], ..*self }
            .trace_back(items, &mut ledger);
        ledger.into_record()
    }

    /// A moment about one cell, with the table as far as `rows` go.
    fn moment(&self, items: &[ItemId], rows: &[Row], cell: usize, sentence: String) -> Moment {
        let numbered = (cell.saturating_sub(MOST_NUMBERED)..rows.len()).take(2 * MOST_NUMBERED);
        Moment {
            table: Some(self.sheet(items, rows, cell)),
            items: items.into(),
            numbered: numbered.map(|cell| (cell, self.point(cell))).collect(),
            ..Moment::new(self.point(cell), sentence)
        }
    }

    pub(super) fn filling(&self, items: &[ItemId], cell: usize) -> Moment {
        let (problem, rows, keeps) = (self.problem, self.rows(cell), self.keeps(cell));
        let candidate = |name, price: Option<f64>, source: Option<Point>, is_chosen| {
            Some(Candidate { name, price: price? * problem.weight(items), source: source?, is_chosen })
        };
        let candidates = [
            candidate("transfer", rows[cell].transfer, Some(self.point(cell - 1)), !keeps),
            candidate("keep", rows[cell].keep, self.same(cell), keeps),
        ];
        let prices = candidates
            .each_ref()
            .map(|candidate| candidate.as_ref().map(|candidate| problem.say_price(candidate.price)));
        let (transfer, keep) = (self.way(cell, false), self.way(cell, true));
        let choice = match prices {
            [Some(sent), Some(kept)] => {
                let verdict = match keeps {
                    _ if sent == kept => "They cost the same",
                    true => "Keeping is cheaper",
                    false => "The transfer is cheaper",
                };
                format!("The bill so far is {sent} if we {transfer}, or {kept} if we {keep}. {verdict}.")
            }
            [Some(sent), None] => {
                format!("It has never had a copy, so we {transfer}. The bill so far is {sent}.")
            }
            [None, kept] => format!(
                "The copy is there already, so we {keep}. The bill so far is {}.",
                kept.unwrap_or_default()
            ),
        };
        Moment {
            candidates: candidates.into_iter().flatten().collect(),
            drafts: Some([cell - 1, cell].map(|cell| self.draft(items, cell))),
            ..self.moment(
                items,
                &rows,
                cell,
                format!("Row {cell}: {}. {choice}", problem.needs(items, self.point(cell))),
            )
        }
    }

    /// The whole plan stands faint behind the part that has been traced.
    fn traced(&self, items: &[ItemId], cell: usize, sentence: String) -> Moment {
        let last = self.requests.len();
        Moment {
            drafts: Some([last, last].map(|cell| self.draft(items, cell))),
            ..self.moment(items, &self.rows(last), cell, sentence)
        }
    }

    pub(super) fn tracing(&self, items: &[ItemId], cell: usize, carrier: Point) -> Moment {
        let (problem, point) = (self.problem, self.point(cell));
        let (server, what) = (problem.say_server(carrier), problem.say_items(items));
        let (from, to) = (problem.say_time(carrier.time), problem.say_time(point.time));
        let deed = if carrier.time == point.time {
            format!("has {what} at {to} already")
        } else {
            format!("holds {what} from {from} to {to}")
        };
        self.traced(
            items,
            cell,
            format!(
                "Tracing back: row {cell} says {}, so {server} {deed}.",
                self.way(cell, self.keeps(cell))
            ),
        )
    }

    pub(super) fn serving(&self, items: &[ItemId], cell: usize, carrier: Point, keeps: bool) -> Moment {
        let (problem, point) = (self.problem, self.point(cell));
        let price = |amount: f64| problem.say_price(problem.weight(items) * amount);
        let transfer = price(self.prices.transfer_price);
        let outcome = match self.same(cell).filter(|_| keeps) {
            Some(same) => format!(
                "It keeps its own copy for {}, since a transfer would cost {transfer}",
                price(self.prices.storage_rate * (point.time - same.time))
            ),
            None => format!("{} has a copy then, and sends it for {transfer}", problem.say_server(carrier)),
        };
        self.traced(items, cell, format!("Row {cell}: {}. {outcome}.", problem.needs(items, point)))
    }
}
