//! The words in a column of operations.

use crate::settings::choices;

choices! {
    pub enum Operation {
        Read = ("read", "Reads"),
        Write = ("write", "Writes"),
        Delete = ("delete", "Deletes"),
    }
}

/// What a word in a column of operations asks for.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Verb {
    Read,
    Write,
    /// A read and then a write of one address.
    Modify,
    Set,
    Update,
    Renewal,
    Delete,
    /// A delete that is aimed at the cache itself, and so is one in a web log too.
    Purge,
}

const VERBS: [(Verb, &str); 8] = [
    (Verb::Read, "r rd read l ld load i fetch lookup get gets get_lease mget hget head"),
    (Verb::Write, "w wr write s st store"),
    (Verb::Modify, "m modify"),
    (Verb::Set, "put post patch copy set set_lease setex mset add replace cas insert update upsert"),
    (Verb::Update, "append prepend incr decr hset"),
    (Verb::Renewal, "touch expire"),
    (Verb::Delete, "del delete remove erase unlink"),
    (Verb::Purge, "purge ban invalidate"),
];

pub fn is_among(word: &str, known: &str) -> bool {
    known.split(' ').any(|known| word.eq_ignore_ascii_case(known))
}

/// The `GET` of `GET /a HTTP/1.1` or of `REST.GET.OBJECT`.
pub fn verb_in(cell: &str) -> &str {
    let word = cell.split(' ').next().unwrap_or(cell);
    word.split('.').nth(1).unwrap_or(word)
}

/// What a cell says, such as `R`, `GET /a HTTP/1.1` or `REST.PUT.OBJECT`. `legend` explains a file's own codes,
/// as in `0:read 1:write`, where `*` stands for all others.
pub fn verb_of(cell: &str, legend: &str) -> Option<Verb> {
    let word = verb_in(cell);
    let explained = |code: &str| {
        let mut entries = legend.split(' ').filter_map(|entry| entry.split_once(':'));
        entries
            .find(|(codes, _)| codes.split('|').any(|known| known.eq_ignore_ascii_case(code)))
            .map(|(_, word)| word)
    };
    let word = explained(word).or_else(|| explained("*")).unwrap_or(word);
    VERBS.iter().find(|(_, words)| is_among(word, words)).map(|&(verb, _)| verb)
}

/// The same, as the option `operations` knows it.
pub fn operations_of(cell: &str, legend: &str) -> &'static [Operation] {
    match verb_of(cell, legend) {
        Some(Verb::Read) => &[Operation::Read],
        Some(Verb::Modify) => &[Operation::Read, Operation::Write],
        Some(Verb::Write | Verb::Set | Verb::Update | Verb::Renewal) => &[Operation::Write],
        Some(Verb::Delete | Verb::Purge) => &[Operation::Delete],
        None => &[],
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
