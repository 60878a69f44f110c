//! A grid of settings over any lab.
//!
//! A [`Grid`] turns a [`Spec`] into rows, one for each point, seed and algorithm, and into the distinct runs behind
//! them: rows that differ only in a setting that their algorithm ignores share one run. A run depends on nothing but
//! its number, so any [`Runner`] may do it, in any order, and the rows come out the same.

mod data;
mod figures;
mod grid;
mod labs;
mod spec;
#[cfg(test)]
mod tests;

pub use data::{Cut, Data, Shape};
pub use grid::{Grid, Results, Runner};
pub use labs::{Lab, Measure};
pub use spec::{Axis, Range, Spec};

use crate::Result;
use crate::settings::Value;

/// Runs a whole sweep. Each row is a [`Value::Map`] of the algorithm, the seed, the axes and the measures.
pub fn sweep(data: Data, spec: &Spec) -> Result<Vec<Value>> {
    let grid = Grid::new(spec, data.shape())?;
    let (mut runner, mut results) = (Runner::new(data), grid.no_results());
    for (run, result) in results.iter_mut().enumerate() {
        *result = Some(runner.run(&grid, run)?);
    }
    Ok(grid.rows(&results))
}
