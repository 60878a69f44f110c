//! Checking the columns that were guessed from a header against their values, and finding those that bear on the result.

use super::by_value::{SIZE_WORDS, Sample};
use super::evidence::{distinct, holds_dates, holds_flags, is_in_order, looks_like_times, mostly};
use super::operations::{is_among, legend_in, operations_of};
use super::roles::{AUTHOR, COUNT, Found, ITEM, OPERATION, RARE_ITEM, SERVER, TIME, VEHICLE, at};
use crate::input::cell::Holds;
use crate::input::cell::web::url_in;
use crate::input::{Doubt, Role, Table, is_date, normalise, words};
use crate::support::words::list;

/// A column with more different cells than this holds no operations.
const MOST_OPERATIONS: usize = 30;

/// What there is to say about a guess.
#[derive(Default)]
pub struct Remarks {
    pub warnings: Vec<String>,
    pub doubts: Vec<Doubt>,
}

/// Whether a column has one of some names, which are separated by spaces.
pub fn is_called(table: &Table, column: usize, names: &str) -> bool {
    let name = normalise(&table.columns[column]);
    names.split_whitespace().any(|known| known == name)
}

pub fn unused<'t>(table: &'t Table, found: &Found) -> impl Iterator<Item = usize> + use<'t> {
    let taken = found.taken();
    table.first_columns().filter(move |column| !taken.contains(column))
}

pub fn first_named(table: &Table, role: &Role, found: &Found) -> Vec<usize> {
    let taken = found.taken();
    table.best_named(role, &taken).into_iter().chain(table.suggested(role, &taken)).take(1).collect()
}

/// Columns that a name would give a role, and whose values rule that out: durations, flags where an item should be, and
/// HIT or MISS where a server should be.
pub fn impostors(table: &Table, samples: &[Sample]) -> Vec<usize> {
    const SPANS: &str =
        "request response taken elapsed duration latency upstream service wait processing firstbyte live";
    let is_impostor = |&column: &usize| {
        let words = words(&table.columns[column]);
        let has = |known: &str| words.iter().any(|word| known.split(' ').any(|known| known == word));
        let is_span = has(TIME.words) && has(SPANS) && {
            let cells = table.cells(column);
            !looks_like_times(&cells) || (!holds_dates(&cells) && distinct(&cells) == 1 && cells.len() > 1)
        };
        let is_outcome = samples[column].holds == Holds::CacheStatus && !is_called(table, column, ITEM.names);
        is_span || is_outcome || (is_called(table, column, "data id") && holds_flags(&table.cells(column)))
    };
    table.first_columns().filter(is_impostor).collect()
}

/// A date beats a number that may be a duration, and the row number.
pub fn check_time(table: &Table, found: &mut Found, impostors: &[usize], remarks: &mut Remarks) {
    let is_dated = |&column: &usize| {
        let cells = table.cells(column);
        let is_named = || {
            words(&table.columns[column])
                .iter()
                .any(|word| ["time", "timestamp", "date", "ts", "at", "msec"].contains(&word.as_str()))
        };
        mostly(&cells, is_date) || (holds_dates(&cells) && is_named())
    };
    let mut dates: Vec<usize> = unused(table, found).filter(is_dated).collect();
    dates.sort_by_key(|&column| !is_in_order(&table.cells(column)));
    let mut doubt = |message: String, time: usize| {
        remarks.doubts.push(Doubt::new(message, &[("columns.time", at(&[time]))]))
    };
    match (&found.time[..], dates.first()) {
        // A time of day goes with the date beside it.
        (&[clock], _)
            if table.sample().all(|row| row.get(clock).contains(':') && row.get(clock).len() < 16) =>
        {
            found.time.splice(..0, unused(table, found).find(|&column| is_called(table, column, "date day")));
        }
        (&[time], Some(&date)) if !holds_dates(&table.cells(time)) && !is_in_order(&table.cells(time)) => {
            doubt(
                format!(
                    "Took {} as the time, since {} is not in order and may be a duration.",
                    table.call(date),
                    table.call(time)
                ),
                time,
            );
            found.time = vec![date];
        }
        ([], Some(&date)) if is_in_order(&table.cells(date)) => {
            remarks.warnings.push(format!("Took {} as the time.", table.call(date)));
            found.time = vec![date];
        }
        ([], Some(&date)) => doubt(
            format!("Kept the rows in the file's order. {} could be their time.", table.call(date)),
            date,
        ),
        ([], None) => {
            if let Some(&span) = impostors.iter().find(|&&column| is_called(table, column, TIME.names)) {
                doubt(
                    format!(
                        "Kept the rows in the file's order, since {} looks like a duration. It could be their time.",
                        table.call(span)
                    ),
                    span,
                );
            }
        }
        _ => {}
    }
}

