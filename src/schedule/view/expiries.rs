//! How long to keep things: the cost of every fixed expiry, and what `learned` has come to believe.

use super::Comparison;
use super::sentences::LEAST_SAVING;
use crate::Result;
use crate::algorithms::Declared;
use crate::plot::Panel;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::schedule::model::Problem;
use crate::schedule::online::learned::{LEARNED, Lesson, Lessons, lessons};
use crate::schedule::online::ttl::TTL;
use crate::schedule::{BillUntil, ExpiryCurve, Options, expiry_curve};
use crate::support::IS_LIGHT;
use crate::support::order::Arrange;
use crate::support::words::{compared, percent, time_unit};

/// A curve with more corners than this is sampled at as many expiries, which are closer than its pixels.
const MOST_POINTS: usize = 200;
const MOST_LESSONS: usize = 4;

/// A logarithmic axis of lengths of time about as long as `typical`, and its unit.
fn spans(problem: &Problem, title: &str, typical: f64) -> (Axis, f64) {
    let (unit, name) = time_unit(typical);
    let (title, unit) = match &problem.parameters.time_name {
        Some(name) => (format!("{title}, {name}s"), 1.0),
        None if problem.trace.has_dates() => (format!("{title}, {name}s"), unit),
        None => (title.into(), 1.0),
    };
    (Axis { log: true, ..Axis::new(&title) }, unit)
}

impl Comparison {
    /// The cheapest fixed expiry, if `ttl` is among the algorithms.
    pub fn cheapest_expiry(&self) -> Option<f64> {
        self.expiries.as_ref().map(|curve| curve.cheapest.keep_for)
    }

    pub(super) fn expiry_advice(&self, problem: &Problem) -> Option<String> {
        let curve = self.expiries.as_ref().filter(|_| !self.trace.is_empty())?;
        let (best, now) = (curve.cheapest, problem.parameters.keep_for.unwrap_or(problem.lifetime()));
        let is_longest = curve.cost_at(f64::INFINITY) <= best.cost * (1.0 + 1e-9) && curve.pieces.len() > 1;
        let length = problem.say_span(best.keep_for) + if is_longest { " or more" } else { "" };
        let cost = self.say(best.cost);
        let present = if now.is_finite() {
            format!("an expiry of {}", problem.say_span(now))
        } else {
            "keeping for ever".into()
        };
        let beside_present = format!("{} {present}", compared(best.cost, curve.cost_at(now)));
        let Some(no_cache) = self.no_cache else {
            return Some(format!(
                "The cheapest fixed expiry for this trace is {length}. It pays {cost}, {beside_present}."
            ));
        };
        // A saving over an expiry that nobody chose would mislead, so that one is only named.
        let (beside_chosen, default) = match problem.parameters.keep_for {
            Some(_) => (format!(", and {beside_present}"), String::new()),
            None => (
                String::new(),
                format!("The expiry is set to {}. ", present.trim_start_matches("an expiry of ")),
            ),
        };
        Some(if best.cost > no_cache * (1.0 - LEAST_SAVING) {
            format!(
                "{default}No fixed expiry pays for this trace: none saves even {} over no cache.",
                percent(LEAST_SAVING)
            )
        } else {
            format!(
                "{default}The cheapest fixed expiry for this trace is {length}. It pays {cost}, {} no cache{beside_chosen}.",
                compared(best.cost, no_cache)
            )
        })
    }

