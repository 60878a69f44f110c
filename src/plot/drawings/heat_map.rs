//! A grid of values shown by shade.

use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Shape, Sheet};
use crate::support::words::{brief, number, plain};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct HeatMap {
    /// What the shade is, such as "Jaccard similarity".
    pub measure: String,
    pub columns: Vec<String>,
    pub rows: Vec<String>,
    /// Row by row.
    pub cells: Vec<Option<f64>>,
    /// The values of the faintest and the strongest shade.
    pub range: (f64, f64),
    /// Cells to outline, as places in `cells`.
    pub outlined: Vec<usize>,
    /// What an outline means.
    pub outline: String,
    /// What the columns and the rows are.
    pub titles: Option<[String; 2]>,
    /// If there are any, a cell's value is a place in this list. The last stands for "none of the others",
    /// and an empty one is not in use.
    pub categories: Vec<String>,
    /// For each cell, what a click on it reports.
    pub ids: Vec<u32>,
}

impl HeatMap {
    fn spell(&self, value: f64, as_number: fn(f64) -> String) -> String {
        self.categories.get(value as usize).cloned().unwrap_or_else(|| as_number(value))
    }

    /// A category has a shape as well as a colour.
    fn draw_category(&self, pen: &mut Pen, area: Rect, category: usize) {
        if category + 1 == self.categories.len() {
            return pen.rect(area, Ink::Grid);
        }
        pen.rect(area, Ink::Tint(category));
        pen.marker(
            Shape::of_series(category),
            area.centre(),
            (area.width().min(area.height()) * 0.3).min(6.0),
            Ink::Series(category),
        );
    }

    fn labels(&self, cell: usize) -> (&str, &str) {
        (&self.rows[cell / self.columns.len()], &self.columns[cell % self.columns.len()])
    }

    fn outline(pen: &mut Pen, area: Rect) {
        pen.frame(area, Ink::Series(1), (area.width() / 6.0).min(3.0));
    }
}

impl Drawing for HeatMap {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let (low, high) = self.range;
        let mut keys = vec![Key::ramp(&format!("{}, {} to {}", self.measure, brief(low), brief(high)))];
        if !self.categories.is_empty() {
            let key = |(category, name): (usize, &String)| {
                Key::drawn(name, move |pen, at| self.draw_category(pen, Rect::around(at, 8.0), category))
            };
            keys = self.categories.iter().enumerate().filter(|(_, name)| !name.is_empty()).map(key).collect();
        }
        if !self.outlined.is_empty() {
            keys.push(Key::drawn(&self.outline, |pen, (x, y)| {
                Self::outline(pen, Rect::around((x + 2.0, y), 6.0))
            }));
        }
        let top = pen.legend(0.0, &keys) + if self.titles.is_some() { 24.0 } else { 6.0 };
        let margin = Font::SMALL.widest(self.rows.iter().map(String::as_str)).min(pen.width * 0.3);
        let (across, down) = (self.columns.len().max(1) as f64, self.rows.len().max(1) as f64);
        let cell_width =
            ((pen.width - margin - 10.0) / across).min(if self.titles.is_some() { 200.0 } else { 84.0 });
        let cell_height = (pen.stretched(340.0) / down).min(cell_width).min(56.0);
        let plot =
            Rect::new((margin + 8.0, top), (margin + 8.0 + cell_width * across, top + cell_height * down));

        for (cell, value) in self.cells.iter().enumerate() {
            let left = plot.left + (cell % self.columns.len()) as f64 * cell_width;
            let top = plot.top + (cell / self.columns.len()) as f64 * cell_height;
            let area = Rect::new((left, top), (left + cell_width - 1.0, top + cell_height - 1.0));
            let Some(value) = *value else {
                pen.rect(area, Ink::Stripe);
                continue;
            };
            let ink = Ink::Ramp(if high > low { (value - low) / (high - low) } else { 0.5 });
            let label = if (0.005..10.0).contains(&value.abs()) && self.titles.is_none() {
                number((value * 100.0).round() / 100.0)
            } else {
                brief(value)
            };
            if self.categories.is_empty() {
                pen.rect(area, ink);
                if cell_height >= 16.0 && Font::SMALL.width(&label) + 4.0 < cell_width {
                    pen.text(&label, area.centre(), Font::SMALL.ink(ink.contrast()).centred());
                }
            } else {
                self.draw_category(pen, area, value as usize);
            }
            pen.target(area, self.ids.get(cell).copied());
            let outlined = self.outlined.contains(&cell);
            if outlined {
                Self::outline(pen, area);
            }
            pen.spot(area, || {
                let (row, column) = self.labels(cell);
                let note = if outlined { format!("\n{}", self.outline) } else { String::new() };
                let place = self.titles.as_ref().map_or(format!("{row}, {column}"), |[across, up]| {
                    format!("{across}: {column}\n{up}: {row}")
                });
                format!("{place}\n{}: {}{note}", self.measure, self.spell(value, number))
            });
        }

        for (row, label) in self.rows.iter().enumerate().step_by((13.0 / cell_height).ceil() as usize) {
            let y = plot.top + (row as f64 + 0.5) * cell_height;
            pen.text(&Font::SMALL.fit(label, margin), (margin + 2.0, y), Font::SMALL.right());
        }
        let room = Font::SMALL.widest(self.columns.iter().map(String::as_str)).min(70.0) + 2.0;
        let stride = (room / cell_width).ceil().max(1.0);
        for (column, label) in self.columns.iter().enumerate().step_by(stride as usize) {
            let x = plot.left + (column as f64 + 0.5) * cell_width;
            let room = (stride * cell_width).min(2.0 * (pen.width - x));
            pen.text(&Font::SMALL.fit(label, room), (x, plot.bottom + 11.0), Font::SMALL.centred());
        }
        pen.plot = plot;
        let Some([across, up]) = &self.titles else { return plot.bottom + 22.0 };
        pen.text(up, (0.0, plot.top - 11.0), Font::SMALL);
        pen.text(across, (plot.right, plot.bottom + 28.0), Font::SMALL.right());
        plot.bottom + 38.0
    }

    fn sheet(&self) -> Sheet {
        let [across, up] = self.titles.clone().unwrap_or(["column".into(), "row".into()]);
        let mut sheet = Sheet::new(&[&up, &across, &self.measure, &self.outline]);
        for (cell, value) in self.cells.iter().enumerate() {
            let Some(value) = value else { continue };
            let (row, column) = self.labels(cell);
            let outlined = if self.outlined.contains(&cell) {
                "yes"
            } else if self.outline.is_empty() {
                ""
            } else {
                "no"
            };
            sheet.rows.push(vec![row.into(), column.into(), self.spell(*value, plain), outlined.into()]);
        }
        sheet.without_empty_columns()
    }
}
