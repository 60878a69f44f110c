//! Algorithms that hear of one request at a time. All run inside [`frame`], which keeps the future from them.
//! Only the simulated predictor of [`predicted`] looks ahead, on purpose.

pub mod anticipatory;
pub mod break_even;
mod copies;
mod frame;
pub mod learned;
pub mod own;
pub mod packcache;
pub mod predicted;
pub mod ttl;
