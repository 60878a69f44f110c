//! A trace: who asked for what, and when, as columns of dense ids in time order.

mod builder;
mod columns;
#[cfg(any(test, all(target_arch = "wasm32", not(feature = "all-labs"))))]
pub(crate) mod example;
mod kinds;
mod lazy;
mod optional;
mod provenance;
mod read;
mod requests;
mod reshape;
mod rows;
mod sample;
pub(crate) mod shared;
mod snapshot;
mod zone_map;
mod zones;

pub use crate::input::{
    Column, DateOrder, Decimal, Doubt, Encoding, Format, Moment, Options as FileOptions, SizeUnit,
};
pub use crate::support::names::Names;
pub use builder::Builder;
pub use columns::Trace;
pub use provenance::Summary;
pub(crate) use provenance::{LogCounts, Provenance};
pub use read::{BlockSize, Layout, Operation, ReadOptions, TimeUnit, read};
pub(crate) use read::{Examination, examine};
pub(crate) use read::{preview, read_files};
pub(crate) use requests::{Point, Request, RequestId, Requests};
pub use reshape::Reshape;
pub(crate) use rows::{Deletion, Row, RowKind};
pub use rows::{ItemId, ServerId};
pub(crate) use zones::Zones;
