//! Sweeps. The API tests hold every lab's rows to its single runs.
#![warn(dead_code, unused_imports)]

use crate::Code;
use crate::plot::Style;
use crate::sweep::{Data, Grid, Results, Runner, Shape, Spec, sweep};
use crate::trace::Trace;
use serde_json::json;

fn spec(json: serde_json::Value) -> Spec {
    Spec::from_value(&json.into()).unwrap()
}

fn finished(grid: &Grid) -> Results {
    let mut runner = Runner::new(Data::default());
    (0..grid.no_results().len()).map(|run| runner.run(grid, run).ok()).collect()
}

#[test]
fn the_order_of_runs_and_who_does_them_make_no_difference() {
    let spec = spec(json!({
        "workload": "taxis", "workloadOptions": { "requests": 80 }, "seeds": 3,
        "axes": { "servers": [2, 9], "discount": [0.3, 0.9] }, "algorithms": ["dp-greedy", "packcache"],
    }));
    let grid = Grid::new(&spec, Shape::Nothing).unwrap();
    let (mut results, mut runners) = (grid.no_results(), [(); 3].map(|()| Runner::new(Data::default())));
    for run in (0..results.len()).rev() {
        results[run] = runners[run % 3].run(&grid, run).ok();
    }
    assert_eq!(grid.rows(&results), sweep(Data::default(), &spec).unwrap());
    assert_eq!(grid.rows(&results).len(), 24);
}

#[test]
fn work_that_an_axis_does_not_affect_is_done_once() {
    let runs = |axes| {
        Grid::new(
            &spec(json!({ "axes": axes, "algorithms": ["optimal", "dp-greedy", "packcache"] })),
            Shape::Trace,
        )
        .unwrap()
        .no_results()
        .len()
    };
    let ten = json!({ "from": 0.1, "to": 1, "steps": 10 });
    assert_eq!(runs(json!({ "discount": ten })), 1 + 10 + 10);
    assert_eq!(runs(json!({ "minSimilarity": ten, "minSupport": ten })), 1 + 10 + 10);
    assert_eq!(runs(json!({ "storageRate": ten })), 30);
}

#[test]
fn a_social_trace_is_reused_only_for_the_same_owner_and_hops() {
    use crate::eviction::{graph, social};

    let graph = std::rc::Rc::new(
        graph::synthetic::generate(&crate::testing::options(json!({ "people": 80 }))).unwrap(),
    );
    let settings = json!({
        "lab": "eviction", "workload": "social", "workloadOptions": { "requests": 500 }, "seeds": 2,
        "axes": { "owners": [1, 2], "maxHops": [1, 3], "capacity": [5, 20] }, "algorithms": ["urb"],
    });
    let rows = sweep(Data { graph: Some(graph.clone()), ..Data::default() }, &spec(settings)).unwrap();
    assert_eq!(rows.len(), 16);
    for row in rows {
        let [owners, hops, capacity, seed, hits] = ["owners", "maxHops", "capacity", "seed", "hits"]
            .map(|name| row.member::<u32>("", name).unwrap());
        let study = json!({ "policy": "urb", "requests": 500, "owners": owners, "maxHops": hops, "capacity": capacity, "seed": seed });
        assert_eq!(social::evict_many(&graph, &crate::testing::options(study)).unwrap().hits as u32, hits);
    }
}

#[test]
fn ranges_give_the_numbers_that_people_would_type() {
    let values = |range| spec(json!({ "axes": { "x": range } })).axes.remove(0).values;
    assert_eq!(values(json!({ "from": 0, "to": 0.4 })), [0.0, 0.1, 0.2, 0.3, 0.4]);
    assert_eq!(values(json!({ "from": "1 KB", "to": 1e6, "steps": 4, "log": true })), [1e3, 1e4, 1e5, 1e6]);
}

#[test]
fn a_bad_grid_is_refused_before_it_starts() {
    let many = json!({ "from": 0, "to": 1, "steps": 100_000 });
    for (settings, code, field) in [
        (json!({ "axes": { "discount": many, "minSupport": many } }), Code::Limit, "axes"),
        (json!({ "axes": { "discount": [0.5, 2] } }), Code::InvalidOption, "discount"),
        (json!({ "axes": { "items": [1.5] } }), Code::InvalidOption, "items"),
        (json!({ "axes": { "colour": [1] } }), Code::UnknownOption, "axes.colour"),
        (json!({ "algorithms": ["optimal", "best"] }), Code::InvalidOption, "algorithm"),
        (json!({ "options": { "discont": 1 } }), Code::UnknownOption, "discont"),
        (json!({ "seeds": 2 }), Code::InvalidOption, "seeds"),
        (json!({ "lab": "preload" }), Code::InvalidOption, "lab"),
        (json!({ "workload": "taxis" }), Code::InvalidOption, "workload"),
    ] {
        let error = Grid::new(&spec(settings), Shape::Trace).err().unwrap();
        assert_eq!((error.code, error.field.as_deref()), (code, Some(field)));
    }
}

#[test]
fn lines_show_means_with_t_intervals() {
    let grid = Grid::new(
        &spec(json!({ "workload": "zipf", "seeds": 3, "axes": { "requests": [40] } })),
        Shape::Nothing,
    )
    .unwrap();
    let results = [10.0, 12.0, 17.0].map(|total| Some(vec![total; 5])).into();
    // The standard deviation is √13, and t is 4.303.
    assert_eq!(
        grid.panels(&results, "total", false).unwrap()[0].figure.sheet().rows,
        [["Optimal, no packing", "40", "13", "8.9574"]]
    );
}

