//! What the page shows of the preload lab.

use super::bag::Packing;
use super::exact::EXACT;
use super::item::EXTRAS;
use super::{Algorithm, Item, ItemTable, Options, Preload, Selection, check, price};
use crate::Result;
use crate::algorithms::Declared;
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Panel, Report, Sheet};
use crate::settings::{Choice, Size};
use crate::support::words::{bytes, compared, count, number, percent, shorten, spoken};
use rustc_hash::FxHashSet;

const MOST_DOTS: usize = 1000;
/// The curve needs many solves, and a gap too small to see does not matter there.
const CURVE_STATES: u32 = 200_000;

type Run = (Algorithm, Preload);

/// The first algorithm's choice, beside the others and the optimum.
pub fn report(
    table: &ItemTable,
    options: &Options,
    algorithms: &[Algorithm],
    progress: &dyn Fn(f64),
) -> Result<Report> {
    check(&table.items, options)?;
    let yardstick = Some(EXACT).filter(|exact| !algorithms.contains(exact));
    let run = |algorithm: Algorithm| {
        let selection = (algorithm.choose)(&table.items, options);
        ((algorithm, price(&table.items, options, &selection)), selection)
    };
    let (runs, selections): (Vec<Run>, Vec<Selection>) =
        algorithms.iter().copied().chain(yardstick).map(run).unzip();
    let exact = runs.iter().position(|run| run.0 == EXACT).expect("it was added");
    let ((algorithm, first), best) = (&runs[0], &runs[exact].1);

    let size = |size| if table.in_bytes { bytes(size) } else { spoken(size) };
    let headline = headline(table, &runs[0], best);
    let mut notes = vec![format!(
        "It fills {} of {}, and leaves {} a day to download.",
        size(first.used),
        size(options.capacity.0),
        size(first.traffic),
    )];
    if let Some(least) =
        table.items.iter().map(|item| item.size).reduce(f64::min).filter(|&least| least > options.room())
    {
        notes.push(format!("Nothing fits: the smallest item takes {}. Try a larger cache.", size(least)));
    }
    if best.gap > 0.0 {
        notes.push(format!("The exact search reached its limit, {} short of its bound.", spoken(best.gap)));
    }
    let panels = vec![
        items(table, options, &runs[0], None),
        cost_by_size(table, options, &runs, progress),
        savings(&runs, best),
        Packing::new(table, options, *algorithm, &selections[0]).panel(None, &selections[exact]),
    ];
    let results =
        runs.iter().map(|(algorithm, result)| (algorithm.about().name.into(), result.saving)).collect();
    Ok(Report { headline, notes, results, panels })
}

fn headline(table: &ItemTable, (algorithm, result): &Run, best: &Preload) -> String {
    let taken = format!("{} of {}", number(result.chosen.len() as f64), count(table.items.len(), "item"));
    let without_cache = result.cost + result.saving;
    // A table without units may be a knapsack benchmark, whose answer is known as a plain number.
    let is_share = table.in_bytes && without_cache > 0.0 && result.saving >= 0.0;
    let said = |saving: f64| if is_share { percent(saving / without_cache) } else { spoken(saving) };
    let of_what = if is_share { " of the daily cost with no cache" } else { "" };
    let verdict = if best.gap > 0.0 {
        format!(". No choice saves more than {}", said(best.upper_bound))
    } else if best.saving <= result.saving + result.saving.abs() * 1e-9 {
        ", the most that any choice can".into()
    } else if said(best.saving) == said(result.saving) {
        format!(", {} the best choice", compared(result.saving, best.saving))
    } else {
        format!(". The best choice saves {}", said(best.saving))
    };
    format!("{} takes {taken} and saves {}{of_what}{verdict}.", algorithm.about().label, said(result.saving))
}

fn size_axis(table: &ItemTable, title: &str) -> Axis {
    Axis { log: true, in_bytes: table.in_bytes, ..Axis::new(title) }
}

