//! Turning rows in any order into a [`Trace`].

use super::{ItemId, Provenance, ServerId, Trace};
use crate::names::Names;

/// Columns of equal length, in any order of time. Times and sizes must be finite.
///
/// ```
/// use cache_playground::trace::Builder;
///
/// let mut builder = Builder::default();
/// builder.add(2.0, "paris", "map");
/// builder.add(1.0, "oslo", "map");
/// assert_eq!(builder.finish(Default::default()).server_names().name(0), "oslo");
/// ```
#[derive(Debug, Default)]
pub struct Builder {
    pub times: Vec<f64>,
    pub servers: Vec<ServerId>,
    pub items: Vec<ItemId>,
    pub sizes: Option<Vec<f64>>,
    pub server_names: Names,
    pub item_names: Names,
}

impl Builder {
    pub fn add(&mut self, time: f64, server: &str, item: &str) {
        let server = ServerId(self.server_names.intern(server));
        let item = ItemId(self.item_names.intern(item));
        self.push(time, server, item);
    }

    /// Makes room for more rows at once, so that growing leaves no holes in memory.
    pub fn reserve(&mut self, rows: usize) {
        self.times.reserve_exact(rows);
        self.servers.reserve_exact(rows);
        self.items.reserve_exact(rows);
    }

    /// Adds a row whose names are interned already.
    pub fn push(&mut self, time: f64, server: ServerId, item: ItemId) {
        self.times.push(time);
        self.servers.push(server);
        self.items.push(item);
    }

    /// Sorts the rows by time, stably, and numbers the names in use by first appearance.
    pub fn finish(mut self, provenance: Provenance) -> Trace {
        self.sort();
        let server_names = renumber(self.servers.iter_mut().map(|id| &mut id.0), self.server_names);
        let item_names = renumber(self.items.iter_mut().map(|id| &mut id.0), self.item_names);
        let Self { mut times, mut servers, mut items, sizes, .. } = self;
        times.shrink_to_fit();
        servers.shrink_to_fit();
        items.shrink_to_fit();
        Trace {
            times: times.into(),
            servers: servers.into(),
            items: items.into(),
            sizes,
            server_names,
            item_names,
            provenance,
            requests: Default::default(),
            memo: Default::default(),
        }
    }

    pub(super) fn sort(&mut self) {
        if !self.times.is_sorted() {
            let mut order: Vec<u32> = (0..self.times.len() as u32).collect();
            // Adding 0 turns −0 into 0, which `total_cmp` would tell apart.
            order.sort_by(|&a, &b| (self.times[a as usize] + 0.0).total_cmp(&(self.times[b as usize] + 0.0)));
            self.select(&order);
        }
    }

    /// Keeps the given rows, in the given order.
    pub(super) fn select(&mut self, rows: &[u32]) {
        fn pick<T: Copy>(column: &mut Vec<T>, rows: &[u32]) {
            *column = rows.iter().map(|&row| column[row as usize]).collect();
        }
        pick(&mut self.times, rows);
        pick(&mut self.servers, rows);
        pick(&mut self.items, rows);
        if let Some(sizes) = &mut self.sizes {
            pick(sizes, rows);
        }
    }
}

fn renumber<'a>(ids: impl Iterator<Item = &'a mut u32>, names: Names) -> Names {
    const UNSEEN: u32 = u32::MAX;
    let mut new_id = vec![UNSEEN; names.len()];
    let mut old_ids = Vec::new();
    for id in ids {
        if new_id[*id as usize] == UNSEEN {
            new_id[*id as usize] = old_ids.len() as u32;
            old_ids.push(*id);
        }
        *id = new_id[*id as usize];
    }
    if old_ids.len() == names.len() && old_ids.is_sorted() {
        return names;
    }
    let mut renamed = Names::default();
    for old in old_ids {
        renamed.intern(names.name(old));
    }
    renamed
}
