//! GPS traces: a grid of zones over the positions becomes the servers.

use super::ServerId;
use crate::support::names::Names;

/// A grid over the positions, with its first row in the north.
#[derive(Debug, Clone, PartialEq)]
pub struct Zones {
    pub rows: usize,
    pub columns: usize,
    /// The least and the greatest latitude.
    pub latitudes: (f64, f64),
    pub longitudes: (f64, f64),
}

pub(super) fn zone_name(row: usize, column: usize) -> String {
    format!("r{}c{}", row + 1, column + 1)
}

/// The range without the outermost 0.5% at each end. One fix at sea must not squeeze a city into one zone.
fn bulk(values: &[f64]) -> (f64, f64) {
    let mut sample: Vec<f64> =
        values.iter().copied().step_by(values.len().div_ceil(100_000).max(1)).collect();
    sample.sort_by(f64::total_cmp);
    let trimmed = &sample[sample.len() / 200..sample.len() - sample.len() / 200];
    trimmed.first().copied().zip(trimmed.last().copied()).unwrap_or_default()
}

impl Zones {
    /// At most `zones` zones, as near to square on the ground as that allows.
    pub fn over(latitudes: &[f64], longitudes: &[f64], zones: usize) -> Self {
        let (latitudes, longitudes) = (bulk(latitudes), bulk(longitudes));
        let width =
            (longitudes.1 - longitudes.0) * libm::cos(((latitudes.0 + latitudes.1) / 2.0).to_radians());
        let ideal = (zones as f64 * width / (latitudes.1 - latitudes.0)).sqrt();
        let columns = (ideal.round() as usize).clamp(1, zones);
        Self { rows: zones / columns, columns, latitudes, longitudes }
    }

    /// The zone of each position. A position beyond the grid goes to the nearest zone.
    pub(super) fn servers(&self, names: &mut Names, latitudes: &[f64], longitudes: &[f64]) -> Vec<ServerId> {
        let cell = |offset: f64, (low, high): (f64, f64), cells: usize| {
            ((offset / (high - low) * cells as f64) as usize).min(cells - 1)
        };
        let mut ids: Vec<Option<ServerId>> = vec![None; self.rows * self.columns];
        let zone = |(latitude, longitude): (&f64, &f64)| {
            let row = cell(self.latitudes.1 - latitude, self.latitudes, self.rows);
            let column = cell(longitude - self.longitudes.0, self.longitudes, self.columns);
            *ids[row * self.columns + column]
                .get_or_insert_with(|| ServerId(names.intern(&zone_name(row, column))))
        };
        latitudes.iter().zip(longitudes).map(zone).collect()
    }
}
