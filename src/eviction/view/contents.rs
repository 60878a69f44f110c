//! The cache as one request finds it, and what the policy does then.

use super::Comparison;
use crate::Result;
use crate::eviction::{start, urb};
use crate::plot::bars::Bars;
use crate::plot::{Panel, Step};
use crate::settings::Choice;
use crate::trace::ItemId;
use crate::words::{brief, count, list, number, shorten};

const MOST_BARS: usize = 10;

struct Block {
    item: ItemId,
    /// URB's two terms, or for other policies the requests since the last use.
    parts: Vec<f64>,
    evicted: bool,
}

impl Comparison {
    /// A request worth opening on: the first eviction after the cache has had time to settle.
    pub fn telling_row(&self) -> Result<usize> {
        let mut cache = start(&self.trace, self.graph.as_deref(), &self.options)?;
        let settled = self.trace.len() / 4;
        cache.replay(settled);
        Ok((settled..self.trace.len()).find(|row| cache.replay(row + 1).evictions > 0).unwrap_or(settled))
    }

    /// The moment of a request, from 0, under the first policy. It replays the trace up to there.
    pub fn step(&self, row: usize) -> Result<Step> {
        let (trace, options) = (&self.trace, &self.options);
        let Some(row) = trace.len().checked_sub(1).map(|last| last.min(row)) else {
            return Ok(Step::default());
        };
        let is_urb = options.policy == urb::URB;
        let mut cache = start(trace, self.graph.as_deref(), options)?;
        cache.replay(row);
        cache.catch_up();

        let mut last_use = vec![0; trace.item_names().len()];
        trace.items()[..row].iter().enumerate().for_each(|(row, item)| last_use[item.index()] = row);
        let mut cached: Vec<ItemId> =
            (0..last_use.len() as u32).map(ItemId).filter(|&item| cache.holds(item)).collect();
        cached.sort_by_key(|item| last_use[item.index()]);
        let social = is_urb.then(|| urb::social_terms(trace, self.graph.as_deref(), options)).transpose()?;
        let step = urb::recency_step(options.closeness_weight, cached.len() as u32);
        let was_hit = cache.replay(row + 1).hits > 0;
        let block = |(rank, &item): (u32, &ItemId)| {
            let idle = vec![(row - last_use[item.index()]) as f64];
            let parts =
                social.as_ref().map_or(idle, |social| vec![social[item.index()], step * f64::from(rank)]);
            Block { item, parts, evicted: !cache.holds(item) }
        };
        let mut blocks: Vec<Block> = (1..).zip(&cached).map(block).collect();
        if is_urb {
            blocks.sort_by(|a, b| a.parts.iter().sum::<f64>().total_cmp(&b.parts.iter().sum()));
        }

        let wanted = trace.items()[row];
        let outcome = match blocks.iter().filter(|block| block.evicted).collect::<Vec<_>>()[..] {
            _ if was_hit => "a hit".into(),
            [] if cache.holds(wanted) => "a miss, and there is room for it".into(),
            [] => "a miss, and it is too large to be admitted".into(),
            [Block { item, parts, .. }] if is_urb => format!(
                "a miss. {} goes, with the lowest priority: {} for closeness + {} for recency",
                self.name(*item),
                brief(parts[0]),
                brief(parts[1]),
            ),
            [Block { item, parts, .. }] => {
                format!(
                    "a miss. {} evicts {}, last used {} ago",
                    options.policy.about().label,
                    self.name(*item),
                    count(parts[0] as usize, "request")
                )
            }
            ref victims => format!(
                "a miss. To make room, {} go",
                list(victims.iter().map(|block| self.name(block.item)), 3)
            ),
        };
        let sentence =
            format!("Request {} is for {}: {outcome}.", number(row as f64 + 1.0), self.name(wanted));
        Ok(Step {
            step: row,
            steps: trace.len(),
            sentence,
            panels: vec![self.contents(blocks, wanted, is_urb)],
            ..Step::default()
        })
    }

    fn name(&self, item: ItemId) -> String {
        shorten(self.trace.item_names().name(item.0), 40)
    }

    fn contents(&self, mut blocks: Vec<Block>, wanted: ItemId, is_urb: bool) -> Panel {
        let mut caption =
            String::from(if is_urb { "Lowest priority first." } else { "Least recently used first." });
        if blocks.len() > MOST_BARS {
            caption += &format!(" Shown: {MOST_BARS} of {}.", count(blocks.len(), "block"));
        }
        // The blocks that this request touches are always shown.
        let is_touched = |block: &Block| block.evicted || block.item == wanted;
        let room = MOST_BARS.saturating_sub(blocks.iter().filter(|block| is_touched(block)).count());
        let mut kept = 0;
        blocks.retain(|block| {
            kept += usize::from(!is_touched(block));
            is_touched(block) || kept <= room
        });
        let bar = |Block { item, mut parts, evicted }: Block| {
            let mut label = self.name(item);
            if parts[0].is_infinite() {
                (label, parts[0]) = (label + " (own, ∞)", 0.0);
            }
            (
                if evicted {
                    format!("evicted: {label}")
                } else if item == wanted {
                    format!("hit: {label}")
                } else {
                    label
                },
                parts,
            )
        };
        let (measure, parts) = if is_urb {
            ("priority", &["σ × closeness", "(1 − σ) × recency"][..])
        } else {
            ("requests since last use", &["requests since last use"][..])
        };
        let bars = Bars {
            subject: "block".into(),
            measure: measure.into(),
            parts: parts.iter().map(|&part| part.into()).collect(),
            bars: blocks.into_iter().take(MOST_BARS).map(bar).collect(),
            ..Bars::default()
        };
        Panel::new(
            "contents",
            format!("{}'s cache as the request finds it", self.options.policy.about().label),
            caption,
            bars,
        )
    }
}
