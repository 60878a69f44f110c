//! One step of the first policy: its own state before and after a request, and how its rivals stand by then.

use super::shelving::{Snapshot, shelves};
use super::{Comparison, Run};
use crate::Result;
use crate::algorithms::Declared;
use crate::eviction::design::Design;
use crate::eviction::policies::{BELADY, urb};
use crate::eviction::replay;
use crate::eviction::replay::feed::Selection;
use crate::eviction::replay::player::Player;
use crate::eviction::replay::watch::Watch;
use crate::plot::drawings::meters::{Meter, Meters};
use crate::plot::drawings::shelves::{Form, Shelves, Strip};
use crate::plot::{Panel, Step};
use crate::settings::Choice;
use crate::support::words::{list, shorten};
use crate::trace::ServerId;
use std::ops::Range;

/// Of a long trace, the requests that are shown before and after the one in hand.
const AROUND: [usize; 2] = [14, 30];
/// Each rival's score takes a replay at every step, so past this many requests there are none.
const MOST_ROWS_WITH_RIVALS: usize = 100_000;
const MOST_RIVALS: usize = 3;
/// How many requests are searched for an eviction to open on.
const MOST_SEARCHED: usize = 50_000;

impl Comparison {
    /// A request worth opening on: the first of a short trace, or else an eviction after the cache has settled.
    pub fn telling_row(&self) -> Result<usize> {
        if self.is_short() {
            return Ok(0);
        }
        let (settled, setup) = (self.trace.len() / 4, self.first_tier(&self.design));
        if self.is_split() {
            let ends: Vec<usize> = (settled..=self.trace.len().min(settled + MOST_SEARCHED)).collect();
            let rows = replay::replay(&setup, &ends, &mut ())?.stretches;
            return Ok(settled + rows[1..].iter().position(|row| row.evictions > 0).unwrap_or(0));
        }
        let mut cache = Player::new(setup.feed, crate::eviction::tuned::start(&setup)?);
        cache.play(settled, &mut ());
        Ok((settled..self.trace.len())
            .find(|row| cache.play(row + 1, &mut ()).evictions > 0)
            .unwrap_or(settled))
    }

    /// The moment of a request, from 0, under the first policy. It replays the trace up to there.
    pub fn step(&self, row: usize) -> Result<Step> {
        self.moment(row, true)
    }

    /// The step to open on, in which nothing is faded.
    pub fn opening(&self) -> Result<Step> {
        self.moment(self.telling_row()?, false)
    }

    fn moment(&self, row: usize, fades: bool) -> Result<Step> {
        let Some(row) = self.trace.len().checked_sub(1).map(|last| last.min(row)) else {
            return Ok(Step::default());
        };
        let (sentence, contents) = self.contents(row)?;
        Ok(Step {
            step: row,
            steps: self.trace.len(),
            sentence,
            panels: [contents].into_iter().chain(self.frames(row, fades)?).collect(),
            ..Step::default()
        })
    }

    /// With a cache on each server, it shows that of the row's server.
    fn contents(&self, row: usize) -> Result<(String, Panel)> {
        let (policy, rows, server) = (self.policy(), self.rows_around(row), self.trace.servers()[row]);
        let (all, warmup) = (self.first_tier(&self.design), self.warmup);
        let own =
            self.is_split().then(|| Selection::new(&self.trace, |row| self.trace.servers()[row] == server));
        let setup = all.fed_with(own.as_ref().map_or(all.feed, Selection::feed));
        // The decision says which items to show, and changes what is known of them, so the state before it is another cache's.
        let (mut before, mut after) = (setup.watch()?, setup.watch()?);
        let expired = self.skip_and_tell(&mut *before, row);
        let (earlier, mut hits): (usize, Vec<bool>) = if self.is_split() {
            let ends: Vec<usize> = [rows.start.min(warmup)].into_iter().chain(rows.start..=row).collect();
            let stretches = replay::replay(&all, &ends, &mut ())?.stretches;
            (stretches[1].misses(), stretches[2..].iter().map(|row| row.hits > 0).collect())
        } else {
            after.replay(rows.start.min(warmup));
            (
                after.replay(rows.start).misses(),
                (rows.start..row).map(|row| after.replay(row + 1).hits > 0).collect(),
            )
        };
        after.skip_to(row);
        let decision = after.decide();
        hits.push(decision.is_hit);
        let misses = |end: usize| {
            let counted = (rows.start..end).zip(&hits).filter(|&(row, &hit)| !hit && self.counts(row));
            (earlier + counted.count()) as f64
        };

        let is_urb = policy == urb::URB;
        let social = is_urb
            .then(|| urb::social_terms(&self.trace, self.graph.as_deref(), &self.design.model))
            .transpose()?;
        let snapshots = [&*before, &*after].map(|cache: &dyn Watch| match &social {
            Some(social) => Snapshot::by_priority(cache, social, self.design.model.closeness_weight),
            None => Snapshot::of(cache),
        });
        let remark = snapshots[1].state.remark.clone();
        let mut figure = Shelves {
            terms: if is_urb { vec!["closeness".into(), "recency".into()] } else { Vec::new() },
            form: match before.turns().zip(after.turns()) {
                Some(turns) => Form::Ring { turns: turns.into() },
                None if policy == BELADY => Form::Lookahead,
                None => Form::Rows,
            },
            strip: self.strip(rows.clone(), &hits, Some(row), row),
            scores: self.scores(
                Meter::new(&self.label_of(&self.runs[0]), policy.ink(), misses(row), misses(row + 1)),
                &self.runs[1..],
                row..row + 1,
            )?,
            ..shelves(self, snapshots, self.trace.items()[row], &decision)
        };
        // A ring has no ends to describe, and a bare figure has no caption that would name its variant.
        let caption = match figure.after.first_mut() {
            Some(ring) if matches!(figure.form, Form::Ring { .. }) => {
                ring.name = remark;
                String::new()
            }
            _ => remark,
        };
        let sentence = expired + &self.tell(row, &decision, policy.about().label);
        let place = if self.is_split() { format!(" on {}", self.server_name(server)) } else { String::new() };
        Ok((
            sentence,
            Panel::new("contents", format!("Inside {}{place}", self.cache_name()), caption, figure),
        ))
    }

