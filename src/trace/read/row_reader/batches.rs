//! The quick way from rows to requests, a column at a time. It takes only rows that `add` would take without an error.

use super::ttls::{self, Ttls};
use super::{Name, RowReader, note};
use crate::input::cell::web::client_in;
use crate::input::{Batch, MAX_ID_BYTES, MAX_LINE, MAX_ROWS};
use crate::trace::read::gathered::Gathered;
use crate::trace::{ItemId, ServerId};

/// Keeps the entries of some rows, which are in rising order.
fn keep<T: Copy>(column: &mut Vec<T>, rows: &[usize]) {
    if rows.last().is_some_and(|&last| last >= rows.len()) {
        rows.iter().enumerate().for_each(|(place, &row)| column[place] = column[row]);
    }
    column.truncate(rows.len());
}

impl RowReader {
    /// Adds a batch's first rows, where each row is at most one request, up to any delete. Returns their number.
    pub fn add_batch(&mut self, batch: &Batch, gathered: &mut Gathered) -> usize {
        let Gathered { builder, items, rows, .. } = gathered;
        let is_simple = self.repeats.is_none()
            && self.once.is_none()
            && self.blocks.is_none()
            && self.separator.is_none()
            && items.sample.is_none()
            && batch.has(self.sieve.columns().chain(self.naming.columns()))
            && batch.has(self.ttls.iter().map(|ttls| ttls.column));
        // Close to a limit, rows go one by one, so that the error has its line.
        let has_room = builder.items.len() + builder.deletions.len() + batch.rows() < MAX_ROWS
            && builder.item_names.bytes() + builder.server_names.bytes() + MAX_LINE < MAX_ID_BYTES;
        let (Name::Column(item), true) = (&self.item, is_simple && has_room) else { return 0 };
        let cells = |column: Option<usize>| column.map(|column| batch.column(column)).unwrap_or_default();
        let mut names = cells(item.only_column());
        let mut servers =
            if let Name::Column(ids) = &self.server { Some(cells(ids.only_column())) } else { None };
        let mut values = self.numbers.each_ref().map(|numbers| Some(numbers.as_ref()?.read_batch(batch)));
        let lengths = values.iter().flatten().map(Vec::len).chain(servers.iter().map(Vec::len));
        let lifetimes: Option<Vec<f64>> = self
            .ttls
            .as_ref()
            .map(|ttls| (0..names.len()).map_while(|row| ttls::parse(batch.get(row, ttls.column))).collect());
        let mut taken = lengths.chain(lifetimes.iter().map(Vec::len)).fold(names.len(), usize::min);

        let mut kept = Vec::with_capacity(taken);
        if self.sieve.columns().next().is_none() {
            kept.extend(0..taken);
        }
        for row in kept.len()..taken {
            let Some(verdict) = self.sieve.judge(|column| batch.get(row, column)) else { continue };
            if verdict.kind.is_none() {
                taken = row;
                break;
            }
            let place = builder.items.len() + kept.len();
            note(verdict, place..place + 1, builder, &mut self.bodies);
            kept.push(row);
        }
        keep(&mut names, &kept);
        if let Some(lifetimes) = lifetimes {
            Ttls::add(builder, builder.items.len(), kept.iter().map(|&row| lifetimes[row]));
        }
        let has_parts =
            self.naming.columns().any(|column| kept.iter().any(|&row| !batch.get(row, column).is_empty()));
        if has_parts {
            for (&row, name) in kept.iter().zip(names) {
                let (scope, name) = self.naming.of(name, |column| batch.get(row, column), &mut self.buffers);
                builder.items.extend(items.id(&mut builder.item_names, scope, name));
            }
        } else {
            let is_cut = self.naming.ignores_query || self.naming.has_urls;
            names.iter_mut().take_while(|_| is_cut).for_each(|name| *name = self.naming.own_name(name));
            builder.items.extend(self.indexes[0].intern_all(&mut builder.item_names, &names).map(ItemId));
        }
        if let Some(servers) = &mut servers {
            keep(servers, &kept);
            servers
                .iter_mut()
                .take_while(|_| self.has_clients)
                .for_each(|server| *server = client_in(server));
            builder
                .servers
                .extend(self.indexes[1].intern_all(&mut builder.server_names, servers).map(ServerId));
        } else if let Name::Fixed(server) = self.server {
            builder.servers.resize(builder.items.len(), server);
        }
        for (numbers, values) in self.numbers.iter_mut().flatten().zip(values.iter_mut().flatten()) {
            keep(values, &kept);
            numbers.extend(values);
        }
        let [times, ..] = &values;
        if times.is_none() {
            builder.times.extend((1..=kept.len() as u32).map(|row| f64::from(*rows + row)));
        }
        *rows += kept.len() as u32;
        self.times += kept.len();
        taken
    }
}
