//! From one row of a table to its requests.

mod batches;
mod bodies;
mod flushes;
mod naming;
mod once;
mod sieve;
mod system;
mod ttls;

use super::blocks::Blocks;
use super::by_name::is_called;
use super::gathered::Gathered;
use super::item_lists;
use super::layouts::Kind;
use super::nature::is_answering;
use super::operations::legend_in;
use super::options::ReadOptions;
use super::plan::Plan;
use super::roles::{COUNT, ITEM, LATITUDE, LONGITUDE, SERVER, SIZE, TIME};
use crate::input::cell::Holds;
use crate::input::cell::web::client_in;
use crate::input::{Doubt, Ids, MAX_ROWS, Numbers, Row, Table, check_ids, too_many_rows, words};
use crate::settings::Choice;
use crate::support::name_index::NameIndex;
use crate::support::words::{count, quote};
use crate::trace::{Builder, Deletion, RowKind, ServerId};
use crate::{Code, Error, Result};
use bodies::Bodies;
use flushes::Flushes;
use naming::{Buffers, Naming};
use once::Once;
use sieve::{Meaning, Sieve, Verdict};
use std::ops::Range;
use system::System;
use ttls::Ttls;

/// The most blocks that are looked at for a sample, so that huge ranges cannot go on for ever.
const MOST_BLOCKS: u128 = 1_000_000_000;

/// Where a row's server or item comes from.
enum Name<Fixed> {
    Column(Ids),
    /// The same for the whole file.
    Fixed(Fixed),
}

pub struct RowReader {
    /// The time, size, latitude and longitude, where the table has them.
    pub numbers: [Option<Numbers>; 4],
    ttls: Option<Ttls>,
    server: Name<ServerId>,
    item: Name<String>,
    naming: Naming,
    buffers: Buffers,
    /// For the items and the servers of batches.
    indexes: [NameIndex; 2],
    pub sieve: Sieve,
    separator: Option<String>,
    blocks: Option<Blocks>,
    blocks_seen: u128,
    repeats: Option<(Numbers, String)>,
    operation: Option<usize>,
    pub bodies: Bodies,
    pub is_web: bool,
    flushes: Flushes,
    once: Option<Once>,
    /// Whether the servers are a log's clients, with ports and proxies.
    has_clients: bool,
    /// The server's column, if a row may leave it empty.
    optional_server: Option<usize>,
    /// How many times have been read, and the places among them of those that belong to deletions.
    times: usize,
    pub deleted: Vec<usize>,
    oddities: Oddities,
}

/// How many rows were out of the ordinary, by the reason.
#[derive(Default)]
struct Oddities {
    deletes: usize,
    without_server: usize,
}

/// A file's name without its folder and its endings.
fn stem(name: &str) -> &str {
    let name = name.rsplit(['/', '\\']).next().unwrap_or(name);
    let name =
        [".gz", ".zst", ".xz", ".bz2"].iter().find_map(|ending| name.strip_suffix(ending)).unwrap_or(name);
    let is_ending = |ending: &str| ending.len() <= 5 && ending.chars().all(char::is_alphabetic);
    name.rsplit_once('.')
        .filter(|(stem, ending)| !stem.is_empty() && is_ending(ending))
        .map_or(name, |(stem, _)| stem)
}

/// Writes down what sets some rows apart from plain reads.
#[inline(always)]
fn note(verdict: Verdict, rows: Range<usize>, builder: &mut Builder, bodies: &mut Bodies) {
    if let Some(kind) = verdict.kind.filter(|&kind| kind != RowKind::Read) {
        builder.kinds.resize(rows.start, RowKind::Read);
        builder.kinds.resize(rows.end, kind);
    }
    bodies.note(rows, verdict);
}

