//! Containers that fill from the bottom.

mod change;

pub use change::{Ban, Change};

use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::eased;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::order::Arrange;
use crate::support::words::{brief, number, plain};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Bins {
    /// What a piece's shade is, such as "utility".
    pub measure: String,
    /// The names of the terms that make up a piece's value. There may be none.
    pub terms: Vec<String>,
    pub bins: Vec<Bin>,
    /// If it is a step, how it came about.
    pub change: Option<Change>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Bin {
    pub label: String,
    pub capacity: f64,
    /// The space of what was there before and stays.
    pub residents: f64,
    pub pieces: Vec<Piece>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Piece {
    pub label: String,
    pub size: f64,
    pub value: f64,
    pub terms: Vec<f64>,
}

const HEIGHT: f64 = 230.0;
const NARROWEST: f64 = 64.0;

impl Bins {
    fn describe(&self, bin: &Bin, piece: &Piece) -> String {
        let terms =
            self.terms.iter().zip(&piece.terms).map(|(name, value)| format!("\n{name}: {}", number(*value)));
        format!(
            "{} on {}, size {}{}\n{}: {}",
            piece.label,
            bin.label,
            number(piece.size),
            terms.collect::<String>(),
            self.measure,
            number(piece.value)
        )
    }
}

/// Where the bins stand.
struct Floor {
    top: f64,
    left: f64,
    in_a_row: usize,
    pitch: f64,
    /// Of the largest bin, and from one row of bins to the next.
    height: f64,
    stride: f64,
    /// The capacity that has that height.
    largest: f64,
}

impl Floor {
    fn new(figure: &Bins, pen: &Pen, top: f64, beneath: f64) -> Self {
        let all = figure.bins.iter().chain(figure.change.iter().flat_map(|change| &change.before));
        let fill = |bin: &Bin| bin.capacity.max(bin.pieces.iter().map(|piece| piece.size).sum());
        let rows = figure.bins.len().div_ceil((pen.width / NARROWEST) as usize).max(1);
        let in_a_row = figure.bins.len().div_ceil(rows).max(1);
        let pitch = (pen.width / in_a_row as f64).min(240.0);
        let height = pen.stretched(if rows > 1 {
            HEIGHT * 0.65
        } else if figure.change.is_some() {
            HEIGHT * 0.8
        } else {
            HEIGHT
        });
        let left = (pen.width - pitch * in_a_row as f64) / 2.0;
        Self {
            top,
            left,
            in_a_row,
            pitch,
            height,
            stride: height + beneath,
            largest: all.map(fill).fold(f64::MIN_POSITIVE, f64::max),
        }
    }

    /// The space in a bin from one level of filling on.
    fn slab(&self, bin: usize, from: f64, size: f64) -> Rect {
        let left = self.left + self.pitch * ((bin % self.in_a_row) as f64 + 0.1);
        let floor = self.top + self.height + self.stride * (bin / self.in_a_row) as f64;
        let level = |filling: f64| floor - filling / self.largest * self.height;
        Rect::new((left, level(from)), (left + self.pitch * 0.8, level(from + size)))
    }

    /// Every piece, with its bin and its place.
    fn stack<'a>(&self, bins: &'a [Bin]) -> Vec<Stacked<'a>> {
        let mut stacked = Vec::new();
        for (bin, Bin { residents, pieces, .. }) in bins.iter().enumerate() {
            let mut used = *residents;
            for piece in pieces {
                stacked.push(Stacked { bin, piece, area: self.slab(bin, used, piece.size) });
                used += piece.size;
            }
        }
        stacked
    }
}

#[derive(Clone, Copy)]
struct Stacked<'a> {
    bin: usize,
    piece: &'a Piece,
    area: Rect,
}

fn draw_piece(pen: &mut Pen, piece: &Piece, area: Rect, ink: Ink) {
    pen.rect(Rect { bottom: area.bottom - (area.height() / 4.0).min(1.5), ..area }, ink);
    if area.height() >= 14.0 {
        let font = Font::LABEL.ink(ink.contrast()).centred();
        let both = format!("{}: {}", piece.label, brief(piece.value));
        let label = if font.width(&both) + 24.0 < area.width() {
            both
        } else {
            font.fit(&piece.label, area.width() - 2.0)
        };
        pen.text(&label, area.centre(), font);
    }
}