/// Whether a column holds something that could be asked for again: its values vary, and some come back.
pub fn recurs(sample: &Sample) -> bool {
    let cells = &sample.cells;
    (2..cells.len()).contains(&distinct(cells))
        && !matches!(sample.holds, Holds::Status | Holds::Method | Holds::CacheStatus | Holds::Clock)
        && !holds_flags(cells)
        && !holds_dates(cells)
        && cells.iter().any(|cell| !["0", "1", ""].contains(cell))
}

/// The only column such as `blob_name` or `entry_id`: it names a thing that can be stored, or the one whose size is given.
fn item_by_words(samples: &[Sample], found: &Found) -> Option<usize> {
    const THINGS: &str = "blob entry file page block content asset video document image model chunk segment";
    const NAMES: &str = "id name hash";
    let sizes = || samples.iter().filter(|sample| sample.says(SIZE_WORDS));
    let fits = |&column: &usize| {
        let sample = &samples[column];
        let is_thing = sample.says(THINGS) || sizes().any(|size| sample.shares_a_word_with(size));
        is_thing && sample.says(NAMES) && !sample.says("user client app owner type") && recurs(sample)
    };
    let taken = found.taken();
    let fitting: Vec<usize> =
        (0..samples.len()).filter(|column| !taken.contains(column)).filter(fits).collect();
    fitting.first().copied().filter(|_| fitting.len() == 1)
}

/// Finds an item that has no usual name.
pub fn find_item(table: &Table, samples: &[Sample], found: &mut Found, remarks: &mut Remarks) {
    if found.item.is_empty() {
        found.item = first_named(table, if found.is_gps() { &VEHICLE } else { &RARE_ITEM }, found);
        if found.item.is_empty() && !found.is_gps() {
            found.item.extend(item_by_words(samples, found));
        }
        remarks
            .warnings
            .extend(found.item.first().map(|&item| format!("Took {} as the item.", table.call(item))));
    }
    match found.item[..] {
        [] if found.is_gps() => {
            // A measurement, such as a speed, is no vehicle.
            let is_name =
                |&column: &usize| samples[column].says("id") || samples[column].holds == Holds::Other;
            if let Some(other) = unused(table, found).filter(|&column| recurs(&samples[column])).find(is_name)
            {
                let message = format!(
                    "Took the whole file as one vehicle. {} could tell the vehicles apart.",
                    table.call(other)
                );
                remarks.doubts.push(Doubt::new(message, &[("columns.item", at(&[other]))]));
            }
        }
        // A page's number means something only with its author.
        [item] if normalise(&table.columns[item]).starts_with("page") => {
            drop(found.item.splice(..0, table.named(&AUTHOR)))
        }
        _ => {}
    }
}

/// The names of what an item counts within. A block's number counts within its volume, a path within its site, and a
/// key within its namespace.
fn scope_names(table: &Table, item: usize) -> &'static str {
    match () {
        () if is_called(table, item, "block blockid blocknumber blockno lba lbn offset sector") => {
            "volume vol disk device dev asu lun file inode"
        }
        () if is_called(table, item, "page pageid pagenumber pageno vpn address addr") => {
            "pid process asid tablespace table"
        }
        () if mostly(&table.cells(item), |cell| url_in(cell).starts_with('/')) => SITES,
        () => "namespace bucket keyspace",
    }
}

const SITES: &str = "host hostname httphost site domain vhost authority";

