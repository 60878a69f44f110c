//! How long to keep things: fixed and learned expiries, quoted prices, and the figures of a large trace.

use super::random::case;
use crate::schedule::view::{Comparison, View};
use crate::schedule::{Hold, Options, Plan, audit, expiry_curve, plan, solve};
use crate::testing::{assert_close, cost, named, options, read, seeded};
use crate::trace::{Builder, Trace};
use crate::workload::{taxis, zipf};
use proptest::prelude::*;
use serde_json::{Value, json};

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_expiry_curve_equals_direct_runs(case in case(4, 3, 25)) {
        let trace = case.trace();
        let curve = expiry_curve(&trace, &case.options).unwrap();
        for keep_for in curve.pieces.iter().flat_map(|piece| [piece.keep_for, piece.keep_for + 0.125]).chain([1e3]) {
            let direct = cost(&trace, &Options { keep_for: Some(keep_for), ..case.with("ttl") }).unwrap().total;
            assert_close(curve.cost_at(keep_for), direct);
            prop_assert!(curve.cheapest.cost <= direct + 1e-9);
        }
        assert_close(curve.cost_at(curve.cheapest.keep_for), curve.cheapest.cost);
    }
}

#[test]
fn a_keeping_origin_is_a_server_that_the_trace_does_not_name() {
    let (trace, keeps) =
        (read("time,server,item\n0,origin,x\n5,origin,x\n"), options(json!({ "originKeeps": true })));
    let best = plan(&trace, &keeps).unwrap();
    assert_eq!((best.holds.len(), best.transfers.len(), best.transfers[0].from.as_str()), (0, 2, "origin 2"));
    let hold = Hold { server: "origin 2".into(), items: vec!["x".into()], from: 1.0, to: 4.0 };
    let verdict = audit(&trace, &Plan { holds: vec![hold], ..best.clone() }, &keeps).unwrap();
    assert_eq!((verdict.feasible, verdict.cost.total), (true, 2.0));
    assert!(!audit(&trace, &best, &options(json!({ "origin": "origin 2" }))).unwrap().feasible);
}

#[test]
fn quoted_prices_give_money_a_month() {
    // Two GB are sent once and held for 73 hours, which is a tenth of a month.
    let trace = read(
        "time,server,item,size\n2026-01-01 00:00:00,a,x,2000000000\n2026-01-04 01:00:00,a,x,2000000000\n",
    );
    let quoted: Options = options(json!({ "originKeeps": true, "perGbMonth": 0.5, "perGbSent": 0.08 }));
    let solution = solve(&trace, &quoted).unwrap();
    assert_close(solution.cost.storage, 0.1);
    assert_close(solution.cost.transfer, 0.16);
    assert_close(solution.per_month.unwrap().total, 2.6);
    assert_close(audit(&trace, &plan(&trace, &quoted).unwrap(), &quoted).unwrap().cost.total, 0.26);
    for (trace, settings, field) in [
        (&trace, json!({ "perGbMonth": 1 }), "perGbSent"),
        (&trace, json!({ "perGbMonth": 1, "perGbSent": 1, "storageRate": 2 }), "perGbMonth"),
        (&read("time,server,item,size\n0,a,x,1\n"), json!({ "perGbMonth": 1, "perGbSent": 1 }), "perGbMonth"),
    ] {
        assert_eq!(solve(trace, &options(settings)).unwrap_err().field.as_deref(), Some(field));
    }
}

#[test]
fn learned_finds_the_expiry_of_bursts_and_of_a_steady_beat() {
    // One item comes in pairs, far apart. The other comes a little too seldom to be worth keeping.
    let mut builder = Builder::default();
    for turn in (0..400).map(f64::from) {
        [0.0, 0.1].into_iter().for_each(|offset| builder.add(9.0 * turn + offset, "a", "pairs"));
        (0..6).for_each(|beat| builder.add(9.0 * turn + 1.5 * f64::from(beat), "b", "beat"));
    }
    let trace = builder.finish();
    let total = |algorithm| {
        cost(&trace, &options(json!({ "algorithm": algorithm, "originKeeps": true }))).unwrap().total
    };
    assert!(
        total("ttl") > 1.9 * total("optimal") && total("learned") < 1.05 * total("optimal"),
        "{}",
        total("learned")
    );
}

#[test]
fn long_learned_plans_pass_the_audit() {
    let trace = taxis::generate(&options(json!({ "requests": 20_000, "servers": 12 }))).unwrap();
    for (rate, keeps) in [(0.05, false), (0.3, false), (0.3, true)] {
        let settings = options(json!({ "algorithm": "learned", "storageRate": rate, "originKeeps": keeps }));
        let verdict = audit(&trace, &plan(&trace, &settings).unwrap(), &settings).unwrap();
        assert!(verdict.feasible, "{:?}", verdict.problems);
        assert_close(verdict.cost.total, cost(&trace, &settings).unwrap().total);
    }
}

fn compare(trace: Trace, settings: Value) -> Comparison {
    let mut comparison = Comparison::new(trace.into(), options(settings)).unwrap();
    ["ttl", "optimal"].into_iter().for_each(|name| comparison.add(named(name)).unwrap());
    comparison
}

#[test]
fn a_large_traces_figures_add_up_and_each_loss_opens_a_readable_diagram() {
    let trace = zipf::generate(&options(json!({ "requests": 5000, "servers": 5, "items": 6 }))).unwrap();
    let comparison = compare(trace, json!({ "originKeeps": true }));
    let report = comparison.report().unwrap();
    let rows = |id: &str| report.panels.iter().find(|panel| panel.id == id).unwrap().figure.sheet().rows;
    let number = |cell: &String| cell.parse::<f64>().unwrap();
    assert!((number(&rows("cost-over-time")[100][2]) - report.results[0].1).abs() < 1e-3);
    for (id, is_server) in [("item-losses", false), ("server-losses", true)] {
        let lost: f64 = rows(id).iter().map(|row| number(&row[1])).sum();
        assert!((lost - (report.results[0].1 - report.results[1].1)).abs() < 1e-2, "{id}: {lost}");
        let view = comparison.closer_look(is_server, 0).unwrap();
        assert_eq!(&rows(id)[0][0], if is_server { &view.servers[1] } else { &view.items[0] });
        assert!(!comparison.diagrams(&view).unwrap().dense);
    }
}

#[test]
fn an_idle_fortnight_takes_no_width() {
    let mut builder = Builder::default();
    (0..1000).for_each(|row| {
        builder.add(f64::from(row) + if row < 500 { 0.0 } else { 1.2e6 }, "a", &(row % 7).to_string())
    });
    let diagrams = compare(builder.finish(), json!({})).diagrams(&View::default()).unwrap();
    let requests: Vec<u32> =
        diagrams.panels[0].figure.sheet().rows.iter().map(|row| row[2].parse().unwrap()).collect();
    assert_eq!(requests.iter().sum::<u32>(), 1000);
    assert!(requests.iter().filter(|&&count| count > 0).count() > 105);
}
