//! Unequal storage rates.

use super::plain_rates::PlainRates;
use super::random::{Case, audited_total, case, compare, total};
use crate::Code;
use crate::plot::{Figure, Style};
use crate::schedule::view::View;
use crate::schedule::worst_case::Finder;
use crate::schedule::{Algorithm, BillUntil, Options, expiry_curve, plan, price_curve, solve};
use crate::settings::{Choice, Settings};
use crate::testing::{assert_close, assert_moves_soundly, at, options, read, seeded, texts};
use crate::trace::Builder;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

/// Some servers have rates of their own, and two of those may have no request. Rates are powers of two, so that ties are exact.
fn priced(servers: usize, items: usize, requests: usize) -> impl Strategy<Value = Case> {
    let rate =
        prop::option::weighted(0.7, select(vec![0.0, 0.125, 0.125, 0.25, 0.5, 0.5, 1.0, 2.0, 2.0, 4.0, 8.0]));
    (case(servers, items, requests), prop::collection::vec(rate, servers + 2)).prop_map(
        |(mut case, rates)| {
            let named = rates
                .into_iter()
                .enumerate()
                .filter_map(|(server, rate)| Some((format!("s{server}"), rate?)));
            case.options.storage_rates = named.collect();
            case
        },
    )
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn optimal_equals_the_search_over_sets_of_holders(case in priced(3, 2, 14)) {
        assert_close(audited_total(&case.trace(), &case.with("optimal")), PlainRates::new(&case).optimal());
    }

    #[test]
    fn online_rules_equal_a_timer_by_timer_simulation(mut case in priced(4, 3, 30)) {
        let keep_for = *case.options.keep_for.get_or_insert(0.5);
        let (plain, trace) = (PlainRates::new(&case), case.trace());
        assert_close(audited_total(&trace, &case.with("break-even")), plain.online(true, |point, _| plain.lifetime(point.1)));
        assert_close(audited_total(&trace, &case.with("ttl")), plain.online(false, |_, _| keep_for));
        assert_close(expiry_curve(&trace, &case.options).unwrap().cost_at(keep_for), total(&case, "ttl"));
    }

    /// Such times and prices put requests on expiries, give or take a rounding error.
    #[test]
    fn plans_pass_when_times_and_prices_round(mut case in priced(4, 2, 30), unit in select(vec![0.1, 0.7, 1e-3])) {
        let exact = total(&case, "optimal");
        case.rows.iter_mut().for_each(|row| row.0 *= unit);
        case.options.transfer_price *= unit;
        let [best, ..] = ["optimal", "break-even", "ttl"].map(|name| audited_total(&case.trace(), &case.with(name)));
        assert_close(best, exact * unit);
    }

    /// The rates and the times are not round here, and the bill may run to the end.
    #[test]
    fn break_even_keeps_within_its_bound(mut case in priced(4, 2, 24), unit in 0.01..30.0, power in 0.2..1.5, is_real: bool) {
        case.rows.iter_mut().for_each(|row| row.0 *= unit);
        case.options.storage_rates.iter_mut().for_each(|(_, rate)| *rate = rate.powf(power));
        if is_real && case.options.keeps_origin() {
            case.options.bill_until = Some(BillUntil::End);
        }
        let (least, greatest) = PlainRates::new(&case).extremes();
        let bound = if greatest > least { (greatest / least).clamp(2.0, 3.0) } else { 2.0 };
        let [online, best] = ["break-even", "optimal"].map(|name| audited_total(&case.trace(), &case.with(name)));
        prop_assert!(best <= online + 1e-9 && online <= bound * best + 1e-9, "{online} against {best}");
    }
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn equal_rates_change_no_digit(case in case(4, 3, 20)) {
        let storage_rates = (0..6).map(|server| (format!("s{server}"), case.options.storage_rate)).collect();
        let named = Case { options: Options { storage_rates, storage_rate: 7.0, ..case.options.clone() }, ..case.clone() };
        for name in case.algorithms().map(|algorithm| algorithm.about().name) {
            prop_assert_eq!(solve(&case.trace(), &named.with(name)).unwrap(), solve(&case.trace(), &case.with(name)).unwrap());
            prop_assert_eq!(plan(&case.trace(), &named.with(name)).unwrap(), plan(&case.trace(), &case.with(name)).unwrap());
        }
        let ttl = Options { keep_for: None, ..case.with("ttl") };
        prop_assert_eq!(plan(&case.trace(), &case.with("break-even")).unwrap(), plan(&case.trace(), &ttl).unwrap());
    }

    #[test]
    fn a_row_of_the_table_names_the_optimum_so_far(mut case in priced(3, 1, 8)) {
        case.options = Options { origin_keeps: Some(false), use_sizes: false, ..case.options };
        case.rows = case.rows.iter().enumerate().map(|(place, &(time, server, item))| (time + place as f64, server, item)).collect();
        // Every server is named, so that a shorter trace has the same ones.
        let plain = PlainRates::new(&case);
        case.options.storage_rates = (0..5).map(|server| (format!("s{server}"), plain.rate(server))).collect();
        let comparison = compare(&case.trace(), case.with("optimal"));
        for row in 0..case.rows.len() {
            let best = total(&Case { rows: case.rows[..=row].into(), ..case.clone() }, "optimal");
            let step = comparison.step(row, &View::default()).unwrap();
            let (table, cells) = step.table.as_ref().map(|table| (table, &table.rows[step.row.unwrap()])).unwrap();
            let chosen = table.columns.iter().position(|way| cells[cells.len() - 1].starts_with(way)).unwrap();
            // The table has four decimals.
            let bill: f64 = cells[chosen].parse().unwrap();
            prop_assert!((bill - best).abs() <= 0.0000501, "{cells:?} against {best}");
            prop_assert!(cells[3..].iter().all(|cell| step.sentence.contains(cell) && cell.parse().unwrap_or(bill) >= bill));
        }
    }

    /// A result serves the items one after the other, and the steps serve all of them in the order of time.
    #[test]
    fn the_last_step_has_the_results_transfers(case in priced(3, 3, 12), name in select(vec!["break-even", "ttl"])) {
        let comparison = compare(&case.trace(), case.with(name));
        let transfers = |figure: &Figure| {
            let mut rows = figure.sheet().rows;
            rows.retain(|row| row[1] == "transfer");
            rows.sort();
            rows
        };
        let (whole, last) = (comparison.diagrams(&View::default()).unwrap(), comparison.step(usize::MAX, &View::default()).unwrap());
        prop_assert_eq!(transfers(&last.panels[0].figure), transfers(&whole.panels[0].figure));
    }

    #[test]
    fn every_figure_draws(case in priced(3, 2, 6)) {
        for name in ["optimal", "break-even", "ttl"] {
            let comparison = compare(&case.trace(), case.with(name));
            let filtered = View { items: vec![format!("d{}", case.rows[0].2)], ..View::default() };
            let steps = [1, usize::MAX].into_iter().flat_map(|step| comparison.step(step, &filtered).unwrap().panels);
            steps.chain(comparison.race().unwrap()).for_each(|panel| assert_moves_soundly(&panel.figure));
            prop_assert!(comparison.report().unwrap().notes.iter().all(|note| !note.contains("passes its expected limit")));
        }
    }
}

