//! A trace: who asked for what, and when, as columns of dense ids in time order.

mod builder;
mod columns;
#[cfg(any(test, all(target_arch = "wasm32", not(feature = "all-labs"))))]
pub(crate) mod example;
mod lazy;
mod optional;
mod provenance;
mod read;
mod requests;
mod reshape;
mod rows;
mod sample;
mod snapshot;
mod zone_map;
mod zones;

pub use builder::Builder;
pub use columns::Trace;
pub use provenance::{LogCounts, Provenance, Summary};
pub(crate) use read::signs;
#[doc(hidden)]
pub use read::{Examination, Nature, examine, nature};
pub use read::{Layout, Operation, ReadOptions, TimeUnit, preview, read, read_files};
pub use requests::{Point, Request, RequestId, Requests};
pub use reshape::Reshape;
pub use rows::{Deletion, ItemId, Row, ServerId};
pub use zones::Zones;
