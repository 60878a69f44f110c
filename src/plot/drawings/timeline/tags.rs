//! Each lane's price, on a tag between its name and the plot. A reader can drag the tag, or click its arrows, to change the price.

use super::{Frame, Timeline};
use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Colour, Handle, Ink};
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PriceTags {
    /// What the prices are for, as in "keeping a copy for one hour".
    pub meaning: String,
    pub tags: Vec<PriceTag>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct PriceTag {
    pub lane: u32,
    /// The price as it is written.
    pub text: String,
    /// Whose price it is, and its value.
    pub name: String,
    pub value: f64,
}

const INK: Ink = Ink::Series(Colour::Gold as usize);
const FONT: Font = Font { ink: Ink::Text, bold: true, ..Font::SMALL };
/// A tag in a lower lane could not be read.
const LEAST_LANE_HEIGHT: f64 = 13.0;

/// A box with an arrow at each end.
fn draw_tag(pen: &mut Pen, area: Rect) {
    pen.card(area, INK.tint(), INK, 1.0);
    let y = area.centre().1;
    for (tip, back) in [(area.left + 3.0, area.left + 7.0), (area.right - 3.0, area.right - 7.0)] {
        pen.polygon(&[(tip, y), (back, y - 3.5), (back, y + 3.5)], Ink::Muted);
    }
}

impl PriceTags {
    /// Of their column, with the gap before it.
    pub(super) fn width(&self) -> f64 {
        (FONT.widest(self.tags.iter().map(|tag| tag.text.as_str())) + 28.0).clamp(64.0, 96.0)
    }

    pub(super) fn draw(&self, pen: &mut Pen, frame: &Frame, timeline: &Timeline) {
        let (width, height) = (self.width() - 6.0, (frame.lane_height - 1.0).min(22.0));
        for PriceTag { lane, text, name, value } in &self.tags {
            let at = (frame.plot.left - 6.0 - width / 2.0, frame.at(0.0, *lane).1);
            if frame.lane_height < LEAST_LANE_HEIGHT || !frame.plot.contains((frame.plot.left, at.1)) {
                continue;
            }
            draw_tag(pen, Rect::sized(at, width, height));
            pen.text(&FONT.fit(text, width - 16.0), at, FONT.centred());
            let reach = Rect::sized(at, width + 6.0, frame.lane_height);
            for (third, step) in [(-1.0, 0.5), (0.0, 1.0), (1.0, 2.0)] {
                let part = Rect::sized(
                    (at.0 + third * reach.width() / 3.0, at.1),
                    reach.width() / 3.0,
                    frame.lane_height,
                );
                pen.handle(part, || Handle { name: name.clone(), value: *value, step });
            }
            pen.spot(reach, || format!("On {}, {} costs {text}", timeline.lane_name(*lane), self.meaning));
        }
    }

    pub(super) fn key(&self) -> Key<'_> {
        let sample = |pen: &mut Pen, at: At| draw_tag(pen, Rect::sized(at, 20.0, 13.0));
        Key::drawn(&format!("price of {}", self.meaning), sample)
    }
}
