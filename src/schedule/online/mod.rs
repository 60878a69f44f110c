//! Algorithms that hear of one request at a time. All run inside [`frame`], which keeps the future from them.

pub mod anticipatory;
pub mod break_even;
mod copies;
mod frame;
pub mod learned;
pub mod own;
pub mod packcache;
pub mod ttl;
