//! An oracleGeneral file's records, in a third of the room of a trace's columns. Most files need no sorting or cutting,
//! and become a trace whose times, servers and sizes are built only if a job looks at them.

use crate::Result;
use crate::input::cell::Meaning;
use crate::support::words::count;
use crate::trace::lazy::Lazy;
use crate::trace::optional::SIZES;
use crate::trace::read::apply::{Gathered, clock, sizes};
use crate::trace::read::options::ReadOptions;
use crate::trace::read::recipe::Clock;
use crate::trace::read::recipe::time_unit::TimeUnit;
use crate::trace::{Builder, ItemId, Provenance, Reshape, ServerId, Trace};
use std::rc::Rc;

#[derive(Default)]
pub struct Records {
    pub server: ServerId,
    pub times: Vec<u32>,
    pub items: Vec<ItemId>,
    pub sizes: Sizes,
}

/// Nearly every record of an item has the same size.
#[derive(Default)]
pub struct Sizes {
    /// For each item, that of its first record.
    pub usual: Vec<u32>,
    /// The other records, as their row and size.
    pub unusual: Vec<(u32, u32)>,
}

impl Sizes {
    fn by_item(&self) -> Option<Rc<[u32]>> {
        let are_equal = self.usual.iter().all(|&size| size == self.usual[0]);
        self.unusual.is_empty().then(|| if are_equal { &self.usual[..1] } else { &self.usual }.into())
    }

    fn column(&self, items: &[ItemId]) -> Vec<f64> {
        let mut sizes: Vec<f64> = items.iter().map(|item| self.usual[item.index()].into()).collect();
        self.unusual.iter().for_each(|&(row, size)| sizes[row as usize] = size.into());
        sizes
    }
}

fn settle(times: &mut [f64], options: &ReadOptions, provenance: &mut Provenance) -> Result<()> {
    let clock = Clock { unit: options.time_unit.or(Some(TimeUnit::Seconds)), ..Clock::default() };
    clock::settle(times, Meaning::Number, &clock, provenance).map(drop)
}

impl Records {
    /// Whether a trace of only these records has them just as they are.
    pub fn are_ready(&self, options: &ReadOptions) -> bool {
        let Sizes { usual, unusual } = &self.sizes;
        !self.items.is_empty()
            && options.reshape == Reshape::default()
            && options.sample.is_none()
            && options.time_unit.is_none_or(|unit| unit == TimeUnit::Seconds)
            && !usual.contains(&0)
            && unusual.iter().all(|&(_, size)| size > 0)
            && self.times.is_sorted()
    }

    /// For records that [are ready](Self::are_ready). `gathered` has their names, and no rows.
    pub fn into_trace(self, gathered: Gathered, options: &ReadOptions) -> Result<Trace> {
        let (Self { server, times, items, sizes }, Gathered { builder, mut provenance, .. }) =
            (self, gathered);
        let rows = items.len();
        let mut span = [times[0], times[rows - 1]].map(f64::from);
        settle(&mut span, options, &mut provenance)?;
        let mut changes = vec![false; sizes.usual.len()];
        sizes.unusual.iter().for_each(|&(row, _)| changes[items[row as usize].index()] = true);
        provenance.warnings.extend(sizes::warn_of(&changes));
        let items = Rc::new(items);
        let mut trace = Trace {
            span,
            times: Lazy::new(|| times.into_iter().map(f64::from).collect()),
            servers: Lazy::new(move || vec![server; rows]),
            items: items.clone(),
            size_by_item: sizes.by_item(),
            server_names: builder.server_names,
            item_names: builder.item_names,
            ..Builder::default().finish_with(provenance)
        };
        trace.optional[SIZES] = Some(Lazy::new(move || sizes.column(&items)));
        Ok(trace)
    }

    /// Puts them after the rows of earlier files.
    pub fn add_to(self, gathered: &mut Gathered, options: &ReadOptions) -> Result<()> {
        let Gathered { builder, provenance, .. } = gathered;
        let (first, sizes) = (builder.times.len(), builder.sizes.get_or_insert_default());
        builder.times.extend(self.times.into_iter().map(f64::from));
        sizes.append(&mut self.sizes.column(&self.items));
        builder.items.extend(self.items);
        builder.servers.resize(sizes.len(), self.server);
        // As in libCacheSim. A file in which all are 0 simply has no sizes.
        let empty = sizes[first..].iter().filter(|&&size| size == 0.0).count();
        if (1..sizes.len() - first).contains(&empty) {
            let kept = (0..sizes.len()).filter(|&row| row < first || sizes[row] > 0.0).map(|row| row as u32);
            let (kept, records) = (kept.collect::<Vec<_>>(), count(empty, "record"));
            builder.select(&kept);
            provenance.warnings.push(format!("Passed over {records} of size 0, as libCacheSim does."));
        }
        settle(&mut builder.times[first..], options, provenance)
    }
}
