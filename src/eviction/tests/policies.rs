//! Each policy against its plain twin, and the laws that hold between them.

use super::miss_ratio_curve;
use super::plain::{self, DELETE};
use super::worlds::{ITEMS, closeness, requests, world};
use crate::eviction::graph::{self, synthetic};
use crate::eviction::{Options, Policy, Unit, evict, social};
use crate::settings::{Amount, Choice};
use crate::testing::{named, options, read, seeded};

use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn every_policy_equals_its_twin(
        mut requests in requests(), closeness in closeness(), capacity in 0..25u32, by_size: bool, weight in select(vec![0.0, 0.1, 0.7, 1.0]),
    ) {
        let (trace, graph) = world(&requests, &closeness);
        requests.iter_mut().filter(|_| !by_size).for_each(|request| request.1 = 1.0);
        // With unequal sizes, Belady's choice among items that are never used again changes nothing but is arbitrary.
        for &policy in Policy::ALL.iter().filter(|policy| !by_size || policy.about().name != "belady") {
            let unit = if by_size { Unit::Bytes } else { Unit::Items };
            // Some admit only what is under a tenth or a hundredth of the cache, so they also get a larger one.
            let capacity = capacity * match policy.about().name {
                "s3-fifo" if by_size => 3,
                "lirs" | "w-tinylfu" if by_size => 1 + capacity % 2 * 15,
                _ => 1,
            };
            let options = Options { policy, capacity: f64::from(capacity).into(), unit, closeness_weight: weight, ..Options::default() };
            let expected = plain::misses(policy.about().name, &requests, (capacity.into(), by_size), &closeness, weight);
            prop_assert_eq!(evict(&trace, Some(&graph), &options).unwrap().misses, expected, "{}", policy.about().name);
        }
    }

    #[test]
    fn clock_with_its_bit_set_on_load_equals_a_ring_of_frames(requests in requests(), capacity in 1..12usize) {
        let (mut frames, mut hand, mut misses) = (vec![(usize::MAX, false); capacity], 0, 0);
        for &(item, _) in &requests {
            if let Some(frame) = frames.iter_mut().find(|frame| frame.0 == item) {
                frame.1 = true;
                continue;
            }
            while std::mem::take(&mut frames[hand].1) {
                hand = (hand + 1) % capacity;
            }
            (frames[hand], hand, misses) = ((item, true), (hand + 1) % capacity, misses + 1);
        }
        let settings = options(json!({ "policy": "clock", "capacity": capacity, "setBitOnLoad": true }));
        prop_assert_eq!(evict(&world(&requests, &[0.0; ITEMS]).0, None, &settings).unwrap().misses, misses);
    }

    #[test]
    fn deletes_take_keys_out_of_every_cache(mut requests in requests(), closeness in closeness(), capacity in 1..25u32) {
        requests.iter_mut().for_each(|request| request.1 = if request.1 > 3.0 { DELETE } else { 1.0 });
        let (trace, graph) = world(&requests, &closeness);
        let expected = |policy| plain::misses(policy, &requests, (capacity.into(), false), &closeness, 0.1);
        for &policy in Policy::ALL {
            let options = Options { policy, capacity: f64::from(capacity).into(), closeness_weight: 0.1, ..Options::default() };
            prop_assert_eq!(evict(&trace, Some(&graph), &options).unwrap().misses, expected(policy.about().name), "{}", policy.about().name);
        }
        let curve = miss_ratio_curve(&trace, &[capacity.into()], 0).unwrap();
        prop_assert_eq!(curve, [expected("lru") as f64 / trace.len().max(1) as f64]);
    }

    /// A replay that goes on from a full cache takes a faster path, and a warm-up makes it do so.
    #[test]
    fn a_warm_cache_equals_its_twin(mut requests in requests(), closeness in closeness(), capacity in 1..12u32, warmup in 0..60usize) {
        let ((trace, graph), warmup) = (world(&requests, &closeness), warmup % requests.len());
        requests.iter_mut().for_each(|request| request.1 = 1.0);
        for &policy in Policy::ALL {
            let options = Options { policy, capacity: f64::from(capacity).into(), closeness_weight: 0.1, warmup: warmup as u32, ..Options::default() };
            let misses = |requests| plain::misses(policy.about().name, requests, (capacity.into(), false), &closeness, 0.1);
            let expected = misses(&requests) - misses(&requests[..warmup]);
            prop_assert_eq!(evict(&trace, Some(&graph), &options).unwrap().misses, expected, "{}", policy.about().name);
        }
    }

    #[test]
    fn the_miss_ratio_curve_equals_replays(requests in requests(), warmup in 0..40u32) {
        let (trace, warmup) = (world(&requests, &[0.0; ITEMS]).0, warmup % requests.len() as u32);
        let capacities: Vec<f64> = (0..35).map(f64::from).collect();
        for (&capacity, ratio) in capacities.iter().zip(miss_ratio_curve(&trace, &capacities, warmup).unwrap()) {
            let tally = evict(&trace, None, &Options { capacity: Amount::from(capacity), warmup, ..Options::default() }).unwrap();
            prop_assert_eq!(ratio, tally.misses as f64 / (tally.hits + tally.misses) as f64);
        }
    }

    #[test]
    fn urb_without_closeness_is_lru(requests in requests(), closeness in closeness(), capacity in 0..25u32, unit in select(vec!["items", "bytes"])) {
        let (trace, graph) = world(&requests, &closeness);
        let run = |policy| evict(&trace, Some(&graph), &options(json!({ "policy": policy, "capacity": capacity, "unit": unit, "closenessWeight": 0 })));
        prop_assert_eq!(run("urb").unwrap(), run("lru").unwrap());
    }

    #[test]
    fn nothing_beats_belady_at_equal_sizes(requests in requests(), closeness in closeness(), capacity in 0..25u32) {
        let (trace, graph) = world(&requests, &closeness);
        let misses = |policy| evict(&trace, Some(&graph), &Options { policy, capacity: f64::from(capacity).into(), ..Options::default() }).unwrap().misses;
        // GDSF may decline an item, which Belady may not.
        for &policy in Policy::ALL.iter().filter(|policy| policy.about().name != "gdsf") {
            prop_assert!(misses(named("belady")) <= misses(policy));
        }
    }
}

