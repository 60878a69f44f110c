//! The files that this field uses. Each is one declaration, and one name in the list below.

mod gps;
mod layout;
mod log;
mod memory;
mod redis;
mod reference_string;
mod research;
mod shape;
mod tools;
mod web;

pub use layout::{Asked, Kind, Layout, Sign, TABLE};
pub use log::{LOG, Template};
pub use reference_string::REFERENCE_STRING;
pub use shape::column_called;

use crate::settings::registry;
use {gps::*, log::*, memory::*, redis::*, research::*, tools::*, web::*};

// Of two that fit a file equally well, the earlier is taken, and the later is offered if it gives another trace.
registry!(Layout: [
    HAR, W3C, S3, ALB, PROXY_MANAGER, COMMON_LOG, SQUID, LOG, CADDY, NGINX, REDIS, BLKPARSE, FIO, YCSB, OSTEP, PAIRS,
    IBM, TWITTER, CACHELIB, META_CDN, MSR, UMASS, ALIBABA, TENCENT, FIU, CLOUD_PHYSICS, ARC, WIKIPEDIA, WIKIBENCH,
    MOONCAKE, MOVIELENS, MOVIELENS_COLONS, LACKEY, PIN, OPERATION_ADDRESS, ADDRESS_OPERATION, DINERO, RAMULATOR, LRB,
    WEBCACHESIM, GEOLIFE, ROME, PORTO, REFERENCE_STRING, TABLE,
]);