/// The unused columns with such a name, as in `volume_name` but not `volume_size`.
pub fn scopes_of(table: &Table, samples: &[Sample], found: &Found, item: usize) -> Vec<usize> {
    let scopes = scope_names(table, item);
    let is_scope = |&column: &usize| {
        let (name, sample) = (normalise(&table.columns[column]), &samples[column]);
        let stems =
            ["", "id", "name", "number", "no"].into_iter().filter_map(|ending| name.strip_suffix(ending));
        let is_machine = sample.says("host") && (sample.holds == Holds::Address || sample.names_machines());
        !is_machine && stems.into_iter().any(|stem| scopes.split(' ').any(|known| known == stem))
    };
    unused(table, found).filter(is_scope).collect()
}

pub fn find_scope(table: &Table, samples: &[Sample], found: &mut Found, remarks: &mut Remarks) {
    let ([item], []) = (&found.item[..], &found.scope[..]) else { return };
    let item = *item;
    found.scope = scopes_of(table, samples, found, item);
    if let [server] = found.server[..]
        && scope_names(table, item) == SITES
        && is_called(table, server, SITES)
        && distinct(&table.cells(server)) > 1
        && let [client] = first_named(table, &SERVER, found)[..]
    {
        let message = format!(
            "Took {} as the server. If it is the site that was asked, it belongs to the item, and {} is the server.",
            table.call(server),
            table.call(client)
        );
        remarks.doubts.push(Doubt::new(
            message,
            &[("columns.server", at(&[client])), ("columns.item", at(&[server, item]))],
        ));
    }
}

/// The headings that leave no doubt that a column says what each row does.
pub const COMMANDS: &str = "op operation opcode optype command cmd";

/// Under one of [`COMMANDS`], a few different words are operations even if we do not know them.
pub fn find_operation(table: &Table, found: &Found) -> Vec<usize> {
    let holds_operations = |&column: &usize| {
        let (legend, cells) = (legend_in(&table.columns[column]), table.cells(column));
        let heading = table.columns[column].split(['[', '(']).next().unwrap_or_default();
        (is_called(table, column, OPERATION.names)
            && mostly(&cells, |cell| !operations_of(cell, &legend).is_empty()))
            || (is_among(&normalise(heading), COMMANDS) && (2..=MOST_OPERATIONS).contains(&distinct(&cells)))
    };
    unused(table, found).find(holds_operations).into_iter().collect()
}

/// A column that is plainly a repeat count is taken, and one that may be is a doubt.
pub fn find_count(table: &Table, found: &Found, remarks: &mut Remarks) -> Vec<usize> {
    let counts = |names: &str| {
        let is_count = |column: usize| table.cells(column).iter().all(|cell| cell.parse::<u32>().is_ok());
        unused(table, found).find(|&column| is_called(table, column, names) && is_count(column))
    };
    // Beside a block's number, a count is more likely a length.
    let is_block =
        found.item.iter().any(|&item| is_called(table, item, "block lba lbn offset sector address addr"));
    match (counts(COUNT.names), counts("requests hits views frequency freq accesses times")) {
        (Some(count), _) if !(is_block && is_called(table, count, "count")) => return vec![count],
        (Some(count), _) | (_, Some(count))
            if table.cells(count).iter().any(|cell| !["0", "1"].contains(cell)) =>
        {
            let message = format!(
                "Took each row as one request. {} could say how many it stands for.",
                table.call(count)
            );
            remarks.doubts.push(Doubt::new(message, &[("columns.count", at(&[count]))]));
        }
        _ => {}
    }
    Vec::new()
}

/// Names the columns that would often matter, and that nothing uses.
pub fn note_unused(table: &Table, found: &Found, remarks: &mut Remarks) {
    const BEARING: &str = "volume volumeid disk device deviceid site host domain tenant namespace bucket offset query args querystring \
                           vehicle vehicleid user userid uid client clientid count";
    let left = unused(table, found)
        .filter(|&column| is_called(table, column, BEARING) && distinct(&table.cells(column)) > 1);
    let names = list(left.map(|column| table.call(column)), 6);
    if !names.is_empty() {
        remarks.warnings.push(format!(
            "Made no use of {names}. If that tells items or servers apart, add it to their columns."
        ));
    }
}
