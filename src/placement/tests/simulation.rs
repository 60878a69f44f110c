//! The simulation's settings, and `demand`.

use crate::placement::{Algorithm, Options, Problem, Simulated, place, simulate, synthetic};
use crate::settings::Choice;
use crate::testing::{options, read};
use crate::trace::{Reshape, Trace};
use crate::workload::zipf;
use serde_json::json;

fn zipf_trace(seed: u32) -> Trace {
    zipf::generate(&options(json!({ "requests": 3000, "items": 300, "servers": 4, "seed": seed }))).unwrap()
}

fn run(trace: &Trace, settings: serde_json::Value) -> Simulated {
    simulate(trace, None, &options(settings), &|_| ()).unwrap()
}

#[test]
fn no_algorithm_sees_the_future() {
    let whole = zipf_trace(1);
    let start = whole.reshaped(&Reshape { first_rows: Some(1000), ..Reshape::default() }).unwrap();
    for algorithm in Algorithm::ALL.iter().map(|algorithm| algorithm.about().name) {
        let settings = json!({ "algorithm": algorithm, "rounds": 5, "replicas": 2, "lifetime": 60, "measureHitRates": true });
        assert_eq!(run(&whole, settings.clone()), run(&start, settings), "{algorithm}");
    }
}

#[test]
fn demand_answers_quickest() {
    for (seed, replicas) in [(1, 1), (2, 2), (3, 4)] {
        let trace = zipf_trace(seed);
        let time =
            |algorithm| run(&trace, json!({ "algorithm": algorithm, "replicas": replicas })).response_time;
        for other in ["cposcu", "tabu", "exact", "local", "gpa", "nvcp"] {
            assert!(time("demand") < time(other), "{other} at seed {seed}");
        }
    }
}

#[test]
fn demand_follows_a_change_of_taste() {
    let rows: String = (0..8000)
        .map(|row| format!("{row},s{},{}\n", row % 2, if row < 6000 { "old" } else { "new" }))
        .collect();
    let settings = json!({ "algorithm": "demand", "capacity": 1, "replicas": 2, "roundLength": 100 });
    let rounds = run(&read(&format!("time,server,item\n{rows}")), settings).rounds;
    assert_eq!([rounds[59], rounds[60], rounds[63]], [1.0, 0.0, 1.0]);
}

#[test]
fn every_algorithm_keeps_to_the_capacity_and_the_copies_of_a_round() {
    // Each round asks once for each of 20 blocks, so its service rate counts the blocks that are held.
    let rows: String = (0..200).map(|row| format!("{row},s{},b{}\n", row % 2, row % 20)).collect();
    let trace = read(&format!("time,server,item\n{rows}"));
    for algorithm in Algorithm::ALL.iter().map(|algorithm| algorithm.about().name) {
        let settings = json!({ "algorithm": algorithm, "capacity": 4, "roundLength": 20, "roundCopies": 3 });
        for (round, rate) in run(&trace, settings).rounds.into_iter().enumerate() {
            assert!(rate * 20.0 <= (3 * round).min(8) as f64 + 1e-9, "{algorithm} in round {round}");
        }
    }
}

#[test]
fn an_expired_copy_answers_nothing() {
    let rows: String = (0..100).map(|row| format!("{row},a\n")).collect();
    let trace = read(&format!("time,item\n{rows}"));
    let rate = |lifetime| {
        run(&trace, json!({ "algorithm": "gpa", "roundLength": 1, "lifetime": lifetime })).service_rate
    };
    assert_eq!([rate(0.5), rate(1e9)], [0.0, 0.99]);
    // The block changes every 5 to 15 requests, and each change costs one miss.
    assert!((0.79..0.94).contains(&rate(10.0)));
}

#[test]
fn measured_hit_rates_reach_the_utility() {
    let time = |measured| {
        run(&zipf_trace(1), json!({ "algorithm": "exact", "bitPrice": 100, "measureHitRates": measured }))
            .response_time
    };
    assert_ne!(time(true), time(false));
}

#[test]
fn leaving_out_losses_raises_the_utility_of_cposcu() {
    let problem =
        Problem::new(synthetic::blocks(&Default::default()).unwrap(), None, &Default::default()).unwrap();
    let [all, gainful] = [false, true].map(|skip| {
        place(
            &problem,
            &options::<Options>(json!({ "algorithm": "cposcu", "valueWeight": 20, "skipLosses": skip })),
        )
        .unwrap()
    });
    assert!(gainful.utility > all.utility && !gainful.copies.is_empty());
    assert!(gainful.copies.iter().all(|copy| copy.value >= copy.acquisition + copy.placement));
}

#[test]
fn the_traffic_of_moves_is_counted_and_drawn_beside_the_response_time() {
    use crate::placement::{Options, Server, simulate, view::simulation_report};
    use crate::sweep::{Grid, Shape, Spec};

    // Two blocks of size 1 are placed after the first of two rounds. The peers' link takes 2/4 for each.
    let trace = crate::testing::read("time,server,item\n1,a,x\n2,a,y\n3,a,x\n4,a,y\n");
    let servers = || {
        Some(vec![Server {
            id: "a".into(),
            capacity: 2.0,
            bandwidth: 4.0,
            distance: 10.0,
            ..Default::default()
        }])
    };
    let options: Options =
        crate::testing::options(serde_json::json!({ "algorithm": "gpa", "roundLength": 2 }));
    let run = simulate(&trace, servers(), &options, &|_| ()).unwrap();
    assert_eq!((run.response_time, run.move_traffic, run.move_time), (1.5, 0.5, 0.25));

    let report = simulation_report(&trace, servers(), &options, &[options.algorithm], &|_| ()).unwrap();
    let sheet = report.panels.iter().find(|panel| panel.id == "response-time").unwrap().figure.sheet();
    assert_eq!(sheet.rows[0][1..3], ["1.5", "0.25"]);
    assert!(report.notes[0].ends_with("would take at least 1.75."), "{:?}", report.notes);

    let spec = serde_json::json!({ "lab": "placement", "axes": { "capacity": [1, 2] } });
    let grid = Grid::new(&Spec::from_value(&spec.into()).unwrap(), Shape::Trace).unwrap();
    let panels = grid.panels(&grid.no_results(), "responseTime", false).unwrap();
    assert_eq!(panels.iter().map(|panel| &panel.id).collect::<Vec<_>>(), ["sweep", "sweep-moveTime"]);
}
