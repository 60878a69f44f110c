//! The figures say what the plans say.

use super::random::{case, compare};
use crate::plot::drawings::timeline::Window;
use crate::plot::{Figure, Style};
use crate::schedule::view::{Comparison, View};
use crate::schedule::{Options, solve};
use crate::testing::{named, options, read, seeded};
use crate::workload::taxis;
use proptest::prelude::*;
use serde_json::json;

const STYLE: Style = Style { width: 800.0, ratio: 1.0, dark: false, window: None, cursor: None };

fn diagram(comparison: &Comparison, view: &View) -> Figure {
    comparison.diagrams(view).unwrap().panels.remove(0).figure
}

fn column_sum(figure: &Figure, column: usize) -> f64 {
    figure.sheet().rows.iter().filter_map(|row| row[column].parse::<f64>().ok()).sum()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn a_diagram_lists_the_whole_bill(case in case(4, 4, 20), algorithm in prop::sample::select(vec!["dp-greedy", "packcache"])) {
        let (trace, options) = (case.trace(), case.with(algorithm));
        let comparison = compare(&trace, options.clone());
        let figure = diagram(&comparison, &View::default());
        prop_assert!((column_sum(&figure, 6) - solve(&trace, &options).unwrap().cost.total).abs() < 0.01);
        for figure in comparison.report().unwrap().panels.iter().map(|panel| &panel.figure).chain([&figure]) {
            let narrow = Style { width: 250.0, ratio: 2.0, ..STYLE };
            prop_assert!(figure.svg(&narrow).unwrap().contains("<text"));
        }
    }
}

#[test]
fn a_dense_trace_is_summed_and_resolves_on_zooming() {
    let trace = taxis::generate(&options(json!({ "requests": 5000, "servers": 200 }))).unwrap();
    let comparison = compare(&trace, Options::default());
    let whole = comparison.diagrams(&View::default()).unwrap();
    let (figure, cost) = (&whole.panels[0].figure, solve(&trace, &Options::default()).unwrap().cost);
    assert!(whole.dense);
    assert_eq!(column_sum(figure, 2), trace.len() as f64);
    assert_eq!(column_sum(figure, 3), cost.transfer);
    let slice = (whole.extent.to - whole.extent.from) / figure.sheet().rows.len() as f64;
    assert!((column_sum(figure, 4) * slice / cost.storage - 1.0).abs() < 1e-4);

    let view = View { window: Some(Window { from: 100.0, to: 105.0, ..whole.extent }), ..View::default() };
    let requests = diagram(&comparison, &view).sheet().rows.iter().filter(|row| row[1] == "request").count();
    assert_eq!(requests, trace.times().iter().filter(|time| (100.0..=105.0).contains(*time)).count());
}

#[test]
fn a_saved_svg_has_its_title_and_result_at_the_size_of_a_canvas() {
    let figure = crate::plot::drawings::bars::Bars::default().into();
    let titled = crate::plot::Titled { figure: &figure, title: "a <b>", result: "It pays 3.", caption: "" };
    let style = Style { ratio: 1.0, ..STYLE };
    let svg = titled.staged(&style, &Default::default()).svg().unwrap();
    assert!(svg.contains("a &lt;b&gt;") && svg.contains("It pays 3."), "{svg}");
    assert!(svg.contains("font-size=\"13") && svg.contains("font-size=\"12"), "{svg}");
    assert!(titled.staged(&style, &Default::default()).layout().height > figure.layout(&style).height + 38.0);
}

#[test]
fn names_stay_text_in_svg() {
    let trace = read("time,server,item\n0,<b>,<script>\u{1}\n1,a&b,x\n");
    let options = Options { algorithm: named("packcache"), ..Options::default() };
    let svg = diagram(&compare(&trace, options.clone()), &View::default()).svg(&STYLE).unwrap();
    assert!(svg.contains("&lt;script&gt;") && svg.contains("a&amp;b"));
    assert!(!svg.contains("<script") && !svg.contains('\u{1}'));
}
