//! The DP in words and as a table: first how it fills, then how it is traced back.
//!
//! The table shows whole bills, which a reader can check against the diagram. A row's bill is the DP's f, plus the
//! min(λ, μ(t − t_same)) that every request up to there pays in any case.

use super::bridges::{Bridge, Bridges, Place};
use super::{NONE, Table, surcharge};
use crate::plot::Sheet;
use crate::schedule::model::record::Record;
use crate::schedule::model::story::{Candidate, Moment};
use crate::schedule::model::{Ledger, Point};
use crate::trace::ItemId;

const MOST_ROWS: usize = 8;
/// Of the latest rows, so many have their numbers on the diagram.
const MOST_NUMBERED: usize = 30;

/// The ways to serve a request, as the table's columns have them. Equal rates have only the first two.
const WAYS: [&str; 4] = ["transfer", "keep", "send early", "park"];
const KEEP: usize = 1;

fn column_of(place: Place) -> usize {
    match place {
        Place::Stays => 0,
        Place::SentEarly => 2,
        Place::Parked => 3,
    }
}

/// A way to serve a request. It begins at the cell `source`, and holds the copy at `carrier`.
#[derive(Clone, Copy)]
struct Way {
    /// For all requests up to this one, and for each unit of weight.
    bill: f64,
    source: u32,
    carrier: Point,
}

#[derive(Clone, Copy, Default)]
struct Row {
    /// The DP's f, and what is paid in any case.
    cover: f64,
    unavoidable: f64,
    /// Those of [`WAYS`] that make sense here.
    ways: [Option<Way>; 4],
}

