//! Telling a list of edges from a trace, which can look just the same.

use super::read::{FROM, ReadOptions, TO};
use crate::input::{Reader, Table, comment_marker, is_value};
use std::collections::BTreeSet;
use std::io::Read;

fn has_word(text: &str, wanted: &str) -> bool {
    text.to_lowercase()
        .split(|letter: char| !letter.is_alphabetic())
        .any(|word| wanted.split(' ').any(|known| known == word))
}

/// An edge comes once. Either the same names stand in both columns, or the list goes through one person's edges after another's.
fn holds_edges(table: &Table) -> bool {
    let (from, to) = (table.cells(0), table.cells(1));
    let edges: BTreeSet<_> = from.iter().zip(&to).collect();
    let [sources, targets] = [&from, &to].map(|ends| ends.iter().collect::<BTreeSet<_>>());
    let numbers: Option<Vec<f64>> = from.iter().map(|end| end.parse().ok()).collect();
    let is_mutual = sources.intersection(&targets).count() * 4 >= sources.len().min(targets.len());
    let are_small =
        |ends: &[&str]| ends.iter().all(|end| end.parse::<u32>().is_ok_and(|end| end < 100_000_000));
    let rise = || from.iter().zip(&to).map(|(from, to)| (from.len(), from, to.len(), to)).is_sorted();
    edges.len() >= 2
        && edges.len() * 20 >= from.len() * 19
        && match numbers.is_some_and(|numbers| numbers.is_sorted()) {
            true => {
                edges.len() >= 20
                    && sources.len() * 4 <= edges.len()
                    && are_small(&from)
                    && are_small(&to)
                    && rise()
            }
            false => is_mutual,
        }
}

/// Two names and a fraction, which no size is.
fn holds_weights(table: &Table) -> bool {
    let is_fraction = |cell: &&str| {
        cell.parse().is_ok_and(|weight: f64| (0.0..=1.0).contains(&weight)) && cell.contains('.')
    };
    table.columns.len() == 3
        && !table.cells(0).iter().any(|cell| is_value(cell))
        && table.cells(2).iter().all(is_fraction)
}

pub fn recognises(name: &str, source: impl Read) -> bool {
    let fits = ReadOptions::default().read(source, |table| {
        let mut comments = table.preamble.lines().filter(|line| comment_marker(line.trim()).is_some());
        let is_said = has_word(name, "edges edgelist mtx graph follows followers friends")
            || comments.any(|line| has_word(line, "graph edges fromnodeid sym asym"));
        Ok(table.layout.is_some()
            || super::matrix::first_column(&table).is_some_and(|first| first > 0 || table.columns.len() > 4)
            || match table.has_header {
                true => [FROM, TO].iter().all(|role| !table.named(role).is_empty()),
                false => {
                    (2..=4).contains(&table.columns.len())
                        && (is_said
                            || holds_weights(&table)
                            || (table.columns.len() < 4 && holds_edges(&table)))
                }
            })
    });
    fits.unwrap_or(false)
}
