//! What a row's operation and status do to a cache. That depends on the system: DELETE takes a key out of a key-value
//! store, and passes through a web cache.

use crate::input::Table;
use crate::trace::RowKind;
use crate::trace::read::by_name::{COMMANDS, is_called};
use crate::trace::read::evidence::mostly;
use crate::trace::read::layouts::Kind;
use crate::trace::read::operations::{Verb, is_among, verb_in, verb_of};
use crate::trace::read::plan::Plan;

/// 304, and those that RFC 9110 lets a cache keep by default.
const CACHEABLE: [u32; 13] = [200, 203, 204, 206, 300, 301, 304, 308, 404, 405, 410, 414, 501];
/// HTTP's methods: those that a key-value store has too, and the others.
const SHARED_METHODS: &str = "get head put delete purge ban";
const WEB_METHODS: &str = "post patch options connect trace";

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
    /// `is_chosen` says that the user chose the column of operations.
    pub fn of(
        table: &Table,
        Plan { layout, found, items, .. }: &Plan,
        legend: &str,
        is_chosen: bool,
    ) -> Self {
        match (layout.kind, found.operation.first()) {
            (Kind::Web, _) => Self::Web,
            (Kind::KeyValue, _) => Self::KeyValue,
            (Kind::Plain, None) if !found.status.is_empty() => Self::Web,
            (Kind::Plain, Some(&column)) => {
                let cells = table.cells(column);
                let says = |words| cells.iter().any(|cell| is_among(verb_in(cell), words));
                let is_method = |cell: &str| {
                    [SHARED_METHODS, WEB_METHODS].iter().any(|words| is_among(verb_in(cell), words))
                };
                let is_http = !found.status.is_empty()
                    || says(WEB_METHODS)
                    || is_called(table, column, "method httpmethod requestmethod verb")
                    || (items.is_web_item() && !is_called(table, column, COMMANDS));
                // Under a heading such as "type", words such as "add" and "remove" may mean anything.
                let is_plain = is_chosen
                    || is_called(table, column, COMMANDS)
                    || cells.iter().any(|cell| verb_of(cell, legend) == Some(Verb::Read));
                let has_keys =
                    says("get gets") || found.item.iter().any(|&item| is_called(table, item, "key keys"));
                match () {
                    () if is_http && mostly(&cells, is_method) && !says("set") => Self::Web,
                    () if !is_plain => Self::Accesses,
                    () if has_keys => Self::KeyValue,
                    () => Self::Other,
                }
            }
            _ => Self::Accesses,
        }
    }

    /// Without `has_ttls`, a word such as "expire" could mean a new deadline or the end of one.
    pub fn effect(self, cell: &str, legend: &str, has_ttls: bool) -> Effect {
        // A request line may lack its method.
        if matches!(cell, "" | "-")
            || (self == Self::Web && cell.split(' ').next().is_some_and(|word| word.contains('/')))
        {
            return Effect::Row(RowKind::Read);
        }
        Effect::Row(match (self, verb_of(cell, legend)) {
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
        self == Self::Web && status.parse().is_ok_and(|status| !CACHEABLE.contains(&status))
    }
}
