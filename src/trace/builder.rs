//! Turning rows in any order into a [`Trace`].

use super::kinds::Kinds;
use super::lazy::Lazy;
use super::optional::TTLS;
use super::{Deletion, ItemId, Provenance, RowKind, ServerId, Trace, Zones};
use crate::support::names::Names;
use crate::support::order::Arrange;

/// Columns of equal length, in any order of time. Times and sizes must be finite.
///
/// ```
/// use cache_playground::trace::Builder;
///
/// let mut builder = Builder::default();
/// builder.add(2.0, "paris", "map");
/// builder.add(1.0, "oslo", "map");
/// assert_eq!(builder.finish().server_names().name(0), "oslo");
/// ```
#[derive(Debug, Default)]
pub struct Builder {
    pub(crate) times: Vec<f64>,
    pub(crate) servers: Vec<ServerId>,
    pub(crate) items: Vec<ItemId>,
    pub(crate) sizes: Option<Vec<f64>>,
    pub(crate) ttls: Option<Vec<f64>>,
    pub(crate) sent: Option<Vec<f64>>,
    /// The rows past its end are reads.
    pub(crate) kinds: Vec<RowKind>,
    pub(crate) deletions: Vec<Deletion>,
    pub(crate) server_names: Names,
    pub(crate) item_names: Names,
}

impl Builder {
    /// Adds one request. They may come in any order.
    pub fn add(&mut self, time: f64, server: &str, item: &str) {
        let server = ServerId(self.server_names.intern(server));
        let item = ItemId(self.item_names.intern(item));
        self.push(time, server, item);
    }

    /// Makes room for more rows at once, so that growing leaves no holes in memory.
    pub(crate) fn reserve(&mut self, rows: usize) {
        self.times.reserve_exact(rows);
        self.servers.reserve_exact(rows);
        self.items.reserve_exact(rows);
    }

    /// Adds a row whose names are interned already.
    pub(crate) fn push(&mut self, time: f64, server: ServerId, item: ItemId) {
        self.times.push(time);
        self.servers.push(server);
        self.items.push(item);
    }

    /// Sorts the rows by time, stably, and numbers the names in use by first appearance.
    pub fn finish(self) -> Trace {
        self.finish_with(Provenance::default())
    }

    pub(crate) fn finish_with(mut self, provenance: Provenance) -> Trace {
        self.sort();
        let optional = self.take_optional();
        let (server_names, _) = renumber(&mut self.servers, |id| &mut id.0, self.server_names);
        let (item_names, new_id) = renumber(&mut self.items, |id| &mut id.0, self.item_names);
        let Self { mut times, mut servers, mut items, mut deletions, kinds, .. } = self;
        deletions.iter_mut().for_each(|deletion| deletion.item.0 = new_id[deletion.item.index()]);
        deletions.retain(|deletion| deletion.item.0 != UNSEEN);
        times.shrink_to_fit();
        servers.shrink_to_fit();
        items.shrink_to_fit();
        Trace {
            span: [times.first(), times.last()].map(|time| time.copied().unwrap_or(0.0)),
            kinds: Kinds::new(kinds, items.len()),
            has_ttls: optional[TTLS].iter().flatten().any(|&ttl| ttl > 0.0),
            times: Lazy::ready(times),
            servers: Lazy::ready(servers),
            items: items.into(),
            optional: optional.map(|column| column.map(Lazy::ready)),
            size_by_item: None,
            deletions,
            server_names,
            item_names,
            provenance,
            requests: Default::default(),
            cacheable: Default::default(),
            memo: Default::default(),
        }
    }

    pub(super) fn sort(&mut self) {
        let mut order = Vec::new();
        // Without an early end, the loop is one of vectors.
        let pairs = self.times.iter().zip(self.times.get(1..).unwrap_or_default());
        if pairs.fold(false, |falls, (time, next)| falls | (next < time)) {
            order = (0..self.times.len() as u32).collect();
            // Adding 0 turns −0 into 0, which `total_cmp` would tell apart.
            order.sort_long_by(|&a, &b| {
                (self.times[a as usize] + 0.0).total_cmp(&(self.times[b as usize] + 0.0))
            });
            self.rearrange(&order);
        }
        // Among the rows of its own time, a deletion keeps its place.
        for Deletion { row, time, .. } in &mut self.deletions {
            let (first, end) = (
                self.times.partition_point(|other| other < time),
                self.times.partition_point(|other| other <= time),
            );
            let before = order
                .get(first..end)
                .filter(|_| !order.is_empty())
                .map(|tied| first + tied.partition_point(|other| other < row));
            *row = before.unwrap_or((*row as usize).clamp(first, end)) as u32;
        }
        self.deletions.sort_long_by(|a, b| a.row.cmp(&b.row));
    }

    /// Keeps the given rows, which are in rising order.
    pub(super) fn select(&mut self, rows: &[u32]) {
        self.deletions
            .iter_mut()
            .for_each(|deletion| deletion.row = rows.partition_point(|&row| row < deletion.row) as u32);
        self.rearrange(rows);
    }

    /// Turns the rows round from `first` on, and with them the deletions from `first_deletion` on. Their times stay with them.
    pub(super) fn reverse_from(&mut self, first: usize, first_deletion: usize) {
        let end = self.items.len() as u32;
        self.rearrange(&(0..first as u32).chain((first as u32..end).rev()).collect::<Vec<_>>());
        self.deletions[first_deletion..]
            .iter_mut()
            .for_each(|deletion| deletion.row = first as u32 + end - deletion.row);
    }

    fn rearrange(&mut self, rows: &[u32]) {
        fn pick<T: Copy>(column: &mut Vec<T>, rows: &[u32]) {
            *column = rows.iter().map(|&row| column[row as usize]).collect();
        }
        let mut optional = self.take_optional();
        optional.iter_mut().flatten().for_each(|column| pick(column, rows));
        self.put_optional(optional);
        if !self.kinds.is_empty() {
            self.kinds.resize(self.items.len(), RowKind::Read);
            pick(&mut self.kinds, rows);
        }
        pick(&mut self.times, rows);
        pick(&mut self.servers, rows);
        pick(&mut self.items, rows);
    }
}

impl Zones {
    /// Gives each row the zone of its position.
    pub fn assign(&self, builder: &mut Builder, latitudes: &[f64], longitudes: &[f64]) {
        builder.servers = self.servers(&mut builder.server_names, latitudes, longitudes);
    }
}

const UNSEEN: u32 = u32::MAX;

/// The names in use, and each old id's new one.
fn renumber<Id>(ids: &mut [Id], number: impl Fn(&mut Id) -> &mut u32, names: Names) -> (Names, Vec<u32>) {
    // A file in order of time has them in order already, and the check can end when all have been seen.
    let mut seen = 0;
    for id in ids.iter_mut().map(|id| *number(id)) {
        if id > seen {
            break;
        }
        seen += u32::from(id == seen);
        if seen as usize == names.len() {
            return (names, (0..seen).collect());
        }
    }
    let mut new_id = vec![UNSEEN; names.len()];
    let mut old_ids = Vec::new();
    for id in ids.iter_mut().map(number) {
        if new_id[*id as usize] == UNSEEN {
            new_id[*id as usize] = old_ids.len() as u32;
            old_ids.push(*id);
        }
        *id = new_id[*id as usize];
    }

    let mut renamed = Names::default();
    for old in old_ids {
        renamed.intern(names.name(old));
    }
    (renamed, new_id)
}
