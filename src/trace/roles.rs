//! Which columns of a table are the time, the server, the item and the size.

use super::ReadOptions;
use crate::input::{self, Column, Format, LIST_SEPARATOR, Reader, Role, Table, is_value, normalise};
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

const AUTHOR: Role = Role::called("author", "author authorid");

impl Reader<4> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 4] {
        [(&TIME, &self.time), (&SERVER, &self.server), (&ITEM, &self.item), (&SIZE, &self.size)]
    }

    fn by_position(table: &Table) -> [Option<usize>; 4] {
        let rows = table.sample().count();
        let holds_values = |column| table.sample().filter(|row| is_value(row.get(column))).count() * 2 > rows;
        match table.columns.len() {
            1 => [None, None, Some(0), None],
            _ if table.has_header || !holds_values(0) => [None; 4],
            2 => [Some(0), None, Some(1), None],
            3 if holds_values(2) && third_is_size(table) => [Some(0), None, Some(1), Some(2)],
            3 => [Some(0), Some(1), Some(2), None],
            4 if holds_values(3) => [Some(0), Some(1), Some(2), Some(3)],
            _ => [None; 4],
        }
    }

    fn adjust(&self, table: &Table, [time, _, item, _]: &mut [Vec<usize>; 4]) {
        // A time of day goes with the date beside it.
        if let (None, &[clock]) = (&self.time, &time[..])
            && table.sample().all(|row| row.get(clock).contains(':') && row.get(clock).len() < 16)
            && let Some(date) =
                table.columns.iter().position(|name| matches!(&normalise(name)[..], "date" | "day"))
            && date != clock
        {
            time.insert(0, date);
        }
        // A page's number means something only with its author.
        if self.item.is_none()
            && item.iter().all(|&column| normalise(&table.columns[column]).starts_with("page"))
        {
            item.splice(..0, table.named(&AUTHOR));
        }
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
