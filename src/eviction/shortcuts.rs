//! Which quick ways to an answer are valid for a cache.
//!
//! The plain replay serves any cache. Everything quicker leaves something out, and would silently ignore an option that it
//! does not know. So no shortcut decides for itself: it asks here. `tests/shortcuts.rs` holds each to the plain replay.

use super::design::{Admission, Capacity, Design, Expiry, Model, Partition};
use super::policies::LRU;
use super::replay::feed::Feed;
use super::{Unit, graph};
use crate::trace::Trace;

#[derive(Debug, Clone, Copy)]
pub struct Shortcuts {
    /// Every row is a read, the cache is this many equal slots, and an item keeps its slot until it is evicted or deleted.
    pub lasting_slots: Option<u32>,
    /// Every row is a read, the cache is this many equal slots, and every item expires this long after its load.
    pub expiring_slots: Option<(u32, f64)>,
    /// Once the cache is full it stays so, and each miss swaps one item for another.
    pub stays_full: bool,
    /// A cached item was last used at its latest request, so the requests themselves are in LRU's order.
    pub requests_give_recency: bool,
    /// It is one LRU cache that holds all that a smaller one would, so one pass gives its misses at every capacity.
    pub is_lru_stack: bool,
    /// With room for everything, it would miss just the first request for each item, and count them all.
    pub misses_only_first_requests: bool,
    /// It could keep an item from any request to the next, so it could follow a plan of `fewest/`.
    pub can_follow_a_plan: bool,
    /// The lower bound of `fewest/` is the very optimum.
    pub bound_is_exact: bool,
    /// No policy that loads every missed item has fewer counted misses than Belady's rule.
    pub belady_is_best: bool,
}

impl Shortcuts {
    /// For a cache that gets `feed`, and counts the rows after the first `warmup`.
    ///
    /// Every field of the design and of the feed is named below, and every choice is matched in full. Do not add `..` or a
    /// `_` arm: they are what makes the compiler ask about a new one.
    pub fn of(design: &Design, trace: &Trace, feed: &Feed, warmup: usize) -> Self {
        let Design {
            software,
            capacity: Capacity { amount, unit },
            // The feed has kinds or not by this.
            reads_every_row: _,
            admission: admission @ Admission { min_uses: _, largest: _ },
            expiry: Expiry { after, uses_ttls, idle },
            partition,
            // A policy's own settings only change its victims, and a tuned policy reads none of them.
            model:
                Model {
                    policy,
                    closeness_weight: _,
                    owner: _,
                    reach: graph::Reach { max_hops: _ },
                    seed: _,
                    sets_bit_on_load: _,
                },
            // It changes nothing in front of it, and is asked about by itself.
            parent: _,
        } = *design;
        let Feed {
            items: _,
            sizes: _,
            size_by_item: _,
            rows: _,
            kinds,
            deletions,
            trace_ids: _,
            distinct: _,
        } = *feed;

        // No shortcut knows a real server, and each of them needs this.
        let loads_every_miss = software.is_none() && !admission.applies();
        let items_are_equal = match unit {
            Unit::Items => true,
            Unit::Bytes => false,
        };
        let is_one_cache = match partition {
            Partition::None => true,
            Partition::ByServer => trace.server_names().len() <= 1,
        };
        let items_last = after.is_none() && !uses_ttls && idle.is_none();
        let all_can_hit = kinds.is_none();
        let is_textbook = loads_every_miss && items_are_equal && items_last;
        // No trace has enough items to fill more slots than this.
        let slots = (loads_every_miss && all_can_hit && items_are_equal && amount >= 1.0)
            .then_some((amount as u32).min(1 << 30));
        Self {
            lasting_slots: slots.filter(|_| items_last),
            expiring_slots: slots.zip(after.filter(|_| !uses_ttls && idle.is_none())),
            stays_full: is_textbook && all_can_hit && deletions.is_empty(),
            requests_give_recency: loads_every_miss,
            is_lru_stack: is_textbook && is_one_cache && policy == LRU,
            misses_only_first_requests: loads_every_miss
                && all_can_hit
                && items_last
                && is_one_cache
                && deletions.is_empty()
                && warmup == 0,
            can_follow_a_plan: loads_every_miss && items_last,
            bound_is_exact: is_textbook,
            // Another policy may spend misses in the warm-up, where they are free, and be better placed after it.
            belady_is_best: is_textbook && warmup == 0,
        }
    }
}
