//! Reading a graph from a list of edges.

use super::{Graph, Person, layouts, matrix};
use crate::input::syntax::Dialect;
use crate::input::{
    self, Column, Doubt, Numbers, Preview, Reader, Role, Table, accents, is_date, rough_value,
};
use crate::settings::{named, settings};
use crate::support::names::Names;
use crate::support::words::{count, quote};
use crate::{Code, Error, Result};
use std::io::Read;

settings! {
    pub struct ReadOptions {
        /// Who follows.
        from: Option<Column> = None => named("columns.source", "Source"),
        /// Who is followed.
        to: Option<Column> = None => named("columns.target", "Target"),
        /// The edge's weight. Without one, weights follow from who follows whom.
        weight: Option<Column> = None => named("columns.weight", "Weight"),
        /// Whether an edge runs one way only. By default it does, unless the file says otherwise.
        directed: Option<bool> = None => named("directed", "Directed"),
        /// Makes one name of those that differ only in how Unicode writes an accent.
        merge_accents: Option<bool> = None => named("mergeAccents", "Merge accents"),
        ..file: input::Options,
    }
}

pub(super) const FROM: Role = Role {
    name: "source",
    names: "from follower followerid source src fromnodeid fromid user userid user1 node1",
    words: "from source follower",
};
pub(super) const TO: Role = Role {
    name: "target",
    names: "to followee followeeid followed follows following target dst dest destination tonodeid toid friend user2 node2",
    words: "to target followee followed friend",
};
const WEIGHT: Role =
    Role { name: "weight", names: "weight closeness strength value w", words: "weight closeness" };

impl Reader<3> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 3] {
        [(&FROM, &self.from), (&TO, &self.to), (&WEIGHT, &self.weight)]
    }

    fn dialect(&self, sample: &str) -> Option<Dialect> {
        layouts::dialect(sample).filter(|_| self.file.format.is_none())
    }

    fn by_position(table: &Table) -> [Option<usize>; 3] {
        let is_signed = || table.cells(2).iter().any(|cell| cell.starts_with('-'));
        let is_weighted =
            || !holds_times(table, 2) && !layouts::said_by(table).is_ok_and(|said| said.is_unweighted);
        match table.columns.len() {
            2 => [Some(0), Some(1), None],
            3 if !table.has_header => [Some(0), Some(1), is_weighted().then_some(2)],
            // A rating from −10 to 10 is no closeness.
            4 if !table.has_header && holds_times(table, 3) => {
                [Some(0), Some(1), (is_weighted() && !is_signed()).then_some(2)]
            }
            _ => [None; 3],
        }
    }
}

/// Dates, or numbers as large as the seconds since 1970.
fn holds_times(table: &Table, column: usize) -> bool {
    let cells = table.cells(column);
    cells.iter().filter(|cell| is_date(cell) || rough_value(cell).is_some_and(|value| value > 1e7)).count()
        * 2
        > cells.len()
}

/// Weights that nobody named, and that rise from row to row through whole numbers, may be times.
fn doubt_of_weights(table: &Table, column: usize) -> Option<Doubt> {
    let values: Vec<f64> = table.cells(column).into_iter().filter_map(rough_value).collect();
    let rises = values.len() >= 5
        && values.is_sorted()
        && values[values.len() / 2] > values[0]
        && values.iter().all(|value| value.fract() == 0.0);
    let doubt =
        Doubt::new(format!("Took {} as the weight, though it rises from row to row.", table.call(column)));
    (rises && !table.has_header).then(|| doubt.or("It could be a time.", "columns.weight", false))
}

/// The first rows of a file, and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.preview(source)
}