#[test]
fn the_winner_map_names_the_best_and_its_cells_lead_to_their_runs() {
    let settings = json!({ "workload": "taxis", "axes": { "discount": [0.2, 1], "minSimilarity": [0.1, 1] }, "algorithms": ["optimal", "package-served"] });
    let grid = Grid::new(&spec(settings), Shape::Nothing).unwrap();
    let map = grid.panels(&finished(&grid), "total", false).unwrap().remove(0).figure;
    assert_eq!(
        map.sheet().rows,
        [
            ["1", "0.2", "a tie"],
            ["1", "1", "a tie"],
            ["0.1", "0.2", "Package_Served"],
            ["0.1", "1", "Optimal, no packing"]
        ]
    );

    let style = Style { width: 600.0, ratio: 1.0, dark: false, window: None, cursor: None };
    let plot = map.layout(&style).plot;
    let [options, _] =
        grid.single_run(map.probe(&style, plot.left + 5.0, plot.bottom - 5.0).id.unwrap() as usize).unwrap();
    assert_eq!(
        (options.member("", "discount"), options.member("", "algorithm")),
        (Ok(0.2), Ok("package-served".to_owned()))
    );
}

#[test]
fn a_snapshot_has_the_same_rows() {
    let trace = crate::testing::read("time,server,item,size\n2,b,y,5\n1,a,x,7\n");
    let copy = Trace::from_snapshot(&trace.snapshot()).unwrap();
    assert!(
        copy.rows().eq(trace.rows())
            && copy.item_names().iter().eq(["x", "y"])
            && copy.sizes() == trace.sizes()
    );
}

#[test]
fn a_sweep_that_is_not_done_says_how_many_seeds_it_has() {
    let settings = json!({ "workload": "zipf", "seeds": 300, "axes": { "requests": [10, 20] } });
    let grid = Grid::new(&spec(settings), Shape::Nothing).unwrap();
    let caption = |runs: usize| {
        let mut results = grid.no_results();
        results[..runs].fill(Some(vec![1.0; 5]));
        grid.panels(&results, "total", false).unwrap().remove(0).caption
    };
    assert!(caption(50).starts_with("Means over 25 seeds,"));
    assert!(caption(51).starts_with("Means over 25 to 26 seeds,"));
    assert!(caption(2).starts_with("One seed so far."));
}

#[test]
fn the_winner_map_ranks_all_but_the_optimum() {
    for (settings, measure, optimum) in [
        (
            json!({ "lab": "eviction", "workload": "zipf", "axes": { "capacity": [5, 20], "skew": [0.8, 1.2] }, "algorithms": ["belady", "fifo", "lfu"] }),
            "hitRatio",
            "Belady",
        ),
        (
            json!({ "workload": "zipf", "axes": { "storageRate": [1, 2], "skew": [0.8, 1.2] }, "algorithms": ["optimal", "greedy", "anticipatory"] }),
            "total",
            "Optimal",
        ),
        (
            json!({ "lab": "placement", "workload": "blocks", "axes": { "capacity": [2, 4], "blocks": [30, 40] }, "algorithms": ["exact", "local", "gpa"] }),
            "utility",
            "Exact",
        ),
    ] {
        let grid = Grid::new(&spec(settings), Shape::Nothing).unwrap();
        let map = grid.panels(&finished(&grid), measure, false).unwrap().remove(0);
        let rows = map.figure.sheet().rows;
        assert!(map.caption.contains(optimum) && rows.len() == 4, "{}", map.caption);
        assert!(rows.iter().all(|row| !row[2].contains(optimum) && row[2] != "a tie"), "{rows:?}");
    }
}

#[test]
fn a_heat_map_writes_its_zeros() {
    let settings =
        json!({ "lab": "eviction", "workload": "zipf", "axes": { "capacity": [500, 600], "skew": [1, 2] } });
    let grid = Grid::new(&spec(settings), Shape::Nothing).unwrap();
    let map = grid.panels(&finished(&grid), "evictions", false).unwrap().remove(0).figure;
    let svg = map.svg(&Style { width: 600.0, ratio: 1.0, dark: false, window: None, cursor: None }).unwrap();
    assert_eq!(svg.lines().filter(|line| *line == "0").count(), 4);
}

#[test]
fn sweeps() -> crate::Result<()> {
    use crate::settings::Value;
    use crate::sweep;
    use crate::testing::{MAPS, read};

    let data = sweep::Data { trace: Some(read(MAPS).into()), ..Default::default() };
    let spec = sweep::Spec::from_value(&json!({ "axes": { "transferPrice": [1, 2] } }).into())?;
    let rows = sweep::sweep(data, &spec)?;
    assert!(matches!(&rows[1], Value::Map(row) if row.contains(&("total".into(), Value::Number(5.0)))));
    assert_eq!(sweep::grid::MAX_ROWS, 50_000);
    Ok(())
}

#[test]
fn a_workload_needs_no_data() {
    let spec = serde_json::json!({ "workload": "taxis", "axes": { "discount": [0.4, 0.8] }, "algorithms": ["dp-greedy"] });
    assert_eq!(sweep(Data::default(), &Spec::from_value(&spec.into()).unwrap()).unwrap().len(), 2);
}
