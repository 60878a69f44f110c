//! Where the leading algorithm pays more than the optimum, and a view of each such place that can be read.

use super::lanes::Lanes;
use super::{Comparison, Run, View};
use crate::plot::Panel;
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::timeline::Window;
use crate::schedule::model::record::Record;
use crate::schedule::model::{Point, Problem};
use crate::schedule::offline::optimal::OPTIMAL;
use crate::support::order::Arrange;
use crate::support::words::{percent, shorten};
use crate::trace::{ItemId, ServerId};
use crate::{Error, Result};

const MOST_BARS: usize = 6;
/// What a diagram can show and stay readable.
const MOST_ITEMS: usize = 3;
const MOST_REQUESTS: usize = 40;
const MOST_LANES: usize = 10;

/// Calls `charge` with each item's part of each entry of a plan, and where the entry begins.
fn charges(problem: &Problem, record: &Record, mut charge: impl FnMut(ItemId, Point, f64)) {
    let discount = |items: &[ItemId]| if items.len() > 1 { problem.parameters.discount } else { 1.0 };
    for held in &record.holds {
        let (items, point) = (record.items(held.cargo), Point { time: held.from, server: held.server });
        let price = |item| discount(items) * problem.cost_to_hold(&[item], held.server, held.to - held.from);
        items.iter().for_each(|&item| charge(item, point, price(item)));
    }
    for moved in &record.transfers {
        let items = record.items(moved.cargo);
        items.iter().for_each(|&item| {
            charge(item, moved.to, discount(items) * problem.cost_to_send(&[item], moved.to))
        });
    }
}

/// The places of the greatest losses, the greatest first.
fn worst(losses: &[f64], most: usize) -> Vec<usize> {
    let noise = losses.iter().map(|loss| loss.abs()).sum::<f64>() * 1e-9;
    let mut places: Vec<usize> = (0..losses.len()).filter(|&place| losses[place] > noise).collect();
    places.arrange_by(|&a, &b| losses[b].total_cmp(&losses[a]));
    places.truncate(most);
    places
}

struct Losses<'a> {
    problem: &'a Problem<'a>,
    leader: &'a Run,
    optimal: &'a Record,
}

impl Losses<'_> {
    /// Sums the leader's bill less the optimum's, by `key`.
    fn by(&self, keys: usize, key: impl Fn(ItemId, Point) -> Option<usize>) -> Vec<f64> {
        let mut losses = vec![0.0; keys];
        for (record, sign) in [(&self.leader.record, 1.0), (self.optimal, -1.0)] {
            charges(self.problem, record, |item, point, price| {
                key(item, point).into_iter().for_each(|key| losses[key] += sign * price)
            });
        }
        losses
    }

    fn by_item(&self, server: Option<ServerId>) -> Vec<f64> {
        self.by(self.problem.trace.item_names().len(), |item, at| {
            server.is_none_or(|server| server == at.server).then_some(item.index())
        })
    }

    fn by_server(&self) -> Vec<f64> {
        self.by(self.problem.server_slots(), |_, at| Some(at.server.index()))
    }
}

impl Comparison {
    /// `None` if only the optimum has been chosen.
    fn with_losses<T>(&self, problem: &Problem, work: impl FnOnce(Losses) -> T) -> Result<Option<T>> {
        let is_optimal = |run: &&Run| run.algorithm == Some(OPTIMAL);
        let Some(leader) = self.runs.iter().find(|run| !is_optimal(run)) else { return Ok(None) };
        Ok(Some(match self.runs.iter().find(is_optimal) {
            Some(run) => work(Losses { problem, leader, optimal: &run.record }),
            None => work(Losses { problem, leader, optimal: &OPTIMAL.record(problem)?.1 }),
        }))
    }

