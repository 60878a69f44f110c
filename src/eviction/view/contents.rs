//! A policy's own state as one request finds it, and what the policy does then.

use super::Comparison;
use crate::Result;
use crate::algorithms::Declared;
use crate::eviction::policies::urb;
use crate::eviction::{Decision, Event, List, State, Watch, start, watch};
use crate::plot::bars::Bars;
use crate::plot::shelves::{Shelf, Shelves, Token};
use crate::plot::{Panel, Step};
use crate::settings::Choice;
use crate::support::words::count;
use crate::trace::ItemId;
use rustc_hash::FxHashMap;

/// Of one list.
const MOST_SHOWN: usize = 10;

/// What a request does to the items that it touches, in a word.
fn fates(wanted: ItemId, decision: &Decision) -> FxHashMap<ItemId, &'static str> {
    let fate = |event: &Event| match event {
        Event::Spared(item, _) => Some((*item, "spared")),
        Event::Evicted(item, _) => Some((*item, "evicted")),
        _ => None,
    };
    [(wanted, if decision.is_hit { "hit" } else { "returns" })]
        .into_iter()
        .chain(decision.events.iter().filter_map(fate))
        .collect()
}

/// The places to show in a list: the most pressing first, and then from the front.
fn places_to_show(items: &[ItemId], urgency: impl Fn(ItemId) -> u8) -> Vec<usize> {
    let mut places: Vec<usize> =
        (0..items.len()).filter(|&place| place < MOST_SHOWN || urgency(items[place]) > 0).collect();
    places.sort_by_key(|&place| std::cmp::Reverse(urgency(items[place])));
    places.truncate(MOST_SHOWN);
    places.sort_unstable();
    places
}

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
        let at_row = || -> Result<Box<dyn Watch + '_>> {
            let mut cache = watch(&self.trace, self.graph.as_deref(), &self.options)?;
            cache.skip_to(row);
            Ok(cache)
        };
        // The decision says which items to show, and changes what is known of them, so it is made in another cache.
        let (decision, cache) = (at_row()?.decide(), at_row()?);
        let fates = fates(self.trace.items()[row], &decision);
        let contents = match self.options.policy == urb::URB {
            true => self.priorities(&cache.state().lists[0].items, &fates)?,
            false => self.lists(&*cache, &fates),
        };
        Ok(Step {
            step: row,
            steps: self.trace.len(),
            sentence: self.tell(row, &decision, self.options.policy.about().label),
            panels: [contents].into_iter().chain(self.frames(row, fades)?).collect(),
            ..Step::default()
        })
    }

    fn title(&self) -> String {
        format!("{}'s cache as the request finds it", self.options.policy.about().label)
    }

    fn lists(&self, cache: &dyn Watch, fates: &FxHashMap<ItemId, &str>) -> Panel {
        let State { lists, hand, remark } = cache.state();
        let fate = |item| fates.get(&item).copied().unwrap_or("");
        let urgency = |item| match fate(item) {
            _ if hand == Some(item) => 3,
            "" => 0,
            "spared" => 1,
            _ => 2,
        };
        let shelf = |List { name, items, is_ghosts }| {
            let token = |place: usize| Token {
                place,
                label: self.tag(items[place]),
                detail: cache.label(items[place]),
                fate: fate(items[place]).into(),
                is_filled: fate(items[place]) == "evicted",
                has_hand: hand == Some(items[place]),
            };
            Shelf {
                name,
                is_ghosts,
                length: items.len(),
                shown: places_to_show(&items, urgency).into_iter().map(token).collect(),
            }
        };
        let shelves =
            Shelves { ink: self.options.policy.ink(), shelves: lists.into_iter().map(shelf).collect() };
        Panel::new("contents", self.title(), remark, shelves)
    }

    /// URB's two terms. `by_recency` begins with the least recent.
    fn priorities(&self, by_recency: &[ItemId], fates: &FxHashMap<ItemId, &str>) -> Result<Panel> {
        let social = urb::social_terms(&self.trace, self.graph.as_deref(), &self.options)?;
        let step = urb::recency_step(self.options.closeness_weight, by_recency.len() as u32);
        let mut blocks: Vec<(ItemId, [f64; 2])> = (1..)
            .zip(by_recency)
            .map(|(rank, &item)| (item, [social[item.index()], step * f64::from(rank)]))
            .collect();
        blocks.sort_by(|(_, a), (_, b)| (a[0] + a[1]).total_cmp(&(b[0] + b[1])));
        let bar = |place: usize| {
            let (item, [closeness, recency]) = blocks[place];
            let fate = fates.get(&item).map(|fate| format!("{fate}: ")).unwrap_or_default();
            let (own, closeness) =
                if closeness.is_infinite() { (" (own, ∞)", 0.0) } else { ("", closeness) };
            (format!("{fate}{}{own}", self.name(item)), vec![closeness, recency])
        };
        let items: Vec<ItemId> = blocks.iter().map(|&(item, _)| item).collect();
        let bars = Bars {
            subject: "block".into(),
            measure: "priority".into(),
            parts: vec!["σ × closeness".into(), "(1 − σ) × recency".into()],
            bars: places_to_show(&items, |item| fates.contains_key(&item).into())
                .into_iter()
                .map(bar)
                .collect(),
            ..Bars::default()
        };
        let mut caption = String::from("Lowest priority first.");
        if blocks.len() > MOST_SHOWN {
            caption += &format!(" Shown: {MOST_SHOWN} of {}.", count(blocks.len(), "block"));
        }
        Ok(Panel::new("contents", self.title(), caption, bars))
    }
}