impl RowReader {
    pub fn new(table: &Table, plan: &Plan, options: &ReadOptions, gathered: &mut Gathered) -> Result<Self> {
        let (Plan { layout, found, declared, .. }, file) = (plan, &options.file);
        let warnings = &mut gathered.provenance.warnings;
        let has = |columns: &[usize]| !columns.is_empty();
        let degrees =
            |columns: &[usize], role, most: f64| table.numbers(columns, role, -most, file).at_most(most);
        let size_unit = if found.size == declared.size { layout.size_unit } else { 1.0 };
        let operation = found.operation.first().copied();
        let legend = match operation {
            Some(column) if found.operation != declared.operation => legend_in(&table.columns[column]),
            _ => layout.legend.into(),
        };
        let system = System::of(table, plan, &legend, options.operation.is_some());
        if found.is_gps() && !has(&found.item) {
            warnings.push(
                "There is no vehicle column, so each file is one vehicle, named after the file.".into(),
            );
        }
        let has_urls = layout.kind == Kind::Web || plan.items.is_web_item();
        let is_whole_size = |&size: &usize| {
            words(&table.columns[size])
                .iter()
                .any(|word| ["object", "obj", "file", "item"].contains(&&word[..]))
        };
        let has_sent_sizes = has(&found.size) && !found.size.iter().any(is_whole_size);
        let is_sized_by_answer = has_sent_sizes && (has_urls || system == System::Web);
        let unsized_responses = if is_sized_by_answer { layout.unsized_responses } else { "" };
        let is_lenient = plan.is_web(table) || layout.about().name == "name-value";

        let columns = sieve::Columns {
            item: found.item.last().copied().filter(|_| is_lenient),
            operation: &found.operation,
            is_in_line: found.operation == found.item,
            status: &found.status,
            outcome: &found.cache_status,
            value_size: found.size.iter().copied().find(|&size| {
                found.size.len() > 1
                    && is_called(
                        table,
                        size,
                        if found.size == declared.size { "valuesize size" } else { "valuesize" },
                    )
            }),
        };
        let meaning = Meaning { system, legend, has_ttls: has(&found.ttl), unsized_responses };
        let is_client =
            |&server: &usize| plan.servers == Holds::Address && !is_answering(&table.columns[server]);
        Ok(Self {
            numbers: [
                has(&found.time).then(|| table.times(&found.time, &TIME, file)),
                has(&found.size).then(|| {
                    table
                        .sizes(&found.size, &SIZE, file)
                        .in_units_of(size_unit)
                        .in_bytes(plan.is_web(table))
                        .or_unknown()
                }),
                found.is_gps().then(|| degrees(&found.latitude, &LATITUDE, 90.0)),
                found.is_gps().then(|| degrees(&found.longitude, &LONGITUDE, 360.0)),
            ],
            // The ids of a known layout are never lists.
            separator: item_lists::separator(
                table,
                (
                    &found.item,
                    found.item != declared.item
                        && layout.kind != Kind::Web
                        && plan.items != Holds::RequestLine,
                ),
                options,
                warnings,
            ),
            blocks: Blocks::new(table, plan, options.block_size, warnings)?,
            blocks_seen: 0,
            ttls: found.ttl.first().map(|&column| Ttls::new(table, column, options.ttl.is_some())),
            item: match has(&found.item) {
                true => Name::Column(table.ids(&found.item, &ITEM, ':')),
                false => Name::Fixed(file.name.as_deref().map_or("vehicle", stem).into()),
            },
            server: match () {
                () if found.is_gps() => Name::Fixed(ServerId(0)),
                () if has(&found.server) => Name::Column(table.ids(&found.server, &SERVER, ':')),
                () => Name::Fixed(gathered.only_server()),
            },
            naming: Naming {
                scope_columns: found.scope.clone(),
                query_column: found.query.first().copied(),
                has_urls,
                ignores_query: options.ignore_query,
            },
            buffers: Buffers::default(),
            indexes: Default::default(),
            sieve: Sieve::new(columns, meaning, options),
            repeats: found
                .count
                .first()
                .map(|&column| (table.numbers(&[column], &COUNT, 0.0, file), table.call(column))),
            operation,
            bodies: Bodies::default(),
            is_web: system == System::Web,
            flushes: Flushes::default(),
            once: options.once_per.as_deref().map(|heading| Once::new(table, heading)).transpose()?,
            has_clients: layout.kind == Kind::Web
                || (has_urls && found.server.first().is_some_and(is_client)),
            optional_server: found.server.first().copied().filter(|_| has_urls && found.server.len() == 1),
            times: 0,
            deleted: Vec::new(),
            oddities: Oddities::default(),
        })
    }

