//! The textbook's grid of page frames: requests across, frames down, and one grid for each policy.

use super::meters::Meters;
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::{eased, lerp};
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::{count, number};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Frames {
    /// How many requests come before the first column.
    pub before: usize,
    /// The item of each column.
    pub requests: Vec<String>,
    pub grids: Vec<Grid>,
    /// The column to point at.
    pub cursor: Option<usize>,
    /// Whether it is a step, so that the columns after it are empty, or faint if the future is asked for.
    pub fades: bool,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Grid {
    pub label: String,
    /// Its result, such as "9 faults".
    pub result: String,
    pub ink: usize,
    /// They may end before the requests do.
    pub columns: Vec<Column>,
}

/// The frames after one request.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Column {
    pub frames: Vec<Option<String>>,
    /// The frame of the requested item.
    pub touched: Option<usize>,
    /// A set is neither a hit nor a fault.
    pub is_request: bool,
    pub is_fault: bool,
    /// The faults so far. A request of the warm-up has no count.
    pub faults: Option<usize>,
    /// What happened, and why.
    pub tip: String,
}

const MARGIN: f64 = 56.0;

impl Grid {
    fn result_at(&self, column: usize) -> String {
        count(self.columns.get(column).and_then(|column| column.faults).unwrap_or(0), "fault") + " so far"
    }

    fn draw_cell(&self, pen: &mut Pen, area: Rect, column: &Column, frame: usize, is_faint: bool) {
        let (fill, font) = match (column.touched == Some(frame), column.is_fault, is_faint) {
            (true, true, false) => (Ink::Series(self.ink), Font::LABEL.bold().ink(Ink::Paper)),
            (true, true, true) => (Ink::Tint(self.ink), Font::LABEL.ink(Ink::Muted)),
            (true, false, false) if !column.is_request => (Ink::Tint(self.ink), Font::LABEL),
            (true, false, false) => (Ink::Paper, Font::LABEL.bold()),
            (_, _, true) => (Ink::Paper, Font::LABEL.ink(Ink::Muted)),
            _ => (Ink::Stripe, Font::LABEL),
        };
        pen.rect(area, fill);
        match column.touched == Some(frame) && column.is_request && !is_faint {
            true => pen.frame(area, Ink::Series(self.ink), 1.5),
            false => pen.frame(area, Ink::Grid, 1.0),
        }
        if let Some(Some(item)) = column.frames.get(frame) {
            pen.text(&font.fit(item, area.width() - 2.0), area.centre(), font.centred());
        }
    }
}

impl Frames {
    fn depth(&self) -> usize {
        self.grids
            .iter()
            .flat_map(|grid| &grid.columns)
            .map(|column| column.frames.len())
            .max()
            .unwrap_or(0)
            .max(1)
    }

