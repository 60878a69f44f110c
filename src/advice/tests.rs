//! The advice, against plain replays of every policy at every capacity.
#![warn(dead_code, unused_imports)]

use crate::advice::{self, Advice, advise};
use crate::eviction::evict;
use crate::eviction::setup::Setup;
use crate::schedule::MONTH;
use crate::testing::{assert_close, options, read, seeded};
use crate::trace::Trace;
use crate::workload;
use proptest::collection::vec;
use proptest::prelude::*;
use serde_json::{Value, json};

fn with(base: &Value, more: Value) -> Value {
    Value::Object(
        base.as_object().unwrap().clone().into_iter().chain(more.as_object().unwrap().clone()).collect(),
    )
}

fn ratio(trace: &Trace, base: &Value, policy: &str, capacity: f64) -> f64 {
    evict(trace, None, &options(with(base, json!({ "policy": policy, "capacity": capacity }))))
        .unwrap()
        .hit_ratio
}

fn assert_replays_agree(trace: &Trace, base: &Value, advice: &Advice) {
    for result in &advice.policies {
        assert_eq!(result.hit_ratio, ratio(trace, base, &result.policy, advice.capacity));
        assert!(result.hit_ratio <= advice.best.hit_ratio && advice.best.hit_ratio <= advice.best_possible);
    }
    for point in &advice.curve {
        assert_eq!(point.hit_ratio, ratio(trace, base, &point.policy, point.capacity));
    }
    assert_eq!(advice.ceiling, ratio(trace, base, "lru", 1e12));
    if let Some(needed) = &advice.needed {
        assert_eq!(needed.hit_ratio, ratio(trace, base, &needed.policy, needed.capacity));
        assert!(needed.hit_ratio.min(ratio(trace, base, "lru", needed.lru_capacity)) >= advice.target - 1e-9);
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_figure_is_that_of_a_plain_replay(
        rows in vec((0..3u32, 0..14u32, 0..20u32), 1..120),
        (by_bytes, per_server, use_ttls) in any::<(bool, bool, bool)>(),
        expiry in prop::option::of(5..60u32),
    ) {
        let line = |(time, (server, item, ttl)): (usize, &(u32, u32, u32))| format!("{time},s{server},i{},{},{}\n", item * item / 14, 1 + item * item / 14 % 5, ttl.saturating_sub(15) * 9);
        let trace = read(&format!("time,server,item,size,ttl\n{}", rows.iter().enumerate().map(line).collect::<String>()));
        let base = json!({ "unit": if by_bytes { "bytes" } else { "items" }, "perServer": per_server, "useTtls": use_ttls, "expireAfter": expiry });
        let advice = advise(&trace, &options(with(&base, json!({ "capacity": 5 })))).unwrap();
        assert_replays_agree(&trace, &base, &advice);
        let cache = advice::cache(&trace, &options(with(&base, json!({ "capacity": 5 })))).unwrap();
        prop_assert_eq!(cache, options(with(&base, json!({ "capacity": 5 }))));
        prop_assert_eq!(advice.needed.is_some(), advice.ceiling > 0.0);
        if let Some(needed) = &advice.needed {
            prop_assert!(ratio(&trace, &base, "lru", needed.lru_capacity - 1.0) < advice.target - 1e-9);
            for result in &advice.policies {
                prop_assert!(ratio(&trace, &base, &result.policy, needed.capacity - 1.0) < advice.target - 1e-9, "{}", result.policy);
            }
        }
        prop_assert!((1..=4).contains(&advice::report::findings(&advice).len()));
    }
}

#[test]
fn a_sample_only_narrows_the_search() {
    let trace = workload::zipf::generate(&options(json!({ "requests": 250_000, "items": 20_000 }))).unwrap();
    let advice = advise(&trace, &options(json!({ "target": 0.7 }))).unwrap();
    assert_replays_agree(&trace, &json!({}), &advice);
    let needed = advice.needed.unwrap();
    assert!(needed.capacity < needed.lru_capacity);
    for result in &advice.policies {
        assert!(
            ratio(&trace, &json!({}), &result.policy, (needed.capacity * 0.99).floor()) < 0.7,
            "{}",
            result.policy
        );
    }
}

/// Two days of requests for five pages, of which the first is large and popular.
fn web_log() -> Trace {
    let line = |row: usize| {
        let page = [0, 1, 0, 2, 0, 3, 1, 4][row % 8];
        format!(
            "{},/{page},{},{}\n",
            1_700_000_000 + row * 2160,
            if page == 0 { 9e6 } else { 1e6 },
            ["HIT", "MISS", "MISS", "MISS"][row % 4]
        )
    };
    read(&format!("time,url,bytes,cache\n{}", (0..80).map(line).collect::<String>()))
}

#[test]
fn a_web_log_gets_its_bill_its_costliest_items_and_its_own_hit_ratio() {
    let trace = web_log();
    let advice = advise(&trace, &options(json!({ "capacity": "2 MB" }))).unwrap();
    assert_eq!((&advice.unit[..], advice.logged_hit_ratio), ("bytes", Some(0.25)));
    let unit = |text| advise(&read(text), &Default::default()).unwrap().unit;
    assert_eq!([unit("item,size\na,512\nb,512\n"), unit("item,size\na,1\nb,1\n")], ["bytes", "items"]);
    let costliest = &advice.most_bytes[0];
    assert_eq!((&costliest.item[..], costliest.misses, costliest.bytes), ("/0", 30, 270e6));
    let bill = advice.bill.unwrap();
    let prices = json!({ "originKeeps": true, "billUntil": "end", "perGbMonth": 10, "perGbSent": 0.08 });
    let cost = |more| crate::testing::cost(&trace, &options(with(&prices, more))).unwrap().total;
    assert_close(bill.no_cache, 0.32 * 0.08);
    assert_close(bill.cheapest_expiry, cost(json!({ "algorithm": "ttl", "keepFor": bill.keep_for })));
    assert_close(bill.optimal, cost(json!({})));
}

#[test]
fn it_says_how_far_to_trust_it() {
    let kinds = |trace: &Trace, given| -> Vec<String> {
        advise(trace, &options(given)).unwrap().cautions.into_iter().map(|caution| caution.kind).collect()
    };
    assert_eq!(kinds(&web_log(), json!({ "capacity": "1 GB" })), ["few-requests", "not-filled"]);
    // A loop favours MRU, and a drifting window LRU.
    let shifting: String = (0..4000)
        .map(|row| format!("{}\n", if row < 2000 { row % 12 } else { 100 + row / 40 + row % 3 }))
        .collect();
    assert!(kinds(&read(&shifting), json!({ "capacity": 10 })).contains(&"halves-differ".into()));
    let zipf = |skew| {
        workload::zipf::generate(&options(json!({ "requests": 20_000, "items": 200, "skew": skew }))).unwrap()
    };
    assert!(kinds(&zipf(0.0), json!({})).contains(&"small-difference".into()));
    assert!(kinds(&read("time,item\n4,a\n3,b\n2,a\n1,c\n"), json!({})).contains(&"doubt".into()));
    let days = |days: [u32; 4]| {
        let rows: String = days.map(|day| format!("2025-01-{day:02} 00:00:00,a,9\n")).concat();
        kinds(&read(&format!("time,item,size\n{rows}")), json!({})).contains(&"gap".into())
    };
    assert!(days([1, 2, 20, 21]) && !days([1, 2, 3, 4]));
}

#[test]
fn what_cannot_be_advised_on_is_said() {
    let error = |text: &str, given| advise(&read(text), &options(given)).unwrap_err().message;
    assert!(error("a\n", json!({ "policy": "belady" })).starts_with("policy must be one of lru, fifo"));
    assert_eq!(error("a\n", json!({ "unit": "bytes" })), "unit is bytes, but the trace has no size column.");
    assert_eq!(error("[]", json!({})), "trace has no requests to give advice on.");
    let advice = advise(&read("a\nb\na\nc\n"), &options(json!({ "target": 0.5 }))).unwrap();
    assert!(
        advice.needed.is_none() && advice::report::findings(&advice)[0].sentence.ends_with("answers 25%.")
    );
}

/// The bill of a watched cache with room for everything, summed second by second. Every item has 1 GB.
fn watched_bill(trace: &Trace, cache: Value, per_second: f64) -> f64 {
    let setup = Setup::new(trace, None, &options(cache)).unwrap();
    let (mut cache, mut bill) = (setup.watch().unwrap(), 0.0);
    for row in 0..trace.len() {
        cache.skip_to(row);
        // Items leave at whole seconds, or a thousandth later.
        bill += if row > 0 { per_second * cache.cached().len() as f64 } else { 0.0 };
        bill += f64::from(!cache.decide().is_hit && trace.kind(row).is_request());
    }
    bill
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn with_deadlines_the_bill_is_that_of_the_eviction_lab(rows in vec((0..3u32, 0..8usize, 0..4u32), 5..60)) {
        let line = |(time, &(item, op, ttl)): (usize, &(u32, usize, u32))| {
            let op = if time == 0 { "get" } else { *["set", "incr", "touch"].get(op).unwrap_or(&"get") };
            format!("{},{op},k{item},1e9,{}\n", 1_700_000_000 + time, if time == 0 { 7 } else { 5 * ttl })
        };
        let trace = read(&format!("time,op,key,size,ttl\n{}", rows.iter().enumerate().map(line).collect::<String>()));
        let bill = advise(&trace, &options(json!({ "perGbSent": 1, "perGbMonth": 0.1 * MONTH }))).unwrap().bill.unwrap();
        let at = |timeout: f64| watched_bill(&trace, json!({ "idleAfter": timeout }), 0.1);
        // The watcher does not see the last second of a copy that expires.
        let unseen = |timeout: f64| {
            let tally = evict(&trace, None, &options(json!({ "idleAfter": timeout }))).unwrap();
            if timeout > 0.0 { 0.1 * tally.expirations as f64 } else { 0.0 }
        };
        prop_assert!(bill.is_replayed && bill.optimal <= bill.cheapest_expiry);
        assert_close(bill.no_cache, at(0.0));
        prop_assert!((at(bill.keep_for) - 1e-9..=at(bill.keep_for) + unseen(bill.keep_for) + 1e-9).contains(&bill.cheapest_expiry));
        for timeout in (1..20).map(|seconds| f64::from(seconds) + 0.001) {
            prop_assert!(bill.cheapest_expiry <= at(timeout) + unseen(timeout) + 1e-9);
        }
    }
}

#[test]
fn the_advice_says_what_was_left_out() {
    let text = format!(
        "op,key\n{}",
        (0..400).map(|row| format!("{},k{}\n", ["get", "set"][row % 2], row % 50)).collect::<String>()
    );
    let said = |told: Value| {
        let trace = crate::trace::read(text.as_bytes(), &options(told)).unwrap();
        let cautions = advise(&trace, &Default::default()).unwrap().cautions;
        cautions.into_iter().find(|caution| caution.kind == "part").map(|caution| caution.message)
    };
    assert_eq!(said(json!({ "sample": 1, "topItems": 50 })), None);
    for (told, part) in [
        (json!({ "sample": 0.5 }), "a sample keeps 50% of its items."),
        (json!({ "topItems": 10 }), "filters leave out 320 rows."),
        (json!({ "firstRows": 100 }), "filters leave out 300 rows."),
        (json!({ "operations": ["read"] }), "filters leave out 200 rows."),
    ] {
        assert!(said(told).unwrap().contains(part), "{part}");
    }
}
