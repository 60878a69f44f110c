//! The requests, in a line that scrolls if it is too long for the figure.

use super::Beats;
use crate::plot::Ink;
use crate::plot::pen::font::Font;
use crate::plot::pen::motion::lerp;
use crate::plot::pen::{Pen, Rect};
use crate::support::words::number;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Strip {
    /// How many requests come before the first of these.
    pub before: usize,
    /// Each one's item and, once it has been served, whether it hit.
    pub requests: Vec<(String, Option<bool>)>,
    /// The request that the figure serves.
    pub served: Option<usize>,
    /// The request that the figure ends at. In a game that is a later one, which waits for a pick.
    pub ends_at: usize,
}

const TOP: f64 = 22.0;
const HEIGHT: f64 = 25.0;

/// Where the requests stand at one moment.
pub struct Cells {
    left: f64,
    pitch: f64,
    /// The request that is pointed at, or a place between two.
    marker: f64,
}

impl Cells {
    pub fn area(&self, request: f64) -> Rect {
        let left = self.left + request * self.pitch;
        Rect::new((left + 1.0, TOP), (left + self.pitch - 1.0, TOP + HEIGHT))
    }
}

impl Strip {
    pub(super) fn widest(&self) -> f64 {
        Font::LABEL.bold().widest(self.requests.iter().map(|(item, _)| item.as_str()))
    }

    pub(super) fn cells(&self, pen: &Pen, beats: &Beats) -> Cells {
        let (length, room) = (self.requests.len() as f64, pen.width - 4.0);
        let narrowest = (self.widest() + 5.0).clamp(15.0, 96.0);
        let marker = match self.served {
            Some(served) => lerp(
                lerp((served as f64 - 1.0).max(0.0), served as f64, beats.arrive),
                self.ends_at as f64,
                beats.run_on,
            ),
            None => self.ends_at as f64,
        };
        if length * narrowest <= room {
            let pitch = (room / length).min(narrowest.max(44.0));
            return Cells { left: (pen.width - pitch * length) / 2.0, pitch, marker };
        }
        let fit = (room / (narrowest + 5.0).max(24.0)).floor();
        let (pitch, first) = (room / fit, (marker - (fit / 3.0).floor()).clamp(0.0, (length - fit).max(0.0)));
        Cells { left: 2.0 - first * pitch, pitch, marker }
    }

    /// Returns the bottom.
    pub(super) fn draw(&self, pen: &mut Pen, cells: &Cells, beats: &Beats) -> f64 {
        let (left, right) = (cells.left.max(0.0), cells.area(self.requests.len() as f64).left.min(pen.width));
        let hidden = self.before + (-cells.left / cells.pitch).round().max(0.0) as usize;
        let title = if hidden == 0 {
            "Requests".into()
        } else {
            format!("Requests ({} earlier)", number(hidden as f64))
        };
        pen.text(&title, (left, 9.0), Font::SMALL);
        for (x, word, is_hit) in [(right - 84.0, "hit", true), (right - 40.0, "miss", false)] {
            pen.verdict((x, 9.0), is_hit);
            pen.text(word, (x + 8.0, 9.0), Font::SMALL);
        }
        for (place, (item, outcome)) in self.requests.iter().enumerate() {
            let area = cells.area(place as f64);
            let inside = (area.right.min(pen.width - area.left) / area.width()).min(1.0);
            let is_reached =
                place as f64 <= cells.marker && (self.served != Some(place) || beats.arrive == 1.0);
            pen.faded(inside * 2.0 - 1.0, |pen| {
                let outcome = outcome.filter(|_| is_reached);
                let ink = outcome.map(|is_hit| if is_hit { Ink::GOOD } else { Ink::BAD });
                pen.rect(area, ink.map_or(Ink::Stripe, Ink::tint));
                let font = if is_reached { Font::LABEL.bold() } else { Font::LABEL }.centred();
                pen.text(&font.fit(item, area.width()), area.centre(), font);
                outcome
                    .into_iter()
                    .for_each(|is_hit| pen.verdict((area.centre().0, area.bottom + 9.0), is_hit));
                pen.spot(area, || format!("Request {}: {item}", number((self.before + place + 1) as f64)));
            });
        }
        pen.frame(cells.area(cells.marker).grown(2.0), Ink::Text, 2.0);
        TOP + HEIGHT + 17.0
    }
}
