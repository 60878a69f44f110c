//! The algorithms that go past the papers.

use super::plain::Plain;
use super::random::{Case, case, total};
use crate::Code;
use crate::schedule::pairing::fp_tree::FpTree;
use crate::schedule::pairing::pair_counts::{PairCounts, min_count};
use crate::schedule::{Options, audit, plan, solve};
use crate::testing::{assert_close, options, read, seeded};
use crate::trace::ItemId;
use crate::workload::zipf;
use proptest::prelude::*;
use serde_json::json;

fn with_packages_of(case: &Case, max_package: u32) -> Case {
    Case { options: Options { max_package, ..case.options.clone() }, ..case.clone() }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_exact_dp_equals_a_plain_shortest_path(case in case(3, 2, 8)) {
        prop_assume!(case.trace().item_names().len() == 2);
        assert_close(total(&case, "packed-exact"), Plain::new(&case).packed());
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_algorithm_beats_the_true_optimum(case in case(4, 2, 20)) {
        let exact = total(&case, "packed-exact");
        prop_assert!(case.options.discount * total(&case, "optimal") <= exact + 1e-9);
        for algorithm in case.algorithms() {
            let options = Options { algorithm: *algorithm, ..case.options.clone() };
            let verdict = audit(&case.trace(), &plan(&case.trace(), &options).unwrap(), &options).unwrap();
            prop_assert!(verdict.feasible && exact <= verdict.cost.total + 1e-9);
        }
    }

    #[test]
    fn the_search_is_never_worse_than_a_baseline(case in case(6, 7, 30)) {
        let found = total(&case, "packed-search");
        for baseline in ["optimal", "dp-greedy", "package-served"] {
            prop_assert!(found <= total(&case, baseline) + 1e-9);
        }
    }

    #[test]
    fn larger_packages_pass_the_audit_keep_their_limit_and_cost_no_more(case in case(3, 9, 25), most in 2..6u32) {
        let larger = with_packages_of(&case, most);
        for algorithm in ["packed-search", "packcache", "packcache-tight"] {
            let plan = plan(&larger.trace(), &larger.with(algorithm)).unwrap();
            let verdict = audit(&larger.trace(), &plan, &larger.options).unwrap();
            prop_assert!(verdict.feasible, "{:?}", verdict.problems);
            assert_close(verdict.cost.total, total(&larger, algorithm));
            prop_assert!(verdict.cost.total <= total(&case, algorithm) + 1e-9);
            let sizes = plan.holds.iter().map(|hold| hold.items.len()).chain(plan.transfers.iter().map(|moved| moved.items.len()));
            prop_assert!(sizes.max() <= Some(most as usize));
        }
    }

    #[test]
    fn online_packages_are_frequent_itemsets_of_the_fp_tree_so_far(case in case(3, 6, 25)) {
        // One request at a time, so that "so far" is plain.
        let rows = case.rows.iter().map(|&(time, server, item)| (time + server as f64 / 16.0, server, item));
        let mut case = Case { rows: rows.collect(), ..with_packages_of(&case, 5) };
        case.rows.sort_by(|a, b| a.0.total_cmp(&b.0));
        for moved in plan(&case.trace(), &case.with("packcache")).unwrap().transfers.iter().filter(|moved| moved.items.len() > 1) {
            let past = Case { rows: case.rows.iter().copied().filter(|row| row.0 <= moved.time).collect(), ..case.clone() }.trace();
            let items: Vec<ItemId> = moved.items.iter().map(|name| ItemId(past.item_names().find(name).unwrap())).collect();
            prop_assert!(FpTree::new(past.requests(), case.options.min_support).is_frequent(&items));
        }
    }

    #[test]
    fn counts_and_the_fp_tree_agree_on_itemsets(case in case(3, 5, 40)) {
        let (trace, mut counts) = (case.trace(), PairCounts::default());
        let sets: Vec<&[ItemId]> = trace.requests().iter().map(|request| request.items).filter(|items| items.len() > 1).collect();
        for set in &sets {
            counts.add(set);
            counts.of_set(set);
        }
        let tree = FpTree::new(trace.requests(), case.options.min_support);
        for set in &sets {
            let plain = sets.iter().filter(|other| set.iter().all(|item| other.contains(item))).count() as u32;
            prop_assert_eq!(counts.of_set(set), plain);
            prop_assert_eq!(tree.is_frequent(set), plain >= min_count(case.options.min_support, sets.len() as u32));
        }
    }
}

#[test]
fn a_page_and_two_assets_cost_three_alpha() {
    let trace = read("time,server,items\n0,b,x;y;z\n");
    for algorithm in ["packed-search", "packcache"] {
        for (most, expected) in [(2, 2.6), (3, 2.4)] {
            let options = options(json!({ "algorithm": algorithm, "origin": "a", "maxPackage": most }));
            assert_close(solve(&trace, &options).unwrap().cost.total, expected);
        }
    }
}

#[test]
fn the_exact_dp_says_which_limit_was_passed() {
    for (workload, complaint) in [
        (json!({ "items": 3, "servers": 2 }), "has 3 items"),
        (json!({ "items": 2, "servers": 9 }), "has 9 servers"),
        (json!({ "items": 2, "servers": 6, "requests": 5000 }), "up to 4,096 requests on 6 servers"),
    ] {
        let trace = zipf::generate(&options(workload)).unwrap();
        let refusal = solve(&trace, &options(json!({ "algorithm": "packed-exact" }))).unwrap_err();
        assert!(refusal.code == Code::Limit && refusal.to_string().contains(complaint), "{refusal}");
    }
}
