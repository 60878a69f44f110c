//! A small trace that behaves much as a large one does.

use super::{Builder, Deletion, Trace};
use crate::support::random::Random;

impl Trace {
    /// About this share of the items, with all their rows. It is the same each time.
    pub(crate) fn sampled(&self, share: f64) -> Self {
        let (mut random, mut builder) = (Random::new(1), Builder::default());
        let keep = |name| (random.unit() < share).then(|| super::ItemId(builder.item_names.intern(name)));
        let new_ids: Vec<_> = self.item_names.iter().map(keep).collect();
        let rows: Vec<usize> =
            (0..self.len()).filter(|&row| new_ids[self.items[row].index()].is_some()).collect();
        let pick = |column: &[f64]| rows.iter().map(|&row| column[row]).collect::<Vec<_>>();
        let moved = |deletion: &Deletion| {
            let row = rows.partition_point(|&row| row < deletion.row as usize) as u32;
            Some(Deletion { row, item: new_ids[deletion.item.index()]?, ..*deletion })
        };
        builder.times = pick(self.times());
        builder.servers = rows.iter().map(|&row| self.servers()[row]).collect();
        builder.items = rows.iter().filter_map(|&row| new_ids[self.items[row].index()]).collect();
        builder.kinds = rows.iter().map(|&row| self.kind(row)).collect();
        builder.deletions = self.deletions.iter().filter_map(moved).collect();
        builder.server_names = self.server_names.clone();
        builder.put_optional(std::array::from_fn(|place| self.optional_column(place).map(pick)));
        builder.finish()
    }
}
