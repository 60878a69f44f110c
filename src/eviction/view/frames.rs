//! Filling the textbook's grid of frames.

use super::Comparison;
use crate::Result;
use crate::algorithms::Declared;
use crate::eviction::design::Design;
use crate::eviction::replay::watch::{Decision, Watch};
use crate::plot::Panel;
use crate::plot::drawings::frames::{Column, Frames, Grid};
use crate::settings::Choice;
use crate::support::words::{count, number};
use crate::trace::ItemId;
use std::ops::Range;

pub const MOST_FRAMES: usize = 16;
/// A long trace is shown this many requests at a time.
const PAGE: usize = 20;

/// Follows one cache. As in a textbook, an item keeps its frame, and a new one takes the first that is free.
pub struct Scribe<'a> {
    comparison: &'a Comparison,
    frames: Vec<Option<ItemId>>,
    pub faults: usize,
    pub columns: Vec<Column>,
}

impl<'a> Scribe<'a> {
    pub fn new(comparison: &'a Comparison, cached: Vec<ItemId>, faults: usize) -> Self {
        Self { comparison, frames: cached.into_iter().map(Some).collect(), faults, columns: Vec::new() }
    }

    /// `cache` has just made the decision.
    pub fn note(&mut self, row: usize, cache: &dyn Watch, decision: &Decision, tip: String) {
        let wanted = self.comparison.trace.items()[row];
        self.frames.iter_mut().for_each(|frame| *frame = frame.filter(|&item| cache.holds(item)));
        if cache.holds(wanted) && !self.frames.contains(&Some(wanted)) {
            match self.frames.iter_mut().find(|frame| frame.is_none()) {
                Some(free) => *free = Some(wanted),
                None => self.frames.push(Some(wanted)),
            }
        }
        let is_request = self.comparison.kind(row).is_request();
        self.faults += usize::from(self.comparison.counts(row) && !decision.is_hit);
        self.columns.push(Column {
            frames: self.frames.iter().map(|frame| frame.map(|item| self.comparison.tag(item))).collect(),
            touched: self
                .frames
                .iter()
                .position(|&frame| frame == Some(wanted))
                .filter(|_| self.comparison.kind(row).stores()),
            is_request,
            is_fault: is_request && !decision.is_hit,
            faults: (row >= self.comparison.warmup).then_some(self.faults),
            tip,
        });
    }

    /// In the order of their frames.
    pub fn cached(&self) -> Vec<ItemId> {
        self.frames.iter().flatten().copied().collect()
    }

    pub fn is_too_deep(&self) -> bool {
        self.frames.len() > MOST_FRAMES
    }
}

impl Comparison {
    /// The rows that are shown together with one.
    pub(super) fn page_of(&self, row: usize) -> Range<usize> {
        let first = row - row % PAGE;
        if self.is_short() { 0..self.trace.len() } else { first..self.trace.len().min(first + PAGE) }
    }

    /// `None` if there are several caches, or more frames than can be drawn.
    pub(super) fn grid(&self, design: &Design, rows: Range<usize>) -> Result<Option<Grid>> {
        if self.is_split() {
            return Ok(None);
        }
        // A large cache is not replayed just to find that out.
        let mean_size = self.everything / self.trace.item_names().len() as f64;
        if !self.is_short() && self.capacity().min(self.everything) > 2.0 * MOST_FRAMES as f64 * mean_size {
            return Ok(None);
        }
        let label = design.model.policy.about().label;
        let mut cache = self.first_tier(design).watch()?;
        cache.replay(rows.start.min(self.warmup));
        let faults = cache.replay(rows.start).misses();
        let mut scribe = Scribe::new(self, cache.cached(), faults);
        for row in rows {
            if scribe.is_too_deep() {
                break;
            }
            cache.skip_to(row);
            let decision = cache.decide();
            scribe.note(row, &*cache, &decision, self.tell(row, &decision, label));
        }
        let result = count(scribe.faults, "fault") + if self.is_short() { "" } else { " so far" };
        Ok((!scribe.is_too_deep()).then(|| Grid {
            label: label.into(),
            result,
            ink: design.model.policy.ink(),
            columns: scribe.columns,
        }))
    }

    pub(super) fn frames_of(&self, rows: Range<usize>, grids: Vec<Grid>) -> Frames {
        let requests = self.trace.items()[rows.clone()].iter().map(|&item| self.tag(item)).collect();
        Frames { before: rows.start, requests, grids, ..Frames::default() }
    }

    pub(super) fn frames_panel(
        &self,
        rows: Range<usize>,
        grids: Vec<Grid>,
        cursor: Option<usize>,
        fades: bool,
    ) -> Panel {
        let caption = match [rows.start + 1, rows.end].map(|request| number(request as f64)) {
            _ if self.is_short() => "Each column shows the frames after its request.".into(),
            [first, last] => format!("The frames after each of requests {first} to {last}."),
        };
        let cursor = cursor.map(|row| row - rows.start);
        Panel::new("frames", "Page frames", caption, Frames { cursor, fades, ..self.frames_of(rows, grids) })
    }

    pub(super) fn frames(&self, row: usize, fades: bool) -> Result<Option<Panel>> {
        let rows = self.page_of(row);
        let grids = self
            .chosen()
            .iter()
            .map(|run| self.grid(&self.design.under(run.policy), rows.clone()))
            .collect::<Result<Option<Vec<Grid>>>>()?;
        Ok(grids.map(|grids| self.frames_panel(rows, grids, Some(row), fades)))
    }
}
