//! What a trace is made of.

use crate::support::names::dense_id;

dense_id! {
    /// Servers are numbered in order of first appearance in time.
    ServerId
}
dense_id! {
    /// Items are numbered in order of first appearance in time, which is how algorithms break ties.
    ItemId
}

/// One access to one item.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Row {
    pub time: f64,
    pub server: ServerId,
    pub item: ItemId,
}

/// In a key-value trace, a key is removed. That is no request.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Deletion {
    /// How many rows come before it.
    pub row: u32,
    pub time: f64,
    pub item: ItemId,
}