#[test]
fn a_full_s3_fifo_does_not_admit_an_item_as_large_as_its_small_queue() {
    let filling: String = (0..20).map(|item| format!("x{item},8\n")).collect();
    let trace = read(&format!("item,size\n{filling}a,9\na,9\nb,10\nb,10\n"));
    let hits = |unit, capacity| {
        evict(&trace, None, &options(json!({ "policy": "s3-fifo", "unit": unit, "capacity": capacity })))
            .unwrap()
            .hits
    };
    assert_eq!([hits("bytes", 100), hits("bytes", 110), hits("items", 2)], [1, 2, 2]);
}

#[test]
fn warm_up_and_byte_ratios() {
    let trace = read("item,size\na,10\nb,90\na,10\nc,200\nb,90\n");
    let tally =
        evict(&trace, None, &options(json!({ "capacity": "0.1 KB", "unit": "bytes", "warmup": 2 }))).unwrap();
    assert_eq!((tally.hits, tally.misses, tally.evictions, tally.byte_hit_ratio), (2, 1, 0, Some(1.0 / 3.0)));
}

#[test]
fn bad_options_are_named() {
    let bare = read("a\n");
    let graph = graph::read("x y\n".as_bytes(), &Default::default()).unwrap();
    for (trace, graph, settings, field) in [
        (&bare, None, json!({ "unit": "bytes" }), "unit"),
        (&bare, None, json!({ "unit": "bytes", "capacity": "10%" }), "unit"),
        (&bare, None, json!({ "capacity": 1.5 }), "capacity"),
        (&bare, None, json!({ "warmup": 1 }), "warmup"),
        (&bare, None, json!({ "policy": "urb" }), "graph"),
        (&bare, Some(&graph), json!({ "policy": "urb" }), "graph"),
        (&bare, Some(&graph), json!({ "policy": "urb", "owner": "z" }), "owner"),
    ] {
        assert_eq!(evict(trace, graph, &options(settings)).unwrap_err().field.as_deref(), Some(field));
    }
}

#[test]
fn the_social_workload_favours_urb_only_when_closeness_predicts_reading() {
    let graph = synthetic::generate(&options(json!({ "people": 300 }))).unwrap();
    let hits = |policy, correlation| {
        let tally = social::evict_many(
            &graph,
            &options(json!({ "policy": policy, "correlation": correlation, "owners": 3, "requests": 4000 })),
        )
        .unwrap();
        assert_eq!(tally.hits + tally.misses, 12_000);
        tally.hits
    };
    assert!(hits("urb", 1.0) > hits("lru", 1.0));
    assert!(hits("urb", -1.0) < hits("lru", -1.0));
}

#[test]
fn the_two_variants_of_clock_differ_on_the_textbook_string() {
    let trace = read("7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1");
    let faults = |bit: bool| {
        let settings = options(json!({ "policy": "clock", "capacity": 3, "setBitOnLoad": bit }));
        evict(&trace, None, &settings).unwrap().misses
    };
    assert_eq!([faults(false), faults(true)], [11, 14]);
}
