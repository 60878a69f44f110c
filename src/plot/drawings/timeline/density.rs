//! What a timeline shows when single marks would be too many: sums over equal slices of its window.

use super::{Frame, Timeline};
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Ink, Sheet};
use crate::support::words::{brief, count, number, plain};
use serde::{Deserialize, Serialize};

/// The mean number of copies on a server, by slice of time and group of lanes.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Density {
    pub slices: usize,
    /// Row `r` covers the lanes from `row_starts[r]` to before `row_starts[r + 1]`.
    pub row_starts: Vec<u32>,
    /// Row by row.
    pub copies: Vec<f32>,
    /// The value of the strongest shade.
    pub most: f32,
}

/// Counts by slice of time, over the lanes in view.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Activity {
    pub requests: Vec<u32>,
    pub transfers: Vec<u32>,
    /// The count that fills the strip.
    pub most: u32,
}

impl Timeline {
    fn slice_start(&self, slice: usize, slices: usize) -> f64 {
        self.warp.time(self.window.from + (self.window.to - self.window.from) * slice as f64 / slices as f64)
    }
}

impl Density {
    pub(super) fn key(&self) -> Key<'_> {
        Key::ramp(&format!("copies on a server, 0 to {} or more", brief(self.most.into())))
    }

    pub(super) fn draw(&self, pen: &mut Pen, frame: &Frame, timeline: &Timeline) {
        // Few shades let neighbours merge into one rectangle. The root keeps quiet servers visible.
        let shade = |copies: f32| ((copies / self.most.max(f32::MIN_POSITIVE)).min(1.0).sqrt() * 12.0).ceil();
        let x = |slice| frame.x.at(timeline.slice_start(slice, self.slices));
        for (row, lanes) in self.copies.chunks(self.slices).zip(self.row_starts.windows(2)) {
            let [top, bottom] = [lanes[0], lanes[1]].map(|lane| frame.y.at(lane.into()));
            let area = |from, to| Rect::new((x(from), top), (x(to), bottom)).within(frame.plot);
            let mut slice = 0;
            for run in row.chunk_by(|&a, &b| shade(a) == shade(b)) {
                if let Some(area) = area(slice, slice + run.len()).filter(|_| run[0] > 0.0) {
                    // Marks on top must stay legible.
                    let strength = if timeline.marks.requests.is_empty() { 0.9 } else { 0.3 };
                    pen.rect(area, Ink::Ramp(f64::from(shade(run[0])) / 12.0 * strength));
                }
                slice += run.len();
            }
            for (slice, &copies) in row.iter().enumerate() {
                let Some(area) = area(slice, slice + 1) else { continue };
                pen.spot(area, || {
                    let others = (lanes[1] - lanes[0] - 1) as usize;
                    let others =
                        if others == 0 { String::new() } else { format!(" and {}", count(others, "other")) };
                    let (name, time) = (
                        timeline.lane_name(lanes[0]),
                        timeline.time(timeline.slice_start(slice, self.slices)),
                    );
                    format!(
                        "{name}{others}, from {time}\nCopies on a server, on average: {}",
                        brief(copies.into())
                    )
                });
            }
        }
    }
}

impl Activity {
    pub(super) fn keys(&self) -> [Key<'_>; 2] {
        [Key::block("requests over time", Ink::Grid), Key::block("transfers over time", Ink::Series(1))]
    }

    pub(super) fn draw(&self, pen: &mut Pen, frame: &Frame, strip: Rect, timeline: &Timeline) {
        let start = |slice| timeline.slice_start(slice, self.requests.len());
        pen.text(&number(self.most.into()), (strip.left - 7.0, strip.top + 6.0), Font::SMALL.right());
        for (slice, (&requests, &transfers)) in self.requests.iter().zip(&self.transfers).enumerate() {
            let column =
                Rect { left: frame.x.at(start(slice)), right: frame.x.at(start(slice + 1)), ..strip };
            let Some(column) = column.within(strip) else { continue };
            for (amount, inset, ink) in
                [(requests, 0.0, Ink::Grid), (transfers, column.width() / 4.0, Ink::Series(1))]
            {
                if amount > 0 {
                    let top = strip.bottom - strip.height() * f64::from(amount) / f64::from(self.most);
                    pen.rect(
                        Rect { top, left: column.left + inset, right: column.right - inset, ..column },
                        ink,
                    );
                }
            }
            let counts =
                || [count(requests as usize, "request"), count(transfers as usize, "transfer")].join(", ");
            pen.spot(column, || format!("From {}\n{}", timeline.time(start(slice)), counts()));
        }
    }

    pub(super) fn sheet(&self, timeline: &Timeline) -> Sheet {
        let slices = self.requests.len();
        let mut sheet = Sheet::new(&["from", "to", "requests", "transfers", "copies held, on average"]);
        for slice in 0..slices {
            let held = |density: &Density| {
                let rows = density.copies.chunks(density.slices).zip(density.row_starts.windows(2));
                plain(rows.map(|(row, lanes)| f64::from(row[slice]) * f64::from(lanes[1] - lanes[0])).sum())
            };
            let [from, to] =
                [slice, slice + 1].map(|slice| timeline.time(timeline.slice_start(slice, slices)));
            let [requests, transfers] =
                [&self.requests, &self.transfers].map(|counts| counts[slice].to_string());
            sheet.rows.push(vec![
                from,
                to,
                requests,
                transfers,
                timeline.density.as_ref().map(held).unwrap_or_default(),
            ]);
        }
        sheet
    }
}
