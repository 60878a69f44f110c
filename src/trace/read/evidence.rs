//! What the values of a column show, for checking a guess about it.

use super::operations::operations_of;
use super::time_unit::are_dates;
use crate::input::{is_date, is_value, rough_value};
use rustc_hash::{FxHashMap, FxHashSet};

/// Whether more than half of some cells pass.
pub fn mostly(cells: &[&str], passes: impl Fn(&str) -> bool) -> bool {
    cells.iter().filter(|cell| passes(cell)).count() * 2 > cells.len()
}

pub fn distinct(cells: &[&str]) -> usize {
    cells.iter().collect::<FxHashSet<_>>().len()
}

fn values(cells: &[&str]) -> Vec<f64> {
    cells.iter().filter_map(|cell| rough_value(cell)).collect()
}

/// 0 if none is a number.
pub fn median(cells: &[&str]) -> f64 {
    let mut values = values(cells);
    values.sort_by(f64::total_cmp);
    values.get(values.len() / 2).copied().unwrap_or(0.0)
}

/// Dates, spelled out or counted from 1970.
pub fn holds_dates(cells: &[&str]) -> bool {
    mostly(cells, is_date) || (mostly(cells, is_value) && are_dates(&values(cells)))
}

/// Whether the values run one way, give or take the small disorder of a log. It goes by rank, so that no outlier decides.
pub fn is_in_order(cells: &[&str]) -> bool {
    let values = values(cells);
    let mut sorted = values.clone();
    sorted.sort_by(f64::total_cmp);
    let ranks: Vec<usize> =
        values.iter().map(|value| sorted.partition_point(|other| other < value)).collect();
    let travelled: usize = ranks.windows(2).map(|pair| pair[0].abs_diff(pair[1])).sum();
    let is_plainly_so = values.is_sorted() || values.iter().rev().is_sorted();
    is_plainly_so
        || (distinct(cells) * 4 > cells.len() && travelled <= ranks.len() * (ranks.len() / 10).max(1))
}

pub fn looks_like_times(cells: &[&str]) -> bool {
    mostly(cells, is_value) && (holds_dates(cells) || is_in_order(cells))
}

/// Read and write flags. One letter alone, such as `s`, is more likely a name.
pub fn holds_flags(cells: &[&str]) -> bool {
    let is_telling = |cell: &&str| cell.len() > 2 || matches!(*cell, "R" | "W" | "r" | "w");
    let is_flag = |cell: &&str| !cell.contains(' ') && !operations_of(cell, "").is_empty();
    cells.len() > 1 && cells.iter().all(is_flag) && (cells.iter().any(is_telling) || distinct(cells) > 1)
}

/// Scores from 0 to 5, in whole or half steps.
pub fn holds_ratings(cells: &[&str]) -> bool {
    cells.iter().all(|cell| {
        rough_value(cell).is_some_and(|value| (0.0..=5.0).contains(&value) && (2.0 * value).fract() == 0.0)
    })
}

/// How the cell beside a key behaves when the key comes again. An item keeps its size, and a server changes its items.
#[derive(Debug, Clone, Copy, Default)]
pub struct Returns {
    pub kept: usize,
    pub changed: usize,
    /// Whether the changes are far smaller than the differences between keys.
    pub drifts: bool,
}

impl Returns {
    pub fn of(keys: &[&str], cells: &[&str]) -> Self {
        let apart = |a: &str, b: &str| match rough_value(a).zip(rough_value(b)) {
            Some((a, b)) if a > 0.0 && b > 0.0 => (a - b).abs() / (a + b),
            _ => f64::from(a != b),
        };
        let (mut returns, mut latest, mut within) = (Self::default(), FxHashMap::default(), 0.0);
        for (key, &cell) in keys.iter().zip(cells) {
            match latest.insert(key, cell) {
                Some(before) if before == cell => returns.kept += 1,
                Some(before) => {
                    (returns.changed, within) = (returns.changed + 1, within + apart(before, cell))
                }
                None => {}
            }
        }
        let between: f64 =
            cells.windows(2).map(|pair| apart(pair[0], pair[1])).sum::<f64>() / cells.len() as f64;
        let repeats = returns.kept + returns.changed;
        Self { drifts: repeats >= 3 && within / (repeats as f64) < between / 5.0, ..returns }
    }

    pub fn is_steady(self) -> bool {
        self.kept > 4 * self.changed
    }

    pub fn is_unknown(self) -> bool {
        self.kept + self.changed == 0
    }
}