    /// Draws some columns of all grids, and returns the bottom.
    fn draw_band(&self, pen: &mut Pen, top: f64, columns: std::ops::Range<usize>, pitch: f64) -> f64 {
        let (depth, first) = (self.depth(), columns.start);
        let (height, heading) =
            (pen.stretched(21.0).clamp(15.0, 30.0), pen.stretched(24.0).clamp(18.0, 26.0));
        let is_future = |column: usize| self.fades && self.cursor.is_some_and(|cursor| column > cursor);
        let progress = if self.fades { pen.staging.progress } else { 1.0 };
        let cell = |column: usize, top: f64| {
            let left = MARGIN + (column - first) as f64 * pitch;
            Rect::new((left + 1.5, top), (left + pitch - 1.5, top + height + 1.0))
        };
        let block = heading + (depth + 1) as f64 * height;
        let bottom = top + height + 2.0 + block * self.grids.len() as f64;
        pen.text("request", (0.0, top + height / 2.0), Font::SMALL);
        for column in columns.clone() {
            let (area, font) = (cell(column, top), Font::LABEL.bold());
            if self.cursor == Some(column) {
                pen.rect(area.grown(1.5), Ink::Tint(4));
            }
            pen.text(&font.fit(&self.requests[column], pitch - 2.0), area.centre(), font.centred());
            pen.spot(area, || {
                format!("Request {}: {}", number((self.before + column + 1) as f64), self.requests[column])
            });
        }
        for (place, grid) in self.grids.iter().enumerate() {
            let title = top + height + 2.0 + block * place as f64;
            let row = |frame: usize| title + heading + frame as f64 * height;
            let name = Font::LABEL.bold().fit(&grid.label, pen.width * 0.6);
            pen.text(&name, (0.0, title + heading / 2.0), Font::LABEL.bold());
            if first == 0 {
                pen.text(
                    &self
                        .cursor
                        .filter(|_| self.fades && !pen.staging.shows_future)
                        .map_or(grid.result.clone(), |cursor| grid.result_at(cursor)),
                    ((Font::LABEL.bold().width(&name) + 8.0).max(MARGIN + 2.0), title + heading / 2.0),
                    Font::LABEL,
                );
            }
            for frame in 0..=depth {
                let label = if frame == depth { "faults".into() } else { format!("frame {}", frame + 1) };
                pen.text(&label, (0.0, row(frame) + height / 2.0), Font::SMALL);
            }
            for place in columns.clone() {
                let whole = Rect { bottom: row(depth + 1), ..cell(place, row(0)) };
                if self.cursor == Some(place) {
                    pen.rect(whole.grown(1.5), Ink::Tint(4));
                    pen.frame(whole.grown(2.5), Ink::Series(4), 1.5);
                }
                let Some(column) =
                    grid.columns.get(place).filter(|_| !is_future(place) || pen.staging.shows_future)
                else {
                    (0..depth).for_each(|frame| pen.frame(cell(place, row(frame)), Ink::Grid, 1.0));
                    continue;
                };
                let (is_faint, progress) =
                    (is_future(place), if self.cursor == Some(place) { progress } else { 1.0 });
                for frame in (0..depth).filter(|&frame| column.touched != Some(frame)).chain(column.touched) {
                    // A page that is loaded drops into its frame, and the others appear where they were.
                    let (area, moved) = (cell(place, row(frame)), eased(progress, 0.1, 1.0));
                    let is_loaded = column.is_fault && column.touched == Some(frame);
                    let rise = if is_loaded { lerp(area.top - row(0) + height, 0.0, moved) } else { 0.0 };
                    let area = Rect { top: area.top - rise, bottom: area.bottom - rise, ..area };
                    pen.faded(moved * 3.0, |pen| grid.draw_cell(pen, area, column, frame, is_faint));
                }
                if let Some(faults) = column.faults.filter(|_| column.is_fault && progress == 1.0) {
                    let font = if is_faint { Font::SMALL } else { Font::SMALL.bold().ink(Ink::Text) };
                    // Counts side by side must not read as one number, so in a tight run of faults only the last has its count.
                    let is_last = !grid.columns.get(place + 1).is_some_and(|next| next.is_fault);
                    let room = if is_last { pitch + 2.0 } else { pitch - 3.0 };
                    let count = Some(faults.to_string()).filter(|count| font.width(count) < room);
                    pen.text(
                        count.as_deref().unwrap_or("×"),
                        cell(place, row(depth)).centre(),
                        font.centred(),
                    );
                }
                pen.spot(whole, || column.tip.clone());
            }
        }
        bottom
    }
}

/// The key is grey where the grids differ in colour.
fn legend(pen: &mut Pen, grids: &[Grid]) -> f64 {
    let shared = grids.first().map(|grid| grid.ink).filter(|&ink| grids.iter().all(|grid| grid.ink == ink));
    let ink = shared.map_or(Ink::Muted, Ink::Series);
    let hit = Key::drawn("hit", move |pen, (x, y)| pen.frame(Rect::around((x + 2.0, y), 6.0), ink, 1.5));
    let mut keys = vec![Key::block("fault (a miss): the page is loaded", ink), hit];
    if let Some(grid) = grids.first().filter(|grid| grid.columns.iter().any(|column| !column.is_request)) {
        keys.push(Key::block("set: stored, and not counted", Ink::Tint(grid.ink)));
    }
    pen.legend(0.0, &keys) + 4.0
}

