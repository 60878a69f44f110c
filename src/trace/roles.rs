//! Which columns of a table are the time, the server, the item and the size.

use super::{ReadOptions, gps};
use crate::input::{self, Column, Format, Reader, Role, Table, is_value, normalise};
use rustc_hash::FxHashMap;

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
            block blocks blockid lbn lba content contentid file files filename resource video videoid \
            vehicle vehicleid taxi taxiid cab cabid car carid data id",
    words: "item items object objects obj key url uri vehicle",
};
pub const SIZE: Role = Role {
    name: "size",
    names: "size objsize objectsize itemsize filesize sizebytes bytes contentlength length",
    words: "size",
};

pub const LATITUDE: Role = Role::called("latitude", "latitude lat");
pub const LONGITUDE: Role = Role::called("longitude", "longitude lon lng long");
const AUTHOR: Role = Role::called("author", "author authorid");

impl Reader<6> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 6] {
        [
            (&TIME, &self.time),
            (&SERVER, &self.server),
            (&ITEM, &self.item),
            (&SIZE, &self.size),
            (&LATITUDE, &self.latitude),
            (&LONGITUDE, &self.longitude),
        ]
    }

    fn by_position(table: &Table) -> [Option<usize>; 6] {
        let rows = table.sample().count();
        let holds_values = |column| table.sample().filter(|row| is_value(row.get(column))).count() * 2 > rows;
        if !table.has_header
            && let Some((time, vehicle, latitude, longitude)) = gps::by_position(table)
        {
            return [Some(time), None, vehicle, None, Some(latitude), Some(longitude)];
        }
        let [time, server, item, size] = match table.columns.len() {
            1 => [None, None, Some(0), None],
            3.. if table.format == Format::Webcachesim => [Some(0), None, Some(1), Some(2)],
            _ if table.has_header || !holds_values(0) => [None; 4],
            2 => [Some(0), None, Some(1), None],
            3 if holds_values(2) && third_is_size(table) => [Some(0), None, Some(1), Some(2)],
            3 => [Some(0), Some(1), Some(2), None],
            4 if holds_values(3) => [Some(0), Some(1), Some(2), Some(3)],
            _ => [None; 4],
        };
        [time, server, item, size, None, None]
    }

    fn adjust(&self, table: &Table, [time, server, item, _, latitude, longitude]: &mut [Vec<usize>; 6]) {
        // Named servers come before positions, unless the user chose the positions.
        if !latitude.is_empty()
            && !longitude.is_empty()
            && self.server.is_none()
            && (self.latitude.is_some() || self.longitude.is_some())
        {
            server.clear();
        } else if !server.is_empty()
            || (self.latitude.is_none() && self.longitude.is_none() && latitude.len() != longitude.len())
        {
            latitude.clear();
            longitude.clear();
        }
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

pub fn is_webcachesim(table: &Table, time_item_size: [&[usize]; 3]) -> bool {
    table.format == Format::Space && !table.has_header && time_item_size == [[0], [1], [2]]
}
