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

/// What a row does to a cache. The reader decides that, and every lab goes by it. A delete is no row, but a [`Deletion`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum RowKind {
    /// A miss loads the item.
    #[default]
    Read,
    /// A store in a memory or block trace. It hits or misses as a read does.
    Write,
    /// A web request whose answer no cache may keep, such as a POST. It is a miss, and changes nothing.
    Pass,
    /// In a key-value trace, a new value with its own size and a new deadline.
    Set,
    /// A set that keeps the deadline of a cached item, as INCR and APPEND do.
    Update,
    /// A new deadline for a cached item, and nothing else, as with Redis's EXPIRE.
    Renewal,
}

impl RowKind {
    pub const ALL: [Self; 6] = [Self::Read, Self::Write, Self::Pass, Self::Set, Self::Update, Self::Renewal];

    pub fn can_hit(self) -> bool {
        matches!(self, Self::Read | Self::Write)
    }

    /// Whether it is counted, as a hit or a miss.
    pub fn is_request(self) -> bool {
        self.can_hit() || self == Self::Pass
    }

    /// Whether it brings a value of its own, which takes the place of a cached one.
    pub fn replaces(self) -> bool {
        matches!(self, Self::Set | Self::Update)
    }

    /// Whether it may leave its item in a cache that did not have it.
    pub fn stores(self) -> bool {
        self.can_hit() || self.replaces()
    }
}