    pub(super) fn loss_panels(&self, problem: &Problem) -> Result<Vec<Panel>> {
        let panels = |losses: Losses| {
            let panel = |subject: &str, amounts: Vec<f64>, name: &dyn Fn(u32) -> String| {
                let places = Some(worst(&amounts, MOST_BARS))
                    .filter(|places| !places.is_empty() && amounts.len() > 1)?;
                let share = places.iter().map(|&place| amounts[place]).sum::<f64>()
                    / amounts.iter().map(|loss| loss.max(0.0)).sum::<f64>();
                let measure = format!("{} above the optimum", self.measure("cost"));
                let bars = places
                    .iter()
                    .map(|&place| (name(place as u32), vec![self.shown(amounts[place])]))
                    .collect();
                Some(Panel::new(
                    &format!("{subject}-losses"),
                    format!("{}'s most wasteful {subject}s", losses.leader.about.label),
                    format!(
                        "They make {} of its losses to the best plan without packing. Click one for its diagram.",
                        percent(share)
                    ),
                    Bars {
                        subject: subject.into(),
                        parts: vec![measure.clone()],
                        measure,
                        bars,
                        ..Bars::default()
                    },
                ))
            };
            let item = |id| crate::support::words::tag(problem.item_name(ItemId(id)));
            let server = |id| shorten(problem.server_name(ServerId(id)), 80);
            panel("item", losses.by_item(None), &item)
                .into_iter()
                .chain(panel("server", losses.by_server(), &server))
                .collect()
        };
        Ok(self.with_losses(problem, panels)?.unwrap_or_default())
    }

    /// For a bar of `item-losses` or `server-losses`: a few items, over the stretch of requests that loses most.
    pub fn closer_look(&self, is_server: bool, bar: usize) -> Result<View> {
        let problem = self.problem()?;
        let look = |losses: Losses| {
            let place = *worst(&if is_server { losses.by_server() } else { losses.by_item(None) }, MOST_BARS)
                .get(bar)?;
            let server = is_server.then_some(ServerId(place as u32));
            let items = if is_server { worst(&losses.by_item(server), MOST_ITEMS) } else { vec![place] };
            let is_shown = |item: ItemId, at: ServerId| {
                items.contains(&item.index()) && server.is_none_or(|server| server == at)
            };
            let rows = problem.trace.rows().filter(|row| is_shown(row.item, row.server));
            let points: Vec<Point> = rows.map(|row| Point { time: row.time, server: row.server }).collect();
            let before = |at: Point| points.partition_point(|point| point.time <= at.time).saturating_sub(1);
            let by_request =
                losses.by(points.len().max(1), |item, at| is_shown(item, at.server).then(|| before(at)));
            let sums: Vec<f64> = by_request
                .windows(MOST_REQUESTS.min(by_request.len()))
                .map(|stretch| stretch.iter().sum())
                .collect();

            let mut lanes: Vec<ServerId> = problem.keeper().into_iter().chain(server).collect();
            let mut times = Vec::new();
            for point in points.iter().skip(worst(&sums, 1).pop().unwrap_or(0)).take(MOST_REQUESTS + 1) {
                if !lanes.contains(&point.server) {
                    if lanes.len() == MOST_LANES {
                        break;
                    }
                    lanes.push(point.server);
                }
                times.push(point.time);
            }
            let items = items.iter().map(|&item| problem.item_name(ItemId(item as u32)).into()).collect();
            Some((
                View {
                    window: None,
                    items,
                    servers: lanes.iter().map(|&server| problem.server_name(server).into()).collect(),
                },
                times,
            ))
        };
        let (mut view, times) = self
            .with_losses(&problem, look)?
            .flatten()
            .ok_or_else(|| Error::input("bar", "is not in the figure"))?;
        let lanes = Lanes::new(&problem, &self.runs, &view)?;
        view.window = Some(Window { bottom: view.servers.len() as f64, ..lanes.extent });
        if let (Some(window), [first, .., last]) = (&mut view.window, &times[..])
            && first < last
        {
            let [from, to] = [first, last].map(|&time| lanes.warp.place(time));
            (window.from, window.to) = (from - (to - from) * 0.03, to + (to - from) * 0.03);
        }
        Ok(view)
    }
}