#[test]
fn every_known_total_is_met_by_an_audited_plan() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../../tests/cases/prices.json")).unwrap();
    let mut met = 0;
    for case in &cases {
        for run in case["runs"].as_array().unwrap() {
            let mut settings: Options = options(case["options"].clone());
            settings.set("", &run["options"].clone().into()).unwrap();
            let found = audited_total(&read(case["csv"].as_str().unwrap()), &settings);
            assert!(
                (found - run["total"].as_f64().unwrap()).abs() < 1e-6,
                "{run} of {}: {found}",
                case["options"]
            );
            met += 1;
        }
    }
    assert_eq!(met, 100);
}

const QUIET: &str = "time,server,item\n0,Oslo,video\n10,Oslo,video\n";

fn with_iceland(algorithm: &str) -> Options {
    options(
        json!({ "algorithm": algorithm, "storageRate": 4, "transferPrice": 4, "storageRates": { "Iceland": 1 } }),
    )
}

#[test]
fn a_parked_copy_is_drawn_and_explained() {
    for (algorithm, bill) in [("optimal", 18.0), ("break-even", 21.0)] {
        let comparison = compare(&read(QUIET), with_iceland(algorithm));
        let report = comparison.report().unwrap();
        assert_eq!(report.results[0].1, bill);
        let notes = report.notes.join(" ");
        assert!(notes.contains("\"Iceland\" has no request") && notes.contains("parked copy"), "{notes}");
        let figure = comparison.diagrams(&View::default()).unwrap().panels.remove(0).figure;
        let drawn = texts(&figure, &at(1.0));
        assert!(
            ["Iceland", "parked", "parked on a cheaper server"]
                .iter()
                .all(|text| drawn.contains(&text.to_string())),
            "{drawn:?}"
        );
        assert!(comparison.step(1, &View::default()).unwrap().sentence.contains(" on Iceland"));

        let style = Style { width: 700.0, ratio: 1.0, dark: false, window: None, cursor: None };
        let plot = figure.layout(&style).plot;
        let step_at = |left| figure.probe(&style, plot.left - left, plot.top + 5.0).handle.unwrap().step;
        assert_eq!([60.0, 35.0, 10.0].map(step_at), [0.5, 1.0, 2.0]);
        let handles = [plot.top + 5.0, plot.bottom - 5.0]
            .map(|y| figure.probe(&style, plot.left - 30.0, y).handle.unwrap());
        assert_eq!(
            handles.map(|handle| (handle.name, handle.value)),
            [("Iceland".into(), 1.0), ("Oslo".into(), 4.0)]
        );
    }
}

