//! Cutting the plans of a comparison down to what one window can show.

use super::lanes::Lanes;
use super::{Comparison, Run, sums};
use crate::plot::Panel;
use crate::plot::timeline::{Activity, Arrow, Bar, Cargo, Dot, Marks, Timeline, Timer, Window};
use crate::schedule::model::record::{Held, Moved, Record, Timeout};
use crate::schedule::model::{Point, Problem};
use crate::support::words::{list, shorten};
use crate::trace::{ItemId, ServerId};
use crate::{Error, Result};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// The most requests, or transfers, that a diagram draws one by one.
pub const MOST_EVENTS: usize = 600;
const MOST_HOLDS: usize = 2000;
const MOST_LABELS: usize = 100;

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
        self.draw(&self.runs, view, None)
    }

    /// Draws `runs` on the comparison's axes. Requests after `now` are left out.
    pub(super) fn draw(&self, runs: &[Run], view: &View, now: Option<f64>) -> Result<Diagrams> {
        let problem = self.problem()?;
        let lanes = Lanes::new(&problem, &self.runs, view)?;
        let window = view.window.unwrap_or(lanes.extent);
        if !(window.from < window.to && (window.to - window.from).is_finite() && window.top < window.bottom) {
            return Err(Error::option("window", "must have a width and a height"));
        }
        let end = (window.bottom.ceil() as u32).clamp(1, lanes.servers.len() as u32);
        let cut = Cut {
            problem: &problem,
            lanes: &lanes,
            now,
            window,
            times: [window.from, window.to].map(|place| lanes.warp.time(place)),
            in_view: (window.top as u32).min(end - 1)..end,
        };

        let is_dense = |run: &Run| cut.transfers(&run.record).nth(MOST_EVENTS).is_some();
        let dense = cut.requests().nth(MOST_EVENTS).is_some() || runs.iter().any(is_dense);
        let shaded = dense || runs.iter().any(|run| cut.holds(&run.record).nth(MOST_HOLDS).is_some());
        let requests = (lanes.accesses > MOST_EVENTS || dense)
            .then(|| sums::histogram(&window, cut.requests().map(|(_, at)| lanes.warp.place(at.time))));
        let mut timelines: Vec<Timeline> =
            runs.iter().map(|run| cut.timeline(run, dense, shaded, &requests)).collect();

        // Shades and strips can be compared only on one scale.
        let most_copies = timelines
            .iter()
            .flat_map(|timeline| &timeline.density)
            .map(|density| density.most)
            .fold(0.0, f32::max);
        let most_events =
            timelines.iter().flat_map(|timeline| &timeline.activity).map(|activity| activity.most).max();
        for timeline in &mut timelines {
            timeline.density.iter_mut().for_each(|density| density.most = most_copies);
            timeline.activity.iter_mut().for_each(|activity| activity.most = most_events.unwrap_or(0));
        }
        let panel = |(run, timeline): (&Run, Timeline)| {
            let about = run.about;
            Panel::new(
                about.name,
                format!("{}: {}", about.label, self.say(run.cost.total)),
                about.help,
                timeline,
            )
        };
        Ok(Diagrams {
            extent: lanes.extent,
            dense,
            servers: (0..lanes.servers.len().min(MOST_LABELS))
                .map(|lane| lanes.name(&problem, lane).into())
                .collect(),
            panels: runs.iter().zip(timelines).map(panel).collect(),
        })
    }
}

struct Cut<'a> {
    problem: &'a Problem<'a>,
    lanes: &'a Lanes,
    window: Window,
    /// The times at the window's two ends.
    times: [f64; 2],
    in_view: Range<u32>,
    now: Option<f64>,
}

