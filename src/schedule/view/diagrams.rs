//! The space-time diagrams of a comparison.

use super::cut::{Cut, MOST_LABELS};
use super::{Comparison, Run};
use crate::Result;
use crate::plot::Panel;
use crate::plot::drawings::timeline::{Timeline, Window};

/// What the user is looking at.
#[derive(Debug, Clone, PartialEq, Default, serde::Serialize, serde::Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct View {
    /// By default, everything.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub window: Option<Window>,
    /// The items to show. Empty for all.
    pub items: Vec<String>,
    /// Servers that get the first lanes, in this order, even if they have no request. Editing needs lanes that stay put.
    pub servers: Vec<String>,
}

/// One space-time diagram for each algorithm, on the same axes.
#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Diagrams {
    /// The window that shows everything.
    pub extent: Window,
    /// Whether the window holds too much to draw requests one by one.
    pub dense: bool,
    /// The names of the first lanes.
    pub servers: Vec<String>,
    pub panels: Vec<Panel>,
}

impl Comparison {
    /// Takes time linear in the plans, and gives figures of bounded size.
    pub fn diagrams(&self, view: &View) -> Result<Diagrams> {
        let problem = self.problem()?;
        let cut = Cut::new(&problem, &self.runs, view)?;
        let plans: Vec<_> = self.runs.iter().map(|run| (&run.record, &run.focus[..])).collect();
        let panel = |(run, timeline): (&Run, Timeline)| {
            Panel::new(
                run.about.name,
                format!("{}: {}", run.about.label, self.say(run.cost.total)),
                run.about.help,
                timeline,
            )
        };
        let lanes = 0..cut.lanes.servers.len().min(MOST_LABELS);
        Ok(Diagrams {
            extent: cut.lanes.extent,
            dense: cut.crowding(&plans.iter().map(|plan| plan.0).collect::<Vec<_>>()).0,
            servers: lanes.map(|lane| cut.lanes.name(&problem, lane).into()).collect(),
            panels: self.runs.iter().zip(cut.timelines(&plans)).map(panel).collect(),
        })
    }
}
