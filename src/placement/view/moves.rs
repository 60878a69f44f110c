//! One move of a tabu search, with its tabu list.

use crate::placement::assignment::{Goal, Move, Search};
use crate::plot::{Sheet, Step};
use crate::support::words::{brief, number};

/// Stepping replays the search from its start, so it goes only this far.
const MOST_MOVES: u32 = 500;

/// Takes a fresh search to the given step. Step 0 is its start. `made` is how far the real search went.
pub fn replay(
    search: &mut Search,
    step: usize,
    made: u32,
    (measure, goal): (&str, Goal),
    task: &dyn Fn(usize) -> String,
    server: &dyn Fn(usize) -> String,
) -> Step {
    let made = made.min(search.last_simple_move());
    let step = (step as u32).min(made).min(MOST_MOVES);
    search.advance(step);
    let is_record = search.history.last().is_some_and(|last| last.0 == step);
    let outcome = match (search.is_feasible(), is_record) {
        (false, _) => "which overfills a server, at a penalty",
        (true, true) => "the best so far",
        (true, false) => "no new best",
    };
    let action = match search.latest {
        _ if step == 0 => "The search begins".into(),
        None => format!("Move {step}: every move is tabu, so the search waits"),
        Some((Move { task: first, to, other: None }, from)) => {
            format!("Move {step}: {} shifts from {} to {}", task(first), server(from), server(to))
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
    Step {
        step: step as usize,
        steps: made.min(MOST_MOVES) as usize + 1,
        sentence: format!("{action}, for a {measure} of {}, {outcome}.", brief(goal.signed(search.profit()))),
        table: Some(Sheet {
            columns: ["tabu list: block", "may not return to", "until move"].map(String::from).into(),
            rows,
        }),
        ..Step::default()
    }
}
