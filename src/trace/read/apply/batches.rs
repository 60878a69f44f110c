//! The quick way from rows to requests, a column at a time. It takes only rows that `add` would take without an error.

use super::gathered::Gathered;
use super::rows::RowReader;
use super::sieve::NO_ITEM;
use crate::Result;
use crate::input::account::Account;
use crate::input::cell::web::client_in;
use crate::input::limits::{MAX_ID_BYTES, MAX_LINE, MAX_ROWS};
use crate::input::table::RowTaker;
use crate::input::{Batch, Ids, Row};
use crate::trace::read::recipe::operations::Effect;
use crate::trace::{ItemId, ServerId};

/// Keeps the entries of some rows, which are in rising order.
fn keep<T: Copy>(column: &mut Vec<T>, rows: &[usize]) {
    if rows.last().is_some_and(|&last| last >= rows.len()) {
        rows.iter().enumerate().for_each(|(place, &row)| column[place] = column[row]);
    }
    column.truncate(rows.len());
}

impl RowTaker for RowReader<'_> {
    fn take(&mut self, row: &Row, account: &mut Account) -> Result<()> {
        self.add(row, account)
    }

    /// Adds a batch's first rows, where each row is at most one request, up to any delete.
    fn take_batch(&mut self, batch: &Batch, first_line: u32, account: &mut Account) -> usize {
        let (Gathered { builder, items, .. }, recipe) = (&*self.gathered, &self.recipe);
        let is_one_each =
            recipe.repeats.is_none() && recipe.items.blocks.is_none() && recipe.items.separator.is_none();
        let keeps_all = recipe.keep.once_per.is_none() && items.sample.is_none();
        // Close to a limit, rows go one by one, so that the error has its line.
        let has_room = builder.items.len() + builder.deletions.len() + batch.rows() < MAX_ROWS
            && builder.item_names.bytes() + builder.server_names.bytes() + MAX_LINE < MAX_ID_BYTES;
        if !(is_one_each
            && keeps_all
            && has_room
            && batch.has(self.sieve.columns().chain(self.naming.columns())))
        {
            return 0;
        }
        let cells = |ids: &Ids| ids.only_column().map(|column| batch.column(column)).unwrap_or_default();
        let mut names = recipe.items.ids.as_ref().map(cells).unwrap_or_default();
        let mut servers = recipe.servers.as_ref().map(cells);
        let mut values = recipe.values.each_ref().map(|numbers| Some(numbers.as_ref()?.read_batch(batch)));
        let lengths = values.iter().flatten().map(Vec::len).chain(servers.iter().map(Vec::len));
        let (first, mut taken) = (builder.items.len(), lengths.fold(names.len(), usize::min));

        let mut kept = Vec::with_capacity(taken);
        if self.sieve.columns().next().is_none() {
            kept.extend(0..taken);
        }
        for row in kept.len()..taken {
            let cell = |column| batch.get(row, column);
            match self.sieve.judge(cell) {
                Ok(verdict) if matches!(verdict.effect, Effect::Row(_)) => {
                    self.note(verdict, first + kept.len()..first + kept.len() + 1, cell);
                    kept.push(row);
                }
                Err(reason) if reason != NO_ITEM => account.note(reason, first_line + row as u32, ""),
                _ => {
                    taken = row;
                    break;
                }
            }
        }
        keep(&mut names, &kept);
        let (Gathered { builder, items, rows, .. }, [by_item, by_server]) =
            (&mut *self.gathered, &mut self.indexes);
        if self.naming.columns().any(|column| kept.iter().any(|&row| !batch.get(row, column).is_empty())) {
            for (&row, name) in kept.iter().zip(names) {
                let (scope, name) = self.naming.of(name, |column| batch.get(row, column));
                builder.items.extend(items.id(&mut builder.item_names, scope, name));
            }
        } else {
            let is_cut = self.naming.ignores_query || self.naming.has_urls;
            names.iter_mut().take_while(|_| is_cut).for_each(|name| *name = self.naming.own_name(name));
            builder.items.extend(by_item.intern_all(&mut builder.item_names, &names).map(ItemId));
        }
        if let Some(servers) = &mut servers {
            keep(servers, &kept);
            servers.iter_mut().take_while(|_| self.recipe.has_clients).for_each(|one| *one = client_in(one));
            builder.servers.extend(by_server.intern_all(&mut builder.server_names, servers).map(ServerId));
        }
        builder.servers.resize(builder.items.len(), self.server);
        for (numbers, values) in self.recipe.values.iter_mut().flatten().zip(values.iter_mut().flatten()) {
            keep(values, &kept);
            numbers.extend(values);
        }
        if values[0].is_none() {
            builder.times.extend((1..=kept.len() as u32).map(|row| f64::from(*rows + row)));
        }
        (*rows, self.times) = (*rows + kept.len() as u32, self.times + kept.len());
        taken
    }
}
