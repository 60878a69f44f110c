//! What the page shows of the placement lab. A view can report while its tabu search is still under way.

mod assignment;
mod comparison;
mod moves;
mod servers;
mod simulation;

pub use assignment::AssignmentView;
pub use comparison::Comparison;
pub use simulation::simulation_report;

use super::assignment::{Goal, Search};
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::support::words::{count, number};

/// The most servers that are drawn as bins.
const MOST_BINS: usize = 24;

/// A curve that moves in steps, from iterations counted from 0. It is drawn from 1, on a logarithmic axis.
fn steps(name: &str, ink: usize, history: &[(u32, f64)], until: u32) -> Series {
    let end = history.last().filter(|last| last.0 < until).map(|last| (until, last.1));
    let points = history
        .iter()
        .copied()
        .chain(end)
        .map(|(iteration, profit)| Point::at(f64::from(iteration) + 1.0, profit));
    Series { name: name.into(), look: Look::Steps, ink, points: points.collect() }
}

fn convergence(
    search: Option<&Search>,
    mut series: Vec<Series>,
    (measure, goal): (&str, Goal),
    bound: (&str, f64),
) -> Panel {
    series.extend(search.map(|search| {
        let history: Vec<_> =
            search.history.iter().map(|&(iteration, best)| (iteration, goal.signed(best))).collect();
        steps("Tabu search", 1, &history, search.iteration)
    }));
    let caption = match search {
        Some(search) if search.is_done() => {
            format!("Tabu search made {}.", count(search.iteration as usize, "move"))
        }
        Some(search) => format!(
            "Tabu search has made {} of its {}.",
            number(search.iteration.into()),
            count(search.budget as usize, "move")
        ),
        None => String::new(),
    };
    let chart = Chart {
        x: Axis { log: true, ..Axis::new("step") },
        y: Axis::new(&format!("best {measure} so far")),
        series,
        levels: vec![(bound.0.into(), bound.1)],
        ..Chart::default()
    };
    Panel::new("convergence", "How the search closes in", caption, chart)
}

/// How far short of a bound a result is, as the end of a sentence.
fn verdict(value: f64, (name, bound): (&str, f64), goal: Goal) -> String {
    if super::exact::meets(goal.signed(value), goal.signed(bound)) {
        return "the optimum".into();
    }
    format!(
        "{} the {name} of {}",
        crate::support::words::compared(value, bound),
        crate::support::words::spoken(bound)
    )
}
