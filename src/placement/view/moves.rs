//! One move of a tabu search, with its tabu list.

use crate::algorithms::Declared;
use crate::placement::assignment::{Goal, Move, Search};
use crate::placement::tabu::TABU;
use crate::plot::drawings::bins::Ban;
use crate::plot::drawings::meters::{Meter, Meters};
use crate::plot::{Colour, Sheet, Step};
use crate::support::words::{brief, number};

/// Stepping replays the search from its start, so it goes only this far.
const MOST_MOVES: u32 = 500;

/// A search at one move.
pub struct Replayed {
    /// It has no figure yet.
    pub step: Step,
    /// Each task's server before the move.
    pub before: Vec<usize>,
    /// The best result before the move and after it. A placement that overfills a server does not count.
    pub best: Meter,
}

/// The tabu list, for a figure. `shown` are the servers that have bins.
pub fn bans(
    search: &Search,
    task: &dyn Fn(usize) -> String,
    shown: &[usize],
    cloud: Option<usize>,
) -> Vec<Ban> {
    let ban = |(held, from, until): (usize, usize, u32)| {
        let bin = shown.iter().position(|&server| server == from);
        (bin.is_some() || cloud == Some(from)).then(|| Ban { piece: task(held), bin, until })
    };
    search.tabu_list().filter_map(ban).collect()
}

/// A result before and after a step, beside the best possible or a bound on it.
pub fn scores(measure: &str, own: Meter, (name, bound): (&str, f64)) -> Meters {
    let label = match name {
        "optimum" => "Best possible",
        "upper bound" => "Possible at most",
        _ => "Possible at least",
    };
    let most = [own.total().max(bound); 2];
    let meters = vec![own, Meter::new(label, Colour::Green as usize, bound, bound)];
    Meters { title: format!("Total {measure}"), meters, most, ..Meters::default() }
}

/// Takes a fresh search to the given step. Step 0 is its start. `made` is how far the real search went.
pub fn replay(
    search: &mut Search,
    step: usize,
    made: u32,
    (measure, goal): (&str, Goal),
    task: &dyn Fn(usize) -> String,
    server: &dyn Fn(usize) -> String,
) -> Replayed {
    let made = made.min(search.last_simple_move());
    let step = (step as u32).min(made).min(MOST_MOVES);
    search.advance(step.saturating_sub(1));
    let best = |search: &Search| search.history.last().map_or(0.0, |last| goal.signed(last.1));
    let (before, best_before) = (search.server_of().to_vec(), best(search));
    search.advance(step.min(1));
    let is_record = search.history.last().is_some_and(|last| last.0 == step);
    let outcome = match (search.is_feasible(), is_record) {
        (false, _) => "but it does not count, since a server is too full",
        (true, true) => "the best so far",
        (true, false) => "which is no new best",
    };
    let action = match search.latest {
        _ if step == 0 => "The search begins".into(),
        None => format!("Move {step}: every move is forbidden, so the search waits"),
        Some((Move { task: first, to, other: None }, from)) => {
            format!("Move {step}: {} moves from {} to {}", task(first), server(from), server(to))
        }
        Some((Move { task: first, to, other: Some(other) }, from)) => {
            format!(
                "Move {step}: {} on {} swaps with {} on {}",
                task(first),
                server(from),
                task(other),
                server(to)
            )
        }
    };
    let rows = search
        .tabu_list()
        .map(|(held, from, until)| vec![task(held), server(from), number(until.into())])
        .collect();
    let step = Step {
        step: step as usize,
        steps: made.min(MOST_MOVES) as usize + 1,
        sentence: format!(
            "{action}. The total {measure} is {}, {outcome}.",
            brief(goal.signed(search.profit()))
        ),
        table: Some(Sheet {
            columns: ["tabu list: block", "may not return to", "until move"].map(String::from).into(),
            rows,
        }),
        ..Step::default()
    };
    Replayed { step, before, best: Meter::new("Best found so far", TABU.ink(), best_before, best(search)) }
}
