//! Cutting a plan down to what one window can show.

use super::lanes::Lanes;
use super::rates::{parked_until, price_tags};
use super::{Run, View, sums};
use crate::plot::drawings::timeline::{Activity, Arrow, Bar, Cargo, Dot, Marks, Timeline, Timer, Window};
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
pub const MOST_LABELS: usize = 100;

/// One window onto a comparison.
pub(super) struct Cut<'a> {
    pub problem: &'a Problem<'a>,
    pub lanes: Lanes,
    pub window: Window,
    /// The times at the window's two ends.
    times: [f64; 2],
    in_view: Range<u32>,
    /// Requests after this are left out.
    pub now: Option<f64>,
}

impl<'a> Cut<'a> {
    /// The lanes are those of `runs`.
    pub fn new(problem: &'a Problem<'a>, runs: &[Run], view: &View) -> Result<Self> {
        let lanes = Lanes::new(problem, runs, view)?;
        let window = view.window.unwrap_or(lanes.extent);
        if !(window.from < window.to && (window.to - window.from).is_finite() && window.top < window.bottom) {
            return Err(Error::option("window", "must have a width and a height"));
        }
        let end = (window.bottom.ceil() as u32).clamp(1, lanes.servers.len() as u32);
        let times = [window.from, window.to].map(|place| lanes.warp.time(place));
        Ok(Self { problem, lanes, window, times, in_view: (window.top as u32).min(end - 1)..end, now: None })
    }

    /// Whether the window holds too much to draw requests one by one, and whether it holds too many holds.
    pub fn crowding(&self, records: &[&Record]) -> (bool, bool) {
        let has_many_transfers =
            records.iter().any(|record| self.transfers(record).nth(MOST_EVENTS).is_some());
        let dense = self.requests().nth(MOST_EVENTS).is_some() || has_many_transfers;
        (dense, dense || records.iter().any(|record| self.holds(record).nth(MOST_HOLDS).is_some()))
    }

    /// One for each plan and its places to point at, on the same scales.
    pub fn timelines(&self, plans: &[(&Record, &[Point])]) -> Vec<Timeline> {
        let (dense, shaded) = self.crowding(&plans.iter().map(|plan| plan.0).collect::<Vec<_>>());
        let requests = (self.lanes.accesses > MOST_EVENTS || dense).then(|| {
            sums::histogram(&self.window, self.requests().map(|(_, at)| self.lanes.warp.place(at.time)))
        });
        let mut timelines: Vec<Timeline> = plans
            .iter()
            .map(|&(record, focus)| self.timeline(record, focus, dense, shaded, &requests))
            .collect();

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
        timelines
    }

    /// How many of a plan's first holds and transfers are in view.
    pub fn seen_of(&self, record: &Record, [holds, transfers]: [usize; 2]) -> [usize; 2] {
        [
            record.holds.iter().take(holds).filter(|held| self.sees_hold(record, held)).count(),
            record.transfers.iter().take(transfers).filter(|moved| self.sees_transfer(record, moved)).count(),
        ]
    }

    /// The timers that run at some time from `since` on. `marks` has the cargoes that they refer to.
    pub fn leases(&self, record: &Record, marks: &Marks, since: f64) -> Vec<Bar> {
        let lease = |held: &Held| {
            let cargo = self.cargo_of(marks, record.items(held.cargo))?;
            Some(Bar {
                from: Dot { cargo, time: held.from, lane: self.lanes.of(held.server) },
                until: held.to,
                cost: 0.0,
            })
        };
        let running = record.leases.iter().filter(|held| held.to >= since && self.sees_hold(record, held));
        running.filter_map(lease).take(MOST_EVENTS).collect()
    }

    /// The place of a single item among the cargoes of some marks.
    pub fn cargo_of(&self, marks: &Marks, items: &[ItemId]) -> Option<usize> {
        let &[item] = items else { return None };
        let label = shorten(self.problem.item_name(item), 80);
        marks.cargoes.iter().position(|cargo| !cargo.is_package && cargo.label == label)
    }

    fn sees_hold(&self, record: &Record, held: &Held) -> bool {
        self.sees(record.items(held.cargo), held.server, held.from, held.to)
    }

    /// Whether it arrives in view.
    fn sees_transfer(&self, record: &Record, moved: &Moved) -> bool {
        self.sees(record.items(moved.cargo), moved.to.server, moved.to.time, moved.to.time)
    }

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
        record.holds.iter().filter(|held| self.sees_hold(record, held))
    }

    fn transfers<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r Moved> {
        record.transfers.iter().filter(|moved| self.sees_transfer(record, moved))
    }

    fn timeouts<'r>(&self, record: &'r Record) -> impl Iterator<Item = &'r Timeout> {
        record.timeouts.iter().filter(|Timeout { item, at, renewals }| {
            // Renewals without a lifetime make NaN, which `max` passes over.
            let last = at.time.max(at.time + (renewals - 1.0) * self.problem.lifetime());
            self.sees(&[*item], at.server, at.time, last)
        })
    }

    fn timeline(
        &self,
        record: &Record,
        focus: &[Point],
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
            prices: price_tags(self.problem, &self.lanes, &named),
            lane_names: named.into_iter().map(name).collect(),
            marks,
            density: shaded.then(|| sums::density(&self.window, &self.in_view, self.holds(record).map(span))),
            activity,
            focus: focus.iter().filter_map(|at| Some((at.time, self.lanes.find(at.server)?))).collect(),
            now: self.now,
            warp: self.lanes.warp.clone(),
            keeper: self.problem.keeper().map(|origin| self.lanes.of(origin)),
            time_name: self.problem.parameters.time_name.clone(),
            motion: None,
        }
    }

    pub fn marks(&self, record: &Record, shaded: bool) -> Marks {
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
                    cost: problem.cost_to_send(items, moved.to),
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
                let cost = problem.cost_to_hold(items, held.server, held.to - held.from);
                Bar { from: dot(items, Point { time: held.from, server: held.server }), until: held.to, cost }
            })
            .collect();
        let parked = |(place, held)| Some((place, parked_until(problem, record, held)?));
        let parked = self.holds(record).take(most).enumerate().filter_map(parked).collect();
        let timers = self
            .timeouts(record)
            .take(most)
            .map(|timeout| Timer { at: dot(&[timeout.item], timeout.at), renewals: timeout.renewals })
            .collect();
        let wrong_predictions = (record.wrong_predictions.iter().take(most))
            .filter(|&&(item, at)| self.sees(&[item], at.server, at.time, at.time))
            .map(|&(item, at)| dot(&[item], at))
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
            lifetime: problem.lifetime(),
            parked,
            wrong_predictions,
        }
    }
}
