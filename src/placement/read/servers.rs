//! Reading a table of servers.

use crate::input::{self, Column, Preview, Quantity, Reader, Record, Role, Table};
use crate::placement::Server;
use crate::placement::problem::MAX_SERVERS;
use crate::settings::{named, settings};
use crate::{Error, Result};
use std::io::Read;

settings! {
    pub struct ReadOptions {
        /// The server's name. Without one, the row number.
        id: Option<Column> = None => named("columns.id", "Id"),
        /// A number, or a size such as 4 GB.
        capacity: Option<Column> = None => named("columns.capacity", "Capacity"),
        /// Size for each unit of time, or a speed such as 100 Mbps.
        bandwidth: Option<Column> = None => named("columns.bandwidth", "Bandwidth"),
        /// From the cloud.
        distance: Option<Column> = None => named("columns.distance", "Distance"),
        ..file: input::Options,
    }
}

const ID: Role = Role { name: "id", names: "id server serverid name node edge", words: "id name server" };
pub(super) const CAPACITY: Role =
    Role { name: "capacity", names: "capacity cachesize space", words: "capacity" };
const BANDWIDTH: Role = Role { name: "bandwidth", names: "bandwidth bw speed", words: "bandwidth bw speed" };
const DISTANCE: Role = Role::called("distance", "distance clouddistance hops");
const LOAD: Role = Role::called("load", "load");
const REPLACED: Role = Role::called("replaced", "replaced");
const USER_DISTANCE: Role = Role::called("userDistance", "userdistance");
const USED: Role = Role::called("used", "used usedspace");
const RESIDENTS: Role = Role::called("residents", "residents");
const MOST_RESIDENTS: f64 = 10_000.0;

impl Reader<4> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 4] {
        [
            (&ID, &self.id),
            (&CAPACITY, &self.capacity),
            (&BANDWIDTH, &self.bandwidth),
            (&DISTANCE, &self.distance),
        ]
    }
}

/// The first rows of a file, and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.preview(source)
}

/// The servers, and what the reader assumed. `residents` counts equal blocks, which take the space `used` or else 1 each.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<(Vec<Server>, Vec<String>)> {
    options.read(source, |table: Table| {
        let mut warnings = Vec::new();
        let [id, capacity, bandwidth, distance] = options.columns(&table, &mut warnings)?;
        table.require(&[(&capacity, &CAPACITY), (&bandwidth, &BANDWIDTH), (&distance, &DISTANCE)])?;
        let mut quantities = vec![
            Quantity::needed(table.sizes(&capacity, &CAPACITY)),
            Quantity::needed(table.speeds(&bandwidth, &BANDWIDTH)),
            Quantity::needed(table.numbers(&distance, &DISTANCE, 0.0)),
        ];
        quantities.extend([LOAD, USER_DISTANCE, RESIDENTS].map(|role| {
            Quantity::optional(&table.named(&role), |columns| table.numbers(columns, &role, 0.0))
        }));
        quantities.extend(
            [REPLACED, USED]
                .map(|role| Quantity::optional(&table.named(&role), |columns| table.sizes(columns, &role))),
        );
        let server = |record: Record| {
            let [capacity, bandwidth, distance] = [0, 1, 2].map(|quantity| record.get(quantity));
            let [load, user_distance, count, replaced, used] =
                [3, 4, 5, 6, 7].map(|quantity| record.values[quantity]);
            let count = count.unwrap_or(if used > Some(0.0) { 1.0 } else { 0.0 });
            if count.fract() != 0.0 || count > MOST_RESIDENTS {
                super::on_line(
                    Err(Error::input("residents", "must be a whole number of blocks, up to 10,000")),
                    record.line,
                )?;
            }
            let residents = vec![used.map_or(1.0, |used| used / count); count as usize];
            let server = Server {
                id: record.id,
                capacity,
                bandwidth,
                distance,
                load,
                replaced,
                user_distance,
                residents,
            };
            super::on_line(server.check(""), record.line).map(|()| server)
        };
        let servers = table
            .records((&id, &ID), quantities, MAX_SERVERS, &mut warnings)?
            .into_iter()
            .map(server)
            .collect::<Result<_>>()?;
        Ok((servers, warnings))
    })
}
