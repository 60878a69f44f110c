//! The generalised assignment problem.

use crate::placement::assignment::{Assigned, AssignmentProblem, Goal, Options, SearchOptions, solve};
use crate::placement::read::{FileKind, assignments, recognise};
use crate::testing::seeded;
use proptest::collection::vec;
use proptest::prelude::*;

fn problem() -> impl Strategy<Value = AssignmentProblem> {
    let whole = |range: std::ops::Range<i32>| range.prop_map(f64::from);
    (1..=3usize, 1..=7usize)
        .prop_flat_map(move |(servers, blocks)| {
            (
                vec(vec(whole(-5..20), blocks), servers),
                vec(vec(whole(0..9), blocks), servers),
                vec(whole(3..18), servers),
            )
        })
        .prop_map(|(profit, size, capacity)| AssignmentProblem { profit, size, capacity })
}

fn profit(problem: &AssignmentProblem, server_of: &[usize]) -> Option<f64> {
    let mut room = problem.capacity.clone();
    server_of.iter().enumerate().for_each(|(block, &server)| room[server] -= problem.size[server][block]);
    room.iter()
        .all(|&room| room >= 0.0)
        .then(|| server_of.iter().enumerate().map(|(block, &server)| problem.profit[server][block]).sum())
}

fn assign(problem: &AssignmentProblem, search: &SearchOptions) -> crate::Result<Assigned> {
    solve(problem, &Options { minimize: false, search: search.clone() })
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn assign_equals_brute_force(problem in problem()) {
        let (servers, blocks) = (problem.capacity.len(), problem.profit[0].len() as u32);
        let choices = (0..servers.pow(blocks)).map(|choice| (0..blocks).map(|block| choice / servers.pow(block) % servers).collect::<Vec<_>>());
        let totals: Vec<f64> = choices.filter_map(|server_of| profit(&problem, &server_of)).collect();
        let [least, best] = [f64::min, f64::max].map(|pick| totals.iter().copied().reduce(pick));
        let cheapest = solve(&problem, &Options { minimize: true, search: SearchOptions { iterations: Some(3000), seed: 1 } }).ok();
        prop_assert_eq!(cheapest.as_ref().map(|found| found.profit), least);
        if let Some(found) = cheapest {
            prop_assert_eq!(profit(&problem, &found.server_of), least);
            prop_assert!(found.lower_bound <= found.profit && found.profit == found.upper_bound);
        }
        match assign(&problem, &SearchOptions { iterations: Some(3000), seed: 1 }) {
            Ok(found) => {
                prop_assert_eq!((Some(found.profit), profit(&problem, &found.server_of)), (best, best));
                prop_assert!(found.profit <= found.upper_bound);
            }
            Err(error) => prop_assert_eq!((best, error.field.as_deref()), (None, Some("capacity"))),
        }
    }

    #[test]
    fn a_search_in_slices_equals_one_in_one_go(problem in problem()) {
        let options = SearchOptions { iterations: Some(100), seed: 7 };
        if let Ok(mut search) = problem.begin_towards(Goal::Most, &options) {
            while !search.is_done() {
                search.advance(7);
            }
            prop_assert_eq!(search.assigned(), assign(&problem, &options));
        }
    }
}

/// Costs fall as sizes rise, as in the hardest benchmark problems, and the capacities are tight.
fn hard_problem(servers: usize, blocks: usize) -> AssignmentProblem {
    let draw = |server: usize, block: usize, most: usize| {
        ((server * 7919 + block * 104_729 + 13).pow(2) % 1009 % most) as f64
    };
    let table = |entry: &dyn Fn(usize, usize) -> f64| -> Vec<Vec<f64>> {
        (0..servers).map(|server| (0..blocks).map(|block| entry(server, block)).collect()).collect()
    };
    let size = table(&|server, block| 1.0 + draw(server, block, 100));
    AssignmentProblem {
        profit: table(&|server, block| size[server][block] - 111.0 + draw(server + 50, block, 21)),
        capacity: size
            .iter()
            .map(|sizes| (0.8 * sizes.iter().sum::<f64>() / servers as f64).floor())
            .collect(),
        size,
    }
}

#[test]
fn the_second_stage_improves_on_the_first_and_may_be_cut_anywhere() {
    // The first stage makes 9,765 moves on a problem of this size.
    let problem = hard_problem(12, 100);
    let options = |iterations| SearchOptions { iterations: Some(iterations), seed: 1 };
    let [first, both] = [9765, 40_000].map(|iterations| assign(&problem, &options(iterations)).unwrap());
    assert!(first.profit < both.profit && both.profit <= both.upper_bound);
    assert_eq!(profit(&problem, &both.server_of), Some(both.profit));
    let mut search = problem.begin_towards(Goal::Most, &options(40_000)).unwrap();
    while !search.is_done() {
        search.advance(77);
    }
    assert_eq!(search.assigned().unwrap(), both);
}

#[test]
fn or_library_files_and_their_faults() {
    let text = " 1\n 2 3\n 4 2 5 3\n 6 1\n 2 2 3\n 1 3 2\n 5 4\n";
    let read = |text: &str| assignments::read(text.as_bytes(), &Default::default());
    let expected = AssignmentProblem {
        profit: vec![vec![4.0, 2.0, 5.0], vec![3.0, 6.0, 1.0]],
        size: vec![vec![2.0, 2.0, 3.0], vec![1.0, 3.0, 2.0]],
        capacity: vec![5.0, 4.0],
    };
    assert_eq!(read(text).unwrap(), [expected]);
    assert_eq!(read(text), read(&text[3..]));
    assert_eq!(recognise(text.as_bytes()), FileKind::Assignments);
    assert_eq!(
        read(&text.replace(" 5 4\n", " 5\n")).unwrap_err().message,
        "Line 7: the file ends within the capacities of problem 1."
    );
    assert_eq!(
        read(&text.replace("6 1", "6 x")).unwrap_err().message,
        r#"Line 4, column 2: "x" is not a number."#
    );
    assert!(read(&format!("{text}9\n")).unwrap_err().message.contains("more numbers"));
}
