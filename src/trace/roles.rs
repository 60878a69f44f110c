//! Which columns of a table are the time, the server, the item and the size.

use super::ReadOptions;
use crate::Result;
use crate::input::{Column, Format, LIST_SEPARATOR, Role, Table, is_value, normalise};
use crate::words::quote;
use rustc_hash::{FxHashMap, FxHashSet};

pub const TIME: Role = Role {
    name: "time",
    names: "timestamp datetime time ts t requesttime unixtime epoch clocktime when date",
    words: "time timestamp datetime date epoch ts",
};
pub const SERVER: Role = Role {
    name: "server",
    names: "server serverid servername edge edgeid node nodeid site zone zoneid location locationid pop region \
            cache client clientid clientip ip host hostname",
    words: "server edge node zone location client",
};
pub const ITEM: Role = Role {
    name: "item",
    names: "item items itemid itemids object objects objectid objid obj key keys url urls uri path page pageid \
            block blocks blockid lbn lba content contentid file files filename resource video videoid data id",
    words: "item items object objects obj key url uri",
};
pub const SIZE: Role = Role {
    name: "size",
    names: "size objsize objectsize itemsize filesize sizebytes bytes contentlength length",
    words: "size",
};

pub fn told(options: &ReadOptions) -> [(&'static Role, &Option<Column>); 4] {
    [(&TIME, &options.time), (&SERVER, &options.server), (&ITEM, &options.item), (&SIZE, &options.size)]
}

/// The columns of each role, from 0. Only the item's are needed.
#[derive(Debug, Default)]
pub struct Roles {
    pub time: Vec<usize>,
    pub server: Vec<usize>,
    pub item: Vec<usize>,
    pub size: Vec<usize>,
}

impl Roles {
    pub fn find(table: &Table, options: &ReadOptions, warnings: &mut Vec<String>) -> Result<Self> {
        let told = told(options);
        let mut found = table.find_roles(&told, warnings)?;
        if !table.has_header || table.columns.len() == 1 {
            let mut guesses = Vec::new();
            for (role, column) in by_position(table).into_iter().enumerate() {
                if let Some(column) =
                    column.filter(|column| told[role].1.is_none() && !found.concat().contains(column))
                {
                    found[role].push(column);
                    guesses.push(format!("column {} as the {}", column + 1, told[role].0.name));
                }
            }
            if table.columns.len() > 1 && !guesses.is_empty() {
                warnings.push(format!("There is no header. Took {}.", guesses.join(", ")));
            }
        }
        let [mut time, server, item, size] = found.try_into().unwrap_or_default();
        // A time of day goes with the date beside it.
        if let (None, &[clock]) = (&options.time, &time[..])
            && table.sample().all(|row| row.get(clock).contains(':') && row.get(clock).len() < 16)
            && let Some(date) =
                table.columns.iter().position(|name| matches!(&normalise(name)[..], "date" | "day"))
            && date != clock
        {
            time.insert(0, date);
        }
        Ok(Self { time, server, item, size })
    }

    /// For [`crate::input::Preview`].
    pub fn listed(self) -> Vec<(String, Vec<usize>)> {
        let roles = [(TIME, self.time), (SERVER, self.server), (ITEM, self.item), (SIZE, self.size)];
        roles
            .map(|(role, columns)| (role.name.to_owned(), columns.iter().map(|column| column + 1).collect()))
            .into()
    }
}

/// The time, server, item and size of a table without a header.
fn by_position(table: &Table) -> [Option<usize>; 4] {
    let rows = table.sample().count();
    let holds_values = |column| table.sample().filter(|row| is_value(row.get(column))).count() * 2 > rows;
    match table.columns.len() {
        1 => [None, None, Some(0), None],
        2 if holds_values(0) => [Some(0), None, Some(1), None],
        3 if holds_values(0) && holds_values(2) && third_is_size(table) => [Some(0), None, Some(1), Some(2)],
        3 if holds_values(0) => [Some(0), Some(1), Some(2), None],
        4 if holds_values(0) && holds_values(3) => [Some(0), Some(1), Some(2), Some(3)],
        _ => [None; 4],
    }
}

/// Tells `time id size` from `time server item`: an id keeps its size, and a server changes its items.
fn third_is_size(table: &Table) -> bool {
    let mut third_of = FxHashMap::default();
    let (mut kept, mut changed) = (0, 0);
    for row in table.sample() {
        match third_of.insert(row.get(1), row.get(2)) {
            Some(before) if before == row.get(2) => kept += 1,
            Some(_) => changed += 1,
            None => {}
        }
    }
    if kept + changed == 0 { table.format == Format::Space } else { kept > 4 * changed }
}

/// What separates the items of one cell. An id may hold any character, so without being told we split only
/// under a plural heading, or when the parts also appear alone.
pub fn item_separator(
    table: &Table,
    item: &[usize],
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Option<String> {
    if let Some(told) = &options.item_separator {
        return Some(told.clone()).filter(|told| !told.is_empty() && told != "none");
    }
    let &[column] = item else { return None };
    let cells: FxHashSet<&str> =
        table.sample().map(|row| row.get(column)).filter(|cell| !cell.contains(LIST_SEPARATOR)).collect();
    let is_plural = table.has_header
        && ["items", "ids", "objects", "keys", "blocks", "files", "urls"]
            .iter()
            .any(|plural| normalise(&table.columns[column]).ends_with(plural));
    let is_url = |cell: &&str| cell.contains('/');
    let candidates =
        [";", "|", ",", "+", " "].into_iter().filter(|mark| cells.iter().any(|cell| cell.contains(mark)));
    let mut doubtful = None;
    for mark in candidates {
        let mut lists = cells.iter().filter(|cell| cell.contains(mark));
        // "New York" is one item even if "York" is another.
        let is_strong = matches!(mark, ";" | "|");
        let appears_alone = |part: &str| cells.contains(part.trim());
        let is_list = |cell: &&str| {
            if is_strong && !is_url(cell) {
                cell.split(mark).any(appears_alone)
            } else {
                cell.split(mark).all(appears_alone)
            }
        };
        if is_plural || lists.any(is_list) {
            warnings.push(format!(
                "Cells were split into several items at {}. To keep them whole, set itemSeparator to none.",
                quote(mark)
            ));
            return Some(mark.into());
        }
        doubtful = doubtful.or(is_strong.then_some(mark));
    }
    if let Some(mark) = doubtful {
        warnings.push(format!(
            "Some items hold {}, and were kept whole. To split them, set itemSeparator.",
            quote(mark)
        ));
    }
    // The first rows may all be single items.
    is_plural.then(|| ";".into())
}
