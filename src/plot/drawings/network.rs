//! A few nodes around a central one, joined by weighted arrows.

use crate::plot::pen::font::Font;
use crate::plot::pen::legend::Key;
use crate::plot::pen::{At, Pen, Rect};
use crate::plot::{Drawing, Ink, Shape, Sheet};
use crate::support::words::{brief, number, plain};
use serde::{Deserialize, Serialize};
use std::f64::consts::TAU;

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Network {
    /// What the nodes' values are, such as "closeness".
    pub measure: String,
    /// The centre first.
    pub nodes: Vec<Node>,
    /// From, to and weight.
    pub edges: Vec<(usize, usize, f64)>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub label: String,
    pub value: f64,
}

const RADIUS: f64 = 17.0;

impl Network {
    /// The nodes but the centre, in an order round it that keeps edges short: one node moves while that helps.
    fn ring(&self) -> Vec<usize> {
        let mut order: Vec<usize> = (1..self.nodes.len()).collect();
        let length = |order: &[usize]| -> usize {
            let mut place = vec![0; self.nodes.len()];
            order.iter().enumerate().for_each(|(turn, &node)| place[node] = turn);
            let gaps =
                self.edges.iter().filter(|edge| edge.0 > 0).map(|edge| place[edge.0].abs_diff(place[edge.1]));
            gaps.map(|gap| gap.min(order.len() - gap).pow(2)).sum()
        };
        for step in 0..3 * order.len().pow(2) {
            let mut other = order.clone();
            let node = other.remove(step / order.len() % order.len());
            other.insert(step % order.len(), node);
            if length(&other) < length(&order) {
                order = other;
            }
        }
        order
    }
}

impl Drawing for Network {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let most = self.nodes.iter().skip(1).map(|node| node.value).fold(f64::MIN_POSITIVE, f64::max);
        let weight_key =
            Key::drawn("weight", |pen, (x, y)| pen.line((x - 8.0, y), (x + 9.0, y), Ink::Muted, 2.0));
        let top =
            pen.legend(0.0, &[Key::ramp(&format!("{}, 0 to {}", self.measure, brief(most))), weight_key]);
        let reach = ((pen.width / 2.0 - 42.0).min(200.0), pen.stretched(122.0).max(90.0));
        let centre = (pen.width / 2.0, top + reach.1 + 40.0);
        let mut places: Vec<At> = vec![centre; self.nodes.len()];
        let ring = self.ring();
        for (turn, &node) in ring.iter().enumerate() {
            let angle = TAU * turn as f64 / ring.len() as f64;
            places[node] = (centre.0 + reach.0 * angle.sin(), centre.1 - reach.1 * angle.cos());
        }

        let heaviest = self.edges.iter().map(|edge| edge.2).fold(f64::MIN_POSITIVE, f64::max);
        let along = |from: usize, to: usize, back: f64, aside: f64| {
            let (dx, dy) = (places[to].0 - places[from].0, places[to].1 - places[from].1);
            let (dx, dy) = (dx / dx.hypot(dy), dy / dx.hypot(dy));
            (places[to].0 - dx * back - dy * aside, places[to].1 - dy * back + dx * aside)
        };
        for &(from, to, weight) in &self.edges {
            let ink = if from == 0 || self.edges.len() <= 20 { Ink::Muted } else { Ink::Grid };
            pen.line(places[from], along(from, to, RADIUS + 6.0, 0.0), ink, 0.5 + 2.0 * weight / heaviest);
            pen.polygon(
                &[(RADIUS + 1.0, 0.0), (RADIUS + 10.0, 4.5), (RADIUS + 10.0, -4.5)]
                    .map(|(back, aside)| along(from, to, back, aside)),
                ink,
            );
        }
        for &(from, to, weight) in self.edges.iter().filter(|edge| edge.0 == 0 || self.edges.len() <= 20) {
            let middle = (
                (places[from].0 * 0.9 + places[to].0 * 1.1) / 2.0,
                (places[from].1 * 0.9 + places[to].1 * 1.1) / 2.0,
            );
            let half = Font::SMALL.width(&brief(weight)) / 2.0 + 1.0;
            pen.rect(
                Rect::new((middle.0 - half, middle.1 - 7.0), (middle.0 + half, middle.1 + 7.0)),
                Ink::Paper,
            );
            pen.text(&brief(weight), middle, Font::SMALL.centred());
        }
        for (place, (node, &at)) in self.nodes.iter().zip(&places).enumerate() {
            let ink = if place == 0 { Ink::Series(1) } else { Ink::Ramp(node.value / most) };
            pen.marker(Shape::Circle, at, RADIUS + 1.0, Ink::Muted);
            pen.marker(Shape::Circle, at, RADIUS, ink);
            let (font, value) = (Font::SMALL.ink(ink.contrast()).centred(), brief(node.value));
            if place == 0 {
                pen.text(&font.fit(&node.label, 2.0 * RADIUS), at, font.bold());
            } else {
                pen.text(&font.fit(&value, 2.0 * RADIUS), at, font);
                let label = Font::LABEL.fit(&node.label, 80.0);
                pen.text(
                    &label,
                    (at.0, at.1 + (RADIUS + 10.0).copysign(at.1 - centre.1 - 1.0)),
                    Font::LABEL.centred(),
                );
            }
            pen.spot(Rect::around(at, RADIUS), || {
                format!("{}\n{}: {}", node.label, self.measure, number(node.value))
            });
        }
        centre.1 + reach.1 + 40.0
    }

    fn sheet(&self) -> Sheet {
        let row = |(place, node): (usize, &Node)| {
            let into = self.edges.iter().filter(|edge| edge.1 == place);
            let edges: Vec<String> = into
                .map(|&(from, _, weight)| format!("{} ({})", self.nodes[from].label, plain(weight)))
                .collect();
            vec![node.label.clone(), plain(node.value), edges.join(", ")]
        };
        Sheet {
            rows: self.nodes.iter().enumerate().map(row).collect(),
            ..Sheet::new(&["name", &self.measure, "edges from"])
        }
    }
}
