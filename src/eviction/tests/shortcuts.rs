//! Every shortcut against the plain replay, under any mix of the declared options. A new option is tried without a change here.

use super::plain::DELETE;
use super::worlds::{closeness, log, rows, world};
use crate::eviction::design::Design;
use crate::eviction::fewest::{bounds, quick_lower_bound};
use crate::eviction::policies::BELADY;
use crate::eviction::replay::feed::{Feed, Selection};
use crate::eviction::replay::split::Split;
use crate::eviction::replay::{self, HitsByRow};
use crate::eviction::setup::Setup;
use crate::eviction::{Options, Policy, curve};
use crate::settings::{Choice, Kind, Setting, Settings, Value};
use crate::testing::{named, options, read, seeded};
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::TestRunner;
use serde_json::json;
use std::cell::RefCell;
use std::collections::BTreeMap;

/// Values on the scale of the random traces, or none.
fn value_of(setting: &Setting) -> impl Strategy<Value = Value> + use<> {
    let numbers = [0.0, 0.5, 1.0, 2.0, 3.0, 4.0, 5.0, 8.0, 12.0, 40.0, 300.0];
    let values: Vec<Value> = match setting.kind {
        Kind::Flag => vec![Value::Flag(true), Value::Flag(false)],
        Kind::Choice => setting.choices.iter().map(|choice| Value::Text(choice.name.into())).collect(),
        Kind::Number | Kind::Integer | Kind::Size => numbers
            .into_iter()
            .filter(|&number| setting.check_number(number).is_ok())
            .map(Value::Number)
            .collect(),
        Kind::Text => vec![Value::Text("u0".into()), Value::Text("u1".into())],
        other => panic!("{} is of the kind {other:?}, for which there are no values yet", setting.name),
    };
    // By default a cache holds all the items of these traces, which would show little.
    let chance = match setting.name {
        "capacity" => 0.99,
        "software" => 0.1,
        _ => 0.3,
    };
    prop::option::weighted(chance, select(values)).prop_map(Option::unwrap_or_default)
}

fn any_options() -> impl Strategy<Value = Options> {
    Options::declared().iter().map(value_of).collect::<Vec<_>>().prop_map(|values| {
        let mut options = Options::default();
        Options::declared()
            .iter()
            .zip(&values)
            .for_each(|(setting, value)| options.set(setting.name, value).unwrap());
        options
    })
}

#[derive(Debug, Default, PartialEq)]
struct Plain {
    /// By row.
    is_hit: Vec<bool>,
    /// After the warm-up.
    misses: usize,
    evictions: usize,
    parent_hits: usize,
}

/// Each cache under its plain rule, one step at a time.
fn plainly(setup: &Setup) -> Plain {
    let mut plain = Plain { is_hit: vec![false; setup.trace.len()], ..Plain::default() };
    let follow = &mut |cache: &Setup| {
        let mut watched = cache.watch()?;
        for row in (0..cache.feed.len()).map(|place| cache.feed.row(place)) {
            watched.skip_to(row);
            let decision = watched.decide();
            plain.is_hit[row] = decision.is_hit;
            if row >= setup.warmup {
                plain.misses += usize::from(
                    !decision.is_hit && setup.feed.kinds.is_none_or(|kinds| kinds[row].is_request()),
                );
                plain.evictions += decision.victims().count();
            }
        }
        Ok(())
    };
    setup.for_each_cache(follow).unwrap();
    if let Some(parent) = setup.design.of_parent() {
        let missed = Selection::new(setup.trace, |row| !plain.is_hit[row]);
        plain.parent_hits = plain.misses - plainly(&setup.with(parent).fed_with(missed.feed())).misses;
    }
    plain
}

