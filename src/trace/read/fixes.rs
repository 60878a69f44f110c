//! Telling GPS fixes in a table without a header.

use crate::input::{Table, is_value};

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
