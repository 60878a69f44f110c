//! Steps and races move, and their numbers are the plans' own.

use super::random::{Case, case, compare, total};
use crate::plot::drawings::meters::Meter;
use crate::plot::{Figure, Panel, Staging};
use crate::schedule::Options;
use crate::schedule::view::View;
use crate::settings::Choice;
use crate::testing::{assert_close, assert_moves_soundly, at, options, read, seeded, texts};
use proptest::prelude::*;
use serde_json::json;

fn bills(panel: &Panel) -> Vec<f64> {
    let Figure::Timeline(timeline) = &panel.figure else { panic!("it is no timeline") };
    timeline.motion.as_ref().unwrap().bill.meters.iter().map(Meter::total).collect()
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn every_run_ends_with_its_own_bill(case in case(3, 2, 6)) {
        for algorithm in case.algorithms().map(|algorithm| algorithm.about().name) {
            let comparison = compare(&case.trace(), case.with(algorithm));
            let (race, last) = (comparison.race().unwrap().unwrap(), comparison.step(usize::MAX, &View::default()).unwrap());
            assert_close(*bills(&race).last().unwrap(), total(&case, "packed-exact"));
            for panel in last.panels.iter().chain([&race]) {
                assert_close(bills(panel)[0], total(&case, algorithm));
            }
            assert_moves_soundly(&race.figure);
            comparison.step(1, &View::default()).unwrap().panels.iter().for_each(|panel| assert_moves_soundly(&panel.figure));
        }
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_row_of_the_table_is_the_optimum_of_the_requests_so_far(mut case in case(4, 1, 10)) {
        case.options = Options { origin_keeps: Some(false), use_sizes: false, ..case.options };
        case.rows = case.rows.iter().enumerate().map(|(place, &(time, server, item))| (time + place as f64, server, item)).collect();
        let comparison = compare(&case.trace(), case.with("optimal"));
        let online = compare(&case.trace(), case.with("ttl"));
        for row in 0..case.rows.len() {
            let best = total(&Case { rows: case.rows[..=row].into(), ..case.clone() }, "optimal");
            let step = comparison.step(row, &View::default()).unwrap();
            let cells = &step.table.as_ref().unwrap().rows[step.row.unwrap()];
            let prices: Vec<f64> = cells[3..5].iter().filter_map(|cell| cell.parse().ok()).collect();
            assert_close(prices.iter().copied().fold(f64::INFINITY, f64::min), best);
            assert_close(cells[if cells[5].starts_with("keep") { 4 } else { 3 }].parse().unwrap(), best);
            assert_close(bills(&step.panels[0])[0], best);
            prop_assert!(cells[3..].iter().all(|cell| step.sentence.contains(cell)), "{} {cells:?}", step.sentence);
            assert_close(bills(&online.step(row, &View::default()).unwrap().panels[0])[1], best);
        }
    }
}

const CITIES: &str = "time,server,item\n0,Oslo,video\n1,Lima,video\n2.5,Oslo,video\n9,Rome,video\n";

#[test]
fn the_diagram_shows_both_candidates_in_the_sentences_words() {
    let settings = json!({ "transferPrice": 2, "timeName": "hour", "currency": "$" });
    let step = compare(&read(CITIES), options(settings)).step(2, &View::default()).unwrap();
    assert_eq!(
        step.sentence,
        "Row 3: Oslo needs video at hour 2.5. The bill so far is $6.50 if we transfer from row 2, or $4.50 if we keep since row 1. Keeping is cheaper."
    );
    let drawn = texts(&step.panels[0].figure, &at(0.5));
    assert!(
        ["transfer $6.50", "keep $4.50", "hours"].iter().all(|text| drawn.contains(&text.to_string())),
        "{drawn:?}"
    );
}

#[test]
fn copies_count_down_as_time_runs() {
    let step = compare(&read(CITIES), options(json!({ "algorithm": "ttl", "keepFor": 4 })))
        .step(2, &View::default())
        .unwrap();
    let left = |staging: Staging| {
        let mut left = texts(&step.panels[0].figure, &staging);
        left.retain(|text| text.ends_with("left"));
        left
    };
    assert_eq!(left(at(0.0)), ["3 left", "4 left"]);
    assert_eq!(left(at(1.0)), ["2.5 left", "4 left"]);
}
