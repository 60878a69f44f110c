//! The words in a column of operations, and what each does to a cache. That depends on the system: DELETE takes a key out
//! of a key-value store, and passes through a web cache.

use crate::input::cell::is_among;
use crate::settings::choices;
use crate::trace::RowKind;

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

/// The `GET` of `GET /a HTTP/1.1` or of `REST.GET.OBJECT`.
pub fn verb_in(cell: &str) -> &str {
    let word = cell.split(' ').next().unwrap_or(cell);
    word.split('.').nth(1).unwrap_or(word)
}

/// What a cell says, such as `R`, `GET /a HTTP/1.1` or `REST.PUT.OBJECT`. `legend` explains a file's own codes,
/// as in `0:read 1:write`, where `*` stands for all others.
pub fn verb_of(cell: &str, legend: &str) -> Option<Verb> {
    let word = verb_in(cell);
    let entries = || legend.split(' ').filter_map(|entry| entry.split_once(':'));
    let explained =
        |code: &str| Some(entries().find(|entry| entry.0.split('|').any(|own| is_among(code, own)))?.1);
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

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum System {
    Web,
    /// A write is a set.
    KeyValue,
    /// A table of other items, such as pages. A write is a request, and a set is none.
    Other,
    /// Every row is a request, as in a memory or block trace.
    Accesses,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Effect {
    Row(RowKind),
    Delete,
    /// It is taken for a read.
    Unknown,
}

impl System {
    /// Without `has_ttls`, a word such as "expire" could mean a new deadline or the end of one.
    pub fn effect(self, cell: &str, legend: &str, has_ttls: bool) -> Effect {
        // A request line may lack its method.
        let is_url = self == Self::Web && cell.split(' ').next().is_some_and(|word| word.contains('/'));
        Effect::Row(match (self, verb_of(cell, legend)) {
            _ if is_url || matches!(cell, "" | "-") => RowKind::Read,
            (_, Some(Verb::Read)) => RowKind::Read,
            (Self::Web, Some(Verb::Purge)) => return Effect::Delete,
            (Self::Web, _) => RowKind::Pass,
            (Self::Accesses, None | Some(Verb::Delete | Verb::Purge)) => RowKind::Read,
            (Self::Accesses, _) | (Self::Other, Some(Verb::Write | Verb::Modify)) => RowKind::Write,
            (_, Some(Verb::Write | Verb::Modify | Verb::Set)) => RowKind::Set,
            (_, Some(Verb::Update)) => RowKind::Update,
            (_, Some(Verb::Renewal)) if has_ttls => RowKind::Renewal,
            (_, Some(Verb::Delete | Verb::Purge)) => return Effect::Delete,
            (_, None | Some(Verb::Renewal)) => return Effect::Unknown,
        })
    }

    /// Whether no cache may keep an answer with this status. One that the log does not know may be kept.
    pub fn passes(self, status: &str) -> bool {
        /// 304, and those that RFC 9110 lets a cache keep by default.
        const CACHEABLE: [u32; 13] = [200, 203, 204, 206, 300, 301, 304, 308, 404, 405, 410, 414, 501];
        self == Self::Web && status.parse().is_ok_and(|status| !CACHEABLE.contains(&status))
    }
}
