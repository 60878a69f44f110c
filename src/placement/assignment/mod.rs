//! The generalised assignment problem: give every task to one server, within capacities, for the most profit
//! or the least cost.

mod relaxation;
mod search;

pub use search::{Best, Move, Search, SearchOptions};

use super::problem::check_size;
use super::room::Room;
use crate::settings::{Settings, Value, check_amount, named, settings};
use crate::support::words::count;
use crate::{Error, Result};
use serde::Serialize;

settings! {
    pub struct Options {
        /// Takes the profits as costs, and seeks the least total.
        minimize: bool = false => named("minimize", "Minimise"),
        ..search: SearchOptions,
    }
}

/// A problem as users and benchmark files give it.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct AssignmentProblem {
    /// By server, then by block.
    pub profit: Vec<Vec<f64>>,
    /// By server, then by block.
    pub size: Vec<Vec<f64>>,
    pub capacity: Vec<f64>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Assigned {
    /// The total of the chosen entries, which is a cost when minimising.
    pub profit: f64,
    /// For each block, its server, from 0.
    pub server_of: Vec<usize>,
    /// The optimum is at least this. When maximising, it is `profit`.
    pub lower_bound: f64,
    /// The optimum is at most this. When minimising, it is `profit`.
    pub upper_bound: f64,
}

/// A problem as the search wants it.
#[derive(Debug, Clone)]
pub struct Assignment {
    /// By task, then by server.
    pub(super) profit: Vec<f64>,
    pub(super) size: Vec<f64>,
    pub(super) rooms: Vec<Room>,
    /// Each run of this many tasks are copies of one block, and may not share a server.
    pub(super) copies: usize,
    /// A server that any number of copies may share.
    pub(super) cloud: Option<usize>,
}

impl Assignment {
    fn servers(&self) -> usize {
        self.rooms.len()
    }

    fn tasks(&self) -> usize {
        self.profit.len() / self.servers()
    }

    /// Whether every task takes the same space on each server, and sums of that do not round.
    fn has_one_whole_size(&self) -> bool {
        let first = self.size.get(..self.servers()).unwrap_or_default();
        first.iter().all(|size| size.fract() == 0.0 && size * (self.tasks() as f64) < 1e15)
            && self.size.chunks(self.servers()).all(|sizes| sizes == first)
    }
}

impl AssignmentProblem {
    pub(crate) fn from_value(value: &Value) -> Result<Self> {
        Ok(Self {
            profit: value.member("problem", "profit")?,
            size: value.member("problem", "size")?,
            capacity: value.member("problem", "capacity")?,
        })
    }

    pub(super) fn begin_towards(&self, goal: Goal, options: &SearchOptions) -> Result<Search> {
        options.check()?;
        let (servers, blocks) = (self.capacity.len(), self.profit.first().map_or(0, Vec::len));
        if servers == 0 {
            return Err(Error::input("capacity", "must list at least one server"));
        }
        check_size(blocks, servers)?;
        options.check_work(blocks, servers, 1)?;
        for (name, matrix) in [("profit", &self.profit), ("size", &self.size)] {
            if matrix.len() != servers {
                return Err(Error::input(
                    name,
                    format!(
                        "must have {}, one for each capacity, not {}",
                        count(servers, "row"),
                        matrix.len()
                    ),
                ));
            }
            for (server, row) in matrix.iter().enumerate() {
                if row.len() != blocks {
                    return Err(Error::input(
                        &format!("{name}[{server}]"),
                        format!("must have {}, not {}", count(blocks, "block"), row.len()),
                    ));
                }
                let amount = |value: f64| Some(if name == "profit" { value.abs() } else { value });
                row.iter().enumerate().try_for_each(|(block, &value)| {
                    check_amount(amount(value), || format!("{name}[{server}][{block}]"))
                })?;
            }
        }
        self.capacity
            .iter()
            .enumerate()
            .try_for_each(|(server, &value)| check_amount(Some(value), || format!("capacity[{server}]")))?;
        let rooms: Vec<Room> = self.capacity.iter().copied().map(Room::empty).collect();
        if let Some(block) = (0..blocks)
            .find(|&block| self.size.iter().zip(&rooms).all(|(sizes, room)| sizes[block] > room.limit()))
        {
            return Err(Error::input(
                "capacity",
                format!("is too small: block {block}, counted from 0, fits on no server"),
            ));
        }
        let by_block = |matrix: &[Vec<f64>]| -> Vec<f64> {
            (0..blocks).flat_map(|block| matrix.iter().map(move |row| row[block])).collect()
        };
        Ok(Search::new(
            Assignment {
                profit: by_block(&self.profit).into_iter().map(|entry| goal.signed(entry)).collect(),
                size: by_block(&self.size),
                rooms,
                copies: 1,
                cloud: None,
            },
            options,
        ))
    }
}

/// The search always maximises, so for the least cost it is given the costs negated.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Goal {
    Most,
    Least,
}

impl Goal {
    pub fn of(options: &Options) -> Self {
        if options.minimize { Self::Least } else { Self::Most }
    }

    /// From the user's amount to the search's, or back.
    pub fn signed(self, amount: f64) -> f64 {
        if self == Self::Least { 0.0 - amount } else { amount }
    }

    /// A result of the search, in the user's terms.
    pub fn restate(self, found: Assigned) -> Assigned {
        let [a, b] = [found.lower_bound, found.upper_bound].map(|bound| self.signed(bound));
        Assigned { profit: self.signed(found.profit), lower_bound: a.min(b), upper_bound: a.max(b), ..found }
    }
}

/// Places every block for the most profit or the least cost, by tabu search.
pub fn solve(problem: &AssignmentProblem, options: &Options) -> Result<Assigned> {
    let goal = Goal::of(options);
    let mut search = problem.begin_towards(goal, &options.search)?;
    search.advance(u32::MAX);
    Ok(goal.restate(search.assigned()?))
}

impl Search {
    pub fn assigned(&self) -> Result<Assigned> {
        let none =
            || Error::input("capacity", "seems too small: the search found no way to place every block");
        let Best { profit, server_of } = self.best().ok_or_else(none)?.clone();
        Ok(Assigned { profit, server_of, lower_bound: profit, upper_bound: self.bound().max(profit) })
    }
}
