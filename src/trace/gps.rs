//! GPS traces: a grid of zones over the positions becomes the servers.

use super::{Builder, ServerId};
use crate::input::{Table, is_value};
use crate::plot::Panel;
use crate::plot::heat_map::HeatMap;
use crate::words::count;

/// A grid over the positions, with its first row in the north.
#[derive(Debug, Clone, PartialEq)]
pub struct Zones {
    pub rows: usize,
    pub columns: usize,
    /// The least and the greatest latitude.
    pub latitudes: (f64, f64),
    pub longitudes: (f64, f64),
}

fn zone_name(row: usize, column: usize) -> String {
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

    /// Gives each row the zone of its position. A position beyond the grid goes to the nearest zone.
    pub fn assign(&self, builder: &mut Builder, latitudes: &[f64], longitudes: &[f64]) {
        let cell = |offset: f64, (low, high): (f64, f64), cells: usize| {
            ((offset / (high - low) * cells as f64) as usize).min(cells - 1)
        };
        let mut ids: Vec<Option<ServerId>> = vec![None; self.rows * self.columns];
        let zone = |(latitude, longitude): (&f64, &f64)| {
            let row = cell(self.latitudes.1 - latitude, self.latitudes, self.rows);
            let column = cell(longitude - self.longitudes.0, self.longitudes, self.columns);
            *ids[row * self.columns + column]
                .get_or_insert_with(|| ServerId(builder.server_names.intern(&zone_name(row, column))))
        };
        builder.servers = latitudes.iter().zip(longitudes).map(zone).collect();
    }
}

impl super::Trace {
    /// For a GPS trace, the rows in each zone.
    pub fn zone_map(&self) -> Option<Panel> {
        let zones = self.provenance.zones.as_ref()?;
        let mut rows_on = vec![0.0; self.server_names.len()];
        self.servers.iter().for_each(|server| rows_on[server.index()] += 1.0);
        let rows_in = |zone: usize| {
            let server = self.server_names.find(&zone_name(zone / zones.columns, zone % zones.columns));
            Some(server.map_or(0.0, |server| rows_on[server as usize]))
        };
        let map = HeatMap {
            measure: "rows".into(),
            columns: (1..=zones.columns).map(|column| format!("c{column}")).collect(),
            rows: (1..=zones.rows).map(|row| format!("r{row}")).collect(),
            cells: (0..zones.rows * zones.columns).map(rows_in).collect(),
            range: (0.0, rows_on.iter().copied().fold(0.0, f64::max)),
            ..HeatMap::default()
        };
        let ((south, north), (west, east)) = (zones.latitudes, zones.longitudes);
        let used = count(self.server_names.len(), "zone");
        let caption = format!(
            "North is up. Latitude {south:.3} to {north:.3}, longitude {west:.3} to {east:.3}. The servers are the {used} in use."
        );
        Some(Panel::new("zones", "The zones", caption, map))
    }
}

/// The time, vehicle, latitude and longitude of a table without a header, if it looks like GPS fixes: two
/// neighbouring columns of finely written degrees that stay close together, and a column of dates.
pub fn by_position(table: &Table) -> Option<(usize, Option<usize>, usize, usize)> {
    let column = |column: usize| table.sample().map(move |row| row.get(column));
    let degrees = |place: usize| {
        let values: Vec<f64> = column(place).filter_map(|cell| cell.replace(',', ".").parse().ok()).collect();
        let fine = column(place)
            .filter(|cell| cell.split_once(['.', ',']).is_some_and(|(_, decimals)| decimals.len() >= 3))
            .count();
        let near = values
            .iter()
            .filter(|&&value| (value - values[values.len() / 2]).abs() < 3.0 && value.abs() <= 180.0)
            .count();
        (fine * 2 > column(place).count() && near * 2 > column(place).count())
            .then(|| values[values.len() / 2].abs())
    };
    let width = table.columns.len();
    let (first, sizes) = (0..width.min(20).saturating_sub(1))
        .find_map(|first| Some((first, degrees(first).zip(degrees(first + 1))?)))?;
    let mut others: Vec<usize> = (0..width).filter(|other| !(first..first + 2).contains(other)).collect();
    let is_date = |cell: &str| is_value(cell) && cell.parse::<f64>().map_or(true, |number| number > 6e8);
    let time = others.remove(others.iter().position(|&other| column(other).take(1).any(is_date))?);
    // A column after the position is more likely a speed or a fare flag than the vehicle.
    let vehicle = others.first().copied().filter(|&other| other < first);
    Some(if sizes.0 > 90.0 { (time, vehicle, first + 1, first) } else { (time, vehicle, first, first + 1) })
}
