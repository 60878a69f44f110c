//! From one row of a table to its requests.

use super::gathered::Gathered;
use super::naming::{self, Naming};
use super::sieve::{NO_ITEM, Sieve, Verdict};
use crate::input::account::{Account, Reason, UNEXPLAINED};
use crate::input::cell::is_value;
use crate::input::cell::web::{client_in, is_url, tells_of_request, url_in};
use crate::input::{Cell, MAX_ROWS, Row, check_ids, too_many_rows};
use crate::support::name_index::NameIndex;
use crate::support::names::Names;
use crate::support::words::quote;
use crate::trace::read::recipe::Recipe;
use crate::trace::read::recipe::operations::Effect;
use crate::trace::read::recipe::roles::*;
use crate::trace::{Deletion, RowKind, ServerId};
use crate::{Code, Error, Result};
use std::ops::Range;

pub const UNKNOWN_OPERATION: Reason =
    Reason("The operation is not known in {rows}, and was taken for a read: {examples}.");
pub const UNREAD_TTL: Reason =
    Reason("The TTL is no number of seconds in {rows}, which were taken to have none: {examples}.");
pub const SHIFTED: Reason = Reason(
    "A cell is missing in {rows}, from line {first}, and something else stands where the item should: {examples}.",
);
const DELETE: Reason =
    Reason("Found {deletes}. A delete is no request, and takes its item out of the cache.");
const NO_SERVER: Reason = Reason("The server is missing in {rows}, and was taken to be one called \"-\".");
const REPEATED: Reason = Reason("Left out {rows} with the id of an earlier request.");

/// The most blocks that are looked at for a sample, so that huge ranges cannot go on for ever.
const MOST_BLOCKS: u128 = 1_000_000_000;

pub struct RowReader<'g> {
    pub recipe: Recipe,
    pub gathered: &'g mut Gathered,
    pub sieve: Sieve,
    pub naming: Naming,
    /// The server of a table that names none.
    pub server: ServerId,
    /// For the items and the servers of batches.
    pub indexes: [NameIndex; 2],
    /// The columns of the operation, and of a server that a row may leave empty.
    operation: Option<usize>,
    optional_server: Option<usize>,
    /// The columns of the item and the size, if a row that ends with the first may lack an earlier cell.
    may_shift: Option<(usize, usize)>,
    request_ids: Names,
    blocks_seen: u128,
    /// The rows whose bytes are not their item's size, or were not sent.
    pub bodies: Vec<(u32, Verdict)>,
    /// How many times have been read, and the places among them of those that belong to deletions.
    pub times: usize,
    pub deleted: Vec<usize>,
}

impl<'g> RowReader<'g> {
    pub fn new(recipe: Recipe, gathered: &'g mut Gathered) -> Self {
        let Recipe { roles, items, .. } = &recipe;
        let (scope_columns, query_column) = (roles[SCOPE].clone(), roles.first(QUERY));
        let (has_urls, ignores_query) = (items.are_urls, items.ignores_query);
        Self {
            sieve: Sieve::new(&recipe),
            naming: Naming { scope_columns, query_column, has_urls, ignores_query, ..Naming::default() },
            server: if recipe.servers.is_some() || is_gps(roles) {
                ServerId(0)
            } else {
                gathered.only_server()
            },
            indexes: Default::default(),
            operation: roles.first(OPERATION),
            optional_server: roles.first(SERVER).filter(|_| has_urls && roles[SERVER].len() == 1),
            may_shift: roles.first(ITEM).zip(roles.first(SIZE)).filter(|_| items.are_names),
            request_ids: Names::default(),
            blocks_seen: 0,
            bodies: Vec::new(),
            times: 0,
            deleted: Vec::new(),
            recipe,
            gathered,
        }
    }

