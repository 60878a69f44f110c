//! Summing a window's holds and events into slices of time, for traces too dense to draw.

use crate::plot::drawings::timeline::{Density, Window};
use crate::support::order::Arrange;
use std::ops::Range;

pub const SLICES: usize = 120;
const MOST_ROWS: u32 = 66;

/// Where a time lies in a window, from 0 to [`SLICES`].
fn position(window: &Window, time: f64) -> f64 {
    ((time - window.from) / (window.to - window.from) * SLICES as f64).clamp(0.0, SLICES as f64)
}

pub fn histogram(window: &Window, times: impl Iterator<Item = f64>) -> Vec<u32> {
    let mut counts = vec![0; SLICES];
    times.for_each(|time| counts[(position(window, time) as usize).min(SLICES - 1)] += 1);
    counts
}

/// The first lane of each row of a density, and the end of the last.
pub fn row_starts(lanes: &Range<u32>) -> Vec<u32> {
    lanes.clone().step_by(lanes_in_a_row(lanes) as usize).chain([lanes.end]).collect()
}

fn lanes_in_a_row(lanes: &Range<u32>) -> u32 {
    (lanes.end - lanes.start).div_ceil(MOST_ROWS).max(1)
}

/// Each hold is its lane, start, end and number of items. O(1) a hold, however long it is.
pub fn density(
    window: &Window,
    lanes: &Range<u32>,
    holds: impl Iterator<Item = (u32, f64, f64, usize)>,
) -> Density {
    let row_starts = row_starts(lanes);
    // Differences from slice to slice. A hold that begins within a slice counts there in part, and wholly after.
    let mut steps = vec![[0.0; SLICES + 2]; row_starts.len() - 1];
    for (lane, from, to, items) in holds {
        let row = &mut steps[((lane - lanes.start) / lanes_in_a_row(lanes)) as usize];
        for (time, change) in [(from, items as f64), (to, -(items as f64))] {
            let at = position(window, time);
            row[at as usize] += change * (1.0 - at.fract());
            row[at as usize + 1] += change * at.fract();
        }
    }
    let mut copies = Vec::with_capacity(steps.len() * SLICES);
    for (row, lanes) in steps.iter().zip(row_starts.windows(2)) {
        let mut held = 0.0;
        for step in &row[..SLICES] {
            held += step;
            // Below this it is rounding noise.
            copies.push(if held < 1e-7 { 0.0 } else { (held / f64::from(lanes[1] - lanes[0])) as f32 });
        }
    }
    // The origin holds every item at first. Were it to set the scale, all else would look alike.
    let mut held: Vec<f32> = copies.iter().copied().filter(|&copies| copies > 0.0).collect();
    held.arrange_by(f32::total_cmp);
    let most = held.get(held.len() * 96 / 100).copied().unwrap_or(0.0);
    Density { slices: SLICES, row_starts, copies, most }
}
