//! Each algorithm against its plain twin, and the laws that hold between them.

use super::plain::Plain;
use super::random::{Case, case, total};
use crate::schedule::pairing::fp_tree::FpTree;
use crate::schedule::pairing::pair_counts::PairCounts;
use crate::schedule::pairing::similarity::choose_pairs;
use crate::schedule::{Hold, plan, solve};
use crate::settings::Choice;
use crate::testing::{assert_close, seeded};
use crate::trace::ItemId;
use proptest::prelude::*;
use std::collections::BTreeMap;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn optimal_equals_exhaustive_search(case in case(4, 2, 16)) {
        assert_close(total(&case, "optimal"), Plain::new(&case).optimal());
    }

    #[test]
    fn offline_heuristics_equal_their_definitions(case in case(3, 6, 14)) {
        let plain = Plain::new(&case);
        assert_close(total(&case, "greedy"), plain.greedy());
        assert_close(total(&case, "dp-greedy"), plain.dp_greedy());
        assert_close(total(&case, "package-served"), plain.package_served());
    }

    #[test]
    fn online_algorithms_equal_a_timer_by_timer_simulation(case in case(4, 6, 40)) {
        let plain = Plain::new(&case);
        assert_close(total(&case, "anticipatory"), plain.online(false, false, None));
        assert_close(total(&case, "packcache"), plain.online(true, false, None));
        assert_close(total(&case, "packcache-tight"), plain.online(true, true, None));
        assert_close(total(&case, "ttl"), plain.online(false, true, case.options.keep_for));
    }

    #[test]
    fn pairs_equal_those_from_sorting_all_pairs(case in case(3, 12, 12)) {
        let pairs = choose_pairs(case.trace().requests(), case.options.min_similarity).unwrap();
        let pairs: Vec<[usize; 2]> = pairs.into_iter().map(|pair| pair.map(ItemId::index)).collect();
        prop_assert_eq!(pairs, Plain::new(&case).pairs());
    }

    #[test]
    fn the_fp_tree_gives_the_pairs_of_plain_counts(case in case(3, 7, 50)) {
        let (plain, trace) = (Plain::new(&case), case.trace());
        let (mut expected, joint) = plain.pair_counts(plain.requests.len());
        let mut counts = PairCounts::default();
        trace.requests().iter().for_each(|request| counts.add(request.items));
        for (&[a, b], &count) in &expected {
            prop_assert_eq!(counts.of_pair(ItemId(a as u32), ItemId(b as u32)), count);
        }
        expected.retain(|_, count| f64::from(*count) >= case.options.min_support * joint as f64);
        let mined = FpTree::new(trace.requests(), case.options.min_support).frequent_pairs(usize::MAX);
        let mined: BTreeMap<_, _> = mined.into_iter().map(|(pair, count)| (pair.map(ItemId::index), count)).collect();
        prop_assert_eq!(mined, expected);
    }

    #[test]
    fn nothing_beats_the_lower_bound(case in case(5, 4, 30)) {
        for algorithm in case.algorithms() {
            let solution = solve(&case.trace(), &case.with(algorithm.about().name)).unwrap();
            assert_close(solution.lower_bound, case.options.discount * total(&case, "optimal"));
            prop_assert!(solution.cost.total >= solution.lower_bound - 1e-9);
        }
    }

    #[test]
    fn online_decisions_do_not_depend_on_later_requests(case in case(4, 5, 30), cut in any::<prop::sample::Index>()) {
        let now = case.rows[cut.index(case.rows.len())].0;
        let past = Case { rows: case.rows.iter().copied().filter(|row| row.0 <= now).collect(), ..case.clone() };
        for algorithm in ["packcache", "anticipatory", "packcache-tight", "ttl", "learned", "break-even"] {
            let [early, mut whole] = [&past, &case].map(|case| plan(&case.trace(), &case.with(algorithm)).unwrap());
            whole.transfers.retain(|transfer| transfer.time <= now);
            prop_assert_eq!(&early.transfers, &whole.transfers);

            // The early bill for an item ends at its last early request. Up to there the holds are the same.
            let last = |hold: &Hold| past.rows.iter().rfind(|row| hold.items == [format!("d{}", row.2)]).map(|row| row.0);
            let cut_off = |holds: &[Hold]| {
                let holds = holds.iter().filter_map(|hold| Some(Hold { to: hold.to.min(last(hold)?), ..hold.clone() }));
                let mut holds: Vec<String> = holds.filter(|hold| hold.from < hold.to).map(|hold| format!("{hold:?}")).collect();
                holds.sort();
                holds
            };
            prop_assert_eq!(cut_off(&early.holds).len(), early.holds.len());
            prop_assert_eq!(cut_off(&early.holds), cut_off(&whole.holds));
        }
    }
}
