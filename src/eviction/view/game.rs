//! "Beat the algorithm": the visitor picks each victim, beside the policies.

use super::Comparison;
use super::frames::{MOST_FRAMES, Scribe};
use crate::eviction::Watch;
use crate::eviction::cache::Cache;
use crate::eviction::picked::Picked;
use crate::eviction::setup::Setup;
use crate::plot::Panel;
use crate::plot::frames::Grid;
use crate::settings::Choice;
use crate::support::words::{count, quote};
use crate::trace::ItemId;
use crate::{Code, Error, Result};

const MOST_REQUESTS: usize = 300;

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Game {
    /// The question in hand, or the result.
    pub sentence: String,
    /// The items that may be picked next. There are none at the end.
    pub choices: Vec<String>,
    /// So far.
    pub faults: usize,
    pub panel: Panel,
}

impl Comparison {
    /// Replays the picks, up to the first request that needs another. The policies are shown no further than that, and
    /// not at all if the visitor `is_alone`.
    pub fn play(&self, victims: &[String], is_alone: bool) -> Result<Game> {
        let too_large = || {
            let message =
                format!("Picking by hand works on up to {MOST_REQUESTS} requests and {MOST_FRAMES} frames.");
            Error::new(Code::Limit, message).about("victims")
        };
        let (names, length) = (self.trace.item_names(), self.trace.len());
        if length > MOST_REQUESTS {
            return Err(too_large());
        }
        let picks = Picked::new(victims.iter().map(|name| names.find(name).map(ItemId)).collect());
        let mut cache = Cache::new(&Setup::new(&self.trace, None, &self.options)?, picks);
        let mut scribe = Scribe::new(self, Vec::new(), 0);
        for row in 0..length {
            cache.skip_to(row);
            let decision = cache.decide();
            if cache.rule.stalled_with.is_some() {
                break;
            }
            scribe.note(row, &cache, &decision, self.tell(row, &decision, "Your cache"));
        }
        let (row, faults) = (scribe.columns.len(), scribe.faults);
        if let Some(name) = victims.get(cache.rule.used) {
            let cause = if row < length {
                format!("is not cached at request {}", row + 1)
            } else {
                "is one pick too many".into()
            };
            return Err(Error::input("victims", format!("has {}, which {cause}", quote(name))));
        }
        if scribe.is_too_deep() {
            return Err(too_large());
        }

        let rows = self.page_of(row.min(length.saturating_sub(1)));
        let in_frames = scribe.columns.last().into_iter().flat_map(|column| &column.frames);
        let frame_of =
            |item: &ItemId| in_frames.clone().position(|name| name.as_ref() == Some(&self.tag(*item)));
        let mut choices = cache.rule.stalled_with.unwrap_or_default();
        choices.sort_by_key(frame_of);
        let columns = scribe.columns.split_off(rows.start);
        let mut grids = vec![Grid {
            label: "You".into(),
            result: count(faults, "fault"),
            ink: crate::algorithms::own::COLOUR as usize,
            columns,
        }];
        for run in self.chosen().iter().filter(|_| !is_alone) {
            grids.push(self.grid(run, rows.start..row)?.ok_or_else(too_large)?);
        }
        Ok(Game {
            sentence: if row < length {
                format!("{}: a miss, and the cache is full. Which goes?", self.announce(row))
            } else {
                self.verdict(faults)
            },
            choices: choices.iter().map(|item| names.name(item.0).into()).collect(),
            faults,
            panel: self.frames_panel(rows, grids, (row < length).then_some(row), false),
        })
    }

    fn verdict(&self, faults: usize) -> String {
        let beside = |run: &super::Run| {
            let (label, theirs) = (run.policy.about().label, run.first_misses);
            match faults.cmp(&theirs) {
                std::cmp::Ordering::Less => format!("{} fewer than {label}", theirs - faults),
                std::cmp::Ordering::Equal => format!("as many as {label}"),
                std::cmp::Ordering::Greater => format!("{} more than {label}", faults - theirs),
            }
        };
        format!(
            "You had {}: {}.",
            count(faults, "fault"),
            crate::support::words::list(self.runs.iter().map(beside), 6)
        )
    }
}
