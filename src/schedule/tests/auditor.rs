//! The auditor accepts every algorithm's plan, and no damaged one.

use super::random::{Case, audited_total, case};
use crate::schedule::{Hold, Options, Plan, Transfer, audit, plan};
use crate::settings::Choice;
use crate::testing::{options, read, seeded};
use proptest::prelude::*;
use proptest::sample::Index;
use serde_json::json;

fn assert_all_plans_pass(case: &Case) {
    let trace = case.trace();
    for algorithm in case.algorithms() {
        audited_total(&trace, &case.with(algorithm.about().name));
    }
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn every_plan_passes_at_the_cost_it_reports(case in case(5, 6, 30)) {
        assert_all_plans_pass(&case);
    }

    #[test]
    fn plans_pass_when_times_and_prices_round(mut case in case(4, 3, 30), unit in prop::sample::select(vec![0.1, 0.7, 1e-3])) {
        case.rows.iter_mut().for_each(|row| row.0 = 0.3 + row.0 * unit);
        case.options.transfer_price *= unit;
        assert_all_plans_pass(&case);
    }

    /// An optimal plan has nothing to spare, so with positive prices any saving must break it.
    #[test]
    fn a_damaged_plan_is_rejected(case in case(4, 3, 20), entry in any::<Index>(), damage in 0..4) {
        let trace = case.trace();
        let options = Options { storage_rate: 1.0, transfer_price: 1.0, use_sizes: false, ..case.with("optimal") };
        let mut plan = plan(&trace, &options).unwrap();
        let entries = if damage == 0 { plan.transfers.len() } else { plan.holds.len() };
        prop_assume!(entries > 0);
        let entry = entry.index(entries);
        match damage {
            0 => drop(plan.transfers.remove(entry)),
            1 => drop(plan.holds.remove(entry)),
            2 => plan.holds[entry].to -= 0.01,
            _ => plan.holds[entry].from += 0.01,
        }
        let verdict = audit(&trace, &plan, &options).unwrap();
        prop_assert!(!verdict.feasible && !verdict.problems.is_empty());
    }
}

fn hold(server: &str, items: &[&str], from: f64, to: f64) -> Hold {
    Hold { server: server.into(), items: items.iter().map(|&item| item.into()).collect(), from, to }
}

fn transfer(from: &str, to: &str, time: f64) -> Transfer {
    Transfer { from: from.into(), to: to.into(), items: vec!["x".into()], time }
}

fn problems(holds: Vec<Hold>, transfers: Vec<Transfer>) -> String {
    let trace = read("time,server,item\n0,a,x\n0,a,y\n1,b,x\n1,c,x\n");
    audit(&trace, &Plan { holds, transfers }, &options(json!({}))).unwrap().problems.join("\n")
}

#[test]
fn transfers_at_one_instant_may_chain_in_any_order() {
    assert_eq!(
        problems(vec![hold("a", &["x"], 0.0, 1.0)], vec![transfer("b", "c", 1.0), transfer("a", "b", 1.0)]),
        ""
    );
}

#[test]
fn a_ring_of_transfers_makes_no_copy() {
    let found = problems(vec![], vec![transfer("b", "c", 1.0), transfer("c", "b", 1.0)]);
    assert!(found.contains(r#"transfers[0] sends "x" from "b" at 1, but no copy is there."#), "{found}");
    assert!(found.contains(r#"The request for "x" on "c" at 1 is not served."#), "{found}");
}

#[test]
fn nonsense_entries_are_named() {
    for (hold, expected) in [
        (hold("a", &["x"], 1.0, 0.0), "holds[0] runs from 1 to 0"),
        (hold("a", &["x"], 0.0, f64::NAN), "no span of time"),
        (hold("a", &["x"], -1.0, 1.0), "but no copy is there"),
        (hold("z", &["x"], 0.0, 1.0), r#"names server "z""#),
        (hold("a", &["z"], 0.0, 1.0), r#"names item "z""#),
        (hold("a", &["x", "x"], 0.0, 1.0), "none twice"),
        (hold("a", &[], 0.0, 1.0), "at least one item"),
    ] {
        let found = problems(vec![hold], vec![]);
        assert!(found.contains(expected), "{found}");
    }
}

#[test]
fn a_package_needs_both_of_its_items() {
    let holds = vec![hold("a", &["x"], 0.0, 1.0), hold("b", &["x", "y"], 1.0, 2.0)];
    let found = problems(holds, vec![transfer("a", "b", 1.0), transfer("a", "c", 1.0)]);
    assert_eq!(found, r#"holds[1] keeps "y" on "b" from 1, but no copy is there."#);
}
