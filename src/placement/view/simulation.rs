//! Several algorithms, round by round on one trace.

use crate::Result;
use crate::algorithms::Declared;
use crate::placement::exact::EXACT;
use crate::placement::{Algorithm, Options, Server, Simulated, simulate};
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Panel, Report};
use crate::settings::Choice;
use crate::support::words::brief;
use crate::trace::Trace;

const CURVE_POINTS: usize = 60;

/// What the reader must know to set the simulation beside the utilities.
fn note(runs: &[(Algorithm, Simulated)]) -> Option<String> {
    let (quickest, best) = runs.iter().min_by(|a, b| a.1.response_time.total_cmp(&b.1.response_time))?;
    let mut note = format!(
        "CPOSCU's utility is not what the simulation measures, so even its optimum can lose to random placement. Round by round, {} answers quickest of those compared, in {}",
        quickest.about().label,
        brief(best.response_time)
    );
    if let Some((_, exact)) = runs.iter().find(|(algorithm, _)| *algorithm == EXACT && algorithm != quickest)
    {
        note += &format!(" against {} for Exact", brief(exact.response_time));
    }
    let charged = |run: &Simulated| run.response_time + run.move_time;
    let (leader, least) = runs.iter().min_by(|a, b| charged(&a.1).total_cmp(&charged(&b.1)))?;
    note += &format!(
        ". Moving copies is free here. Charged for it, {} would take at least {}",
        quickest.about().label,
        brief(charged(best))
    );
    if leader != quickest {
        note += &format!(", and {} would lead with {}", leader.about().label, brief(charged(least)));
    }
    Some(note + ".")
}

/// The response times, each with the cost of the moves that bought it.
fn response_times(runs: &[(Algorithm, Simulated)]) -> Panel {
    let bar = |(algorithm, run): &(Algorithm, Simulated)| {
        (algorithm.about().label.into(), vec![run.response_time, run.move_time])
    };
    let bars = Bars {
        subject: "algorithm".into(),
        measure: "time for each request".into(),
        parts: vec!["response time".into(), "traffic of moves".into()],
        bars: runs.iter().map(bar).collect(),
        ..Bars::default()
    };
    let caption = "Lower is better. The simulation does not charge for moving copies. The second part is what that traffic would add, over the quickest link.";
    Panel::new("response-time", "Mean response time", caption, bars)
}

/// `progress` hears the share of the work that is done.
pub fn simulation_report(
    trace: &Trace,
    servers: Option<Vec<Server>>,
    options: &Options,
    algorithms: &[Algorithm],
    progress: &dyn Fn(f64),
) -> Result<Report> {
    let run = |(done, &algorithm): (usize, &Algorithm)| {
        let progress = |share: f64| progress((done as f64 + share) / algorithms.len() as f64);
        Ok((
            algorithm,
            simulate(trace, servers.clone(), &Options { algorithm, ..options.clone() }, &progress)?,
        ))
    };
    let runs: Vec<(Algorithm, Simulated)> = algorithms.iter().enumerate().map(run).collect::<Result<_>>()?;
    let series = |(algorithm, run): &(Algorithm, Simulated)| {
        let stride = run.rounds.len().div_ceil(CURVE_POINTS).max(1);
        let point = |(place, rates): (usize, &[f64])| {
            Point::at(
                (place * stride + rates.len()) as f64,
                100.0 * rates.iter().sum::<f64>() / rates.len() as f64,
            )
        };
        let ink = algorithm.ink();
        Series {
            name: algorithm.about().label.into(),
            look: Look::Line,
            ink,
            points: run.rounds.chunks(stride).enumerate().map(point).collect(),
        }
    };
    let chart = Chart {
        x: Axis::new("round"),
        y: Axis::new("served from the edge, %").with_zero(),
        series: runs.iter().map(series).collect(),
        ..Chart::default()
    };
    let bars = |id: &str, title: &str, caption: &str, measure: &str, value: fn(&Simulated) -> f64| {
        let bars =
            runs.iter().map(|(algorithm, run)| (algorithm.about().label.into(), vec![value(run)])).collect();
        Panel::new(
            id,
            title,
            caption,
            Bars {
                subject: "algorithm".into(),
                measure: measure.into(),
                parts: vec![measure.into()],
                bars,
                references: vec![],
                inks: runs.iter().map(|(algorithm, _)| algorithm.ink()).collect(),
            },
        )
    };
    let panels = vec![
        Panel::new(
            "rounds",
            "The trace, round by round",
            "Blocks are placed between rounds, from past requests only.",
            chart,
        ),
        bars("service-rate", "Cache service rate", "Higher is better.", "% of requests", |run| {
            (run.service_rate * 1e4).round() / 100.0
        }),
        response_times(&runs),
        bars("replacements", "Replacements", "Lower is better.", "capacities evicted", |run| {
            run.replacements
        }),
    ];
    Ok(Report { notes: note(&runs).into_iter().collect(), panels, ..Report::default() })
}
