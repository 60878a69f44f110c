//! What a plan has cost by some times, and the bars that show it.

use crate::plot::Colour;
use crate::plot::drawings::meters::{Meter, Meters};
use crate::plot::drawings::timeline::Clock;
use crate::schedule::model::Problem;
use crate::schedule::model::record::Record;

/// Of the best possible plan's bar.
pub const BEST: usize = Colour::Green as usize;

/// The storage that has been paid for by each of `times`, which rise. O(log k) for each hold, however long it is.
pub fn kept_by(problem: &Problem, record: &Record, times: &[f64]) -> Vec<f64> {
    // The bill at a time t after the start is `paid + rate × t`. These are the changes to both.
    let (mut changes, start) = (vec![(0.0, 0.0); times.len() + 1], problem.origin.time);
    for held in &record.holds {
        let price = problem.cost_to_hold(record.items(held.cargo), held.server, 1.0);
        for (time, change) in [(held.from, price), (held.to, -price)] {
            let (paid, rate) = &mut changes[times.partition_point(|&other| other < time)];
            (*paid, *rate) = (*paid - change * (time - start), *rate + change);
        }
    }
    let (mut paid, mut rate) = (0.0, 0.0);
    let by = |(time, (more_paid, more_rate)): (&f64, (f64, f64))| {
        (paid, rate) = (paid + more_paid, rate + more_rate);
        f64::max(paid + rate * (time - start), 0.0)
    };
    times.iter().zip(changes).map(by).collect()
}

/// The same for the transfers and the passes.
pub fn sent_by(problem: &Problem, record: &Record, times: &[f64]) -> Vec<f64> {
    let mut paid = vec![0.0; times.len() + 1];
    for moved in &record.transfers {
        paid[times.partition_point(|&time| time < moved.to.time)] +=
            problem.cost_to_send(record.items(moved.cargo), moved.to);
    }
    for (at, weight) in problem.passes() {
        paid[times.partition_point(|&time| time < at)] += weight * problem.prices().transfer();
    }
    paid.pop();
    (1..paid.len()).for_each(|place| paid[place] += paid[place - 1]);
    paid
}

/// A bar of two parts, which follows a clock. A transfer is paid for halfway through its flight.
pub fn running(label: &str, problem: &Problem, record: &Record, clock: Clock, samples: u32) -> Meter {
    let times = |delay: f64| -> Vec<f64> {
        let at =
            |sample| (clock.time(f64::from(sample) / f64::from(samples)) - delay).clamp(clock.from, clock.to);
        (0..=samples).map(at).collect()
    };
    let parts =
        vec![kept_by(problem, record, &times(0.0)), sent_by(problem, record, &times(clock.flight / 2.0))];
    Meter { label: label.into(), ink: 0, parts }
}

pub fn board(problem: &Problem, meters: Vec<Meter>, most: [f64; 2]) -> Meters {
    // A lone item's holds and transfers have the first two colours in the diagram too. Several items need those for themselves.
    let inks = if problem.trace.item_names().len() == 1 {
        [0, 1]
    } else {
        [Colour::Violet as usize, Colour::Sand as usize]
    };
    Meters {
        title: "Paid so far".into(),
        parts: vec![("keeping".into(), inks[0]), ("sending".into(), inks[1])],
        meters,
        most,
        currency: problem.parameters.currency.clone(),
        ..Meters::default()
    }
}