impl Frames {
    /// In as many bands as the width needs. Returns the bottom.
    fn draw_bands(&self, pen: &mut Pen, mut top: f64) -> f64 {
        let narrowest =
            (Font::LABEL.bold().widest(self.requests.iter().map(String::as_str)) + 6.0).clamp(16.0, 90.0);
        let (room, length) = (pen.width - MARGIN - 3.0, self.requests.len());
        let across = length.div_ceil(length.div_ceil(((room / narrowest) as usize).max(1)).max(1)).max(1);
        let pitch = (room / across as f64).min(narrowest.max(48.0));
        for first in (0..length).step_by(across) {
            top = self.draw_band(pen, top, first..length.min(first + across), pitch) + 14.0;
        }
        top - 10.0
    }
}

impl Drawing for Frames {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let top = legend(pen, &self.grids);
        self.draw_bands(pen, top)
    }

    fn seconds(&self) -> f64 {
        if self.fades { 0.7 } else { 0.0 }
    }

    fn hides_future(&self) -> bool {
        self.fades
    }

    fn sheet(&self) -> Sheet {
        let (depth, mut sheet) =
            (self.depth(), Sheet::new(&["policy", "request", "item", "outcome", "faults"]));
        sheet.columns.extend((1..=depth).map(|frame| format!("frame {frame}")));
        for grid in &self.grids {
            for ((place, column), item) in grid.columns.iter().enumerate().zip(&self.requests) {
                let outcome = if column.is_fault {
                    "fault"
                } else if column.is_request {
                    "hit"
                } else {
                    "set"
                };
                let faults = column.faults.map(|faults| faults.to_string()).unwrap_or_default();
                let head = [
                    grid.label.clone(),
                    (self.before + place + 1).to_string(),
                    item.clone(),
                    outcome.into(),
                    faults,
                ];
                let frames =
                    (0..depth).map(|frame| column.frames.get(frame).cloned().flatten().unwrap_or_default());
                sheet.rows.push(head.into_iter().chain(frames).collect());
            }
        }
        sheet
    }
}

/// Several caches on the same requests. On a narrow screen they stand one under the other.
#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct SideBySide {
    pub sides: Vec<Frames>,
    pub scores: Meters,
}

impl Drawing for SideBySide {
    fn draw(&self, pen: &mut Pen) -> f64 {
        const GAP: f64 = 24.0;
        let top = legend(pen, self.sides.first().map_or(&[], |side| &side.grids));
        let share = (pen.width + GAP) / self.sides.len() as f64;
        let mut bottom = top;
        for (place, side) in self.sides.iter().enumerate() {
            let (at, width) = if share >= 280.0 {
                ((share * place as f64, top), share - GAP)
            } else {
                ((0.0, bottom + if place > 0 { 12.0 } else { 0.0 }), pen.width)
            };
            bottom = bottom.max(at.1 + pen.inset(at, width, |pen| side.draw_bands(pen, 0.0)));
        }
        self.scores.draw(pen, bottom, eased(pen.staging.progress, 0.5, 1.0))
    }

    fn seconds(&self) -> f64 {
        self.sides.first().map_or(0.0, Frames::seconds)
    }

    fn hides_future(&self) -> bool {
        self.sides.iter().any(Frames::hides_future)
    }

    fn sheet(&self) -> Sheet {
        let mut all = self.sides.first().cloned().unwrap_or_default();
        all.grids.extend(self.sides.iter().skip(1).flat_map(|side| side.grids.clone()));
        all.sheet()
    }
}