impl Table<'_> {
    /// A copy is never sent to the server that has it, nor moved to a server that is no cheaper, nor parked for no time.
    fn makes_sense(&self, bridge: Bridge, cell: usize) -> bool {
        let rate = |point: Point| self.prices_at(point).storage_rate;
        let (point, carrier) = (self.point(cell), self.carrier(bridge, cell));
        let is_cheaper = rate(carrier) < rate(self.point(bridge.source as usize));
        match bridge.place {
            Place::Stays => carrier.server != point.server,
            Place::SentEarly => is_cheaper,
            Place::Parked => is_cheaper && rate(carrier) < rate(point) && carrier.time < point.time,
        }
    }

    fn rows(&self, last: usize) -> Vec<Row> {
        let (mut rows, mut search) = (vec![Row::default()], Bridges::new(self.problem));
        for cell in 1..=last {
            let (before, point) = (rows[cell - 1], self.point(cell));
            let prices = self.prices_at(point);
            let surcharge = self.same(cell).map(|same| surcharge(prices, same.time, point.time));
            let unavoidable = before.unavoidable
                + prices.transfer_price
                + surcharge.map_or(0.0, |surcharge| surcharge.min(0.0));
            let mut row = Row { cover: f64::INFINITY, unavoidable, ways: [None; 4] };

            let by_gap = before.cover + prices.storage_rate * (point.time - self.point(cell - 1).time);
            let bridges = match &mut search {
                Some(search) => &search.offers(before.cover, point)[..],
                None => &[(by_gap, self.bridge(cell))],
            };
            for &(cover, bridge) in bridges {
                let bill = cover + before.unavoidable + prices.transfer_price;
                let way = Way { bill, source: bridge.source, carrier: self.carrier(bridge, cell) };
                row.cover = row.cover.min(cover);
                row.ways[column_of(bridge.place)] = self.makes_sense(bridge, cell).then_some(way);
            }
            if let Some((surcharge, carrier)) = surcharge.zip(self.same(cell)) {
                let source = self.cells[cell].same;
                let least = rows[source as usize..].iter().map(|row| row.cover).fold(f64::INFINITY, f64::min);
                let cover = least + surcharge.max(0.0);
                row.cover = row.cover.min(cover);
                row.ways[KEEP] = Some(Way { bill: cover + unavoidable, source, carrier });
            }
            rows.push(row);
        }
        rows
    }

    /// The way that the DP took to a cell, as a place in [`WAYS`].
    fn chosen(&self, cell: usize) -> usize {
        let bridge = self.bridge(cell);
        if self.cells[cell].extends == NONE && self.makes_sense(bridge, cell) {
            column_of(bridge.place)
        } else {
            KEEP
        }
    }

    /// The table, the sentence and the diagram all use these words.
    fn say_way(&self, column: usize, source: u32) -> String {
        let cheapest = Point { server: self.problem.prices().cheapest(), ..self.problem.origin };
        match WAYS[column] {
            "keep" => format!("keep since row {source}"),
            "park" => format!("park on {} from row {source}", self.problem.say_server(cheapest)),
            way => format!("{way} from row {source}"),
        }
    }

    fn say_chosen(&self, cell: usize) -> String {
        let column = self.chosen(cell);
        self.say_way(column, if column == KEEP { self.cells[cell].same } else { self.bridge(cell).source })
    }

    /// The rows near `current`, and the place of that one among them.
    fn sheet(&self, items: &[ItemId], rows: &[Row], current: usize) -> (Sheet, usize) {
        let first = current.saturating_sub(MOST_ROWS / 2).min(rows.len().saturating_sub(MOST_ROWS));
        let (ways, verdict) =
            if self.problem.prices().are_equal() { (2, "cheaper") } else { (4, "cheapest") };
        let price = |way: &Option<Way>| {
            way.map(|way| self.problem.say_price(way.bill * self.problem.weight(items))).unwrap_or_default()
        };
        let line = |(cell, row): (usize, &Row)| {
            let point = self.point(cell);
            let mut line =
                vec![cell.to_string(), self.problem.say_server(point), self.problem.say_time(point.time)];
            line.extend(row.ways[..ways].iter().map(price));
            line.push(if cell == 0 { "the start".into() } else { self.say_chosen(cell) });
            line
        };
        let columns = [&["row", "server", "time"], &WAYS[..ways], &[verdict]].concat();
        let sheet = Sheet {
            columns: columns.into_iter().map(String::from).collect(),
            rows: rows.iter().enumerate().skip(first).take(MOST_ROWS).map(line).collect(),
        };
        (sheet, current - first)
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
        let (problem, rows, chosen) = (self.problem, self.rows(cell), self.chosen(cell));
        let (mut candidates, mut said) = (Vec::new(), Vec::new());
        for (column, way) in rows[cell].ways.iter().enumerate() {
            let Some(Way { bill, source, carrier }) = *way else { continue };
            let price = bill * problem.weight(items);
            candidates.push(Candidate {
                name: WAYS[column],
                price,
                source: carrier,
                is_chosen: column == chosen,
            });
            said.push((problem.say_price(price), self.say_way(column, source)));
        }
        let choice = match &said[..] {
            [(bill, way)] if chosen == KEEP => {
                format!("The copy is there already, so we {way}. The bill so far is {bill}.")
            }
            [(bill, way)] => format!("It has never had a copy, so we {way}. The bill so far is {bill}."),
            _ => {
                let winner = ["The transfer", "Keeping", "Sending it early", "Parking"][chosen];
                let verdict = match &said[..] {
                    [one, other] if one.0 == other.0 => "They cost the same".into(),
                    [_, _] => format!("{winner} is cheaper"),
                    _ => format!("{winner} is cheapest"),
                };
                let bills: Vec<String> =
                    said.iter().map(|(bill, way)| format!("{bill} if we {way}")).collect();
                format!("The bill so far is {}. {verdict}.", bills.join(", or "))
            }
        };
        Moment {
            candidates,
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
            format!("Tracing back: row {cell} says {}, so {server} {deed}.", self.say_chosen(cell)),
        )
    }

    pub(super) fn serving(&self, items: &[ItemId], cell: usize, carrier: Point, keeps: bool) -> Moment {
        let (problem, point) = (self.problem, self.point(cell));
        let price = |amount: f64| problem.say_price(problem.weight(items) * amount);
        let transfer = price(self.prices.transfer_price);
        let outcome = match self.same(cell).filter(|_| keeps) {
            Some(same) => format!(
                "It keeps its own copy for {}, since a transfer would cost {transfer}",
                price(self.prices_at(point).storage_rate * (point.time - same.time))
            ),
            None => format!("{} has a copy then, and sends it for {transfer}", problem.say_server(carrier)),
        };
        self.traced(items, cell, format!("Row {cell}: {}. {outcome}.", problem.needs(items, point)))
    }
}
