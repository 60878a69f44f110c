//! The quick way from rows to requests, a column at a time. It takes only rows that `add` would take without a remark.

use super::{Name, RowReader};
use crate::input::{Batch, Ids, MAX_ID_BYTES, MAX_LINE, MAX_ROWS};
use crate::trace::read::gathered::Gathered;
use crate::trace::{ItemId, ServerId};

impl RowReader {
    /// Adds a batch's first rows, where each row is simply one request. Returns their number.
    pub fn add_batch(&mut self, batch: &Batch, gathered: &mut Gathered) -> usize {
        let Gathered { builder, items, rows, .. } = gathered;
        let is_simple = self.operations.is_none()
            && self.wanted.is_none()
            && self.repeats.is_none()
            && self.blocks.is_none()
            && self.separator.is_none()
            && self.scope_columns.is_empty()
            && !self.is_web
            && items.sample.is_none();
        // Close to a limit, rows go one by one, so that the error has its line.
        let has_room = builder.items.len() + builder.deletions.len() + batch.rows() < MAX_ROWS
            && builder.item_names.bytes() + builder.server_names.bytes() + MAX_LINE < MAX_ID_BYTES;
        let (Name::Column(item), true) = (&self.item, is_simple && has_room) else { return 0 };
        let cells = |ids: &Ids| ids.only_column().map(|column| batch.column(column)).unwrap_or_default();
        let (items, servers) =
            (cells(item), if let Name::Column(ids) = &self.server { Some(cells(ids)) } else { None });
        let values = self.numbers.each_ref().map(|numbers| Some(numbers.as_ref()?.read_batch(batch)));
        let taken = values
            .iter()
            .flatten()
            .map(Vec::len)
            .chain(servers.iter().map(Vec::len))
            .fold(items.len(), usize::min);

        builder.items.extend(builder.item_names.intern_all(&items[..taken]).into_iter().map(ItemId));
        if let Some(servers) = servers {
            builder
                .servers
                .extend(builder.server_names.intern_all(&servers[..taken]).into_iter().map(ServerId));
        } else if let Name::Fixed(server) = self.server {
            builder.servers.resize(builder.items.len(), server);
        }
        for (numbers, values) in self.numbers.iter_mut().flatten().zip(values.iter().flatten()) {
            numbers.extend(&values[..taken]);
        }
        let [times, ..] = &values;
        if times.is_none() {
            builder.times.extend((1..=taken as u32).map(|row| f64::from(*rows + row)));
        }
        *rows += taken as u32;
        self.times += taken;
        taken
    }
}
