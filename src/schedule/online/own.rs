//! The user's own online algorithm. It hears of each request as it comes, and says how long that copy stays.

use super::frame::{self, NeverPack, Timer};
use crate::algorithms::own::{ABOUT, COLOUR, Program};
use crate::schedule::model::{Algorithm, Family, Point, Problem, not_in_light};
use crate::settings::Value;
use crate::trace::ItemId;
use rustc_hash::FxHashMap;
use serde_json::json;

pub const OWN: Algorithm = Algorithm {
    about: ABOUT,
    colour: COLOUR,
    reads: &[],
    family: Family::Online,
    takes_unequal_rates: true,
    claimed_ratio: |_| None,
    run: not_in_light(|problem, ledger| {
        let prices = problem.prices();
        let mut parameters =
            json!({ "storageRate": prices.usual.storage_rate, "transferPrice": prices.transfer() });
        if !prices.named.is_empty() {
            parameters["storageRates"] = prices.named.iter().map(|(server, rate)| (server, *rate)).collect();
        }
        let mut own =
            Own { program: Program::start("keep", &parameters, 1), problem, early: FxHashMap::default() };
        frame::run(problem, NeverPack, &mut own, ledger)
    }),
};

struct Own<'a> {
    program: Program,
    problem: &'a Problem<'a>,
    /// The copy with which an item begins gets the same time as that of its first request, which is asked for early.
    early: FxHashMap<ItemId, f64>,
}

impl Own<'_> {
    fn ask(&mut self, item: ItemId, point: Point) -> f64 {
        let problem = self.problem;
        let request = || {
            let mut request = json!({ "item": problem.item_name(item), "server": problem.server_name(point.server), "time": point.time });
            if !problem.prices().named.is_empty() {
                request["storageRate"] = problem.prices().storage(point.server).into();
            }
            json!([request])
        };
        let length = |answer: &Value| match *answer {
            Value::Number(length) if length >= 0.0 => Ok(length),
            _ => Err("which is no length of time: it must be a number from 0 to Infinity".into()),
        };
        let place = || {
            let number = 1 + problem
                .requests
                .iter()
                .take_while(|request| (request.time, request.server) != (point.time, point.server))
                .count();
            (
                number,
                format!(
                    "At request {}, when {}",
                    crate::support::words::number(number as f64),
                    problem.needs(&[item], point)
                ),
            )
        };
        self.program.ask("keep", request, length, place).unwrap_or(0.0)
    }
}

impl Timer for Own<'_> {
    fn keep_first(&mut self, item: ItemId, first: Point) -> f64 {
        let keep = self.ask(item, first);
        self.early.insert(item, keep);
        keep
    }

    fn keep(&mut self, item: ItemId, point: Point, _: bool, _: f64) -> f64 {
        self.early.remove(&item).unwrap_or_else(|| self.ask(item, point))
    }

    fn reason(&self) -> String {
        if self.program.reason.is_empty() {
            String::new()
        } else {
            format!("Its reason: {}", self.program.reason)
        }
    }
}
