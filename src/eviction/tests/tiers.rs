//! Admission, expiry, a cache on each server and a parent.

use super::plain::tiers::{Counts, Row, counts};
use super::plain::{self, DELETE};
use super::watch;
use super::worlds::{closeness, log, rows, world};
use crate::eviction::curve::miss_ratios;
use crate::eviction::view::Comparison;
use crate::eviction::{Options, Policy, Tally, Unit, evict, fewest_misses};
use crate::settings::{Amount, Choice, Size, Value};
use crate::support::random::Random;
use crate::testing::{named, options, read, seeded};
use crate::trace::{Builder, RowKind, Trace};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

fn online() -> impl Iterator<Item = Policy> {
    Policy::ALL.iter().copied().filter(|policy| policy.is_online())
}

prop_compose! {
    fn settings()(
        capacity in 0..8u32, by_size: bool, warmup in select(vec![0, 0, 7]), per_server: bool, use_ttls: Option<bool>,
        every_row in select(vec![false, false, true]), idle_after in select(vec![None, None, Some(0.0), Some(3.0), Some(9.5)]),
        expire_after in option::of(select(vec![0.0, 1.0, 4.0, 12.5])),
        min_uses in select(vec![1, 1, 1, 2, 3]), max_item_size in select(vec![None, None, Some(Size(3.0))]),
        parent in option::of((0..12u32, option::of(select(online().collect::<Vec<_>>())))),
    ) -> Options {
        // Some policies admit only what is under a tenth of the cache.
        let size = |capacity: u32| Amount::from(f64::from(if by_size { capacity.pow(3) } else { capacity }));
        Options {
            capacity: size(capacity), unit: if by_size { Unit::Bytes } else { Unit::Items }, closeness_weight: 0.1,
            warmup, per_server, use_ttls, expire_after, idle_after, every_row, min_uses, max_item_size,
            parent_capacity: parent.map(|parent| size(parent.0)), parent_policy: parent.and_then(|parent| parent.1),
            ..Options::default()
        }
    }
}