    pub(super) fn server_name(&self, server: ServerId) -> String {
        shorten(self.trace.server_names().name(server.0), 24)
    }

    /// Takes a cache to just before a row. Returns a sentence on the items that expire at that moment, if any do.
    fn skip_and_tell(&self, cache: &mut dyn Watch, row: usize) -> String {
        cache.replay(row);
        let held = if self.design.expiry.applies() { cache.cached() } else { Vec::new() };
        cache.skip_to(row);
        let gone: Vec<_> = held.into_iter().filter(|&item| !cache.holds(item)).collect();
        let cause = if self.trace.deletions().is_empty() { "Expired" } else { "Expired or deleted" };
        match list(gone.iter().map(|&item| self.name(item)), 3) {
            names if names.is_empty() => names,
            names => format!("{cause} by now: {names}. "),
        }
    }

    fn cache_name(&self) -> String {
        if let Some(software) = self.design.software {
            return software.label().into();
        }
        match self.policy().about() {
            about if about == crate::algorithms::own::ABOUT => "your cache".into(),
            about => format!("{}'s cache", about.label),
        }
    }

    pub(super) fn rows_around(&self, row: usize) -> Range<usize> {
        if self.is_short() {
            0..self.trace.len()
        } else {
            row.saturating_sub(AROUND[0])..self.trace.len().min(row + AROUND[1])
        }
    }

    /// `hits` are the outcomes of the first of `rows`.
    pub(super) fn strip(
        &self,
        rows: Range<usize>,
        hits: &[bool],
        served: Option<usize>,
        ends_at: usize,
    ) -> Strip {
        let request = |row: usize| {
            (
                self.tag(self.trace.items()[row]),
                hits.get(row - rows.start).copied().filter(|_| self.kind(row).is_request()),
            )
        };
        Strip {
            before: rows.start,
            requests: rows.clone().map(request).collect(),
            served: served.and_then(|row| row.checked_sub(rows.start)),
            ends_at: ends_at - rows.start,
        }
    }

    /// Belady is called the best possible only where nothing can beat it.
    pub(super) fn label_of(&self, run: &Run) -> String {
        match run.policy {
            policy if policy != BELADY => policy.about().label,
            _ if self.textbook_optimum().is_some() => "Best possible",
            _ => "Knowing the future",
        }
        .into()
    }

    /// The misses before `rows` and after them. Belady comes last.
    pub(super) fn scores(&self, first: Meter, rivals: &[Run], rows: Range<usize>) -> Result<Meters> {
        let rivals = if self.trace.len() <= MOST_ROWS_WITH_RIVALS { rivals } else { &[] };
        let (yardstick, others): (Vec<&Run>, Vec<&Run>) = rivals.iter().partition(|run| run.policy == BELADY);
        let mut meters = vec![first];
        for run in others.into_iter().take(MOST_RIVALS).chain(yardstick) {
            let [before, after] = self.misses(&self.design.under(run.policy), rows.clone())?;
            meters.push(Meter::new(&self.label_of(run), run.policy.ink(), before, after));
        }
        Ok(self.scoreboard(meters))
    }

    pub(super) fn scoreboard(&self, meters: Vec<Meter>) -> Meters {
        // In a long trace, a bar as long as all requests would hardly show.
        let worst = self.runs.iter().map(|run| run.first_misses).max().filter(|_| !self.is_short());
        Meters {
            title: "Misses so far".into(),
            meters,
            most: [worst.unwrap_or(self.trace.len()) as f64; 2],
            is_count: true,
            ..Meters::default()
        }
    }

    /// The misses that count, before `rows` and after them.
    pub(super) fn misses(&self, design: &Design, rows: Range<usize>) -> Result<[f64; 2]> {
        let warmup = self.warmup;
        let ends = [rows.start.min(warmup), rows.start, warmup.clamp(rows.start, rows.end), rows.end];
        let stretches = replay::replay(&self.first_tier(design), &ends, &mut ())?.stretches;
        let before = stretches[1].misses();
        Ok([before, before + stretches[3].misses()].map(|misses| misses as f64))
    }
}
