//! The price curve as a figure.

use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::schedule::{Options, Piece};
use crate::support::words::{count, number};

/// Beyond this, only some of the breakpoints are drawn.
const MOST_DRAWN: usize = 400;

pub fn price_panel(pieces: &[Piece], options: &Options) -> Panel {
    let now = options.lifetime();
    let last = pieces[pieces.len() - 1];
    let corner = |piece: &Piece| Point {
        label: format!("from here, transfers: {}", number(piece.transfers)),
        ..Point::at(piece.from, piece.at(piece.from))
    };
    let shown = pieces.iter().rev().step_by(pieces.len().div_ceil(MOST_DRAWN));
    let mut corners: Vec<Point> = shown.filter(|piece| piece.from > 0.0).map(corner).collect();
    corners.reverse();
    let end = (last.from * 1.15).max(if now.is_finite() && now > 0.0 { now * 1.15 } else { 1.0 });
    let line = [corner(&pieces[0])].into_iter().chain(corners.clone()).chain([Point::at(end, last.at(end))]);
    let chart = Chart {
        x: Axis::new("price ratio λ/μ").with_zero(),
        y: Axis::new("least cost, at μ = 1"),
        series: vec![
            Series { name: "the best plan changes".into(), look: Look::Dots, ink: 0, points: corners },
            Series {
                name: "best without packing".into(),
                look: Look::Reference,
                ink: 0,
                points: line.collect(),
            },
        ],
        uprights: now.is_finite().then(|| ("your prices".into(), now)).into_iter().collect(),
        ..Chart::default()
    };
    let drawn = if pieces.len() > MOST_DRAWN { ", of which a sample is drawn" } else { "" };
    let caption = format!(
        "It has {}{drawn}. Between two, one plan stays the best.",
        count(pieces.len() - 1, "breakpoint")
    );
    Panel::new("price-curve", "The exact price curve", caption, chart)
}