    pub(super) fn expiry_panel(&self, problem: &Problem) -> Result<Option<Panel>> {
        let Some(exact) = &self.expiries else { return Ok(None) };
        let (best, now) = (exact.cheapest, problem.parameters.keep_for.unwrap_or(problem.lifetime()));
        let marks = || {
            [now, best.keep_for, problem.lifetime()]
                .into_iter()
                .filter(|span| span.is_finite() && *span > 0.0)
        };
        let gaps = || exact.pieces.iter().map(|piece| piece.keep_for).filter(|&gap| gap > 0.0);
        let typical = marks().chain(gaps()).next().unwrap_or(1.0);
        let least =
            gaps().take(1).map(|gap| gap.max(typical / 1e4)).chain(marks()).fold(typical, f64::min) / 2.0;
        let most = gaps()
            .next_back()
            .map(|gap| gap.min(typical * 30.0))
            .into_iter()
            .chain(marks())
            .fold(typical, f64::max)
            * 2.0;
        let (x, unit) = spans(problem, "expiry", typical);
        // Far up, the curves would flatten the part that matters.
        let highest = 2.0 * self.shown(exact.cost_at(now.min(most)).max(exact.cost_at(0.0)));
        let line = |curve: &ExpiryCurve| -> Vec<Point> {
            let mut at: Vec<f64> = (0..=MOST_POINTS)
                .map(|step| least * libm::pow(most / least, step as f64 / MOST_POINTS as f64))
                .collect();
            let corners =
                curve.pieces.iter().map(|piece| piece.keep_for).filter(|_| curve.pieces.len() <= MOST_POINTS);
            at.extend(
                corners
                    .chain(marks())
                    .filter(|gap| (least..most).contains(gap))
                    .flat_map(|gap| [gap.next_down(), gap]),
            );
            at.arrange_by(f64::total_cmp);
            at.into_iter()
                .map(|expiry| Point::at(expiry / unit, self.shown(curve.cost_at(expiry))))
                .filter(|point| point.y <= highest)
                .collect()
        };
        let cheapest = Point::at(best.keep_for / unit, self.shown(best.cost));
        let mut series = vec![
            Series { name: "best expiry".into(), look: Look::Dots, ink: 1, points: vec![cheapest] },
            Series {
                name: "bill at each expiry".into(),
                look: Look::Line,
                ink: TTL.ink(),
                points: line(exact),
            },
        ];
        let mut caption =
            String::from("It rises while copies wait in vain, and drops at each gap that it spans.");
        if problem.keeper().is_some() && problem.parameters.bill_until == BillUntil::LastRequest {
            let whole = expiry_curve(
                &self.trace,
                &Options { bill_until: Some(BillUntil::End), ..self.options.clone() },
            )?;
            caption = format!(
                "The model ends an item's bill at its last request. A real cache pays until the copies expire, and then the cheapest is {}, at {}.",
                problem.say_span(whole.cheapest.keep_for),
                self.say(whole.cheapest.cost),
            );
            let points = line(&whole);
            series.push(Series {
                name: "if every copy waits out its expiry".into(),
                look: Look::Reference,
                ink: 0,
                points,
            });
        }
        let chart = Chart {
            x,
            y: Axis::new(&self.measure("total cost")).with_zero(),
            series,
            levels: [
                ("no cache", self.no_cache),
                (
                    if self.packing_cannot_help() || self.is_a_plain_cdn() {
                        "cheapest possible"
                    } else {
                        "best without packing"
                    },
                    Some(self.unpacked),
                ),
            ]
            .into_iter()
            .filter_map(|(name, cost)| Some((name.into(), self.shown(cost?))))
            .collect(),
            uprights: now.is_finite().then(|| ("your expiry".into(), now / unit)).into_iter().collect(),
            ..Chart::default()
        };
        Ok(Some(Panel::new("expiry", "Cost against the expiry", caption, chart)))
    }

    pub(super) fn learned_panel(&self, problem: &Problem) -> Result<Option<Panel>> {
        if IS_LIGHT || self.runs.iter().all(|run| run.algorithm != Some(LEARNED)) {
            return Ok(None);
        }
        let (lifetime, Lessons { ages, by_expiry }) = (problem.lifetime(), lessons(problem)?);
        let (bins, mut groups) = (ages.len() - 1, by_expiry.into_iter().enumerate().collect::<Vec<_>>());
        let copies: usize = groups.iter().map(|(_, lesson)| lesson.copies).sum();
        groups.retain(|(_, lesson)| lesson.copies > 0);
        groups.arrange_by_key(|(_, lesson)| std::cmp::Reverse(lesson.copies));
        groups.truncate(MOST_LESSONS);
        groups.arrange_by_key(|&(choice, _)| std::cmp::Reverse(choice));
        let (x, unit) = spans(problem, "time since the request", lifetime);
        let age = |place: usize| f64::from(ages[place].max(ages[1] / 2.0)) * lifetime / unit;
        let chance =
            |lesson: &Lesson, bin: usize| 100.0 * lesson.chances[bin.min(bins - 1)] / lesson.copies as f64;
        let line = |(ink, (choice, lesson)): (usize, &(usize, Lesson))| {
            let expiry = if *choice == 0 {
                "not kept".into()
            } else {
                format!("kept for {}", problem.say_span(f64::from(ages[*choice]) * lifetime))
            };
            let points = (0..=bins).map(|bin| Point::at(age(bin), chance(lesson, bin))).collect();
            Series {
                name: format!("{expiry} ({})", percent(lesson.copies as f64 / copies as f64)),
                look: Look::Steps,
                ink,
                points,
            }
        };
        let ends =
            groups.iter().map(|(choice, lesson)| Point::at(age(*choice), chance(lesson, *choice))).collect();
        let chart = Chart {
            x,
            y: Axis {
                covers: vec![0.0, 100.0],
                ..Axis::new(&format!("chance of a return in the next {}, %", problem.say_span(lifetime)))
            },
            series: [Series { name: "expiry".into(), look: Look::Rings, ink: 0, points: ends }]
                .into_iter()
                .chain(groups.iter().enumerate().map(line))
                .collect(),
            levels: vec![("keeping pays above".into(), 100.0 * (1.0 - libm::exp(-1.0)))],
            ..Chart::default()
        };
        let caption = format!(
            "Its commonest choices, each with the mean chance that it gave those copies.{}",
            if ages[bins] > 1.0 { " It goes past λ/μ only for a clear gain." } else { "" }
        );
        Ok((copies > 0).then(|| Panel::new("learned", "What the learned expiry has learnt", caption, chart)))
    }
}