fn counted(Tally { hits, misses, expirations, parent_hits, .. }: Tally) -> Counts {
    Counts { hits, misses, expirations, parent_hits }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_online_policy_equals_its_twin(rows in rows(20..70), closeness in closeness(), settings in settings()) {
        let (trace, graph) = (log(&rows), world(&[], &closeness).1);
        for policy in online() {
            let options = Options { policy, ..settings.clone() };
            let found = counted(evict(&trace, Some(&graph), &options).unwrap());
            prop_assert_eq!(found, counts(&rows, &closeness, &options), "{}", policy.about().name);
        }
    }

    /// The trace is longer than a batch, and URB without closeness is LRU on the general path.
    #[test]
    fn the_tuned_lru_equals_the_general_path(mut rows in rows(2500..2600), settings in settings(), has_deletes: bool) {
        rows.retain(|row| has_deletes || row.size != DELETE);
        let run = |policy| {
            let options = Options { policy: named(policy), parent_policy: None, closeness_weight: 0.0, ..settings.clone() };
            evict(&log(&rows), None, &options).unwrap()
        };
        prop_assert_eq!(run("lru"), run("urb"));
    }

    /// A watched cache is never a tuned one. The longer lifetimes span several runs of the tuned LRU.
    #[test]
    fn tuned_replays_equal_their_plain_rules(
        seed: u32, items in 2..400u32, capacity in 1..200u32, expire_after in select(vec![3.0, 40.0, 300.0, 900.0]), deletes: bool,
    ) {
        let mut random = Random::new(seed);
        let mut row = |row: u32| {
            let (most, size) = (1 + random.below(items as usize), if deletes && random.below(20) == 0 { DELETE } else { 1.0 });
            Row { time: f64::from(row / 2), server: 0, item: random.below(most), size, ttl: 0.0, kind: RowKind::Read }
        };
        let trace = log(&(0..3000).map(&mut row).collect::<Vec<_>>());
        for (policy, expire_after) in [("lru", Some(expire_after)), ("arc", None), ("slru", None)] {
            let options = Options { policy: named(policy), capacity: f64::from(capacity).into(), expire_after, ..Options::default() };
            let plain = watch(&trace, None, &options).unwrap().replay(trace.len()).tally(true, Unit::Items);
            prop_assert_eq!(evict(&trace, None, &options).unwrap(), plain, "{}", policy);
        }
    }

    #[test]
    fn belady_knows_the_future_of_its_own_cache(rows in rows(20..120), capacity in 0..6u32) {
        let requests = |keeps: &dyn Fn(&Row) -> bool| -> Vec<_> {
            let kept = rows.iter().filter(|row| row.size == DELETE || keeps(row));
            kept.map(|row| (row.item, if row.size == DELETE { DELETE } else { 1.0 })).collect()
        };
        let misses = |requests: Vec<_>| plain::misses("belady", &requests, (capacity.into(), false), &[], 0.0);
        let run = |settings| evict(&log(&rows), None, &Options { every_row: true, use_ttls: Some(false), ..options(settings) }).unwrap();
        let on_servers: usize = (0..3).map(|server| misses(requests(&|row| row.server == server))).sum();
        prop_assert_eq!(run(json!({ "policy": "belady", "capacity": capacity, "perServer": true })).misses, on_servers);
        let behind = run(json!({ "capacity": 0, "parent": { "capacity": capacity, "policy": "belady" } }));
        prop_assert_eq!(behind.misses - behind.parent_hits, misses(requests(&|_| true)));
    }

    #[test]
    fn curves_and_bounds_hold_under_every_option(rows in rows(20..70), settings in settings()) {
        let (trace, settings) = (log(&rows), Options { closeness_weight: 0.0, ..settings });
        let fewest = fewest_misses(&trace, &settings).unwrap();
        prop_assert!(fewest.lower <= fewest.upper);
        for &policy in Policy::ALL {
            let options = Options { policy, ..settings.clone() };
            let tally = evict(&trace, None, &options).unwrap();
            prop_assert!(fewest.lower <= tally.misses, "{}", policy.about().name);
            let curve = miss_ratios(&trace, None, &[Value::Number(options.capacity.number)], &options).unwrap();
            prop_assert_eq!(curve, [tally.misses as f64 / (tally.hits + tally.misses) as f64]);
        }
    }

    #[test]
    fn watching_agrees_with_a_replay(rows in rows(20..70), settings in settings(), policy in select(Policy::ALL)) {
        let (trace, one) = (log(&rows), Options { closeness_weight: 0.0, ..Options::default() });
        let Options { capacity, unit, expire_after, idle_after, use_ttls, min_uses, max_item_size, .. } = settings;
        let options = Options { policy, capacity, unit, expire_after, idle_after, use_ttls, min_uses, max_item_size, ..one };
        let mut cache = watch(&trace, None, &options).unwrap();
        let hits = (0..trace.len()).filter(|&row| {
            cache.skip_to(row);
            cache.decide().is_hit
        });
        prop_assert_eq!(hits.count(), evict(&trace, None, &options).unwrap().hits);
    }

    #[test]
    fn the_lab_shows_every_option(rows in rows(20..90), settings in settings(), row in 0..20usize) {
        let (trace, settings) = (std::rc::Rc::new(log(&rows)), Options { closeness_weight: 0.0, ..settings });
        let lab = Comparison::of_trace(trace.clone(), None, settings.clone(), &[named("lru")], &|_| ()).unwrap();
        prop_assert_eq!(lab.report().unwrap().results[0].1, evict(&trace, None, &settings).unwrap().hit_ratio);
        prop_assert_eq!(lab.opening().unwrap().steps, trace.len());
        let hits_from = |warmup| evict(&trace, None, &Options { warmup, ..settings.clone() }).unwrap().hits;
        let requests: Vec<usize> = (0..trace.len()).filter(|&row| settings.every_row || trace.kind(row).is_request()).collect();
        let request = row % (requests.len() - 1);
        let (row, is_hit) = (requests[request], hits_from(request as u32) > hits_from(request as u32 + 1));
        prop_assert_eq!(lab.step(row).unwrap().sentence.contains(": a hit."), is_hit);
    }
}

fn run(trace: &Trace, settings: serde_json::Value) -> [usize; 4] {
    let tally = evict(trace, None, &options(settings)).unwrap();
    [tally.hits, tally.expirations, tally.evictions, tally.parent_hits]
}

#[test]
fn an_item_is_stored_at_its_nth_miss_since_it_was_last_cached() {
    let settings = json!({ "capacity": 1, "minUses": 2 });
    assert_eq!(run(&read("a a a b a"), settings.clone()), [2, 0, 0, 0]);
    // Once b has pushed it out, a needs two misses again.
    assert_eq!(run(&read("a a b b a b a a"), settings.clone()), [2, 0, 2, 0]);
    // The set after a miss is no second use.
    assert_eq!(run(&read("op,key\nget,a\nset,a\nget,a\nset,a\nget,a\n"), settings), [1, 0, 0, 0]);
}

#[test]
fn an_item_over_the_limit_is_not_stored_whatever_the_capacity_counts() {
    let trace = read("item,size\na,1000\nb,1001\na,1000\nb,1001\n");
    for capacity in [json!(1), json!("1.5 KB")] {
        assert_eq!(run(&trace, json!({ "capacity": capacity, "maxItemSize": "1 KB" })), [1, 0, 0, 0]);
    }
    let grown = read("op,key,size\nset,a,10\nget,a,10\nset,a,2000\nget,a,2000\n");
    assert_eq!(run(&grown, json!({ "policy": "arc", "maxItemSize": "1 KB" })), [1, 0, 0, 0]);
}

