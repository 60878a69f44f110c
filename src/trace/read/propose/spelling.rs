//! From the columns' roles to a whole recipe: how each is spelt, and what the operations mean.

use crate::input::cell::{Holds, LIST_SEPARATOR, is_among};
use crate::input::{Role, Roles, Table};
use crate::settings::Value;
use crate::support::words::{number, quote};
use crate::trace::read::evidence::{Cells, Sample};
use crate::trace::read::layouts::{Kind, Layout};
use crate::trace::read::options::ReadOptions;
use crate::trace::read::recipe::blocks::Blocks;
use crate::trace::read::recipe::operations::{System, Verb, legend_in, verb_in, verb_of};
use crate::trace::read::recipe::roles::*;
use crate::trace::read::recipe::time_unit::named_in;
use crate::trace::read::recipe::{Clock, ItemSpelling, Keep, Meaning, Recipe};
use crate::{Error, Result};

pub fn recipe(sample: &Sample, layout: Layout, mut roles: Roles, options: &ReadOptions) -> Result<Recipe> {
    let (table, mut warnings) = (sample.table, Vec::new());
    // A layout's units and codes hold only for its own columns.
    let (has, is_declared) =
        (|role| !roles[role].is_empty(), |role| roles[role] == layout.columns(table, role));
    let holds = |role| if let [column] = roles[role][..] { sample[column].holds } else { Holds::Other };
    let heading = |role| roles.first(role).map(|column| &table.columns[column][..]);
    let (are_urls, is_log) =
        (layout.kind == Kind::Web || holds(ITEM).is_web_item(), layout.kind == Kind::Web);
    let is_web = is_log || (are_urls && (has(STATUS) || has(OPERATION) || table.is_ragged));
    let legend =
        heading(OPERATION).filter(|_| !is_declared(OPERATION)).map_or(layout.legend.into(), legend_in);
    let system = system(sample, layout.kind, &roles, &legend);
    let has_sent_sizes = !roles[SIZE].iter().any(|&size| sample[size].says("object obj file item"));
    let names_values = |&size: &usize| {
        sample[size].is_called(if is_declared(SIZE) { "valuesize size" } else { "valuesize" })
    };
    let meaning = Meaning {
        system,
        legend,
        unsized_responses: if has_sent_sizes && (are_urls || system == System::Web) {
            layout.unsized_responses
        } else {
            ""
        },
        value_size: roles[SIZE].iter().copied().filter(|_| roles[SIZE].len() > 1).find(names_values),
    };
    let keep = Keep {
        methods: options.methods.clone(),
        statuses: options.statuses.as_ref().map(|all| all.iter().map(u32::to_string).collect()),
        operations: options.operations.clone(),
        once_per: options.once_per.as_deref().map(|heading| request_ids(table, heading)).transpose()?,
        has_messages: is_web || layout.has_own_names,
    };
    let kind = if is_declared(ITEM) { layout.kind } else { Kind::Plain };
    // The ids of a known layout are never lists.
    let list = roles.first(ITEM).filter(|_| {
        roles[ITEM].len() == 1 && !is_declared(ITEM) && !is_log && holds(ITEM) != Holds::RequestLine
    });
    let separator = match options.item_separator.as_deref() {
        None => list.and_then(|item| separator(&sample[item], &mut warnings)),
        told => told.filter(|told| !matches!(*told, "" | "none")),
    };
    let items = ItemSpelling {
        ids: has(ITEM).then(|| table.ids(&roles[ITEM], &ITEM, ':')),
        file_name: options.file.name.as_deref().map_or("vehicle", stem).into(),
        separator: separator.map(String::from),
        blocks: blocks(sample, &roles[ITEM], kind, options, &mut warnings)?,
        are_urls,
        are_addresses: kind == Kind::Memory && options.block_size.is_none(),
        are_names: !table.is_ragged && (are_urls || matches!(holds(ITEM), Holds::Other | Holds::Host)),
        ignores_query: options.ignore_query,
    };
    let numbers = |role: Role, least: f64| has(role).then(|| table.numbers(&roles[role], &role, least));
    let size_unit = if is_declared(SIZE) { layout.size_unit } else { 1.0 };
    let values = [
        has(TIME).then(|| table.times(&roles[TIME], &TIME)),
        has(SIZE).then(|| table.sizes(&roles[SIZE], &SIZE).in_units_of(size_unit).whole(is_web).or_unknown()),
        numbers(TTL, f64::MIN).map(|ttls| ttls.or_unknown()),
        numbers(LATITUDE, -90.0).map(|degrees| degrees.at_most(90.0)),
        numbers(LONGITUDE, -360.0).map(|degrees| degrees.at_most(360.0)),
    ];
    let clock = Clock {
        unit: options.time_unit,
        tick: layout.tick.filter(|_| is_declared(TIME)),
        newest_first: options.newest_first,
        is_chosen: options.time.is_some(),
        is_headed_date: roles[TIME].iter().any(|&time| sample[time].name.contains("date")),
        named_units: [TIME, TTL].map(|role| named_in(heading(role)?)),
    };
    warnings.extend((!has(TIME)).then(|| "There is no time column, so the row number is the time.".into()));
    warnings
        .extend((!has(ITEM)).then(|| {
            "There is no vehicle column, so each file is one vehicle, named after the file.".into()
        }));
    warnings.extend(
        heading(COUNT).map(|name| format!("Each row stands for as many requests as {} says.", quote(name))),
    );
    let servers = has(SERVER).then(|| table.ids(&roles[SERVER], &SERVER, ':'));
    let has_clients =
        is_log || (are_urls && holds(SERVER) == Holds::Address && !sample[roles[SERVER][0]].names_places());
    let (repeats, block_size) = (numbers(COUNT, 0.0), options.block_size.map(|size| size.0));
    let has_sizes = block_size.is_some() || (has(SIZE) && layout.kind != Kind::Runs);
    roles.warnings.append(&mut warnings);
    Ok(Recipe {
        roles,
        keep,
        meaning,
        items,
        servers,
        has_clients,
        values,
        repeats,
        clock,
        has_sizes,
        block_size,
    })
}

