//! The files in which graphs are published.

use crate::input::syntax::lines::{Grammar, Rows};
use crate::input::syntax::{Dialect, Syntax};
use crate::input::{Format, Row, Table, Text, comment_marker};
use crate::{Code, Error, Result};

/// What a file says of itself, in its first comments.
#[derive(Default)]
pub struct Said {
    pub is_undirected: bool,
    pub is_unweighted: bool,
}

/// SNAP writes `# Undirected graph`, KONECT `% sym unweighted`, Matrix Market `… symmetric`, and NetworkX's JSON `"directed": false`.
pub fn said_by(table: &Table) -> Result<Said> {
    let preamble = table.preamble.to_lowercase();
    let comments = preamble
        .split(['\n', '\r'])
        .map(str::trim)
        .filter(|line| !line.is_empty())
        .take_while(|line| comment_marker(line).is_some());
    let words: Vec<&str> = comments
        .flat_map(|line| line.split(|letter: char| !letter.is_alphabetic()))
        .filter(|word| !word.is_empty())
        .collect();
    if words.first() == Some(&"bip") {
        return Err(Error::new(
            Code::Format,
            "This is a bipartite graph, whose two columns are not the same people.",
        ));
    }
    let has = |wanted: &str| words.contains(&wanted);
    let is_symmetric = words.first() == Some(&"sym")
        || (words.first() == Some(&"matrixmarket") && (has("symmetric") || has("hermitian")));
    Ok(Said {
        is_undirected: is_symmetric
            || has("undirected")
            || preamble.replace(' ', "").contains("\"directed\":false"),
        is_unweighted: matches!(words[..], ["sym" | "asym", "unweighted" | "positive", ..]),
    })
}

pub fn dialect(sample: &str) -> Option<Dialect> {
    let dialect = |name, syntax| Some(Dialect { name, format: Some(Format::Space), syntax });
    let first = sample.trim_start().split(['\n', '\r']).next()?.to_lowercase();
    if first.trim_start_matches('%').starts_with("matrixmarket") {
        return dialect(
            "matrix-market",
            Box::new(MatrixMarket {
                is_pattern: first.contains("pattern"),
                has_begun: false,
                rows: Rows::default(),
            }),
        );
    }
    let columns = if sample.contains("weight'") || sample.contains("weight\"") {
        "source target weight"
    } else {
        "source target"
    };
    NETWORKX.fits(sample).then(|| dialect("networkx", Grammar { columns, ..NETWORKX }.open()))?
}

const NETWORKX: Grammar = Grammar {
    columns: "source target",
    looks: "a line of NetworkX's edge list: source target {…}",
    split: |line, rows| {
        let (ends, data) = line.strip_suffix('}')?.split_once('{')?;
        let [from, to] = ends.split([' ', '\t', ',']).filter(|end| !end.is_empty()).collect::<Vec<_>>()[..]
        else {
            return None;
        };
        let weight = data
            .split(',')
            .filter_map(|member| member.split_once(':'))
            .find(|(key, _)| key.trim_matches([' ', '\'', '"']) == "weight");
        // NumPy writes `np.float64(0.5)`, and NetworkX takes a missing weight for 1.
        let weight = weight
            .map_or("1", |(_, weight)| weight.trim_end_matches(')').rsplit('(').next().unwrap_or(weight));
        rows.add(&[from, to, weight])
    },
};

/// Its first line of numbers is the size of the matrix, and no edge.
struct MatrixMarket {
    is_pattern: bool,
    has_begun: bool,
    rows: Rows,
}

impl Syntax for MatrixMarket {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let Self { is_pattern, has_begun, rows } = self;
        rows.next(text, row, "an entry of Matrix Market's coordinate format", |line, rows| {
            let cells: Vec<&str> = line.split_whitespace().collect();
            match cells.len() {
                _ if comment_marker(line).is_some() => Some(()),
                3 if !std::mem::replace(has_begun, true) => Some(()),
                width => (width == 3 - usize::from(*is_pattern)).then(|| rows.add(&cells))?,
            }
        })
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(
            ["source", "target", "weight"][..3 - usize::from(self.is_pattern)]
                .iter()
                .map(|&name| name.into())
                .collect(),
        )
    }
}
