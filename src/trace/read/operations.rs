//! What a row does: read, write or delete.

use crate::settings::choices;

choices! {
    pub enum Operation {
        Read = ("read", "Reads"),
        Write = ("write", "Writes"),
        Delete = ("delete", "Deletes"),
    }
}

const READS: &str = "r rd read l ld load i fetch get gets get_lease head";
const WRITES: &str = "w wr write s st store put post patch copy set set_lease add replace cas append prepend incr decr insert update";
const DELETES: &str = "del delete remove unlink";

fn is_among(word: &str, known: &str) -> bool {
    known.split(' ').any(|known| word.eq_ignore_ascii_case(known))
}

/// The `GET` of `GET /a HTTP/1.1` or of `REST.GET.OBJECT`.
pub fn verb_in(cell: &str) -> &str {
    let word = cell.split(' ').next().unwrap_or(cell);
    word.split('.').nth(1).unwrap_or(word)
}

/// What a cell says, such as `R`, `GET /a HTTP/1.1` or `REST.PUT.OBJECT`. `legend` explains a file's own codes,
/// as in `0:read 1:write`, where `*` stands for all others. A modify is both a read and a write.
pub fn operations_of(cell: &str, legend: &str) -> &'static [Operation] {
    let word = verb_in(cell);
    let explained = |code: &str| {
        let mut entries = legend.split(' ').filter_map(|entry| entry.split_once(':'));
        entries
            .find(|(codes, _)| codes.split('|').any(|known| known.eq_ignore_ascii_case(code)))
            .map(|(_, word)| word)
    };
    match explained(word).or_else(|| explained("*")).unwrap_or(word) {
        word if is_among(word, READS) => &[Operation::Read],
        word if is_among(word, WRITES) => &[Operation::Write],
        word if is_among(word, DELETES) => &[Operation::Delete],
        word if is_among(word, "m modify") => &[Operation::Read, Operation::Write],
        _ => &[],
    }
}

/// The legend in a heading such as `kind [write:0, read:1]` or `op (0=read, 1=write)`.
pub fn legend_in(heading: &str) -> String {
    let entry = |entry: &str| {
        let (a, b) = entry.split_once([':', '='])?;
        let (code, word) = if operations_of(a.trim(), "").is_empty() { (a, b) } else { (b, a) };
        Some(format!("{}:{} ", code.trim(), word.trim()))
    };
    heading.split(['[', ']', '(', ')', ',', ';']).filter_map(entry).collect()
}

/// Reads a column of operations. It has few distinct cells, and each is looked up once.
pub struct Operations {
    pub column: usize,
    legend: String,
    known: Vec<(String, &'static [Operation])>,
}

impl Operations {
    pub fn new(column: usize, legend: String) -> Self {
        Self { column, legend, known: Vec::new() }
    }

    pub fn of(&mut self, row: &crate::input::Row) -> &'static [Operation] {
        let cell = row.get(self.column);
        if let Some(&(_, operations)) = self.known.iter().find(|(known, _)| known == cell) {
            return operations;
        }
        let operations = operations_of(cell, &self.legend);
        self.known.extend((self.known.len() < 16).then(|| (cell.into(), operations)));
        operations
    }
}
