//! Known totals and edge cases.

use crate::Code;
use crate::schedule::{Algorithm, Options, audit, plan, solve};
use crate::settings::Choice;
use crate::testing::{assert_close, options, read};
use crate::trace::{Builder, Trace};
use crate::workload::{taxis, zipf};
use serde_json::{Value, json};

fn totals(trace: &Trace, options: &Options) -> Vec<f64> {
    let total = |&algorithm: &Algorithm| match solve(trace, &Options { algorithm, ..options.clone() }) {
        Err(refusal) if refusal.code == Code::Limit => f64::NAN,
        solved => solved.unwrap().cost.total,
    };
    Algorithm::ALL.iter().map(total).collect()
}

#[test]
fn every_known_total_is_met() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../../tests/cases/schedule.json")).unwrap();
    let mut met = 0;
    for case in cases {
        let found = totals(&read(case["csv"].as_str().unwrap()), &options(case["options"].clone()));
        for (algorithm, total) in Algorithm::ALL.iter().zip(found) {
            let Some(expected) = case["total"][algorithm.about().name].as_f64() else { continue };
            met += 1;
            assert!((total - expected).abs() < 1e-6, "{}, {}: {total}", case["name"], algorithm.about().name);
        }
    }
    assert_eq!(met, 182);
}

/// The API tests hold the wasm build to the same digits.
#[test]
fn synthetic_traces_give_the_recorded_totals() {
    let cases: Vec<Value> =
        serde_json::from_str(include_str!("../../../tests/cases/synthetic.json")).unwrap();
    for case in cases {
        let trace = match case["workload"].as_str().unwrap() {
            "taxis" => taxis::generate(&options(case["options"].clone())),
            _ => zipf::generate(&options(case["options"].clone())),
        };
        let trace = trace.unwrap();
        for (algorithm, expected) in case["total"].as_object().unwrap() {
            let total = solve(&trace, &options(json!({ "algorithm": algorithm }))).unwrap().cost.total;
            assert_eq!(total.to_string(), expected.as_str().unwrap());
        }
    }
}

#[test]
fn taxis_reach_the_correlation_asked_for() {
    for correlation in [0.0, 0.3, 0.8] {
        let trace = taxis::generate(&options(
            json!({ "items": 2, "mixing": 0, "requests": 20_000, "correlation": correlation }),
        ))
        .unwrap();
        let joint = trace.requests().iter().filter(|request| request.items.len() == 2).count();
        assert!((joint as f64 / 20_000.0 - correlation).abs() < 0.01);
    }
}

#[test]
fn zipf_popularity_falls_with_the_skew() {
    let trace = zipf::generate(&options(json!({ "skew": 1, "requests": 50_000 }))).unwrap();
    let count =
        |name| trace.items().iter().filter(|item| trace.item_names().name(item.0) == name).count() as f64;
    assert!((count("d1") / count("d4") - 4.0).abs() < 0.25);
}

#[test]
fn an_empty_trace_costs_nothing() {
    let (trace, options) = (read("time,server,item\n"), Options::default());
    assert!(totals(&trace, &options).iter().all(|&total| total == 0.0));
    assert_eq!(solve(&trace, &options).unwrap().cost.per_access, 0.0);
    assert!(audit(&trace, &plan(&trace, &options).unwrap(), &options).unwrap().feasible);
}

#[test]
fn zero_prices_have_defined_results() {
    let trace = read("time,server,item\n0,a,x\n1,b,x\n5,a,x\n7,b,x\n");
    for (storage, transfer, expected) in [(0, 1, 1.0), (1, 0, 7.0), (0, 0, 0.0)] {
        let found = totals(&trace, &options(json!({ "storageRate": storage, "transferPrice": transfer })));
        assert!(found.iter().all(|&total| total == expected), "{found:?}");
    }
}

#[test]
fn an_expiry_that_rounds_down_is_still_a_hit() {
    let trace = read("time,server,item\n0.7,a,x\n0.75,b,x\n0.8,a,x\n");
    let cost =
        solve(&trace, &options(json!({ "algorithm": "anticipatory", "transferPrice": 0.1 }))).unwrap().cost;
    assert_close(cost.transfer, 0.1);
}

#[test]
fn a_quadrillion_renewals_take_one_step() {
    let trace = read("time,server,item\n0,a,x\n1e6,a,x\n");
    let cost =
        solve(&trace, &options(json!({ "algorithm": "packcache", "transferPrice": 1e-9 }))).unwrap().cost;
    assert_close(cost.total, 1e6);
}

fn one_request(items: usize) -> Trace {
    let mut builder = Builder::default();
    (0..items).for_each(|item| builder.add(0.0, "a", &item.to_string()));
    builder.finish()
}

#[test]
fn a_request_may_hold_thousands_of_items() {
    for (algorithm, expected) in [("optimal", 4000.0), ("dp-greedy", 2000.0), ("packcache", 2000.0)] {
        let options = options(json!({ "algorithm": algorithm, "origin": "b", "discount": 0.5 }));
        assert_close(solve(&one_request(4000), &options).unwrap().cost.total, expected);
    }
}

#[test]
fn too_many_pairs_are_refused() {
    for algorithm in ["dp-greedy", "package-served", "packcache"] {
        assert_eq!(
            solve(&one_request(50_000), &options(json!({ "algorithm": algorithm }))).unwrap_err().code,
            Code::Limit
        );
    }
}

#[test]
fn bad_options_are_named() {
    let trace = read("time,server,item\n1,a,x\n");
    for (options, field) in [
        (Options { start: Some(2.0), ..Options::default() }, "start"),
        (Options { use_sizes: true, ..Options::default() }, "useSizes"),
        (Options { discount: 1.5, ..Options::default() }, "discount"),
        (Options { storage_rate: f64::NAN, ..Options::default() }, "storageRate"),
    ] {
        assert_eq!(solve(&trace, &options).unwrap_err().field.as_deref(), Some(field));
    }
}