pub(super) fn items(
    table: &ItemTable,
    options: &Options,
    (algorithm, result): &Run,
    focus: Option<&Item>,
) -> Panel {
    let chosen: FxHashSet<&str> = result.chosen.iter().map(String::as_str).collect();
    let stride = table.items.len().div_ceil(MOST_DOTS).max(1);
    let dots = |name: &str, look, taken: bool| {
        let point = |item: &Item| Point {
            label: shorten(&item.id, 60),
            ..Point::at(item.size, item.accesses - item.updates)
        };
        let items =
            table.items.iter().step_by(stride).filter(|item| chosen.contains(item.id.as_str()) == taken);
        Series { name: name.into(), look, ink: 0, points: items.map(point).collect() }
    };
    let largest = table.items.iter().map(|item| item.size).fold(0.0, f64::max);
    let chart = Chart {
        x: size_axis(table, "size"),
        y: Axis::new("reads − changes, a day"),
        series: vec![
            dots("taken along", Look::Dots, true),
            dots(if focus.is_some() { "not taken so far" } else { "left behind" }, Look::Rings, false),
        ],
        focus: focus.map(|item| (item.size, item.accesses - item.updates)),
        levels: vec![("threshold".into(), result.threshold)],
        uprights: [("cache size".into(), options.capacity.0)]
            .into_iter()
            .filter(|&(_, size)| size <= largest)
            .collect(),
        tall: true,
    };
    let thinned = if stride > 1 { format!(" Shown: one item in {stride}.") } else { String::new() };
    Panel::new(
        "items",
        format!("What {} takes along", algorithm.about().label),
        format!("Only items above the threshold pay for their space.{thinned}"),
        chart,
    )
}

fn cost_by_size(table: &ItemTable, options: &Options, runs: &[Run], progress: &dyn Fn(f64)) -> Panel {
    let sizes = || table.items.iter().map(|item| item.size).filter(|&size| size > 0.0);
    let (least, most) = (sizes().fold(f64::INFINITY, f64::min).min(1e20) / 2.0, sizes().sum::<f64>() * 1.01);
    let steps = if table.items.len() > 2000 { 10 } else { 40 };
    let capacities: Vec<f64> = (0..=steps)
        .map(|step| least * libm::pow(most / least, f64::from(step) / f64::from(steps)))
        .filter(|&size| size > 0.0)
        .collect();
    let series = |(done, (algorithm, _)): (usize, &Run)| {
        progress(done as f64 / runs.len() as f64);
        let point = |&capacity: &f64| {
            let options = Options { capacity: Size(capacity), max_states: CURVE_STATES, ..options.clone() };
            Point::at(
                capacity,
                price(&table.items, &options, &(algorithm.choose)(&table.items, &options)).cost,
            )
        };
        let ink = algorithm.ink();
        let look = if *algorithm == EXACT && done > 0 { Look::Reference } else { Look::Line };
        Series {
            name: algorithm.about().label.into(),
            look,
            ink,
            points: capacities.iter().map(point).collect(),
        }
    };
    let chart = Chart {
        x: size_axis(table, "cache size"),
        y: Axis::new("operating cost, a day"),
        series: runs.iter().enumerate().map(series).collect(),
        uprights: vec![("now".into(), options.capacity.0)],
        ..Chart::default()
    };
    Panel::new(
        "cost",
        "Cost against cache size",
        "A rule that ignores the threshold can pay more with a larger cache.",
        chart,
    )
}

fn savings(runs: &[Run], best: &Preload) -> Panel {
    let bars = Bars {
        subject: "algorithm".into(),
        measure: "saving, a day".into(),
        parts: vec!["saving".into()],
        bars: runs
            .iter()
            .map(|(algorithm, result)| (algorithm.about().label.into(), vec![result.saving]))
            .collect(),
        references: vec![(if best.gap == 0.0 { "optimum" } else { "upper bound" }.into(), best.upper_bound)],
        inks: runs.iter().map(|(algorithm, _)| algorithm.ink()).collect(),
    };
    Panel::new(
        "savings",
        "What each algorithm saves",
        format!(
            "All use the paper's daily cost. By speed, price and coverage, it counts the mobile link as {} times worse than the one at base.",
            number((best.mobility_coefficient * 100.0).round() / 100.0)
        ),
        bars,
    )
}

/// The items as text that [`super::read`] reads back exactly, for editing.
pub fn sheet(table: &ItemTable) -> Sheet {
    let extras: Vec<usize> = (0..EXTRAS.len())
        .filter(|&extra| table.items.iter().any(|item| item.extras()[extra].is_some()))
        .collect();
    let size = |size: f64| match size {
        _ if !table.in_bytes => size.to_string(),
        _ if size.fract() != 0.0 => format!("{size} B"),
        _ => format!("{} KB", size / 1e3),
    };
    let row = |item: &Item| {
        let optional =
            extras.iter().map(|&extra| item.extras()[extra].map_or(String::new(), |value| value.to_string()));
        [item.id.clone(), size(item.size), item.accesses.to_string(), item.updates.to_string()]
            .into_iter()
            .chain(optional)
            .collect()
    };
    let columns =
        ["id", "size", "accesses", "updates"].into_iter().chain(extras.iter().map(|&extra| EXTRAS[extra]));
    Sheet { columns: columns.map(String::from).collect(), rows: table.items.iter().map(row).collect() }
}