fn request_ids(table: &Table, heading: &str) -> Result<usize> {
    let unknown =
        |_| Error::option("oncePer", format!("is {}, and no column has that heading", quote(heading)));
    table.resolve(&ITEM, &Value::from(heading)).map_err(unknown)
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

fn system(sample: &Sample, kind: Kind, roles: &Roles, legend: &str) -> System {
    /// HTTP's methods: those that a key-value store has too, and the others.
    const METHODS: [&str; 2] = ["get head put delete purge ban", "post patch options connect trace"];
    let cells = match (kind, roles.first(OPERATION)) {
        (Kind::Plain, Some(column)) => &sample[column],
        (Kind::Web, _) => return System::Web,
        (Kind::Plain, None) if !roles[STATUS].is_empty() => return System::Web,
        (Kind::KeyValue, _) => return System::KeyValue,
        _ => return System::Accesses,
    };
    let (says, items) = (
        |words| cells.any(|cell| is_among(verb_in(cell), words)),
        || roles[ITEM].iter().map(|&item| &sample[item]),
    );
    let has_urls = roles[ITEM].len() == 1
        && items().all(|items| items.holds.is_web_item())
        && !cells.is_called(COMMANDS);
    let is_http = !roles[STATUS].is_empty()
        || says(METHODS[1])
        || cells.is_called("method httpmethod requestmethod verb")
        || has_urls;
    let has_methods = cells.mostly(|cell| METHODS.iter().any(|words| is_among(verb_in(cell), words)));
    // Under a heading such as "type", words such as "add" and "remove" may mean anything.
    let has_reads = cells.any(|cell| verb_of(cell, legend) == Some(Verb::Read));
    match () {
        () if is_http && has_methods && !says("set") => System::Web,
        () if !(roles.is_closed(OPERATION) || cells.is_called(COMMANDS) || has_reads) => System::Accesses,
        () if says("get gets") || items().any(|items| items.is_called("key keys")) => System::KeyValue,
        () => System::Other,
    }
}

/// `None` if the items stay as they are written.
fn blocks(
    sample: &Sample,
    item: &[usize],
    kind: Kind,
    options: &ReadOptions,
    said: &mut Vec<String>,
) -> Result<Option<Blocks>> {
    let told = options.block_size.map(|size| size.0);
    let Some(size) = told.or((kind == Kind::Runs).then_some(512.0)) else { return Ok(None) };
    let (&[column], 0.0) = (item, size.fract()) else {
        return Err(Error::option(
            "blockSize",
            "needs a whole number of bytes, and one column of addresses as the item",
        ));
    };
    let cells = &sample[column];
    let has_letters =
        cells.any(|cell| !cell.starts_with("0x") && cell.contains(|c: char| c.is_ascii_alphabetic()));
    let is_padded =
        cells.mostly(|cell| cell.len() >= 6 && cell.len() == cells.all[0].len() && cell.starts_with('0'));
    let (is_hex, unit) = match kind {
        Kind::Memory => (true, 1),
        Kind::Sectors | Kind::Runs => (false, 512),
        Kind::Bytes => (false, 1),
        _ => (has_letters || is_padded, if cells.is_called("lba lbn sector") { 512 } else { 1 }),
    };
    let base = if is_hex || cells.mostly(|cell| cell.starts_with("0x")) { "hexadecimal" } else { "decimal" };
    let (name, counted) = (sample.call(column), if unit == 1 { "bytes" } else { "sectors of 512 bytes" });
    let made = |size| {
        format!(
            "Read {name} as {base} addresses that count {counted}, and made blocks of {} bytes.",
            number(size)
        )
    };
    said.extend(told.map(made));
    Ok(Some(Blocks { column, is_hex, unit, size: size as u128 }))
}

/// What separates the items of one cell. An id may hold any character, so without being told we split only
/// under a plural heading, or when the parts also appear alone.
fn separator(items: &Cells, said: &mut Vec<String>) -> Option<&'static str> {
    let cells = || items.all.iter().filter(|cell| !cell.contains(LIST_SEPARATOR));
    let is_plural =
        "items ids objects keys blocks files urls".split(' ').any(|plural| items.name.ends_with(plural));
    let mut marks =
        [";", "|", ",", "+", " "].into_iter().filter(|mark| cells().any(|cell| cell.contains(mark)));
    let appears_alone = |part: &str| items.all.contains(&part.trim());
    // "New York" is one item even if "York" is another.
    let is_list = |cell: &str, mark| match matches!(mark, ";" | "|") && !cell.contains('/') {
        true => cell.split(mark).any(appears_alone),
        false => cell.split(mark).all(appears_alone),
    };
    let found = marks
        .clone()
        .find(|&mark| is_plural || cells().any(|cell| cell.contains(mark) && is_list(cell, mark)));
    said.extend(match (found, marks.find(|mark| matches!(*mark, ";" | "|"))) {
        (Some(mark), _) => Some(format!(
            "Cells were split into several items at {}. To keep them whole, set itemSeparator to none.",
            quote(mark)
        )),
        (None, mark) => mark.map(|mark| {
            format!("Some items hold {}, and were kept whole. To split them, set itemSeparator.", quote(mark))
        }),
    });
    // The first rows may all be single items.
    found.or(is_plural.then_some(";"))
}