#[test]
fn a_hit_renews_nothing_and_the_instant_of_expiry_is_a_miss() {
    let trace = read("time,item\n0,a\n9,a\n10,a\n19,a\n20,b\n");
    assert_eq!(run(&trace, json!({ "capacity": 1, "expireAfter": 10 })), [2, 2, 0, 0]);
}

#[test]
fn a_ttl_begins_with_a_load_and_serves_later_ones() {
    let trace = read("time,item,ttl\n0,a,5\n4,a,10\n13,a,\n14,a,0\n23,a,\n24,a,\n24,b,\n26,b,\n");
    assert_eq!(run(&trace, json!({ "useTtls": false })), [6, 0, 0, 0]);
    assert_eq!(run(&trace, json!({})), [4, 2, 0, 0]);
    assert_eq!(run(&trace, json!({ "expireAfter": 2 })), [3, 3, 0, 0]);
    let without_times = read("item,ttl\na,1\na,1\na,1\n");
    assert_eq!([json!({}), json!({ "useTtls": true })].map(|given| run(&without_times, given)[0]), [2, 0]);
}

#[test]
fn no_cache_inherits_the_ttl_of_another() {
    let trace = read("time,server,item,ttl\n0,oslo,a,5\n1,paris,a,\n9,paris,a,\n9,oslo,a,\n");
    assert_eq!(run(&trace, json!({ "perServer": true })), [1, 1, 0, 0]);
}

#[test]
fn every_request_renews_the_idle_time_but_not_the_life() {
    let trace = read("time,item\n0,a\n4,a\n8,a\n13,a\n17,a\n");
    assert_eq!(run(&trace, json!({ "idleAfter": 5 })), [3, 1, 0, 0]);
    assert_eq!(run(&trace, json!({ "idleAfter": 5, "expireAfter": 8 })), [2, 2, 0, 0]);
}

#[test]
fn the_set_after_a_miss_costs_no_policy_what_it_knows() {
    let keys: Vec<usize> = (0..3000).map(|row| row * row % 97 % (5 + row % 60)).collect();
    let trace = |sets: &dyn Fn(usize) -> String| {
        read(&format!(
            "op,key\n{}",
            keys.iter().map(|&key| format!("get,k{key}\n{}", sets(key))).collect::<String>()
        ))
    };
    let (bare, with_sets) = (trace(&|_| String::new()), trace(&|key| format!("set,k{key}\n")));
    for policy in ["lru", "arc", "2q", "s3-fifo", "lirs", "slru", "lfu", "sieve"] {
        let settings = json!({ "policy": policy, "capacity": 20 });
        assert_eq!(run(&with_sets, settings.clone()), run(&bare, settings), "{policy}");
    }
}

#[test]
fn a_parent_answers_what_another_server_loaded() {
    let trace = read("server,item\noslo,a\nparis,a\noslo,a\nparis,b\nparis,a\n");
    let settings = json!({ "capacity": 1, "perServer": true, "parent": { "capacity": 2 } });
    assert_eq!(run(&trace, settings), [1, 0, 2, 2]);
}

/// Tables of servers × items would take more than 10 GB here.
#[test]
fn many_servers_take_little_memory() {
    let mut builder = Builder::default();
    for row in 0..200_000 {
        builder.add(row.into(), &(row % 50_000).to_string(), &(row % 100_000).to_string());
    }
    let trace = builder.finish();
    assert_eq!(run(&trace, json!({ "policy": "arc", "capacity": 2, "perServer": true })), [100_000, 0, 0, 0]);
}

#[test]
fn what_cannot_be_combined_is_named() {
    let trace = read("server,item\noslo,a\nparis,a\n");
    for (settings, field) in [
        (json!({ "useTtls": true }), "useTtls"),
        (json!({ "maxItemSize": "1 MB" }), "maxItemSize"),
        (json!({ "parent": { "policy": "fifo" } }), "parent.capacity"),
        (json!({ "parent": { "capacity": 1.5 } }), "parent.capacity"),
        (json!({ "parent": { "capacity": 1, "policy": "urb" } }), "graph"),
    ] {
        assert_eq!(evict(&trace, None, &options(settings)).unwrap_err().field.as_deref(), Some(field));
    }
    let on_each = options(json!({ "perServer": true }));
    let lab = Comparison::of_trace(trace.into(), None, on_each, &[named("lru")], &|_| ()).unwrap();
    assert_eq!(lab.anomaly(None).err().unwrap().field.as_deref(), Some("perServer"));
}
