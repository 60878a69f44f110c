//! The bill that runs to the end of the trace, and the cost of keeping nothing.

use super::random::{Case, case, size_of, total};
use crate::Code;
use crate::schedule::view::Comparison;
use crate::schedule::{BillUntil, Options, audit, expiry_curve, plan, solve};
use crate::testing::{assert_close, cost, named, options, read, seeded};
use crate::trace::Builder;
use crate::workload::zipf;
use proptest::prelude::*;
use serde_json::json;
use std::collections::BTreeMap;

fn real_case() -> impl Strategy<Value = Case> {
    case(4, 4, 30).prop_map(|Case { rows, options }| Case {
        rows,
        options: Options { origin_keeps: Some(true), bill_until: Some(BillUntil::End), ..options },
    })
}

/// Each request's copy is paid for until its next request, its expiry or the end, whichever comes first.
fn plain_ttl(Case { rows, options }: &Case, keep_for: f64) -> f64 {
    let mut times = BTreeMap::<_, Vec<f64>>::new();
    for &(time, server, item) in rows.iter().filter(|row| options.origin != Some(format!("s{}", row.1))) {
        times.entry((server, item)).or_default().push(time);
    }
    let end = rows.last().unwrap().0;
    let bill = |((_, item), mut times): ((usize, usize), Vec<f64>)| {
        times.dedup();
        let gaps = || times.windows(2).map(|pair| pair[1] - pair[0]);
        let misses = 1 + gaps().filter(|&gap| gap > keep_for).count();
        let held: f64 = gaps().chain([end - times.last().unwrap()]).map(|wait| wait.min(keep_for)).sum();
        let size = if options.use_sizes { size_of(&format!("d{item}")) } else { 1.0 };
        size * (options.transfer_price * misses as f64 + options.storage_rate * held)
    };
    times.into_iter().map(bill).sum()
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn ttl_and_its_curve_equal_a_plain_sum(case in real_case()) {
        let keep_for = case.options.keep_for.unwrap_or(case.options.lifetime());
        assert_close(total(&case, "ttl"), plain_ttl(&case, keep_for));
        let curve = expiry_curve(&case.trace(), &case.options).unwrap();
        for keep_for in (0..60).map(|eighths| f64::from(eighths) / 8.0).chain([1e3]) {
            assert_close(curve.cost_at(keep_for), plain_ttl(&case, keep_for));
            prop_assert!(curve.cheapest.cost <= plain_ttl(&case, keep_for) + 1e-9);
        }
    }

    #[test]
    fn no_cache_sends_every_row_by_itself(case in real_case()) {
        let alone = |&row| plain_ttl(&Case { rows: vec![row], options: case.options.clone() }, 0.0);
        assert_close(solve(&case.trace(), &case.options).unwrap().no_cache.unwrap(), case.rows.iter().map(alone).sum());
    }

    #[test]
    fn every_plan_passes_the_audit_at_its_price_and_the_optimum_does_not_change(case in real_case()) {
        let trace = case.trace();
        for &algorithm in case.algorithms() {
            let options = Options { algorithm, ..case.options.clone() };
            let verdict = audit(&trace, &plan(&trace, &options).unwrap(), &options).unwrap();
            prop_assert!(verdict.feasible, "{:?}", verdict.problems);
            assert_close(verdict.cost.total, cost(&trace, &options).unwrap().total);
        }
        let cut_off = Options { bill_until: Some(BillUntil::LastRequest), ..case.with("optimal") };
        prop_assert_eq!(total(&case, "optimal"), cost(&trace, &cut_off).unwrap().total);
    }
}

#[test]
fn a_copy_that_nobody_wants_again_is_paid_for_only_on_the_real_bill() {
    let trace = read("time,server,item\n0,a,x\n9.5,a,y\n10,a,z\n");
    let ttl = Options { algorithm: named("ttl"), origin_keeps: Some(true), ..Default::default() };
    assert_eq!(cost(&trace, &ttl).unwrap().total, 4.5);
    assert_eq!(
        cost(&trace, &Options { bill_until: Some(BillUntil::LastRequest), ..ttl }).unwrap().total,
        3.0
    );
}

