//! One step of the first policy: its own state before and after a request, and how its rivals stand by then.

use super::shelving::{Snapshot, shelves};
use super::{Comparison, Run};
use crate::Result;
use crate::algorithms::Declared;
use crate::eviction::policies::{BELADY, urb};
use crate::eviction::{Decision, Options, Watch, start, watch};
use crate::plot::meters::{Meter, Meters};
use crate::plot::shelves::{Form, Shelves, Strip};
use crate::plot::{Panel, Step};
use crate::settings::Choice;
use std::ops::Range;

/// Of a long trace, the requests that are shown before and after the one in hand.
const AROUND: [usize; 2] = [14, 30];
/// Each rival's score takes a replay at every step, so past this many requests there are none.
const MOST_ROWS_WITH_RIVALS: usize = 100_000;
const MOST_RIVALS: usize = 3;

impl Comparison {
    /// A request worth opening on: the first of a short trace, or else an eviction after the cache has settled.
    pub fn telling_row(&self) -> Result<usize> {
        if self.is_short() {
            return Ok(0);
        }
        let mut cache = start(&self.trace, self.graph.as_deref(), &self.options)?;
        let settled = self.trace.len() / 4;
        cache.replay(settled);
        Ok((settled..self.trace.len()).find(|row| cache.replay(row + 1).evictions > 0).unwrap_or(settled))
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
        let (decision, contents) = self.contents(row)?;
        Ok(Step {
            step: row,
            steps: self.trace.len(),
            sentence: self.tell(row, &decision, self.options.policy.about().label),
            panels: [contents].into_iter().chain(self.frames(row, fades)?).collect(),
            ..Step::default()
        })
    }

    fn contents(&self, row: usize) -> Result<(Decision, Panel)> {
        let (policy, rows) = (self.options.policy, self.rows_around(row));
        let fresh = || watch(&self.trace, self.graph.as_deref(), &self.options);
        // The decision says which items to show, and changes what is known of them, so the state before it is another cache's.
        let (mut before, mut after) = (fresh()?, fresh()?);
        before.skip_to(row);
        after.replay(rows.start.min(self.options.warmup as usize));
        let earlier = after.replay(rows.start).misses;
        let mut decisions: Vec<Decision> = (rows.start..=row)
            .map(|row| {
                after.skip_to(row);
                after.decide()
            })
            .collect();
        let hits: Vec<bool> = decisions.iter().map(|decision| decision.is_hit).collect();
        let decision = decisions.pop().unwrap_or_default();
        let misses = |end: usize| {
            let counted = (rows.start..end)
                .zip(&hits)
                .filter(|&(row, &hit)| !hit && row >= self.options.warmup as usize);
            (earlier + counted.count()) as f64
        };

        let is_urb = policy == urb::URB;
        let social = is_urb
            .then(|| urb::social_terms(&self.trace, self.graph.as_deref(), &self.options))
            .transpose()?;
        let snapshots = [&*before, &*after].map(|cache: &dyn Watch| match &social {
            Some(social) => Snapshot::by_priority(cache, social, self.options.closeness_weight),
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
        Ok((decision, Panel::new("contents", format!("Inside {}", self.cache_name()), caption, figure)))
    }

    fn cache_name(&self) -> String {
        match self.options.policy.about() {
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
        let request = |row: usize| (self.tag(self.trace.items()[row]), hits.get(row - rows.start).copied());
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
            let [before, after] = self.misses(&self.options_of(run), rows.clone())?;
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
    pub(super) fn misses(&self, options: &Options, rows: Range<usize>) -> Result<[f64; 2]> {
        let mut cache = start(&self.trace, self.graph.as_deref(), options)?;
        let mut misses = 0;
        Ok([rows.start, rows.end].map(|end| {
            cache.replay(end.min(options.warmup as usize));
            misses += cache.replay(end).misses;
            misses as f64
        }))
    }
}
