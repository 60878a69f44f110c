//! From one row of a table to its requests.

mod batches;

use super::blocks::Blocks;
use super::by_name::is_called;
use super::gathered::Gathered;
use super::item_lists;
use super::layouts::{Kind, web};
use super::operations::{Operation, Operations, legend_in};
use super::options::ReadOptions;
use super::plan::Plan;
use super::roles::{COUNT, ITEM, LATITUDE, LONGITUDE, SERVER, SIZE, TIME};
use crate::input::{Ids, MAX_ROWS, Numbers, Row, Table, check_ids, too_many_rows};
use crate::support::words::{count, quote};
use crate::trace::{Deletion, ServerId};
use crate::{Code, Error, Result};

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
    server: Name<ServerId>,
    item: Name<String>,
    /// The columns within which an item's name counts, and their cells in the present row.
    scope_columns: Vec<usize>,
    scope: String,
    separator: Option<String>,
    blocks: Option<Blocks>,
    blocks_seen: u128,
    repeats: Option<(Numbers, String)>,
    operations: Option<Operations>,
    wanted: Option<Vec<Operation>>,
    /// Whether a delete removes its key, and whether cells are as web servers write them.
    removes_keys: bool,
    is_web: bool,
    /// How many times have been read, and the places among them of those that belong to deletions.
    times: usize,
    pub deleted: Vec<usize>,
    left_out: LeftOut,
}

/// How many rows gave no request, by the reason.
#[derive(Default)]
struct LeftOut {
    other_operations: usize,
    deletes: usize,
    without_url: usize,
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

impl RowReader {
    pub fn new(table: &Table, plan: &Plan, options: &ReadOptions, gathered: &mut Gathered) -> Result<Self> {
        let (Plan { layout, found, declared, .. }, file) = (plan, &options.file);
        let warnings = &mut gathered.provenance.warnings;
        let has = |columns: &[usize]| !columns.is_empty();
        let degrees =
            |columns: &[usize], role, most: f64| table.numbers(columns, role, -most, file).at_most(most);
        let size_unit = if found.size == declared.size { layout.size_unit } else { 1.0 };
        let operation = found.operation.first().copied();
        let legend = |column: usize| {
            if found.operation == declared.operation {
                layout.legend.into()
            } else {
                legend_in(&table.columns[column])
            }
        };
        // An HTTP method is a request like any other, and a word such as "type" says too little.
        let is_command = |column: usize| {
            let is_plain = is_called(table, column, "op operation opcode optype command cmd")
                || !table.has_header
                || !legend(column).is_empty();
            is_plain
                || (options.operation.is_some()
                    && !is_called(table, column, "method httpmethod requestmethod verb"))
        };
        if found.is_gps() && !has(&found.item) {
            warnings.push(
                "There is no vehicle column, so each file is one vehicle, named after the file.".into(),
            );
        }
        Ok(Self {
            numbers: [
                has(&found.time).then(|| table.times(&found.time, &TIME, file)),
                has(&found.size)
                    .then(|| table.sizes(&found.size, &SIZE, file).in_units_of(size_unit).or_unknown()),
                found.is_gps().then(|| degrees(&found.latitude, &LATITUDE, 90.0)),
                found.is_gps().then(|| degrees(&found.longitude, &LONGITUDE, 360.0)),
            ],
            // The ids of a known layout are never lists.
            separator: item_lists::separator(
                table,
                (&found.item, found.item != declared.item),
                options,
                warnings,
            ),
            blocks: Blocks::new(table, plan, options.block_size, warnings)?,
            blocks_seen: 0,
            item: match has(&found.item) {
                true => Name::Column(table.ids(&found.item, &ITEM, ':')),
                false => Name::Fixed(file.name.as_deref().map_or("vehicle", stem).into()),
            },
            server: match () {
                () if found.is_gps() => Name::Fixed(ServerId(0)),
                () if has(&found.server) => Name::Column(table.ids(&found.server, &SERVER, ':')),
                () => Name::Fixed(gathered.only_server()),
            },
            scope_columns: found.scope.clone(),
            scope: String::new(),
            repeats: found
                .count
                .first()
                .map(|&column| (table.numbers(&[column], &COUNT, 0.0, file), table.call(column))),
            operations: operation.map(|column| Operations::new(column, legend(column))),
            wanted: options.operations.clone(),
            removes_keys: layout.kind == Kind::KeyValue
                || (layout.kind == Kind::Plain && operation.is_some_and(is_command)),
            is_web: layout.kind == Kind::Web,
            times: 0,
            deleted: Vec::new(),
            left_out: LeftOut::default(),
        })
    }