fn check(setup: &Setup) {
    let (shortcuts, design) = (setup.shortcuts(), &setup.design);
    let (fewest, at_least) = (bounds(setup, 10_000).unwrap(), quick_lower_bound(setup).unwrap());
    // A real server has neither Belady's rule nor FIFO.
    let or_lru = |policy| if design.software.is_some() { named("lru") } else { policy };
    let belady = plainly(&setup.with(design.under(or_lru(BELADY)))).misses;
    let roomy = plainly(&setup.with(design.at(1e9).under(or_lru(named("fifo")))));
    assert_eq!(curve::most_hits(setup).unwrap(), setup.counted() - roomy.misses);
    assert!(at_least <= fewest.lower && fewest.lower <= fewest.upper);
    assert!(shortcuts.can_follow_a_plan || fewest.upper == belady);
    assert!(!shortcuts.bound_is_exact || (at_least == fewest.upper && fewest.upper <= belady));
    let has =
        |policy: &&Policy| design.software.is_none_or(|own| own.policies().contains(&policy.about().name));
    for &policy in Policy::ALL.iter().filter(has) {
        let (setup, name) = (setup.with(design.under(policy)), policy.about().name);
        let (plain, mut hits) = (plainly(&setup), HitsByRow::of(setup.trace));
        let tally = replay::tally(&setup, &mut hits).unwrap();
        let found = Plain {
            is_hit: hits.0,
            misses: tally.misses,
            evictions: tally.evictions,
            parent_hits: tally.parent_hits,
        };
        assert_eq!(found, plain, "{name}");
        let ratio = curve::miss_ratio(&setup.with(setup.design.at(0.0)), setup.capacity()).unwrap();
        assert_eq!(ratio, plain.misses as f64 / setup.counted() as f64, "{name}");
        assert!(fewest.lower <= plain.misses, "{name}");
        // GDSF may decline an item.
        assert!(!shortcuts.belady_is_best || belady <= plain.misses || name == "gdsf", "{name}");
    }
}

#[test]
fn every_tuned_path_curve_and_bound_agrees_with_the_plain_replay() {
    let met = RefCell::new(BTreeMap::<String, [usize; 2]>::new());
    let cases = (rows(45..120), any::<[bool; 2]>(), closeness(), any_options());
    let outcome =
        TestRunner::new(seeded(900)).run(&cases, |(mut rows, [deletes, has_ttls], closeness, options)| {
            rows.iter_mut().filter(|_| !has_ttls).for_each(|row| row.ttl = 0.0);
            rows.retain(|row| deletes || row.size != DELETE);
            let (trace, graph) = (log(&rows), world(&[], &closeness).1);
            // Some mixes are refused, such as half an item.
            let Ok(setup) = Setup::new(&trace, Some(&graph), &options) else { return Ok(()) };
            assert_eq!(Design::new(&setup.design.options(), &trace).unwrap(), setup.design);
            check(&setup);
            let listed = format!("{:#?}", setup.shortcuts());
            for (name, value) in listed.lines().filter_map(|line| line.trim().split_once(": ")) {
                met.borrow_mut().entry(name.into()).or_default()
                    [usize::from(matches!(value, "false," | "None,"))] += 1;
            }
            Ok(())
        });
    outcome.unwrap();
    let met = met.into_inner();
    assert!(!met.is_empty() && met.values().flatten().all(|&cases| cases == 0 || cases >= 10), "{met:?}");
    assert!(met.values().all(|&[valid, _]| valid > 0), "{met:?}");
}

#[test]
fn belady_is_not_called_best_after_a_warm_up() {
    // Belady drops b to keep a. MRU misses a in the warm-up, where that is free, and still has b after it.
    let trace = read("b\na\nc\na\nb\n");
    let settings = |policy| options(json!({ "policy": policy, "capacity": 2, "warmup": 4 }));
    let misses = |policy| crate::eviction::evict(&trace, None, &settings(policy)).unwrap().misses;
    assert_eq!([misses("mru"), misses("belady")], [0, 1]);
    assert!(!crate::eviction::fewest::yardstick(&trace, &settings("lru")).unwrap().is_exact);
}

proptest! {
    #![proptest_config(seeded(100))]

    /// Here the key is the item's set, as in a processor's cache.
    #[test]
    fn a_split_by_any_key_equals_picking_each_part_s_rows(rows in rows(20..90), sets in 1..6usize, capacity in 1..4u32) {
        let trace = log(&rows);
        let setup = Setup::new(&trace, None, &options(json!({ "capacity": capacity, "useTtls": false }))).unwrap();
        let set_of = |row: usize| trace.items()[row].index() % sets;
        let split = Split::by(&trace, sets, (0..trace.len()).map(set_of));
        prop_assert_eq!(split.feeds().count(), sets);
        let outcome = |feed: Feed| plainly(&setup.fed_with(feed));
        for (set, feed) in split.feeds().enumerate() {
            prop_assert_eq!(outcome(feed), outcome(Selection::new(&trace, |row| set_of(row) == set).feed()));
        }
    }
}
