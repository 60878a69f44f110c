//! The caches of nginx and Redis. `tests/api/servers.test.mjs` holds them to counts from the real servers.

use super::plain::software::{Counts, nginx, redis};
use super::plain::tiers::Row;
use super::worlds::{log, rows};
use crate::eviction::software::memory::Memory;
use crate::eviction::view::Comparison;
use crate::eviction::{Options, Software, Tally, evict, fewest_misses};
use crate::settings::{Choice, Settings, Size, Value};
use crate::testing::{assert_moves_soundly, named, options, read, seeded};
use proptest::option;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

/// On the scale of blocks, and of the manager's period or LFU's minutes.
fn scaled_rows() -> impl Strategy<Value = Vec<Row>> {
    (rows(60..200), select(vec![0.5, 3.0, 40.0]), any::<bool>()).prop_map(|(rows, pace, has_ttls)| {
        let scaled = |(place, row): (usize, Row)| Row {
            time: row.time * pace,
            // Enough keys to fill Redis's pool.
            item: if row.item < 4 { row.item } else { row.item + 12 * (place % 3) },
            size: if row.size > 0.0 { row.size * 1500.0 } else { row.size },
            ttl: if has_ttls { row.ttl * 5.0 } else { 0.0 },
            ..row
        };
        rows.into_iter().enumerate().map(scaled).collect()
    })
}

/// It also checks what must hold for any server.
fn counted(rows: &[Row], options: &Options) -> Counts {
    let trace = log(rows);
    let Tally { hits, misses, evictions, expirations, peak_bytes, .. } =
        evict(&trace, None, options).unwrap();
    assert!(fewest_misses(&trace, options).unwrap().lower <= misses);
    let roomy = Options { capacity_percent: Some(100.0), ..options.clone() };
    assert_eq!(evict(&trace, None, &roomy).unwrap().evictions, 0);
    Counts { hits, evictions, expirations, peak: peak_bytes.unwrap() }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn nginx_equals_its_twin(
        rows in scaled_rows(), capacity in 0..60_000u32, min_uses in 1..4u32,
        idle_after in option::of(select(vec![0.0, 7.0, 25.0, 133.0])), expire_after in option::of(select(vec![0.0, 4.0, 90.0])),
        max_item_size in option::of(Just(Size(6000.0))),
    ) {
        let (software, capacity) = (Some(Software::Nginx), f64::from(capacity).into());
        let options = Options { software, capacity, min_uses, idle_after, expire_after, max_item_size, ..Options::default() };
        prop_assert_eq!(counted(&rows, &options), nginx(&rows, &options));
    }

    #[test]
    fn redis_equals_its_twin(
        rows in scaled_rows(), software in select(&Software::ALL[1..]), policy in select(Software::Redis.policies()),
        room in -500..120_000i32, expire_after in option::of(select(vec![0.0, 4.0, 90.0])), seed in 1..9u32,
    ) {
        let (capacity, policy) = ((software.own_bytes() + f64::from(room)).into(), named(policy));
        let options = Options { software: Some(software), capacity, policy, expire_after, seed, ..Options::default() };
        prop_assert_eq!(counted(&rows, &options), redis(&rows, &options));
    }
}

#[test]
fn nginx_stays_over_its_limit_until_the_manager_runs() {
    let hits = |time: f64| {
        let trace = read(&format!("time,item,size\n0,a,100000\n{time},a,100000\n"));
        let tally = evict(&trace, None, &options(json!({ "software": "nginx", "capacity": 5000 }))).unwrap();
        (tally.hits, tally.peak_bytes)
    };
    assert_eq!([9.9, 10.0, 1e18].map(hits), [1, 0, 0].map(|hits| (hits, Some(25.0 * 4096.0))));
}

#[test]
fn a_key_takes_what_the_real_servers_report() {
    // `MEMORY USAGE` of Redis 8.8 and Valkey 9.1 leaves out the tables.
    for (memory, in_tables, shapes) in [
        (Memory::Redis7, 0.0, [(6, 500.0, 568.0), (6, 30.0, 104.0), (20, 512.0, 720.0)]),
        (Memory::Redis8, 5.0, [(6, 35.0, 64.0), (6, 36.0, 72.0), (40, 512.0, 704.0)]),
        (Memory::Valkey9, 16.0, [(6, 107.0, 128.0), (6, 108.0, 144.0), (32, 512.0, 696.0)]),
    ] {
        for (name, size, bytes) in shapes {
            assert_eq!(memory.of_key(name, size, false), bytes + in_tables);
        }
    }
}

#[test]
fn what_a_server_lacks_is_refused_with_what_it_has() {
    let trace = read("time,item,size\n0,a,5\n");
    let complaint = |trace, given| evict(trace, None, &options(given)).unwrap_err().message;
    for (given, words) in [
        (json!({ "software": "nginx", "policy": "lfu" }), "policy is lfu, which nginx lacks. It has lru."),
        (json!({ "software": "redis", "policy": "gdsf" }), "It has lru, lfu, random."),
        (
            json!({ "software": "redis", "parent": { "capacity": 5, "policy": "arc" } }),
            "parent.policy is arc",
        ),
        (
            json!({ "software": "valkey", "minUses": 2 }),
            "minUses is no setting of Valkey 9, which has capacity",
        ),
        (json!({ "software": "redis", "idleAfter": 2 }), "idleAfter is no setting"),
        (json!({ "software": "redis8", "maxItemSize": 2 }), "maxItemSize is no setting"),
    ] {
        assert!(complaint(&trace, given).contains(words), "{words}");
    }
    let names = read("a\nb\n");
    assert!(complaint(&names, json!({ "software": "redis" })).ends_with("requestsPerSecond and itemSize."));
    let in_items = ["software", "unit"].into_iter().zip(["redis", "items"]);
    let in_items = Value::Map(in_items.map(|(name, text)| (name.into(), Value::Text(text.into()))).collect());
    assert_eq!(Options::from_value(&in_items).unwrap_err().message, "unit must be bytes if software is set.");
}

#[test]
fn the_lab_tells_and_draws_each_step() {
    let trace =
        std::rc::Rc::new(read("time,item,size\n0,a,9000\n1,b,9000\n2,a,9000\n10,b,9000\n30,b,9000\n"));
    let sentences = |given| {
        let options: Options = options(given);
        let lab =
            Comparison::of_trace(trace.clone(), None, options.clone(), &[options.policy], &|_| ()).unwrap();
        let steps: Vec<_> = (0..5).map(|row| lab.step(row).unwrap()).collect();
        steps.iter().for_each(|step| assert_moves_soundly(&step.panels[0].figure));
        (lab.report().unwrap(), steps.into_iter().map(|step| step.sentence).collect::<Vec<_>>())
    };
    let (report, steps) = sentences(json!({ "software": "nginx", "capacity": 20_000, "expireAfter": 15 }));
    assert!(report.headline.starts_with("In nginx, with items that expire after 15 seconds"));
    assert!(report.headline.ends_with("LRU hits 20% of requests. No cache of any size hits more than 40%."));
    assert!(steps[1].ends_with("stays over its limit until the cache manager runs."));
    assert!(steps[3].contains("evicts b: the cache manager ran just before"));
    assert!(steps[4].contains("stale"));
    let (report, steps) = sentences(json!({ "software": "redis", "capacity": 11_500 }));
    assert_eq!(report.notes[0], "An empty Redis 7 takes 974 KB, so at this capacity it stores nothing.");
    assert!(steps[0].contains("does not keep a"));
}
