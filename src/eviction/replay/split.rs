//! A trace sorted into parts by some key, such as the server, so that each part's cache can be replayed by itself. O(n) time and memory.
//!
//! Items are numbered anew within each part. A cache's tables are then as large as its own part's items, and not
//! as all the trace's, which matters for a log with 50,000 clients.

use super::feed::Feed;
use crate::trace::{Deletion, ItemId, Trace};

const NONE: u32 = u32::MAX;

/// Where one part begins in each column.
#[derive(Clone, Copy, Default)]
struct Starts {
    requests: usize,
    trace_ids: usize,
    deletions: usize,
}

pub struct Split {
    /// One for each part, and one for the end.
    starts: Vec<Starts>,
    rows: Vec<u32>,
    items: Vec<ItemId>,
    sizes: Option<Vec<f64>>,
    trace_ids: Vec<ItemId>,
    deletions: Vec<Deletion>,
}

impl Split {
    /// `keys` gives each row's part, which is below `parts`.
    pub fn by(trace: &Trace, parts: usize, keys: impl Iterator<Item = usize> + Clone) -> Self {
        let mut split = Self::sorted(trace, parts, keys);
        split.renumber(trace);
        split
    }

    /// In the order of their keys. Their kinds are left to the cache that they feed.
    pub fn feeds(&self) -> impl Iterator<Item = Feed<'_>> {
        self.starts.iter().zip(&self.starts[1..]).map(|(start, end)| Feed {
            items: &self.items[start.requests..end.requests],
            sizes: self.sizes.as_ref().map(|sizes| &sizes[start.requests..end.requests]),
            size_by_item: None,
            rows: Some(&self.rows[start.requests..end.requests]),
            kinds: None,
            deletions: &self.deletions[start.deletions..end.deletions],
            trace_ids: Some(&self.trace_ids[start.trace_ids..end.trace_ids]),
            distinct: end.trace_ids - start.trace_ids,
        })
    }

    /// A counting sort, which keeps each part's requests in order.
    fn sorted(trace: &Trace, parts: usize, keys: impl Iterator<Item = usize> + Clone) -> Self {
        let mut next = vec![0; parts + 1];
        keys.clone().for_each(|part| next[part + 1] += 1);
        (1..next.len()).for_each(|part| next[part] += next[part - 1]);
        let starts = next.iter().map(|&requests| Starts { requests, ..Starts::default() }).collect();
        let (mut rows, mut items) = (vec![0; trace.len()], vec![ItemId(0); trace.len()]);
        let mut sizes = trace.sizes().map(|_| vec![0.0; trace.len()]);
        for (row, (part, &item)) in keys.zip(trace.items()).enumerate() {
            let place = next[part];
            next[part] += 1;
            (rows[place], items[place]) = (row as u32, item);
            if let Some((sorted, sizes)) = sizes.as_mut().zip(trace.sizes()) {
                sorted[place] = sizes[row];
            }
        }
        Self { starts, rows, items, sizes, trace_ids: Vec::new(), deletions: Vec::new() }
    }

    fn renumber(&mut self, trace: &Trace) {
        let (mut own_id, next_deletions) = (vec![NONE; trace.item_names().len()], next_deletions(trace));
        for part in 0..self.starts.len() - 1 {
            let places = self.starts[part].requests..self.starts[part + 1].requests;
            let first_id = self.trace_ids.len();
            for item in &mut self.items[places.clone()] {
                let id = &mut own_id[item.index()];
                if *id == NONE {
                    *id = (self.trace_ids.len() - first_id) as u32;
                    self.trace_ids.push(*item);
                }
                item.0 = *id;
            }
            // A delete reaches every cache, but it can only matter to one that asked for the item since the last.
            let rows = &self.rows[places];
            let following = rows.iter().map_while(|&row| next_deletions.get(row as usize).copied());
            let mut deletions: Vec<u32> = following.filter(|&deletion| deletion != NONE).collect();
            deletions.sort_unstable();
            deletions.dedup();
            self.deletions.extend(deletions.into_iter().map(|deletion| {
                let Deletion { row, time, item } = trace.deletions()[deletion as usize];
                let place = rows.partition_point(|&own| own < row);
                Deletion { row: place as u32, time, item: ItemId(own_id[item.index()]) }
            }));
            self.trace_ids[first_id..].iter().for_each(|item| own_id[item.index()] = NONE);
            let end = &mut self.starts[part + 1];
            (end.trace_ids, end.deletions) = (self.trace_ids.len(), self.deletions.len());
        }
    }
}

/// For each row, which of the trace's deletions is the next of its item. Empty if the trace deletes nothing.
fn next_deletions(trace: &Trace) -> Vec<u32> {
    if trace.deletions().is_empty() {
        return Vec::new();
    }
    let (mut upcoming, mut next) = (vec![NONE; trace.item_names().len()], vec![NONE; trace.len()]);
    let mut deletions = trace.deletions().iter().enumerate().rev().peekable();
    for (row, item) in trace.items().iter().enumerate().rev() {
        while let Some((index, deletion)) = deletions.next_if(|(_, deletion)| deletion.row as usize > row) {
            upcoming[deletion.item.index()] = index as u32;
        }
        next[row] = upcoming[item.index()];
    }
    next
}