impl Cut<'_> {
    fn sees(&self, items: &[ItemId], server: ServerId, from: f64, to: f64) -> bool {
        from <= self.times[1]
            && to >= self.times[0]
            && self.in_view.contains(&self.lanes.of(server))
            && self.lanes.shows(items)
    }

    fn requests(&self) -> impl Iterator<Item = (ItemId, Point)> {
        let requests = self
            .problem
            .requests
            .between(self.times[0], self.times[1].min(self.now.unwrap_or(f64::INFINITY)));
        let accesses = requests.flat_map(|request| {
            request
                .items
                .iter()
                .map(move |&item| (item, Point { time: request.time, server: request.server }))
        });
        accesses.filter(|&(item, at)| self.sees(&[item], at.server, at.time, at.time))
    }

    fn holds<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r Held> {
        record
            .holds
            .iter()
            .filter(|held| self.sees(record.items(held.cargo), held.server, held.from, held.to))
    }

    /// The transfers that arrive in view.
    fn transfers<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r Moved> {
        record.transfers.iter().filter(|moved| {
            self.sees(record.items(moved.cargo), moved.to.server, moved.to.time, moved.to.time)
        })
    }

    fn timeouts<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r Timeout> {
        record.timeouts.iter().filter(|Timeout { item, at, renewals }| {
            // Renewals without a lifetime make NaN, which `max` passes over.
            let last = at.time.max(at.time + (renewals - 1.0) * self.problem.parameters.lifetime());
            self.sees(&[*item], at.server, at.time, last)
        })
    }

    fn timeline(
        &self,
        Run { record, focus, .. }: &Run,
        dense: bool,
        shaded: bool,
        requests: &Option<Vec<u32>>,
    ) -> Timeline {
        let marks = if dense { Marks::default() } else { self.marks(record, shaded) };
        let span = |held: &Held| {
            let items = record.items(held.cargo).iter().filter(|&&item| self.lanes.shows(&[item])).count();
            (
                self.lanes.of(held.server),
                self.lanes.warp.place(held.from),
                self.lanes.warp.place(held.to),
                items,
            )
        };
        let activity = requests.clone().map(|requests| {
            let transfers = sums::histogram(
                &self.window,
                self.transfers(record).map(|moved| self.lanes.warp.place(moved.to.time)),
            );
            Activity {
                most: requests.iter().chain(&transfers).copied().max().unwrap_or(0),
                requests,
                transfers,
            }
        });

        let mut named: Vec<u32> =
            self.in_view.clone().step_by(self.in_view.len().div_ceil(MOST_LABELS)).collect();
        named.extend(
            sums::row_starts(&self.in_view).into_iter().filter(|lane| shaded && self.in_view.contains(lane)),
        );
        named.extend(
            marks.requests.iter().map(|dot| dot.lane).chain(marks.holds.iter().map(|bar| bar.from.lane)),
        );
        named.extend(marks.transfers.iter().flat_map(|arrow| [arrow.from_lane, arrow.to.lane]));
        named
            .extend(marks.timers.iter().map(|timer| timer.at.lane).chain(marks.origin.map(|(_, lane)| lane)));
        named.sort_unstable();
        named.dedup();
        let name = |lane: u32| (lane, shorten(self.lanes.name(self.problem, lane as usize), 80));
        Timeline {
            window: self.window,
            dates: self.problem.trace.has_dates(),
            lanes: self.lanes.depth() as u32,
            lane_names: named.into_iter().map(name).collect(),
            marks,
            density: shaded.then(|| sums::density(&self.window, &self.in_view, self.holds(record).map(span))),
            activity,
            focus: focus.iter().filter_map(|at| Some((at.time, self.lanes.find(at.server)?))).collect(),
            now: self.now,
            warp: self.lanes.warp.clone(),
            keeper: self.problem.keeper().map(|origin| self.lanes.of(origin)),
        }
    }

    fn marks(&self, record: &Record, shaded: bool) -> Marks {
        let Self { problem, lanes, .. } = self;
        let name = |&item: &ItemId| shorten(problem.item_name(item), 80);
        let mut cargoes = Vec::new();
        let mut places: FxHashMap<Vec<ItemId>, usize> = FxHashMap::default();
        let mut dot = |items: &[ItemId], at: Point| {
            let cargo = *places.entry(items.to_vec()).or_insert_with(|| {
                let label = if items.len() > 4 {
                    list(items.iter().map(name), 4)
                } else {
                    items.iter().map(name).collect::<Vec<_>>().join(" + ")
                };
                let series = lanes.series.iter().position(|item| [*item] == items);
                cargoes.push(Cargo { label, is_package: items.len() > 1, series });
                cargoes.len() - 1
            });
            Dot { cargo, time: at.time, lane: lanes.of(at.server) }
        };
        let requests = self.requests().map(|(item, at)| dot(&[item], at)).collect();
        let transfers = self
            .transfers(record)
            .map(|moved| {
                let items = record.items(moved.cargo);
                Arrow {
                    from_lane: lanes.of(moved.from),
                    to: dot(items, moved.to),
                    cost: problem.weight(items) * problem.parameters.transfer_price,
                }
            })
            .collect();
        // Where holds are only shaded, there is no bar for a timer to sit on.
        let most = if shaded { 0 } else { usize::MAX };
        let holds = self
            .holds(record)
            .take(most)
            .map(|held| {
                let items = record.items(held.cargo);
                let cost = problem.weight(items) * problem.parameters.storage_rate * (held.to - held.from);
                Bar { from: dot(items, Point { time: held.from, server: held.server }), until: held.to, cost }
            })
            .collect();
        let timers = self
            .timeouts(record)
            .take(most)
            .map(|timeout| Timer { at: dot(&[timeout.item], timeout.at), renewals: timeout.renewals })
            .collect();
        let origin =
            problem.keeper().is_none().then(|| (problem.origin.time, lanes.of(problem.origin.server)));
        let series =
            lanes.series.iter().map(|&item| crate::support::words::tag(problem.item_name(item))).collect();
        Marks {
            series,
            cargoes,
            origin,
            requests,
            holds,
            transfers,
            timers,
            lifetime: problem.parameters.lifetime(),
        }
    }
}
