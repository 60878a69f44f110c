//! Containers that fill from the bottom.

use super::font::Font;
use super::legend::Key;
use super::pen::{Pen, Rect};
use super::{Drawing, Ink, Sheet};
use crate::support::words::{brief, number, plain};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Bins {
    /// What a piece's shade is, such as "utility".
    pub measure: String,
    /// The names of the terms that make up a piece's value. There may be none.
    pub terms: Vec<String>,
    pub bins: Vec<Bin>,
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

impl Drawing for Bins {
    fn draw(&self, pen: &mut Pen) -> f64 {
        // The shade goes by rank, since a few values are often far above the rest.
        let mut values: Vec<f64> =
            self.bins.iter().flat_map(|bin| &bin.pieces).map(|piece| piece.value).collect();
        values.sort_by(f64::total_cmp);
        let shade = |value: f64| {
            Ink::Ramp(
                0.15 + 0.75 * values.partition_point(|&other| other < value) as f64 / values.len() as f64,
            )
        };
        let mut keys = Vec::new();
        if let (Some(&low), Some(&high)) = (values.first(), values.last()) {
            keys.push(Key::ramp(&format!("{}, {} to {}", self.measure, brief(low), brief(high))));
        }
        if self.bins.iter().any(|bin| bin.residents > 0.0) {
            keys.push(Key::block("older blocks that stay", Ink::Grid));
        }
        let mut top = pen.legend(0.0, &keys) + 10.0;

        let largest = self
            .bins
            .iter()
            .map(|bin| bin.capacity.max(bin.pieces.iter().map(|piece| piece.size).sum()))
            .fold(f64::MIN_POSITIVE, f64::max);
        let rows = self.bins.len().div_ceil((pen.width / NARROWEST) as usize).max(1);
        let in_a_row = self.bins.len().div_ceil(rows).max(1);
        let (pitch, height) =
            ((pen.width / in_a_row as f64).min(240.0), if rows > 1 { HEIGHT * 0.65 } else { HEIGHT });
        for row in self.bins.chunks(in_a_row) {
            let floor = top + height;
            for (column, bin) in row.iter().enumerate() {
                let left = (pen.width - pitch * in_a_row as f64) / 2.0 + pitch * (column as f64 + 0.1);
                let slab = |from: f64, size: f64| {
                    Rect::new(
                        (left, floor - from / largest * height),
                        (left + pitch * 0.8, floor - (from + size) / largest * height),
                    )
                };
                let whole = slab(0.0, bin.capacity);
                pen.rect(whole.grown(3.0), Ink::Muted);
                pen.rect(Rect { top: whole.top - 4.0, ..whole.grown(1.0) }, Ink::Paper);
                if bin.residents > 0.0 {
                    pen.rect(slab(0.0, bin.residents), Ink::Grid);
                    pen.spot(slab(0.0, bin.residents), || {
                        format!("Older blocks on {}, size {}", bin.label, number(bin.residents))
                    });
                }
                let mut used = bin.residents;
                for piece in &bin.pieces {
                    let (area, ink) = (slab(used, piece.size), shade(piece.value));
                    used += piece.size;
                    pen.rect(Rect { bottom: area.bottom - (area.height() / 4.0).min(1.5), ..area }, ink);
                    if area.height() >= 14.0 {
                        let font = Font::LABEL.ink(ink.contrast()).centred();
                        let both = format!("{}: {}", piece.label, brief(piece.value));
                        let label = if font.width(&both) < area.width() {
                            both
                        } else {
                            font.fit(&piece.label, area.width() - 2.0)
                        };
                        pen.text(&label, area.centre(), font);
                    }
                    pen.spot(area, || self.describe(bin, piece));
                }
                let (x, fill) = (whole.centre().0, format!("{} of {}", brief(used), brief(bin.capacity)));
                pen.text(
                    &Font::LABEL.bold().fit(&bin.label, pitch - 2.0),
                    (x, floor + 15.0),
                    Font::LABEL.bold().centred(),
                );
                pen.text(&Font::SMALL.fit(&fill, pitch), (x, floor + 31.0), Font::SMALL.centred());
            }
            top = floor + 48.0;
        }
        top - 6.0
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
