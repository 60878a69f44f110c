//! Offline plans that choose freely when to pack: the true optimum where it can be had, and a search elsewhere.

mod base;
mod beam;
pub mod exact;
mod pair;
pub mod search;
mod share;

use crate::schedule::model::record::Record;
use crate::schedule::model::story::Moment;
use crate::schedule::model::{Ledger, Point, Problem};
use crate::support::order::Arrange;

/// Writes a finished plan to the ledger, telling its entries in time order.
fn narrate(problem: &Problem, mut record: Record, ledger: &mut Ledger) {
    record.holds.sort_long_by(|a, b| a.from.total_cmp(&b.from));
    record.transfers.sort_long_by(|a, b| a.to.time.total_cmp(&b.to.time));
    let mut transfers = record.transfers.iter().peekable();
    for held in record.holds.iter().map(Some).chain([None]) {
        while let Some(moved) = transfers.next_if(|moved| held.is_none_or(|held| moved.to.time <= held.from))
        {
            let items = record.items(moved.cargo);
            ledger.transfer(items, moved.from, moved.to);
            ledger.tell(|| {
                let sentence = format!(
                    "At {}, {} sends {} to {}, for {}.",
                    problem.say_time(moved.to.time),
                    problem.say_server(Point { server: moved.from, ..moved.to }),
                    problem.say_items(items),
                    problem.say_server(moved.to),
                    problem.say_price(problem.cost_to_send(items, moved.to)),
                );
                Moment::new(moved.to, sentence)
            });
        }
        let Some(held) = held else { return };
        let (items, from) = (record.items(held.cargo), Point { time: held.from, server: held.server });
        ledger.hold(items, from, held.to);
        ledger.tell(|| {
            let sentence = format!(
                "{} keeps {} from {} to {}, for {}.",
                problem.say_server(from),
                problem.say_items(items),
                problem.say_time(held.from),
                problem.say_time(held.to),
                problem.say_price(problem.cost_to_hold(items, held.server, held.to - held.from)),
            );
            Moment::new(from, sentence)
        });
    }
}