    /// A row that is refused leaves nothing behind, so that it can be skipped.
    pub fn add(&mut self, row: &Row, gathered: &mut Gathered) -> Result<()> {
        if self.once.as_ref().is_some_and(|once| once.has_seen(row)) {
            return Ok(());
        }
        let Some(verdict) = self.sieve.judge(|column| row.get(column)) else { return Ok(()) };
        let is_deletion = verdict.kind.is_none();
        let mut cells = [None, None, None, None];
        for (cell, numbers) in cells.iter_mut().zip(&mut self.numbers).take(if is_deletion { 1 } else { 4 }) {
            *cell = numbers.as_mut().map(|numbers| numbers.read(row)).transpose()?;
        }
        let repeats = if is_deletion { 1 } else { self.repeats(row)? };
        let ttl = self.ttls.as_mut().filter(|_| !is_deletion).map(|ttls| ttls.read(row)).transpose()?;
        let names = &mut gathered.builder.server_names;
        let server = match &mut self.server {
            _ if self.optional_server.is_some_and(|column| row.get(column).is_empty()) => {
                self.oddities.without_server += 1;
                ServerId(names.intern("-"))
            }
            Name::Column(ids) if self.has_clients => ServerId(names.intern(client_in(ids.read(row)?))),
            Name::Column(ids) => ServerId(names.intern(ids.read(row)?)),
            Name::Fixed(server) => *server,
        };
        let before = gathered.builder.items.len();
        let [time, size, ..] = &cells;
        let command = self.operation.filter(|_| is_deletion).map_or("", |column| row.get(column));
        let database = self.naming.scope_columns.first().map_or("", |&column| row.get(column));
        match self.flushes.keys(command, database, gathered) {
            Some(keys) => gathered.builder.items.extend(keys),
            None => self.add_items(row, size.as_ref().map(|size| size.value()), gathered)?,
        }

        let Gathered { builder, rows, .. } = gathered;
        let request_ids = self.once.as_mut().map_or(0, |once| {
            once.note(row);
            once.seen.bytes()
        });
        check_ids(builder.item_names.bytes() + builder.server_names.bytes() + request_ids, row.line)?;
        let once = builder.items.len() - before;
        let added = once.saturating_mul(repeats);
        if added.saturating_add(before + builder.deletions.len()) > MAX_ROWS {
            return Err(too_many_rows(row.line));
        }
        if is_deletion {
            let deletion = |item| Deletion { row: before as u32, time: (*rows).into(), item };
            builder.deletions.extend(builder.items.drain(before..).map(deletion));
            self.deleted.extend(self.times..self.times + added);
            self.oddities.deletes += 1;
        } else {
            (1..repeats).take(added).for_each(|_| builder.items.extend_from_within(before..before + once));
            builder.items.truncate(before + added);
            *rows = rows.saturating_add(1);
            builder.servers.resize(before + added, server);
            note(verdict, before..before + added, builder, &mut self.bodies);
            if let Some(ttl) = ttl {
                Ttls::add(builder, before, std::iter::repeat_n(ttl, added));
            }
            if time.is_none() {
                builder.times.resize(before + added, (*rows).into());
            }
        }
        self.times += added;
        for (numbers, cell) in
            self.numbers.iter_mut().zip(cells).filter_map(|(numbers, cell)| numbers.as_mut().zip(cell))
        {
            numbers.push(cell, added);
        }
        Ok(())
    }

    fn repeats(&mut self, row: &Row) -> Result<usize> {
        let Some((numbers, name)) = &mut self.repeats else { return Ok(1) };
        match numbers.read(row)?.value() {
            repeats if repeats.fract() == 0.0 => Ok(repeats as usize),
            repeats => Err(Error::at_line(
                Code::BadRow,
                row.line,
                format!("the repeat count {name} is {repeats}, and must be whole"),
            )),
        }
    }

    fn add_items(&mut self, row: &Row, length: Option<f64>, gathered: &mut Gathered) -> Result<()> {
        let Gathered { builder, items, .. } = gathered;
        let mut add =
            |scope: &str, name: &str| builder.items.extend(items.id(&mut builder.item_names, scope, name));
        let ids = match &mut self.item {
            Name::Column(ids) => ids,
            Name::Fixed(name) => {
                add("", name);
                return Ok(());
            }
        };
        let (scope, cell) = self.naming.of(ids.read(row)?, |column| row.get(column), &mut self.buffers);
        if let Some(blocks) = &self.blocks {
            let range = blocks.of(row, length)?;
            self.blocks_seen += range.end() - range.start();
            if self.blocks_seen > MOST_BLOCKS {
                return Err(Error::at_line(
                    Code::Limit,
                    row.line,
                    "the ranges hold more than the limit of a billion blocks",
                ));
            }
            range.for_each(|block| add(scope, &block.to_string()));
            return Ok(());
        }
        let mut named = 0;
        item_lists::split(cell, self.separator.as_deref(), |name| {
            named += 1;
            add(scope, name);
        });
        if named > 0 {
            return Ok(());
        }
        let cause = format!("{} names no item", quote(cell));
        Err(ids.error(Code::BadRow, row.line, cause))
    }

    pub fn warnings(&self) -> impl Iterator<Item = String> {
        let if_any = |rows: usize| (rows > 0).then_some(rows);
        [
            if_any(self.oddities.deletes).map(|rows| {
                format!(
                    "Found {}. A delete is no request, and takes its item out of the cache.",
                    count(rows, "delete")
                )
            }),
            if_any(self.oddities.without_server).map(|rows| {
                format!(
                    "The server is missing in {}, and was taken to be one called \"-\".",
                    count(rows, "row")
                )
            }),
            self.repeats
                .as_ref()
                .map(|(_, name)| format!("Each row stands for as many requests as {name} says.")),
        ]
        .into_iter()
        .flatten()
        .chain(self.sieve.warnings())
    }

    pub fn doubts(&self) -> impl Iterator<Item = Doubt> {
        self.sieve.doubt().into_iter().chain(self.ttls.as_ref().and_then(Ttls::doubt))
    }
}