#[test]
fn both_need_a_keeping_origin() {
    let trace = read("time,server,item\n0,a,x\n");
    let error = solve(&trace, &options(json!({ "billUntil": "end" }))).unwrap_err();
    assert_eq!((error.code, error.field.as_deref()), (Code::InvalidOption, Some("billUntil")));
    assert_eq!(solve(&trace, &Options::default()).unwrap().no_cache, None);
}

#[test]
fn learned_keeps_what_returns_and_lets_go_of_what_does_not() {
    let mut builder = Builder::default();
    for turn in 0..3000 {
        builder.add(f64::from(turn) * 0.1, "a", &format!("once {turn}"));
        builder.add(f64::from(turn) * 0.1 + 0.05, "a", &format!("often {}", turn % 3));
    }
    let trace = builder.finish();
    let total = |algorithm| {
        cost(&trace, &options(json!({ "algorithm": algorithm, "originKeeps": true, "billUntil": "end" })))
            .unwrap()
            .total
    };
    assert!(
        total("ttl") > 1.7 * total("optimal") && total("learned") < 1.02 * total("optimal"),
        "{}",
        total("learned")
    );
}

#[test]
fn learned_decides_from_the_past_alone() {
    let trace = zipf::generate(&options(json!({ "requests": 3000, "servers": 3 }))).unwrap();
    let settings = options(
        json!({ "algorithm": "learned", "originKeeps": true, "billUntil": "end", "storageRate": 0.1 }),
    );
    let start = trace.reshaped(&options(json!({ "firstRows": 1700 }))).unwrap();
    let (early, whole) =
        (plan(&start, &settings).unwrap().transfers, plan(&trace, &settings).unwrap().transfers);
    assert!(early.len() > 500 && early.len() < 1700 && whole.starts_with(&early));
}

/// The headline and the notes of `ttl` on one item, requested at some times.
fn said(times: &[f64], settings: serde_json::Value) -> (String, String) {
    let mut builder = Builder::default();
    times.iter().for_each(|&time| builder.add(time, "a", "x"));
    let mut comparison = Comparison::new(builder.finish().into(), options(settings)).unwrap();
    comparison.add(named("ttl")).unwrap();
    let report = comparison.report().unwrap();
    (report.headline, report.notes.join(" "))
}

#[test]
fn the_result_is_compared_with_no_cache_and_says_when_caching_does_not_pay() {
    let real = || json!({ "originKeeps": true, "billUntil": "end", "discount": 1 });
    let (headline, notes) = said(&[0.0, 0.25, 0.5, 0.75], real());
    assert_eq!(headline, "Fixed expiry pays 1.75, 56.3% less than no cache.");
    assert!(notes.contains("The cheapest possible plan pays 1.75."), "{notes}");
    assert!(
        notes.contains("It pays 1.75, 56.3% less than no cache.") && !notes.contains("not pay"),
        "{notes}"
    );

    let (headline, notes) = said(&[0.0, 0.5, 5.0, 10.0], real());
    assert_eq!(headline, "Fixed expiry pays 5.5, 37.5% more than no cache.");
    assert!(notes.contains("The cheapest possible plan pays 3.5."), "{notes}");
    assert!(
        notes.contains("Fixed expiry does not pay here") && notes.contains("No fixed expiry pays"),
        "{notes}"
    );

    assert!(said(&[0.0, 5.0], real()).1.contains("Caching does not pay at these prices"));
    assert!(
        said(&[0.0, 5.0], json!({ "originKeeps": true, "billUntil": "last-request" }))
            .1
            .contains("so a real one is higher")
    );
    assert!(said(&[0.0, 5.0], json!({})).1.contains("This trace has one server"));
}
