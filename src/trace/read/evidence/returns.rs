//! Telling a size from a server, by what stands beside an item when it is asked for again.

use crate::input::rough_value;
use rustc_hash::FxHashMap;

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
                Some(old) => (returns.changed, within) = (returns.changed + 1, within + apart(old, cell)),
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