#[test]
fn a_step_shows_a_copy_that_another_item_has_had_parked() {
    let trace = read("time,server,item\n0,Oslo,video\n5,Oslo,map\n10,Oslo,video\n");
    let step = compare(&trace, with_iceland("break-even")).step(1, &View::default()).unwrap();
    let Figure::Timeline(timeline) = &step.panels[0].figure else { panic!("it is no timeline") };
    // Both items are parked at 1, and the map comes back at 5.
    assert_eq!(timeline.marks.transfers.len(), 3);
}

#[test]
fn algorithms_for_equal_rates_refuse_and_name_the_others() {
    let takers = ["optimal", "ttl", "break-even"];
    for name in Algorithm::ALL.iter().map(|algorithm| algorithm.about().name) {
        match solve(&read(QUIET), &with_iceland(name)) {
            Ok(_) => assert!(takers.contains(&name)),
            Err(error) => {
                assert!(!takers.contains(&name) && error.message.contains(&takers.join(", ")), "{error}");
                assert_eq!(error.field.as_deref(), Some("storageRates"));
            }
        }
    }
    assert!(
        price_curve(&read(QUIET), &with_iceland("optimal")).unwrap_err().message.contains("one rate for all")
    );
}

#[test]
fn no_packed_optimum_is_claimed() {
    let trace = read("time,server,items\n0,Oslo,a;b\n10,Oslo,a;b\n");
    let headline = compare(&trace, with_iceland("optimal")).report().unwrap().headline;
    assert_eq!(
        headline,
        "The best plan that sends each item alone pays 36. Even with packages, no plan pays less than 28.8."
    );
}

#[test]
fn a_bad_rate_names_its_server() {
    for rate in [json!(-1), json!("2"), json!(null), json!([1]), json!(1e16)] {
        let error =
            Options::from_value(&json!({ "storageRates": { "Oslo": 1, "Rome": rate } }).into()).unwrap_err();
        assert!(error.message.starts_with("storageRates for \"Rome\" must be"), "{error}");
    }
    let written = Options { storage_rates: vec![("Rome".into(), f64::NAN)], ..Options::default() };
    assert!(solve(&read(QUIET), &written).unwrap_err().message.contains("\"Rome\""));
}

#[test]
fn too_many_rates_for_the_requests_are_refused() {
    let mut builder = Builder::default();
    (0..50_000).for_each(|time| builder.add(time.into(), "a", "x"));
    let storage_rates = (0..20_001).map(|server| (format!("s{server}"), f64::from(server))).collect();
    let error = solve(&builder.finish(), &Options { storage_rates, ..Options::default() }).unwrap_err();
    assert!(error.code == Code::Limit && error.message.contains("at most 20,000"), "{error}");
}

#[test]
fn the_finder_comes_within_a_hundredth_of_the_bound() {
    for (rates, bound) in [
        (json!({}), 2.0),
        (json!({ "s2": 1.5 }), 2.0),
        (json!({ "Oslo, \"N\"": 0.02, "Rome": 0.05 }), 2.5),
        (json!({ "s1": 3 }), 3.0),
        (json!({ "s1": 3.1 }), 3.0),
        (json!({ "s2": 5 }), 3.0),
        (json!({ "s1": 0.5, "s3": 40 }), 3.0),
    ] {
        let settings = json!({ "algorithm": "break-even", "storageRates": rates });
        let search = crate::schedule::worst_case::Options { trials: 10_000, ..options(settings.clone()) };
        let found = Finder::finished(search).unwrap().worst_case();
        assert_close(found.claimed.unwrap(), bound);
        assert!(0.99 * bound <= found.ratio && found.ratio <= bound + 1e-9, "{found:?}");
        let solution = solve(
            &read(&found.csv),
            &Options { discount: 1.0, storage_rates: found.storage_rates, ..options(settings) },
        )
        .unwrap();
        assert_close(solution.cost.total / solution.lower_bound, found.ratio);
    }
}
