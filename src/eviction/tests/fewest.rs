//! The bounds on the fewest misses, against every cache that there is.

use super::plain::{DELETE, Request};
use super::worlds::{ITEMS, requests, world};
use crate::eviction::fewest::plan_fewest_misses;
use crate::eviction::{Options, Policy, Unit, evict, fewest_misses};
use crate::settings::Choice;
use crate::testing::{options, read, seeded};
use crate::trace::{self, Trace};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;
use std::collections::BTreeMap;

/// The misses of a cache that keeps just what a plan says, or `None` if that does not fit.
fn replay(trace: &Trace, kept: &[bool], options: &Options) -> Option<usize> {
    let (mut cache, mut used, mut misses) = (BTreeMap::new(), 0.0, 0);
    let (capacity, mut deletions) =
        (options.capacity_for(trace).unwrap().amount, trace.deletions().iter().peekable());
    for (row, item) in trace.items().iter().enumerate() {
        while let Some(deletion) = deletions.next_if(|deletion| deletion.row as usize <= row) {
            used -= cache.remove(&deletion.item).unwrap_or(0.0);
        }
        let held = cache.remove(item);
        misses += usize::from(held.is_none() && row >= options.warmup as usize);
        used -= held.unwrap_or(0.0);
        if kept[row] {
            let size =
                held.unwrap_or(if options.unit == Unit::Bytes { trace.sizes().unwrap()[row] } else { 1.0 });
            cache.insert(*item, size);
            used += size;
        }
        if used > capacity {
            return None;
        }
    }
    Some(misses)
}

fn in_unit(by_size: bool, capacity: u32, warmup: usize) -> Options {
    Options {
        unit: if by_size { Unit::Bytes } else { Unit::Items },
        capacity: f64::from(capacity).into(),
        warmup: warmup as u32,
        ..Options::default()
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn they_bracket_exhaustive_search(
        rest in prop::collection::vec((0..4usize, select(vec![0.0, 1.0, 1.0, 2.0, 3.5, 9.0, DELETE])), 0..11),
        capacity in 0..7u32, by_size: bool, warmup in 0..3usize,
    ) {
        let requests: Vec<Request> = [(0, 1.0)].into_iter().chain(rest).collect();
        let trace = world(&requests, &[0.0; ITEMS]).0;
        let options = in_unit(by_size, capacity, warmup % trace.len());
        let plans = (0..1 << trace.len()).map(|plan: u32| (0..trace.len()).map(|row| plan >> row & 1 == 1).collect::<Vec<_>>());
        let best = plans.filter_map(|kept| replay(&trace, &kept, &options)).min().unwrap();
        let (fewest, kept) = plan_fewest_misses(&trace, &options).unwrap();
        prop_assert!(fewest.lower <= best && (by_size || fewest.lower == fewest.upper), "{fewest:?} against {best}");
        prop_assert_eq!(replay(&trace, &kept, &options), Some(fewest.upper));
    }

    #[test]
    fn the_plan_replays_and_no_policy_is_below_the_bound(requests in requests(), capacity in 0..40u32, by_size: bool, warmup in 0..30usize) {
        let (trace, graph) = world(&requests, &[0.5; ITEMS]);
        let options = in_unit(by_size, capacity, warmup % trace.len());
        let (fewest, kept) = plan_fewest_misses(&trace, &options).unwrap();
        prop_assert_eq!(replay(&trace, &kept, &options), Some(fewest.upper));
        for &policy in Policy::ALL {
            let tally = evict(&trace, Some(&graph), &Options { policy, ..options.clone() }).unwrap();
            prop_assert!(fewest.lower <= tally.misses);
        }
    }
}

#[test]
fn declining_beats_belady() {
    let (trace, one) = (read("a\nb\na\n"), options::<Options>(json!({ "capacity": 1, "policy": "belady" })));
    assert_eq!(
        (evict(&trace, None, &one).unwrap().misses, fewest_misses(&trace, &one).unwrap().upper),
        (3, 2)
    );
}

#[test]
fn a_long_plan_replays_within_a_hundredth_of_the_bound() {
    let mut random = crate::support::random::Random::new(1);
    let popularity = crate::support::random::Zipf::new(2000, 0.8);
    let rows = (0..20_000)
        .map(|_| popularity.draw(&mut random))
        .map(|item| format!("i{item},{}\n", 1 + item * item % 997));
    let trace =
        trace::read(format!("item,size\n{}", rows.collect::<String>()).as_bytes(), &Default::default())
            .unwrap();
    let options = options(json!({ "capacity": "5%", "unit": "bytes" }));
    let (fewest, kept) = plan_fewest_misses(&trace, &options).unwrap();
    assert_eq!(replay(&trace, &kept, &options), Some(fewest.upper));
    assert!(fewest.upper - fewest.lower < 200, "{fewest:?}");
}
