//! A parsed trace as bytes, so that one worker can hand it to the others. It is never stored.

use super::{Builder, ItemId, Provenance, ServerId, Trace};
use crate::names::Names;

type Snapshot<'a> = (Vec<f64>, Vec<(u32, u32)>, Option<Vec<f64>>, [Vec<&'a str>; 2]);

impl Trace {
    pub fn snapshot(&self) -> Vec<u8> {
        let ids = self.rows().map(|row| (row.server.0, row.item.0)).collect();
        let snapshot: Snapshot = (
            self.times.to_vec(),
            ids,
            self.sizes.clone(),
            [&self.server_names, &self.item_names].map(|names| names.iter().collect()),
        );
        postcard::to_allocvec(&snapshot).expect("plain lists can always be written")
    }

    /// The rows of a [`Trace::snapshot`], without the reader's remarks.
    pub fn from_snapshot(bytes: &[u8]) -> Option<Self> {
        let (times, ids, sizes, names): Snapshot = postcard::from_bytes(bytes).ok()?;
        let [server_names, item_names] = names.map(|names| {
            let mut interned = Names::default();
            names.into_iter().for_each(|name| _ = interned.intern(name));
            interned
        });
        let (servers, items) = ids.into_iter().map(|(server, item)| (ServerId(server), ItemId(item))).unzip();
        Some(Builder { times, servers, items, sizes, server_names, item_names }.finish(Provenance::default()))
    }
}
