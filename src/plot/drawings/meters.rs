//! A scoreboard under a moving figure: one bar for each rival, which grows as the figure moves.

use crate::plot::Ink;
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::lerp;
use crate::plot::pen::{Pen, Rect};
use crate::support::words::{brief, price, spoken};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Meters {
    /// What is counted, such as "Misses so far".
    pub title: String,
    /// If the bars have several parts, their names and inks.
    pub parts: Vec<(String, usize)>,
    pub meters: Vec<Meter>,
    /// The value of a full bar, before and after the movement.
    pub most: [f64; 2],
    /// Whether the numbers stay whole while their bars grow.
    pub is_count: bool,
    /// A sign before each number, such as "$".
    pub currency: String,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Meter {
    pub label: String,
    pub ink: usize,
    /// For each part, its values at even distances from the start of the movement to its end.
    pub parts: Vec<Vec<f64>>,
}

impl Meter {
    /// A bar of one part.
    pub fn new(label: &str, ink: usize, before: f64, after: f64) -> Self {
        Self { label: label.into(), ink, parts: vec![vec![before, after]] }
    }

    /// At the end of the movement.
    pub fn total(&self) -> f64 {
        self.values(1.0).sum()
    }

    fn values(&self, share: f64) -> impl Iterator<Item = f64> {
        self.parts.iter().filter(|values| !values.is_empty()).map(move |values| {
            let place = share * (values.len() - 1) as f64;
            lerp(values[place as usize], values[place.ceil() as usize], place.fract())
        })
    }
}

impl Meters {
    fn spell(&self, value: f64, is_running: bool) -> String {
        match () {
            () if self.is_count => spoken(value.round()),
            // The last digits of a running number would only flicker.
            () if is_running && self.currency.is_empty() => brief(value),
            () => price(&self.currency, value),
        }
    }

    /// Returns the bottom. Where height is short, the numbers stand in a line without their bars.
    pub(in crate::plot) fn draw(&self, pen: &mut Pen, top: f64, share: f64) -> f64 {
        if self.meters.is_empty() {
            return top;
        }
        let total = |meter: &Meter| {
            let value: f64 = meter.values(share).sum();
            self.spell(value, value != meter.total() && value != meter.values(0.0).sum::<f64>())
        };
        if pen.is_cramped() {
            let scores: Vec<String> =
                self.meters.iter().map(|meter| format!("{} {}", meter.label, total(meter))).collect();
            return pen.lines(&format!("{}: {}", self.title, scores.join(", ")), top + 4.0, Font::LABEL);
        }
        pen.text(&self.title, (0.0, top + 14.0), Font::SMALL);
        let mut right = pen.width;
        for (name, ink) in self.parts.iter().rev() {
            right -= Font::SMALL.width(name);
            pen.text(name, (right, top + 14.0), Font::SMALL);
            pen.rect(Rect::around((right - 10.0, top + 14.0), 5.0), Ink::Series(*ink));
            right -= 24.0;
        }
        let labels =
            Font::LABEL.widest(self.meters.iter().map(|meter| meter.label.as_str())).min(pen.width * 0.52);
        let longest = self.spell(self.most[1].floor() + 0.125, false);
        let room = pen.width - labels - Font::LABEL.bold().width(&longest).max(20.0) - 16.0;
        let most = lerp(self.most[0], self.most[1], share).max(f64::MIN_POSITIVE);
        let mut y = top + 14.0;
        for meter in &self.meters {
            y += 21.0;
            pen.text(&Font::LABEL.fit(&meter.label, labels), (0.0, y), Font::LABEL);
            let track = Rect::new((labels + 8.0, y - 7.0), (labels + 8.0 + room, y + 7.0));
            pen.rect(track, Ink::Stripe);
            let mut left = track.left;
            for (part, value) in meter.values(share).enumerate().filter(|&(_, value)| value > 0.0) {
                let right = (left + value / most * room).min(track.right);
                let ink = if meter.parts.len() > 1 { self.parts[part].1 } else { meter.ink };
                pen.rect(Rect { left, right, ..track }, Ink::Series(ink));
                left = right + 1.0;
            }
            pen.text(&total(meter), (pen.width - 1.0, y), Font::LABEL.bold().right());
        }
        y + 11.0
    }
}