/// Reads who follows whom, or how close people are.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<Graph> {
    options.read(source, |mut table| {
        let (mut warnings, mut doubts) = (Vec::new(), std::mem::take(&mut table.doubts));
        let is_undirected =
            options.directed.map_or(layouts::said_by(&table)?.is_undirected, |directed| !directed);
        if let Some(first) =
            matrix::first_column(&table).filter(|_| options.from.is_none() && options.to.is_none())
        {
            let graph = matrix::read(table, first, is_undirected)?;
            let doubts =
                doubts.into_iter().chain(graph.doubts.clone()).map(|doubt| doubt.over(options)).collect();
            return Ok(Graph { doubts, ..graph });
        }
        let [from, to, weight] = options.columns(&table, &mut warnings)?;
        table.require(&[(&from, &FROM), (&to, &TO)])?;
        match (&options.weight, weight.first()) {
            (None, Some(&weight)) => doubts.extend(doubt_of_weights(&table, weight)),
            (None, None) if !table.has_header && table.columns.len() > 2 => {
                warnings.push("Took no column as the weight.".into())
            }
            _ => {}
        }
        // Gephi says it edge by edge.
        let kind = table
            .named(&Role::called("type", "type"))
            .first()
            .copied()
            .filter(|_| options.directed.is_none());
        let mut mutual = 0;
        let mut ends = [table.ids(&from, &FROM, ':'), table.ids(&to, &TO, ':')];
        let mut weights = (!weight.is_empty()).then(|| table.numbers(&weight, &WEIGHT, 0.0));
        let mut names = Names::default();
        // Each edge with its place among the rows, and each row's line.
        let (mut edges, mut lines) = (Vec::new(), Vec::new());
        warnings.extend(table.for_each_row(|row| {
            let [from, to] = &mut ends;
            let (from, to) = (from.read(row)?, to.read(row)?);
            if let Some(weights) = &mut weights {
                let weight = weights.read(row)?;
                weights.push(weight, 1);
            }
            let [from, to] = [from, to].map(|name| match options.merge_accents {
                Some(true) => Person(names.intern(&accents::compose(name))),
                _ => Person(names.intern(name)),
            });
            edges.push(((from, to), lines.len() as u32));
            if from != to
                && (is_undirected
                    || kind.is_some_and(|kind| row.get(kind).eq_ignore_ascii_case("undirected")))
            {
                edges.push(((to, from), lines.len() as u32));
                mutual += 1;
            }
            lines.push(row.line);
            input::check_ids(names.bytes(), row.line)
        })?);
        let weights = weights.map(Numbers::finish).transpose()?;

        edges.retain(|((from, to), _)| from != to);
        if mutual > 0 {
            warnings.push(format!(
                "Took {} as undirected, each as one edge in either direction.",
                count(mutual, "edge")
            ));
        }
        if let loops @ 1.. = lines.len() + mutual - edges.len() {
            warnings.push(format!("Ignored {}.", count(loops, "self-loop")));
        }
        warnings.extend(names.look_alikes());
        doubts.extend(accents::undecoded(&names));
        doubts.extend(accents::doubt(&names).filter(|_| options.merge_accents.is_none()));
        edges.sort_unstable();
        let weight = |row: u32| weights.as_ref().map(|weights| weights[row as usize]);
        if let Some(&[((from, to), first), (_, second)]) =
            edges.windows(2).find(|pair| pair[0].0 == pair[1].0 && weight(pair[0].1) != weight(pair[1].1))
        {
            let [from, to] = [from, to].map(|person| quote(names.name(person.0)));
            let cause =
                format!("the edge from {from} to {to} has another weight on line {}", lines[first as usize]);
            return Err(Error::at_line(Code::BadRow, lines[second as usize], cause));
        }
        edges.dedup_by_key(|(edge, _)| *edge);
        let kept = weights.is_some().then(|| edges.iter().filter_map(|&(_, row)| weight(row)).collect());
        let edges: Vec<_> = edges.into_iter().map(|(edge, _)| edge).collect();
        let doubts = doubts.into_iter().map(|doubt| doubt.over(options)).collect();
        Ok(Graph { doubts, ..Graph::new(names, &edges, kept, warnings) })
    })
}
