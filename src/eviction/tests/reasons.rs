//! Each reason that a policy gives, against the state that it showed just before.

use super::plain::{DELETE, Request};
use super::watch;
use super::worlds::{closeness, requests, world};
use crate::eviction::cache::rule::State;
use crate::eviction::replay::watch::{Decision, Event};
use crate::eviction::{Options, Policy, Unit, evict};
use crate::settings::Choice;
use crate::testing::seeded;
use crate::trace::{ItemId, Trace};
use proptest::prelude::*;

/// A policy's state, with what it knew of each item.
struct Before {
    state: State,
    labels: Vec<String>,
}

impl Before {
    fn list(&self, name: &str) -> &[ItemId] {
        &self.state.lists.iter().find(|list| list.name.starts_with(name)).unwrap().items
    }

    fn label(&self, item: ItemId) -> &str {
        &self.labels[item.index()]
    }

    fn number(&self, item: ItemId) -> f64 {
        self.label(item).split(' ').find_map(|word| word.parse().ok()).unwrap()
    }
}

/// For a cache of equal items, and a request with one victim.
fn check(policy: &str, (trace, row): (&Trace, usize), before: &Before, decision: &Decision) {
    let Some(Event::Evicted(victim, reason)) = decision.events.last() else { return };
    let (victim, label, first) = (*victim, before.label(*victim), &before.state.lists[0].items);
    let spared = |event: &Event| if let Event::Spared(item, _) = event { Some(*item) } else { None };
    let spared: Vec<ItemId> = decision.events.iter().filter_map(spared).collect();
    let says = |words: &str| reason.contains(words);
    let heads = |list: &str| before.list(list).first() == Some(&victim);
    let last_use = |item| trace.items()[..row].iter().rposition(|&other| other == item).unwrap();
    let next_use = |item| (row..trace.len()).find(|&later| trace.items()[later] == item);
    let is_true = match policy {
        "fifo" => says("came in first") && first[0] == victim,
        "lru" => {
            says("least recently")
                && says(&format!("request {}", last_use(victim) + 1))
                && first.iter().all(|&item| last_use(item) >= last_use(victim))
        }
        "mru" => {
            says("most recently")
                && says(&format!("request {}", last_use(victim) + 1))
                && first.iter().all(|&item| last_use(item) <= last_use(victim))
        }
        "lfu" => {
            let ties = first.iter().filter(|&&item| before.label(item) == label).count();
            says(label)
                && says("least recent") == (ties > 1)
                && first.iter().all(|&item| before.number(item) >= before.number(victim))
        }
        "belady" => match next_use(victim) {
            None => says("never") && label == "never",
            Some(next) => {
                says(&format!("request {}", next + 1))
                    && says(label)
                    && first.iter().all(|&item| next_use(item).is_some_and(|other| other <= next))
            }
        },
        "clock" | "sieve" => {
            let swept = first
                .iter()
                .cycle()
                .skip_while(|&&item| Some(item) != before.state.hand)
                .take(spared.len() + 1);
            swept.eq(spared.iter().chain([&victim]))
                && spared.iter().all(|&item| before.label(item) == "bit 1")
                && says("bit at 0")
                && (label == "bit 0" || spared.contains(&victim))
        }
        "arc" if says("recent in T1") => {
            heads("T1") && (!says("holds") || says(&format!("holds {} ", before.list("T1").len())))
        }
        "arc" => {
            says("recent in T2") && heads("T2") && says(&format!("T1 holds {},", before.list("T1").len()))
        }
        "s3-fifo" if says("small") => {
            before.list("Small").iter().find(|item| !spared.contains(item)) == Some(&victim)
                && before.number(victim) < 2.0
        }
        "s3-fifo" => {
            says("main")
                && (spared.contains(&victim) || (label == "0 hits" && before.list("Main").contains(&victim)))
        }
        "random" => says(&format!("{label} of {}", first.len())),
        "gdsf" => says(label) && first[0] == victim,
        "urb" => says(&format!("{label} for closeness")),
        "slru" => before.state.lists.iter().position(|list| !list.items.is_empty()).is_some_and(|lowest| {
            decision.is_hit
                || (says(&format!("segment {}", lowest + 1)) && before.state.lists[lowest].items[0] == victim)
        }),
        "2q" => heads(if says("main list") { "Main" } else { "New" }),
        "lirs" => says("cold") && (heads("Cold") || before.list("Cold").is_empty()),
        "w-tinylfu" if says("next in the main") => {
            heads("Main cache: on") || (heads("Main cache: prot") && before.list("Main cache: on").is_empty())
        }
        "w-tinylfu" => says("leaves the window") && heads("Window"),
        other => panic!("{other}'s reasons are not checked"),
    };
    assert!(is_true, "{policy} at row {row}: {decision:?} from {:?}", before.state);
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_reason_is_true_of_the_state(requests in requests(), closeness in closeness(), capacity in 1..14u32) {
        let (trace, graph) = world(&requests, &closeness);
        for &policy in Policy::ALL {
            let mut cache = watch(&trace, Some(&graph), &Options { policy, capacity: f64::from(capacity).into(), ..Options::default() }).unwrap();
            for row in 0..trace.len() {
                let labels = (0..trace.item_names().len() as u32).map(ItemId).map(|item| if cache.holds(item) { cache.label(item) } else { String::new() });
                let before = Before { state: cache.state(), labels: labels.collect() };
                check(policy.about().name, (&trace, row), &before, &cache.decide());
            }
        }
    }

    #[test]
    fn the_state_lists_what_is_cached_and_the_steps_add_up(requests in requests(), closeness in closeness(), capacity in 1..120u32, by_size: bool) {
        let requests: Vec<Request> = requests.into_iter().map(|(item, size)| (item, if size == 30.0 { DELETE } else { size })).collect();
        let (trace, graph) = world(&requests, &closeness);
        let (unit, capacity) = if by_size && !trace.is_empty() { (Unit::Bytes, capacity) } else { (Unit::Items, capacity / 8) };
        for &policy in Policy::ALL {
            let options = Options { policy, unit, capacity: f64::from(capacity).into(), ..Options::default() };
            let (mut cache, mut hits, mut evictions) = (watch(&trace, Some(&graph), &options).unwrap(), 0, 0);
            for row in 0..trace.len() {
                cache.skip_to(row);
                let decision = cache.decide();
                (hits, evictions) = (hits + usize::from(decision.is_hit), evictions + decision.victims().count());
                let mut listed: Vec<ItemId> = cache.state().lists.into_iter().filter(|list| !list.is_ghosts).flat_map(|list| list.items).collect();
                listed.sort();
                prop_assert_eq!(listed, cache.cached(), "{}", policy.about().name);
            }
            let tally = evict(&trace, Some(&graph), &options).unwrap();
            prop_assert_eq!((hits, evictions), (tally.hits, tally.evictions), "{}", policy.about().name);
        }
    }
}
