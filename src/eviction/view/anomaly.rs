//! Two caches, one a frame larger than the other, on the same requests. With FIFO the larger can miss more.

use super::Comparison;
use super::frames::MOST_FRAMES;
use crate::algorithms::Declared;
use crate::eviction::Unit;
use crate::eviction::design::Design;
use crate::eviction::policies::BELADY;
use crate::plot::drawings::frames::{Frames, SideBySide};
use crate::plot::drawings::meters::Meter;
use crate::plot::{Colour, Panel, Step};
use crate::settings::Choice;
use crate::support::words::{count, list};
use crate::{Code, Error, Result};

/// Both sides have one policy, so its colour would tell nothing apart.
const MISS: usize = Colour::Red as usize;

impl Comparison {
    /// One request under the first policy, at the capacity and at one frame less. Without a row, the whole run.
    pub fn anomaly(&self, row: Option<usize>) -> Result<Step> {
        let Some(last) = self.trace.len().checked_sub(1) else { return Ok(Step::default()) };
        let (fades, row, larger) = (row.is_some(), row.unwrap_or(last).min(last), self.capacity().max(2.0));
        let too_large = || {
            Error::new(
                Code::Limit,
                format!("Two caches are drawn side by side for up to {MOST_FRAMES} items, and not by bytes."),
            )
        };
        if self.design.capacity.unit != Unit::Items {
            return Err(too_large());
        }
        if self.is_split() {
            return Err(Error::option(
                "perServer",
                "must be off to draw two sizes of one cache side by side",
            ));
        }
        let (rows, policy) = (self.page_of(row), self.policy());
        let (mut sides, mut meters, mut outcomes) = (Vec::new(), Vec::new(), Vec::new());
        for capacity in [larger - 1.0, larger] {
            let (design, name) = (self.design.at(capacity), count(capacity as usize, "frame"));
            let mut grid = self.grid(&design, rows.clone())?.ok_or_else(too_large)?;
            grid.label = format!("{}, {name}", grid.label);
            grid.ink = MISS;
            let [before, after] = self.misses(&design, row..row + 1)?;
            meters.push(Meter::new(&name, MISS, before, after));
            outcomes.push(format!("With {name} it is {}.", self.outcome(&design, row)?));
            sides.push(Frames {
                cursor: Some(row - rows.start),
                fades,
                ..self.frames_of(rows.clone(), vec![grid])
            });
        }
        if policy != BELADY {
            let [before, after] = self.misses(&self.design.at(larger).under(BELADY), row..row + 1)?;
            let name = if self.shortcuts().belady_is_best { "Best" } else { "Belady" };
            meters.push(Meter::new(&format!("{name} with {larger}"), BELADY.ink(), before, after));
        }
        let title = format!("{} with one frame more", policy.about().label);
        let figure = SideBySide { sides, scores: self.scoreboard(meters) };
        Ok(Step {
            step: row,
            steps: self.trace.len(),
            sentence: format!("{}. {}", self.announce(row), outcomes.join(" ")),
            panels: vec![Panel::new(
                "anomaly",
                title,
                "Each column shows the frames after its request.",
                figure,
            )],
            ..Step::default()
        })
    }

    /// "a hit", or "a miss, and 2 goes".
    fn outcome(&self, design: &Design, row: usize) -> Result<String> {
        let mut cache = self.first_tier(design).watch()?;
        cache.skip_to(row);
        let decision = cache.decide();
        Ok(match list(decision.victims().map(|item| self.name(item)), 3) {
            _ if !self.kind(row).is_request() => "a set".into(),
            _ if decision.is_hit => "a hit".into(),
            victims if victims.is_empty() => "a miss".into(),
            victims => format!("a miss, and {victims} is evicted"),
        })
    }
}
