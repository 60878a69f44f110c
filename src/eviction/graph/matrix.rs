//! An adjacency matrix: the entry in row a and column b is the weight of the edge from a to b, and 0 is no edge.

use super::{Graph, Person};
use crate::input::{Doubt, Role, Table, at, rough_value};
use crate::support::names::Names;
use crate::support::words::count;
use crate::{Code, Error, Result};

/// Where its entries begin, if a table's first rows are those of one. A column of names may stand before them.
pub fn first_column(table: &Table) -> Option<usize> {
    let (rows, width) = (Vec::from_iter(table.sample()), table.columns.len());
    let has_names = table.has_header
        && rows.iter().zip(&table.columns[1.min(width)..]).all(|(row, name)| row.get(0) == name);
    let (first, people) = (usize::from(has_names), width.saturating_sub(usize::from(has_names)));
    let entries = || rows.iter().flat_map(|row| (first..width).map(|column| rough_value(row.get(column))));
    let diagonal = || rows.iter().enumerate().map(|(place, row)| rough_value(row.get(first + place)));
    let is_square = people >= 3 && (rows.len() == people || (rows.len() < people && rows.len() >= 150));
    let is_regular = [0.0, 1.0].into_iter().any(|own| diagonal().all(|entry| entry == Some(own)));
    let has_gaps = entries().filter(|&entry| entry == Some(0.0)).count() >= rows.len();
    (is_square
        && entries().all(|entry| entry.is_some())
        && (has_names || (has_gaps && (is_regular || people > 4))))
        .then_some(first)
}

pub fn read(table: Table, first: usize, is_undirected: bool) -> Result<Graph> {
    let (people, mut names) = (table.columns.len() - first, Names::default());
    for (number, name) in (1..).zip(&table.columns[first..]) {
        names.intern(&if table.has_header { name.clone() } else { format!("{number}") });
    }
    let doubt = Doubt::new("Read this as a matrix, with a row and a column for each person.");
    let doubt = doubt.or("Each line could be an edge and its weight instead.", "columns.source", at(&[0]));
    let doubts = Vec::from_iter((people == 3 && !table.has_header).then_some(doubt));
    let weight = Role::called("weight", "");
    let mut columns =
        Vec::from_iter((first..first + people).map(|column| table.numbers(&[column], &weight, 0.0)));
    let (mut edges, mut rows) = (std::collections::BTreeMap::new(), 0);
    let mut warnings = table.for_each_row(|row| {
        for (to, numbers) in (0..).zip(&mut columns) {
            let weight = numbers.read(row)?.value();
            let ends = [(Person(rows), Person(to)), (Person(to), Person(rows))]
                .into_iter()
                .take(1 + usize::from(is_undirected));
            edges.extend(ends.filter(|_| weight > 0.0 && to != rows).map(|ends| (ends, weight)));
        }
        rows += 1;
        Ok(())
    })?;
    if rows as usize != names.len() {
        let message = format!(
            "The matrix has {}, and {} with different names.",
            count(rows as usize, "row"),
            count(names.len(), "column")
        );
        return Err(Error::new(Code::Format, message));
    }
    warnings.push(
        "This is an adjacency matrix. Each entry that is not 0 is an edge from its row to its column.".into(),
    );
    let weights = edges.values().any(|&weight| weight != 1.0).then(|| edges.values().copied().collect());
    Ok(Graph { doubts, ..Graph::new(names, &Vec::from_iter(edges.into_keys()), weights, warnings) })
}
