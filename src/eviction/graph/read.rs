//! Reading a graph from a list of edges.

use super::{Graph, Person};
use crate::input::{self, Column, Numbers, Preview, Reader, Role, Table};
use crate::names::Names;
use crate::settings::{named, settings};
use crate::words::{count, quote};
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
        ..file: input::Options,
    }
}

const FROM: Role = Role {
    name: "source",
    names: "from follower followerid source src fromnodeid fromid user userid user1 node1",
    words: "from source follower",
};
const TO: Role = Role {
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

    fn by_position(table: &Table) -> [Option<usize>; 3] {
        match table.columns.len() {
            2 => [Some(0), Some(1), None],
            3 if !table.has_header => [Some(0), Some(1), Some(2)],
            _ => [None; 3],
        }
    }
}

pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.preview(Box::new(source))
}

pub fn read(source: impl Read, options: &ReadOptions) -> Result<Graph> {
    options.read(Box::new(source), |table| {
        let mut warnings = Vec::new();
        let [from, to, weight] = options.columns(&table, &mut warnings)?;
        let mut ends = [
            table.ids(table.needed(&from, &FROM)?, &FROM, ':'),
            table.ids(table.needed(&to, &TO)?, &TO, ':'),
        ];
        let mut weights = (!weight.is_empty()).then(|| table.numbers(&weight, &WEIGHT, 0.0, &options.file));
        let mut names = Names::default();
        // Each edge with its place among the rows, and each row's line.
        let (mut edges, mut lines) = (Vec::new(), Vec::new());
        warnings.extend(
            table
                .for_each_row(|row| {
                    let [from, to] = &mut ends;
                    let (from, to) = (from.read(row)?, to.read(row)?);
                    if let Some(weights) = &mut weights {
                        let weight = weights.read(row)?;
                        weights.push(weight, 1);
                    }
                    edges.push(((Person(names.intern(from)), Person(names.intern(to))), lines.len() as u32));
                    lines.push(row.line);
                    input::check_ids(names.bytes(), row.line)
                })?
                .warnings,
        );
        let weights = weights.map(Numbers::finish).transpose()?;

        edges.retain(|((from, to), _)| from != to);
        if let loops @ 1.. = lines.len() - edges.len() {
            warnings.push(format!("Ignored {}.", count(loops, "self-loop")));
        }
        warnings.extend(names.look_alikes());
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
        Ok(Graph::new(names, &edges, kept, warnings))
    })
}