impl Bins {
    fn draw_walls(&self, pen: &mut Pen, floor: &Floor) {
        for (place, bin) in self.bins.iter().enumerate() {
            let whole = floor.slab(place, 0.0, bin.capacity);
            let Rect { left, top, right, bottom } = whole.grown(2.0);
            for (from, to) in [
                ((left, top), (left, bottom + 1.0)),
                ((right, top), (right, bottom + 1.0)),
                ((left, bottom), (right, bottom)),
            ] {
                pen.line(from, to, Ink::Muted, 2.0);
            }
            if bin.residents > 0.0 {
                let area = floor.slab(place, 0.0, bin.residents);
                pen.rect(area, Ink::Grid);
                pen.spot(area, || format!("Older blocks on {}, size {}", bin.label, number(bin.residents)));
            }
            let used = bin.residents + bin.pieces.iter().map(|piece| piece.size).sum::<f64>();
            let (x, fill) = (whole.centre().0, format!("{} of {}", brief(used), brief(bin.capacity)));
            pen.text(
                &Font::LABEL.bold().fit(&bin.label, floor.pitch - 2.0),
                (x, whole.bottom + 15.0),
                Font::LABEL.bold().centred(),
            );
            let (fill, font) = if used > bin.capacity * (1.0 + 1e-9) {
                ("too full".into(), Font::SMALL.bold().ink(Ink::BAD))
            } else {
                (fill, Font::SMALL)
            };
            pen.text(&font.fit(&fill, floor.pitch), (x, whole.bottom + 31.0), font.centred());
        }
    }
}

impl Drawing for Bins {
    fn draw(&self, pen: &mut Pen) -> f64 {
        // The shade goes by rank, since a few values are often far above the rest.
        let mut values: Vec<f64> =
            self.bins.iter().flat_map(|bin| &bin.pieces).map(|piece| piece.value).collect();
        values.arrange_by(f64::total_cmp);
        let shade = |value: f64| {
            Ink::Ramp(
                0.15 + 0.75 * values.partition_point(|&other| other < value) as f64
                    / values.len().max(1) as f64,
            )
        };
        let mut keys = vec![Key::ramp(&format!("{}, low to high", self.measure))];
        if self.change.is_none() && self.bins.iter().any(|bin| bin.residents > 0.0) {
            keys.push(Key::block("older blocks that stay", Ink::Grid));
        }
        keys.extend(self.change.as_ref().and_then(Change::key));
        let top = pen.legend(0.0, &keys) + 6.0;
        let (cloud, has_bans) = self
            .change
            .as_ref()
            .map_or((0.0, false), |change| (change.height_of_cloud(), change.bans.is_some()));
        let floor = Floor::new(self, pen, top + cloud + 6.0, if has_bans { 66.0 } else { 48.0 });
        let bottom = floor.top + floor.stride * self.bins.len().div_ceil(floor.in_a_row) as f64 - 6.0;

        self.draw_walls(pen, &floor);
        let stacked = floor.stack(&self.bins);
        for Stacked { bin, piece, area } in &stacked {
            pen.spot(*area, || self.describe(&self.bins[*bin], piece));
        }
        let Some(change) = &self.change else {
            stacked.iter().for_each(|one| draw_piece(pen, one.piece, one.area, shade(one.piece.value)));
            return bottom;
        };
        let moved = eased(pen.staging.progress, 0.05, 0.7);
        change.draw(pen, &floor, &stacked, top, moved, &shade);
        change.scores.draw(pen, bottom, moved)
    }

    fn seconds(&self) -> f64 {
        if self.change.is_some() { 1.4 } else { 0.0 }
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(&["server", "block", "size"]);
        sheet.columns.extend(self.terms.iter().chain([&self.measure]).cloned());
        for (bin, piece) in self.bins.iter().flat_map(|bin| bin.pieces.iter().map(move |piece| (bin, piece)))
        {
            let numbers = [&piece.size]
                .into_iter()
                .chain(&piece.terms)
                .chain([&piece.value])
                .map(|&value| plain(value));
            sheet.rows.push([bin.label.clone(), piece.label.clone()].into_iter().chain(numbers).collect());
        }
        sheet
    }
}
