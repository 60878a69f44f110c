//! Level bars, stacked from parts, against reference lines.

use crate::plot::pen::axis::Scale;
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::eased;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::{brief, number, plain, spoken};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Bars {
    /// What the bars are, such as "algorithm".
    pub subject: String,
    /// What their length is, such as "cost".
    pub measure: String,
    /// The names of the parts.
    pub parts: Vec<String>,
    /// Each bar's label and parts. Negative parts stack leftwards from 0.
    pub bars: Vec<(String, Vec<f64>)>,
    /// Bounds and optima to compare with.
    pub references: Vec<(String, f64)>,
    /// If the bars have one part, each bar's own series. By default they all have the first.
    pub inks: Vec<usize>,
}

impl Bars {
    /// Neighbouring parts differ in lightness as well as hue.
    fn ink(part: usize) -> Ink {
        if part.is_multiple_of(2) { Ink::Series(part) } else { Ink::Tint(part) }
    }

    fn block(pen: &mut Pen, area: Rect, part: usize) {
        pen.rect(area, Self::ink(part));
        pen.frame(area, Ink::Series(part), area.width().min(1.0));
    }

    fn range(&self) -> (f64, f64) {
        let side =
            |parts: &[f64], keep: fn(f64, f64) -> f64| parts.iter().map(|&part| keep(part, 0.0)).sum::<f64>();
        let ends = self.bars.iter().flat_map(|(_, parts)| [side(parts, f64::min), side(parts, f64::max)]);
        ends.chain(self.references.iter().map(|&(_, value)| value))
            .fold((0.0, 0.0), |(low, high), end| (end.min(low), end.max(high)))
    }
}

impl Drawing for Bars {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let part_key = |(part, name): (usize, &String)| {
            Key::drawn(name, move |pen, (x, y)| Self::block(pen, Rect::around((x + 2.0, y), 6.0), part))
        };
        let reference_key = |(place, (name, value)): (usize, &(String, f64))| {
            Key::dashed(&format!("{name}: {}", spoken(*value)), Ink::of_reference(place))
        };
        let parts = self.parts.iter().enumerate().filter(|_| self.parts.len() > 1).map(part_key);
        let keys: Vec<Key> = parts.chain(self.references.iter().enumerate().map(reference_key)).collect();
        let top = pen.legend(0.0, &keys) + 6.0;

        // On a narrow screen the labels stand above their bars.
        let stacked = pen.width < 380.0
            && Font::LABEL.widest(self.bars.iter().map(|(label, _)| label.as_str())) > pen.width * 0.35;
        let labels =
            Font::LABEL.widest(self.bars.iter().map(|(label, _)| label.as_str())).min(pen.width * 0.35);
        let totals: Vec<String> = self.bars.iter().map(|(_, parts)| spoken(parts.iter().sum())).collect();
        let right = pen.width - Font::LABEL.bold().widest(totals.iter().map(String::as_str)) - 12.0;
        let pitch = if stacked {
            44.0
        } else if self.bars.len() > 6 {
            pen.stretched(26.0).max(22.0)
        } else {
            pen.stretched(32.0).max(22.0)
        };
        let plot = Rect::new(
            (if stacked { 6.0 } else { labels + 10.0 }, top),
            (right, top + pitch * self.bars.len() as f64),
        );
        let grown = eased(pen.staging.progress, 0.0, 1.0);
        let scale = Scale::new(self.range(), (plot.left, plot.right));
        let bottom = pen.x_axis(plot, &scale, &scale.ticks(60.0), &self.measure);

        for (row, (label, parts)) in self.bars.iter().enumerate() {
            let y = plot.top + pitch * (row + 1) as f64 - if stacked { 16.0 } else { pitch / 2.0 };
            if stacked {
                pen.text(&Font::LABEL.fit(label, pen.width - 12.0), (plot.left + 3.0, y - 19.0), Font::LABEL);
            } else {
                pen.text(&Font::LABEL.fit(label, labels), (labels, y), Font::LABEL.right());
            }
            let mut ends = [0.0, 0.0];
            for (part, &value) in parts.iter().enumerate().filter(|&(_, &value)| value != 0.0) {
                let end = &mut ends[usize::from(value > 0.0)];
                let area = Rect::new(
                    (scale.at(*end * grown), y - 10.0),
                    (scale.at((*end + value) * grown), y + 10.0),
                );
                *end += value;
                match self.inks.get(row) {
                    Some(&ink) => pen.rect(area, Ink::Series(ink)),
                    None => Self::block(pen, area, part),
                }
                let width = Font::SMALL.width(&brief(value)) + 8.0;
                let is_clear = |left: &f64| {
                    self.references.iter().all(|(_, at)| !(*left..left + width).contains(&scale.at(*at)))
                };
                let place =
                    [area.centre().0 - width / 2.0, area.left, area.right - width].into_iter().find(is_clear);
                if let Some(left) = place.filter(|_| self.parts.len() > 1 && width < area.width()) {
                    pen.text(
                        &brief(value),
                        (left + width / 2.0, y),
                        Font::SMALL.ink(Self::ink(part).contrast()).centred(),
                    );
                }
                pen.spot(area, || format!("{label}\n{}: {}", self.parts[part], number(value)));
            }
            pen.target(Rect::new((0.0, y - pitch / 2.0), (pen.width, y + pitch / 2.0)), Some(row as u32));
            pen.text(&totals[row], (pen.width - 2.0, y), Font::LABEL.bold().right());
        }
        for (place, (_, value)) in self.references.iter().enumerate() {
            let x = scale.at(*value);
            pen.dashed((x, plot.top - 2.0), (x, plot.bottom), Ink::of_reference(place), 2.0);
        }
        pen.plot = plot;
        bottom
    }

    fn seconds(&self) -> f64 {
        1.2
    }

    fn sheet(&self) -> Sheet {
        let parts = if self.parts.len() > 1 { self.parts.len() } else { 0 };
        let row = |label: &String, cells: Vec<String>, total: f64| {
            [vec![label.clone()], cells, vec![plain(total)]].concat()
        };
        let bars = self.bars.iter().map(|(label, values)| {
            row(label, values.iter().take(parts).map(|&value| plain(value)).collect(), values.iter().sum())
        });
        let references =
            self.references.iter().map(|(label, value)| row(label, vec![String::new(); parts], *value));
        let columns = [&self.subject].into_iter().chain(&self.parts[..parts]).chain([&self.measure]);
        Sheet { columns: columns.cloned().collect(), rows: bars.chain(references).collect() }
    }
}
