//! What a column of a trace can be, and the names that it goes by.

use crate::input::Role;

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
/// A name is not enough: its cells must be operations too.
pub const OPERATION: Role = Role::called(
    "operation",
    "op operation opcode optype command cmd rw readwrite iotype method httpmethod requestmethod verb kind type action accesstype",
);
pub const COUNT: Role = Role::called("count", "opcount repeat repeats repeatcount repetitions count");

pub const STATUS: Role = Role::called("status", "status");
pub const CACHE_STATUS: Role = Role::called("cacheStatus", "cachestatus");
pub const TTL: Role = Role::called(
    "ttl",
    "ttl ttls ttlsec ttlsecs ttlseconds ttlms ttlmillis ttlminutes ttlhours timetolive maxage",
);

/// Names of an item that are tried when no other fits.
pub const RARE_ITEM: Role = Role::called(
    "item",
    "address addr offset sector pagenumber pageno vpn blocknumber blockno movie movieid product productid sku asset track article document",
);
/// What moves, in a table of positions.
pub const VEHICLE: Role = Role {
    name: "item",
    names: "uid user userid driver driverid device deviceid mmsi bus busid bike bikeid plate agent tripid trackid trajectoryid",
    words: "taxi cab driver user device",
};
pub const AUTHOR: Role = Role::called("author", "author authorid");

/// The columns of each role, from 0. A role may have none.
#[derive(Debug, Clone, Default)]
pub struct Found {
    pub time: Vec<usize>,
    pub server: Vec<usize>,
    pub item: Vec<usize>,
    pub size: Vec<usize>,
    pub latitude: Vec<usize>,
    pub longitude: Vec<usize>,
    pub operation: Vec<usize>,
    pub count: Vec<usize>,
    pub status: Vec<usize>,
    pub cache_status: Vec<usize>,
    pub ttl: Vec<usize>,
    /// What an item's name counts within: a volume, a site or a database.
    pub scope: Vec<usize>,
    /// The query of a URL that is written without it.
    pub query: Vec<usize>,
}

/// In the order of [`Found`].
pub const ALL: [&Role; 11] =
    [&TIME, &SERVER, &ITEM, &SIZE, &LATITUDE, &LONGITUDE, &OPERATION, &COUNT, &STATUS, &CACHE_STATUS, &TTL];

impl Found {
    fn each(&mut self) -> [&mut Vec<usize>; 13] {
        [
            &mut self.time,
            &mut self.server,
            &mut self.item,
            &mut self.size,
            &mut self.latitude,
            &mut self.longitude,
            &mut self.operation,
            &mut self.count,
            &mut self.status,
            &mut self.cache_status,
            &mut self.ttl,
            &mut self.scope,
            &mut self.query,
        ]
    }

    pub fn from_list(list: Vec<Vec<usize>>) -> Self {
        let mut found = Self::default();
        found.each().into_iter().zip(list).for_each(|(role, columns)| *role = columns);
        found
    }

    pub fn list(&self) -> Vec<Vec<usize>> {
        self.clone().each().map(std::mem::take).into()
    }

    pub fn taken(&self) -> Vec<usize> {
        self.list().concat()
    }

    pub fn is_gps(&self) -> bool {
        !self.latitude.is_empty() || !self.longitude.is_empty()
    }
}

/// The option value for some columns, from 0.
pub fn at(columns: &[usize]) -> crate::settings::Value {
    crate::settings::Field::value(&crate::input::Column::at(columns))
}