    /// Writes down what sets some requests apart from plain reads. `cell` gives their row's cell in a column.
    #[inline(always)]
    pub fn note<'a>(&mut self, verdict: Verdict, rows: Range<usize>, cell: impl Fn(usize) -> &'a str) {
        let kind = if let Effect::Row(kind) = verdict.effect { kind } else { RowKind::Read };
        if kind != RowKind::Read {
            self.gathered.builder.kinds.resize(rows.start, RowKind::Read);
            self.gathered.builder.kinds.resize(rows.end, kind);
        }
        if verdict.is_unsized || verdict.is_bodiless {
            self.bodies.extend(rows.map(|row| (row as u32, verdict)));
        }
        if kind.is_request() {
            self.sieve.count_mark(cell);
        }
    }

    /// A row that is refused leaves nothing behind, so that it can be skipped.
    pub fn add(&mut self, row: &Row, account: &mut Account) -> Result<()> {
        let mut note = |reason, example: &str| account.note(reason, row.line, example);
        let cell = |column: Option<usize>| column.map_or("", |column| row.get(column));
        let request_id = Some(cell(self.recipe.keep.once_per)).filter(|id| !matches!(*id, "" | "-"));
        let is_repeated = request_id.is_some_and(|id| self.request_ids.find(id).is_some());
        let verdict =
            match if is_repeated { Err(REPEATED) } else { self.sieve.judge(|column| row.get(column)) } {
                Ok(verdict) => verdict,
                Err(reason) => {
                    let is_request =
                        reason == NO_ITEM && tells_of_request(&row.iter().collect::<Vec<_>>().join(" "));
                    note(if is_request { UNEXPLAINED } else { reason }, "");
                    return Ok(());
                }
            };
        let (is_deletion, mut cells) = (verdict.effect == Effect::Delete, [const { None }; 5]);
        for (place, numbers) in
            self.recipe.values.iter_mut().enumerate().take(if is_deletion { 1 } else { 5 })
        {
            cells[place] = match numbers.as_mut().map(|numbers| numbers.read(row)).transpose() {
                // A TTL that we only found must not make a file fail.
                Err(_) if place == 2 && !self.recipe.roles.is_closed(TTL) => {
                    note(UNREAD_TTL, cell(self.recipe.roles.first(TTL)));
                    Some(Cell::UNKNOWN)
                }
                cell => cell?,
            };
        }
        let repeats =
            self.recipe.repeats.as_mut().filter(|_| !is_deletion).map_or(Ok(1), |all| all.read_whole(row))?;
        let names = &mut self.gathered.builder.server_names;
        let server = match &mut self.recipe.servers {
            _ if self.optional_server.is_some() && cell(self.optional_server).is_empty() => {
                note(NO_SERVER, "");
                ServerId(names.intern("-"))
            }
            Some(ids) if self.recipe.has_clients => ServerId(names.intern(client_in(ids.read(row)?))),
            Some(ids) => ServerId(names.intern(ids.read(row)?)),
            None => self.server,
        };
        let (before, command) = (self.gathered.builder.items.len(), cell(self.operation));
        let is = |name: &str| is_deletion && command.eq_ignore_ascii_case(name);
        if is("flushdb") || is("flushall") {
            let Gathered { builder, items, .. } = self.gathered;
            let keys =
                items.flush(is("flushdb").then(|| cell(self.naming.scope_columns.first().copied())), builder);
            builder.items.extend(keys);
        } else {
            self.add_items(row, cells[1].as_ref().map(Cell::value))?;
        }
        if let Some(id) = request_id {
            self.request_ids.intern(id);
        }
        if verdict.effect == Effect::Unknown {
            note(UNKNOWN_OPERATION, command);
        }
        let is_other = |item: &str| is_value(item) || (self.naming.has_urls && !is_url(url_in(item)));
        let shifted = self.may_shift.filter(|&(item, size)| !row.reaches(size) && is_other(row.get(item)));
        if let Some((item, _)) = shifted {
            note(SHIFTED, row.get(item));
        }

        let Gathered { builder, rows, .. } = self.gathered;
        check_ids(
            builder.item_names.bytes() + builder.server_names.bytes() + self.request_ids.bytes(),
            row.line,
        )?;
        let once = builder.items.len() - before;
        let added = once.saturating_mul(repeats);
        if added.saturating_add(before + builder.deletions.len()) > MAX_ROWS {
            return Err(too_many_rows(row.line));
        }
        if is_deletion {
            let deletion = |item| Deletion { row: before as u32, time: (*rows).into(), item };
            builder.deletions.extend(builder.items.drain(before..).map(deletion));
            self.deleted.extend(self.times..self.times + added);
            note(DELETE, "");
        } else {
            (1..repeats).take(added).for_each(|_| builder.items.extend_from_within(before..before + once));
            builder.items.truncate(before + added);
            *rows = rows.saturating_add(1);
            builder.servers.resize(before + added, server);
            if cells[0].is_none() {
                builder.times.resize(before + added, (*rows).into());
            }
            self.note(verdict, before..before + added, |column| row.get(column));
        }
        self.times += added;
        let filled =
            self.recipe.values.iter_mut().zip(cells).filter_map(|(numbers, cell)| numbers.as_mut().zip(cell));
        filled.for_each(|(numbers, cell)| numbers.push(cell, added));
        Ok(())
    }

    fn add_items(&mut self, row: &Row, length: Option<f64>) -> Result<()> {
        let (Gathered { builder, items, .. }, spelling) = (&mut *self.gathered, &mut self.recipe.items);
        let mut named = 0;
        let mut add = |scope: &str, name: &str| {
            named += 1;
            builder.items.extend(items.id(&mut builder.item_names, scope, name))
        };
        let own = spelling.ids.as_mut().map_or(Ok(&spelling.file_name[..]), |ids| ids.read(row))?;
        let (scope, cell) = self.naming.of(own, |column| row.get(column));
        if let Some(blocks) = &spelling.blocks {
            let range = blocks.of(row, length)?;
            self.blocks_seen += range.end() - range.start();
            if self.blocks_seen > MOST_BLOCKS {
                let cause = "the ranges hold more than the limit of a billion blocks";
                return Err(Error::at_line(Code::Limit, row.line, cause));
            }
            range.for_each(|block| add(scope, &block.to_string()));
        } else {
            naming::split(cell, spelling.separator.as_deref(), |name| add(scope, name));
        }
        let Some(cause) = (named == 0).then(|| format!("{} names no item", quote(cell))) else {
            return Ok(());
        };
        spelling.ids.as_ref().map_or(Ok(()), |ids| Err(ids.error(Code::BadRow, row, cause)))
    }
}
