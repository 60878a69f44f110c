//! Requests that flow down through tiers. Each tier answers some and passes the rest on, and widths count requests.

use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::motion::{eased, lerp};
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::{number, percent};
use serde::{Deserialize, Serialize};

const BAR: f64 = 26.0;
/// Between the bars of one tier.
const GAP: f64 = 8.0;

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Flow {
    /// From the top. Each gets what the one above it passes on.
    pub tiers: Vec<Tier>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Tier {
    pub name: String,
    pub nodes: Vec<Node>,
}

#[derive(Debug, Clone, PartialEq, Default, Serialize, Deserialize)]
pub struct Node {
    /// It may be empty if the node is alone in its tier.
    pub name: String,
    pub answered: usize,
    pub passed_on: usize,
}

impl Node {
    fn requests(&self) -> usize {
        self.answered + self.passed_on
    }

    fn label<'a>(&'a self, tier: &'a Tier) -> &'a str {
        if self.name.is_empty() { &tier.name } else { &self.name }
    }

    /// Draws its two parts from `left`, and returns the one that is passed on.
    fn draw(&self, pen: &mut Pen, tier: &Tier, (left, top): At, scale: f64) -> Rect {
        let [middle, right] = [self.answered, self.requests()].map(|count| left + count as f64 * scale);
        let [answered, passed_on] =
            [(left, middle), (middle, right)].map(|(from, to)| Rect::new((from, top), (to, top + BAR)));
        for (area, count, ink) in
            [(answered, self.answered, Ink::GOOD), (passed_on, self.passed_on, Ink::BAD)]
        {
            let (text, font) = (number(count as f64), Font::SMALL.ink(ink.contrast()).centred());
            if count > 0 {
                pen.rect(area, ink);
            }
            if font.width(&text) + 2.0 < area.width() {
                pen.text(&text, area.centre(), font);
            }
        }
        let name = Font::SMALL.fit(&self.name, right - left + GAP);
        if name != "…" {
            pen.text(&name, ((left + right) / 2.0, top - 10.0), Font::SMALL.centred());
        }
        pen.spot(Rect::new((left, top), (right, top + BAR)).grown(GAP / 2.0), || {
            let [answered, passed_on] = [self.answered, self.passed_on].map(|count| number(count as f64));
            format!("{}\nanswered: {answered}\npassed on: {passed_on}", self.label(tier))
        });
        passed_on
    }
}

/// A band of one width, from the bottom of a bar to a point further down.
fn band(pen: &mut Pen, from: Rect, to: At) {
    const STEPS: u32 = 16;
    let left_side = (0..=STEPS).map(|step| {
        let share = f64::from(step) / f64::from(STEPS);
        (lerp(from.left, to.0, eased(share, 0.0, 1.0)), lerp(from.bottom, to.1, share))
    });
    let right_side = left_side.clone().rev().map(|(x, y)| (x + from.width(), y));
    pen.polygon(&left_side.chain(right_side).collect::<Vec<_>>(), Ink::BAD.tint());
}

impl Drawing for Flow {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let keys = [("answered here", Ink::GOOD), ("missed, and passed on", Ink::BAD)].map(|(name, ink)| {
            Key::drawn(name, move |pen, (x, y)| pen.rect(Rect::around((x + 2.0, y), 6.0), ink))
        });
        let first = pen.legend(0.0, &keys) + 26.0;
        let Some(top_tier) = self.tiers.first() else { return first };
        let all = top_tier.nodes.iter().map(Node::requests).sum::<usize>().max(1) as f64;
        let labels = Font::SMALL.width("99.9% of all") + 12.0;
        let gaps = |tier: &Tier| GAP * tier.nodes.len().saturating_sub(1) as f64;
        let scale = (pen.width - labels - gaps(top_tier)) / all;
        let pitch = BAR + pen.stretched(56.0).max(24.0);

        let (mut arriving, mut top): (Vec<Rect>, _) = (Vec::new(), first - pitch);
        for tier in &self.tiers {
            top += pitch;
            let width = tier.nodes.iter().map(Node::requests).sum::<usize>() as f64 * scale + gaps(tier);
            let start = (labels + pen.width - width) / 2.0;
            let mut left = start;
            for from in arriving.drain(..).filter(|from| from.width() > 0.0) {
                band(pen, from, (left, top));
                left += from.width();
            }
            left = start;
            for node in &tier.nodes {
                let passed_on = node.draw(pen, tier, (left, top), scale);
                left = passed_on.right + GAP;
                arriving.push(passed_on);
            }
            let answered = tier.nodes.iter().map(|node| node.answered).sum::<usize>() as f64;
            pen.text(&tier.name, (0.0, top - 2.0), Font::LABEL.bold());
            pen.text("answered", (0.0, top + 14.0), Font::SMALL);
            pen.text(&format!("{} of all", percent(answered / all)), (0.0, top + 29.0), Font::SMALL);
        }
        pen.plot = Rect::new((labels, first), (pen.width, top + BAR));
        top + BAR + 14.0
    }

    fn sheet(&self) -> Sheet {
        let mut sheet = Sheet::new(&["place", "requests", "answered", "passed on"]);
        for tier in &self.tiers {
            sheet.rows.extend(tier.nodes.iter().map(|node| {
                let counts = [node.requests(), node.answered, node.passed_on].map(|count| count.to_string());
                [node.label(tier).to_string()].into_iter().chain(counts).collect()
            }));
        }
        sheet
    }
}
