//! What a column of a trace can be, and the names that it goes by.

use crate::input::{Role, Roles};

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

/// What an item's name counts within: a volume, a site or a database.
pub const SCOPE: Role = Role::called("scope", "");
/// The query of a URL that is written without it.
pub const QUERY: Role = Role::called("query", "");

/// The roles that a user can choose, in the order of their options, and the two that are shown as part of the item.
pub static ALL: [Role; 13] = [
    TIME,
    SERVER,
    ITEM,
    SIZE,
    LATITUDE,
    LONGITUDE,
    OPERATION,
    COUNT,
    STATUS,
    CACHE_STATUS,
    TTL,
    SCOPE,
    QUERY,
];

/// The headings that leave no doubt that a column says what each row does.
pub const COMMANDS: &str = "op operation opcode optype command cmd";

pub fn is_gps(roles: &Roles) -> bool {
    !roles[LATITUDE].is_empty() || !roles[LONGITUDE].is_empty()
}
