//! The price curve and the worst-case finder.

use super::random::case;
use crate::schedule::worst_case::Finder;
use crate::schedule::{Options, price_curve, solve};
use crate::testing::{assert_close, options, read, seeded};
use proptest::prelude::*;
use serde_json::json;

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_price_curve_equals_direct_solves(case in case(5, 3, 40)) {
        let trace = case.trace();
        let pieces = price_curve(&trace, &case.options).unwrap();
        prop_assert_eq!(pieces[0].from, 0.0);
        prop_assert!(pieces.windows(2).all(|two| two[0].from < two[1].from && two[0].transfers > two[1].transfers));
        for (piece, end) in pieces.iter().zip(pieces[1..].iter().map(|next| next.from).chain([1e4])) {
            for ratio in [piece.from, (piece.from + end) / 2.0, end] {
                let options = Options { storage_rate: 1.0, transfer_price: ratio, ..case.with("optimal") };
                assert_close(piece.at(ratio), solve(&trace, &options).unwrap().cost.total);
            }
        }
    }
}

#[test]
fn the_finder_breaks_packcaches_bound_from_random_starts() {
    for seed in 1..=3 {
        let search = json!({ "algorithm": "packcache", "discount": 1, "seed": seed });
        let found = Finder::finished(options(search)).unwrap().worst_case();
        assert!(found.ratio > 2.2 && found.claimed == Some(2.0), "{found:?}");
    }
}

#[test]
fn a_ratio_is_against_the_true_optimum_and_pauses_change_nothing() {
    let search = json!({ "algorithm": "dp-greedy", "discount": 0.6, "trials": 500 });
    let found = Finder::finished(options(search.clone())).unwrap().worst_case();
    let total = |algorithm| {
        solve(&read(&found.csv), &options(json!({ "algorithm": algorithm, "discount": 0.6 })))
            .unwrap()
            .cost
            .total
    };
    assert_close(found.ratio, total("dp-greedy") / total("packed-exact"));
    let mut paused = Finder::new(options(search)).unwrap();
    [7, 200, 9999].into_iter().for_each(|trials| paused.run_until(trials).unwrap());
    assert_eq!(paused.worst_case(), found);
}

/// The last request is a joint one, so the package is on offer throughout, just as in the paper.
#[test]
fn dp_greedy_breaks_its_bound_too() {
    let trace = read("time,server,items\n0,a,x;y\n0.98,b,y\n0.99,a,y\n1,b,x\n1.01,a,x\n1.03,b,x;y\n");
    let total = |algorithm| {
        solve(&trace, &options(json!({ "algorithm": algorithm, "discount": 1 }))).unwrap().cost.total
    };
    assert_close(total("dp-greedy"), 10.04);
    assert_close(total("packed-exact"), 4.08);
}