    /// A row that is refused leaves nothing behind, so that it can be skipped.
    pub fn add(&mut self, row: &Row, gathered: &mut Gathered) -> Result<()> {
        let operations = self.operations.as_mut().map_or(&[][..], |operations| operations.of(row));
        if self
            .wanted
            .as_ref()
            .is_some_and(|wanted| !operations.iter().any(|operation| wanted.contains(operation)))
        {
            self.left_out.other_operations += 1;
            return Ok(());
        }
        if let (true, Name::Column(ids)) = (self.is_web, &mut self.item)
            && ids.read(row).map_or(true, |cell| matches!(web::url_in(cell), "" | "-"))
        {
            self.left_out.without_url += 1;
            return Ok(());
        }
        let is_deletion = self.removes_keys && operations == [Operation::Delete];
        let mut cells = [None, None, None, None];
        for (cell, numbers) in cells.iter_mut().zip(&mut self.numbers).take(if is_deletion { 1 } else { 4 }) {
            *cell = numbers.as_mut().map(|numbers| numbers.read(row)).transpose()?;
        }
        let repeats = if is_deletion { 1 } else { self.repeats(row)? };
        let names = &mut gathered.builder.server_names;
        let server = match &mut self.server {
            Name::Column(ids) if self.is_web => ServerId(names.intern(web::client_in(ids.read(row)?))),
            Name::Column(ids) => ServerId(names.intern(ids.read(row)?)),
            Name::Fixed(server) => *server,
        };
        let before = gathered.builder.items.len();
        let [time, size, ..] = &cells;
        self.add_items(row, size.as_ref().map(|size| size.value()), gathered)?;

        let Gathered { builder, rows, .. } = gathered;
        check_ids(builder.item_names.bytes() + builder.server_names.bytes(), row.line)?;
        let once = builder.items.len() - before;
        let added = once.saturating_mul(repeats);
        if added.saturating_add(before + builder.deletions.len()) > MAX_ROWS {
            return Err(too_many_rows(row.line));
        }
        if is_deletion {
            let deletion = |item| Deletion { row: before as u32, time: (*rows).into(), item };
            builder.deletions.extend(builder.items.drain(before..).map(deletion));
            self.deleted.extend(self.times..self.times + added);
            self.left_out.deletes += 1;
        } else {
            (1..repeats).take(added).for_each(|_| builder.items.extend_from_within(before..before + once));
            builder.items.truncate(before + added);
            *rows = rows.saturating_add(1);
            builder.servers.resize(before + added, server);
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
        let scope = &mut self.scope;
        scope.clear();
        for cell in self.scope_columns.iter().map(|&column| row.get(column)).filter(|&cell| cell != "-") {
            scope.extend((!scope.is_empty()).then_some(':'));
            scope.push_str(if self.is_web { web::site_in(cell) } else { cell });
        }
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
        let cell = ids.read(row)?;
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
        let (cell, mut named) = (if self.is_web { web::url_in(cell) } else { cell }, 0);
        // A whole URL names its site already.
        let scope =
            if self.is_web && cell.contains("://") && !cell.starts_with('/') { "" } else { scope.as_str() };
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
            if_any(self.left_out.other_operations)
                .map(|rows| format!("Left out {} with other operations.", count(rows, "row"))),
            if_any(self.left_out.deletes).map(|rows| {
                format!(
                    "Found {}. A delete is no request, and takes its key out of the eviction lab's cache.",
                    count(rows, "delete")
                )
            }),
            if_any(self.left_out.without_url)
                .map(|rows| format!("Passed over {} without a URL.", count(rows, "row"))),
            self.repeats
                .as_ref()
                .map(|(_, name)| format!("Each row stands for as many requests as {name} says.")),
        ]
        .into_iter()
        .flatten()
    }
}
