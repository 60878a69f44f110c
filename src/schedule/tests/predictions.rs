//! The rule that takes predictions.

use super::plain_rates::PlainRates;
use super::random::{Case, audited_total, case, compare, total};
use crate::plot::Figure;
use crate::schedule::view::View;
use crate::schedule::worst_case::Finder;
use crate::schedule::{BillUntil, Options, Predictor, plan, solve};
use crate::testing::{assert_close, options, read, seeded};
use crate::workload::zipf;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn it_equals_a_timer_by_timer_simulation(mut case in case(4, 3, 30), caution in select(vec![0.25, 0.5, 1.0]), is_right: bool) {
        case.options = Options { caution, accuracy: f64::from(u8::from(is_right)), ..case.options };
        let plain = PlainRates::new(&case);
        let expected = plain.online(false, |(time, server), later| {
            let lifetime = plain.lifetime(server);
            let returns = later.iter().any(|point| point.1 == server && point.0 <= time + lifetime);
            if returns == is_right { lifetime } else { caution * lifetime }
        });
        assert_close(audited_total(&case.trace(), &case.with("predicted")), expected);
    }

    #[test]
    fn no_run_passes_its_bound(mut case in case(4, 2, 30), unit in 0.1..3.0, caution in 0.01..=1.0, seed: u32, is_real: bool) {
        case.rows.iter_mut().for_each(|row| row.0 *= unit);
        if is_real && case.options.keeps_origin() {
            case.options.bill_until = Some(BillUntil::End);
        }
        let (if_right, at_worst) = ((5.0 + caution) / 3.0, 1.0 + 1.0 / caution);
        for (predictor, accuracy, bound) in [
            (Predictor::Simulated, 1.0, if_right),
            (Predictor::Simulated, 0.5, at_worst),
            (Predictor::Simulated, 0.0, at_worst),
            (Predictor::Learned, 1.0, at_worst),
        ] {
            let paid = audited_total(&case.trace(), &Options { predictor, accuracy, caution, seed, ..case.with("predicted") });
            prop_assert!(paid <= bound * total(&case, "optimal") + 1e-9, "{predictor:?} at {accuracy} pays {paid}");
        }
    }

    #[test]
    fn the_learned_predictor_does_not_look_ahead(mut case in case(4, 3, 30), cut in any::<prop::sample::Index>()) {
        case.options.predictor = Predictor::Learned;
        let now = case.rows[cut.index(case.rows.len())].0;
        let past = Case { rows: case.rows.iter().copied().filter(|row| row.0 <= now).collect(), ..case.clone() };
        let [early, mut whole] = [&past, &case].map(|case| plan(&case.trace(), &case.with("predicted")).unwrap());
        whole.transfers.retain(|transfer| transfer.time <= now);
        prop_assert_eq!(early.transfers, whole.transfers);
    }
}

/// The two requests are too far apart for a cautious copy. So a wrong first answer costs one more transfer.
#[test]
fn the_simulated_predictor_is_right_as_often_as_asked() {
    let trace = twice(0.9);
    let wrong = |seed: u32| {
        let settings =
            json!({ "algorithm": "predicted", "originKeeps": true, "accuracy": 0.7, "seed": seed });
        solve(&trace, &options(settings)).unwrap().cost.transfer / 4000.0 - 1.0
    };
    assert!((wrong(1) - 0.3).abs() < 0.02 && (wrong(2) - 0.3).abs() < 0.02 && wrong(1) != wrong(2));
}

#[test]
fn the_finder_comes_within_a_hundredth_of_the_bound_for_right_predictions() {
    for caution in [0.05, 0.5, 1.0] {
        let search = json!({ "algorithm": "predicted", "accuracy": 1, "caution": caution, "trials": 10_000 });
        let (found, bound) = (Finder::finished(options(search)).unwrap().worst_case(), (5.0 + caution) / 3.0);
        assert_eq!(found.claimed, Some(bound));
        assert!(0.99 * bound <= found.ratio && found.ratio <= bound + 1e-9, "{found:?}");
    }
}

#[test]
fn the_figure_shows_real_runs_under_both_bounds() {
    let trace = zipf::generate(&options(json!({ "requests": 4000 }))).unwrap();
    let settings: Options = options(json!({ "algorithm": "predicted", "caution": 0.25, "discount": 1 }));
    let report = compare(&trace, settings.clone()).report().unwrap();
    assert!(report.notes.iter().any(|note| note.contains("we look at the future")));
    let panel = report.panels.iter().find(|panel| panel.id == "predictions").unwrap();
    let Figure::Chart(chart) = &panel.figure else { panic!("it is no chart") };
    assert_eq!(chart.levels.iter().map(|level| level.1).collect::<Vec<_>>(), [5.0, 1.75]);
    let [this_run, curve, _] = &chart.series[..] else { panic!("it has other series") };
    assert_eq!((this_run.points[0].x, curve.points.len()), (10.0, 11));
    for point in curve.points.iter().chain(&this_run.points) {
        let solution =
            solve(&trace, &Options { accuracy: (100.0 - point.x) / 100.0, ..settings.clone() }).unwrap();
        assert_close(point.y, solution.cost.total / solution.lower_bound);
    }
}

/// Δt is 1. Each of 4,000 items is asked for twice on one server, with a gap between.
fn twice(gap: f64) -> crate::trace::Trace {
    let rows =
        [0.0, gap].into_iter().flat_map(|time| (0..4000).map(move |item| format!("{time},edge,d{item}\n")));
    read(&format!("time,server,item\n{}", rows.collect::<String>()))
}

#[test]
fn the_figure_says_how_wrong_predictions_may_be() {
    let caption = |trace: &_, caution: f64| {
        let settings = options(json!({ "algorithm": "predicted", "originKeeps": true, "caution": caution }));
        let panels = compare(trace, settings).report().unwrap().panels;
        panels.into_iter().find(|panel| panel.id == "predictions").unwrap().caption
    };
    // Every copy is worth keeping, so there is nothing to gain.
    assert!(caption(&twice(0.9), 0.5).starts_with("Here, even right predictions do not"));
    assert!(caption(&twice(2.0), 1.0).starts_with("At a caution of 1"));
    // No copy is, so predictions gain unless all of them are wrong.
    assert!(caption(&twice(2.0), 0.5).contains("until about 100%"));
}

#[test]
fn wrong_predictions_are_marked_and_told() {
    let trace = read("time,server,item\n0,Oslo,video\n0.8,Oslo,video\n");
    for (more, times) in [
        (json!({ "algorithm": "predicted", "accuracy": 0 }), &[0.0, 0.8][..]),
        (json!({ "algorithm": "predicted", "accuracy": 1 }), &[]),
        (json!({ "algorithm": "predicted", "accuracy": 0, "predictor": "learned" }), &[]),
    ] {
        let comparison = compare(&trace, options(more));
        let marked = |figure: &Figure| -> Vec<f64> {
            let rows = figure.sheet().rows.into_iter().filter(|row| row[1] == "wrong prediction");
            rows.map(|row| row[0].parse().unwrap()).collect()
        };
        assert_eq!(marked(&comparison.diagrams(&View::default()).unwrap().panels[0].figure), times);
        let step = comparison.step(0, &View::default()).unwrap();
        assert_eq!(marked(&step.panels[0].figure), times[..times.len().min(1)]);
        assert_eq!(step.sentence.ends_with("This prediction is wrong."), !times.is_empty());
    }
}
