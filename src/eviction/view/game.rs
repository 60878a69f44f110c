//! "Beat the algorithm": the visitor picks each victim, beside the policies.

use super::Comparison;
use super::frames::{MOST_FRAMES, Scribe};
use super::picked::Picked;
use super::shelving::{Snapshot, shelves};
use crate::algorithms::own::COLOUR;
use crate::eviction::cache::Cache;
use crate::eviction::policies::BELADY;
use crate::eviction::replay::player::Player;
use crate::eviction::replay::watch::{Decision, Watch};
use crate::plot::Panel;
use crate::plot::drawings::frames::Grid;
use crate::plot::drawings::meters::Meter;
use crate::plot::drawings::shelves::Shelves;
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
    /// At the end, a line to share, such as "You 11, LRU 12, best possible 9".
    pub score: Option<String>,
    /// The game as a grid of frames, and as a cache whose items can be clicked. The items' numbers are places in `choices`.
    pub panel: Panel,
    pub cache: Panel,
}

/// The request of a pick, with what was cached and the faults before it.
struct Pick {
    row: usize,
    cached: Vec<ItemId>,
    faults: usize,
    decision: Decision,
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
        if self.is_split() {
            let message = "Picking by hand works on one cache. Turn off perServer, the cache on each server.";
            return Err(Error::new(Code::Limit, message).about("victims"));
        }
        if let Some(software) = self.design.software {
            let message =
                format!("{} picks its own victims. Choose no server, to pick by hand.", software.label());
            return Err(Error::new(Code::Limit, message).about("victims"));
        }
        let picks = Picked::new(victims.iter().map(|name| names.find(name).map(ItemId)).collect());
        let setup = self.first_tier(&self.design);
        let mut player = Player::new(setup.feed, Box::new(Cache::new(&setup, picks)));
        let mut scribe = Scribe::new(self, Vec::new(), 0);
        let mut latest = None;
        for row in 0..length {
            player.skip_to(row);
            let decision = player.decide();
            if player.cache.rule.stalled_with.is_some() {
                break;
            }
            let (cached, faults) = (scribe.cached(), scribe.faults);
            scribe.note(row, &player, &decision, self.tell(row, &decision, "Your cache"));
            if decision.victims().next().is_some() {
                latest = Some(Pick { row, cached, faults, decision });
            }
        }
        let (row, faults) = (scribe.columns.len(), scribe.faults);
        if let Some(name) = victims.get(player.cache.rule.used) {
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

        let moving = self.picked_cache(&scribe, latest, is_alone)?;
        let rows = self.page_of(row.min(length.saturating_sub(1)));
        let in_frames = scribe.cached();
        let frame_of = |item: &ItemId| in_frames.iter().position(|cached| cached == item);
        let mut choices = player.cache.rule.stalled_with.unwrap_or_default();
        choices.sort_by_key(frame_of);
        let columns = scribe.columns.split_off(rows.start);
        let mut grids =
            vec![Grid { label: "You".into(), result: count(faults, "fault"), ink: COLOUR as usize, columns }];
        for run in self.chosen().iter().filter(|_| !is_alone) {
            grids.push(self.grid(&self.design.under(run.policy), rows.start..row)?.ok_or_else(too_large)?);
        }
        Ok(Game {
            sentence: if row < length {
                let outcome = if self.kind(row).is_request() { "a miss" } else { "a set" };
                format!("{}: {outcome}, and the cache is full. Which goes?", self.announce(row))
            } else {
                self.verdict(faults)
            },
            choices: choices.iter().map(|item| names.name(item.0).into()).collect(),
            faults,
            score: (row == length && !is_alone).then(|| self.score(faults)),
            cache: moving,
            panel: self.frames_panel(rows, grids, (row < length).then_some(row), false),
        })
    }

    /// It moves through the latest pick, and on to the next question.
    fn picked_cache(&self, scribe: &Scribe, latest: Option<Pick>, is_alone: bool) -> Result<Panel> {
        let (row, last) = (scribe.columns.len(), self.trace.len().saturating_sub(1));
        let served = latest.as_ref().map(|pick| pick.row);
        let pick = latest.unwrap_or(Pick {
            row,
            cached: scribe.cached(),
            faults: scribe.faults,
            decision: Decision::default(),
        });
        let wanted = served.map_or(ItemId(u32::MAX), |row| self.trace.items()[row]);
        let snapshots = [pick.cached, scribe.cached()].map(|items| Snapshot::of_items("Your cache", items));
        let rows = self.rows_around(row.min(last));
        let hits: Vec<bool> = scribe.columns[rows.start..].iter().map(|column| !column.is_fault).collect();
        let own = Meter::new("You", COLOUR as usize, pick.faults as f64, scribe.faults as f64);
        let figure = Shelves {
            strip: self.strip(rows, &hits, served, row.min(last)),
            scores: self.scores(own, if is_alone { &[] } else { &self.runs }, pick.row..row)?,
            ..shelves(self, snapshots, wanted, &pick.decision)
        };
        Ok(Panel::new("game", "Your cache", "", figure))
    }

    fn score(&self, faults: usize) -> String {
        let theirs = |run: &super::Run| match self.label_of(run) {
            label if run.policy == BELADY => format!("{} {}", label.to_lowercase(), run.first_misses),
            label => format!("{label} {}", run.first_misses),
        };
        format!("You {faults}, {}", crate::support::words::list(self.runs.iter().map(theirs), 6))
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
