//! A parsed trace as bytes.

use super::optional::{self, OptionalColumns};
use super::{Builder, Deletion, ItemId, Provenance, RowKind, ServerId, Trace};
use crate::support::snapshot::{Reader, Writer};
use std::io::Read;

impl Trace {
    /// A chunk at a time, and without allocating.
    pub(crate) fn write_snapshot(&self, sink: &mut dyn FnMut(&[u8])) {
        let mut writer = Writer(sink);
        writer.flags(&[self.provenance.dates, self.provenance.lacks_clock]);
        writer.flags(&self.optional.each_ref().map(Option::is_some));
        self.optional.iter().flatten().for_each(|column| writer.numbers(column.get()));
        writer.names(&self.server_names);
        writer.names(&self.item_names);
        writer.numbers(self.times());
        writer.column(self.servers().iter().map(|id| id.0.to_le_bytes()));
        writer.column(self.items.iter().map(|id| id.0.to_le_bytes()));
        writer.column(self.kinds.by_row.iter().map(|&kind| [kind as u8]));
        writer.column(self.deletions.iter().map(|deletion| deletion.row.to_le_bytes()));
        writer.column(self.deletions.iter().map(|deletion| deletion.time.to_le_bytes()));
        writer.column(self.deletions.iter().map(|deletion| deletion.item.0.to_le_bytes()));
    }

    /// It has the rows, without the reader's remarks.
    pub(crate) fn read_snapshot(source: &mut dyn Read) -> Option<Self> {
        let mut reader = Reader(source);
        let [dates, lacks_clock] = reader.flags()?;
        let mut columns = OptionalColumns::default();
        for (column, is_there) in columns.iter_mut().zip(reader.flags::<{ optional::COUNT }>()?) {
            *column = if is_there { Some(reader.numbers()?) } else { None };
        }
        let mut builder = Builder {
            server_names: reader.names()?,
            item_names: reader.names()?,
            times: reader.numbers()?,
            servers: reader.column(|id| ServerId(u32::from_le_bytes(id)))?,
            items: reader.column(|id| ItemId(u32::from_le_bytes(id)))?,
            kinds: reader
                .column(|[kind]| RowKind::ALL.get(usize::from(kind)).copied())?
                .into_iter()
                .collect::<Option<_>>()?,
            deletions: (reader.column(u32::from_le_bytes)?.into_iter().zip(reader.numbers()?))
                .zip(reader.column(u32::from_le_bytes)?)
                .map(|((row, time), item)| Deletion { row, time, item: ItemId(item) })
                .collect(),
            ..Builder::default()
        };
        builder.put_optional(columns);
        Some(builder.finish_with(Provenance { dates, lacks_clock, ..Provenance::default() }))
    }
}
