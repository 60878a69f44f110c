//! A stand-in for a real predictor. It reads the true answer from the future, and gives the opposite by chance.

use crate::schedule::model::Problem;
use crate::schedule::online::copies::deadline;
use crate::support::random::Random;
use crate::trace::ItemId;

pub struct Simulated {
    /// For each copy that gets a timer, whether it is requested again within Δt. Each item's are together, the latest first.
    truths: Vec<bool>,
    /// For each item, the end of those that have not been asked for yet.
    ends: Vec<usize>,
    accuracy: f64,
    random: Random,
    /// Of the latest answer.
    pub was_right: bool,
}

impl Simulated {
    pub fn new(problem: &Problem) -> Self {
        let (lifetime, start) = (problem.lifetime(), problem.origin.time);
        let (mut truths, mut ends) = (Vec::new(), Vec::new());
        // For each server, the next request there. Those of other items are stale.
        let mut next = vec![None; problem.server_slots()];
        for item in problem.requests.item_ids() {
            let points = [&problem.origin].into_iter().chain(problem.requests.points_of(item));
            for point in points.rev().filter(|point| Some(point.server) != problem.keeper()) {
                let again = next[point.server.index()].replace((item, point.time));
                let is_in_time = |time| point.time + lifetime >= deadline(time, lifetime, start);
                truths.push(again.is_some_and(|(other, time)| other == item && is_in_time(time)));
            }
            ends.push(truths.len());
        }
        Self {
            truths,
            ends,
            accuracy: problem.parameters.accuracy,
            random: Random::new(problem.parameters.seed),
            was_right: true,
        }
    }

    /// It must be asked once for each of an item's copies, in order. A higher accuracy mends some mistakes of a seed, and adds none.
    pub fn predict(&mut self, item: ItemId) -> bool {
        self.ends[item.index()] -= 1;
        self.was_right = self.random.chance(self.accuracy);
        self.truths[self.ends[item.index()]] == self.was_right
    }
}
