//! A small tree of counted nodes, growing from left to right.

use crate::plot::pen::font::Font;
use crate::plot::pen::{Pen, Rect};
use crate::plot::{Drawing, Ink, Sheet};
use crate::support::words::number;
use serde::{Deserialize, Serialize};

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Tree {
    /// What the counts count, such as "requests".
    pub measure: String,
    /// The root first, and every parent before its children.
    pub nodes: Vec<Node>,
}

#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
pub struct Node {
    pub label: String,
    pub count: u32,
    pub parent: Option<usize>,
}

impl Tree {
    /// The labels from below the root down to a node.
    fn path(&self, node: usize) -> String {
        let upwards =
            std::iter::successors(Some(node), |&below| self.nodes[below].parent.filter(|&parent| parent > 0));
        let mut labels: Vec<&str> = upwards.map(|node| self.nodes[node].label.as_str()).collect();
        labels.reverse();
        labels.join(" → ")
    }

    /// Gives each leaf a row, and each parent the middle of its children's. Fills in (depth, row).
    fn arrange(&self, node: usize, depth: f64, rows: &mut f64, places: &mut [(f64, f64)]) {
        let first_row = *rows;
        for child in (node + 1..self.nodes.len()).filter(|&child| self.nodes[child].parent == Some(node)) {
            self.arrange(child, depth + 1.0, rows, places);
        }
        *rows = rows.max(first_row + 1.0);
        places[node] = (depth, (first_row + *rows) / 2.0);
    }
}

impl Drawing for Tree {
    fn draw(&self, pen: &mut Pen) -> f64 {
        let Some(root) = self.nodes.first() else { return 0.0 };
        let (mut places, mut rows) = (vec![(0.0, 0.0); self.nodes.len()], 0.0);
        self.arrange(0, 0.0, &mut rows, &mut places);
        let levels = places.iter().map(|&(depth, _)| depth + 1.0).fold(1.0, f64::max);
        let (across, down) = ((pen.width / levels).min(170.0), if rows < 4.0 { 44.0 } else { 28.0 });
        let area = |node: usize| {
            let (x, y) = (places[node].0 * across, places[node].1 * down + 4.0);
            Rect::new((x, y - 11.0), (x + across * 0.78, y + 11.0))
        };

        for (node, Node { label, count, parent }) in self.nodes.iter().enumerate() {
            let own = area(node);
            let y = own.centre().1;
            if let Some(above) = parent.map(area) {
                let width = 1.0 + 3.0 * f64::from(*count) / f64::from(root.count.max(1));
                pen.line((above.right, above.centre().1), (own.left, y), Ink::Muted, width);
            }
            pen.rect(own, if parent.is_some() { Ink::Tint(0) } else { Ink::Grid });
            let count = number((*count).into());
            let room = own.width() - Font::LABEL.bold().width(&count) - 14.0;
            pen.text(&Font::LABEL.fit(label, room), (own.left + 6.0, y), Font::LABEL);
            pen.text(&count, (own.right - 6.0, y), Font::LABEL.bold().right());
            pen.spot(own, || format!("{}\n{}: {count}", self.path(node), self.measure));
        }
        rows * down + 8.0
    }

    fn sheet(&self) -> Sheet {
        let row = |(place, node): (usize, &Node)| vec![self.path(place), node.count.to_string()];
        Sheet {
            rows: self.nodes.iter().enumerate().map(row).collect(),
            ..Sheet::new(&["path", &self.measure])
        }
    }
}
