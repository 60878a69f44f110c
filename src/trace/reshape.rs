//! What can be done to a trace on its way in: cutting it down, stating its times and sizes, grouping its servers, and joining its requests.

use super::lazy::Lazy;
use super::requests::share;
use super::{Builder, Provenance, ServerId, Trace};
use crate::input::Moment;
use crate::settings::{Settings, Size, named, settings};
use crate::support::names::Names;
use crate::support::words::{count, number};
use crate::{Error, Result};

settings! {
    pub struct Reshape {
        /// Leaves out the rows before this time: a number or a date.
        from: Option<Moment> = None => named("from", "From"),
        /// Leaves out the rows after this time.
        to: Option<Moment> = None => named("to", "To"),
        /// Keeps only this many rows from the start.
        first_rows: Option<u32> = None => named("firstRows", "First rows").range(1.0, 1e9),
        /// Keeps only this many of the most requested items.
        top_items: Option<u32> = None => named("topItems", "Top items").range(1.0, 1e9),
        /// For a trace without times: spaces its rows evenly, so many to a second. Any times that it has give only the order.
        requests_per_second: Option<f64> = None => named("requestsPerSecond", "Requests a second").range(1e-6, 1e9),
        /// For a trace without sizes: gives every row this size, in place of any that it has.
        item_size: Option<Size> = None => named("itemSize", "Size of an item").positive(1e15),
        /// Deals the servers, such as a log's clients, out among this many edge servers.
        edge_servers: Option<u32> = None => named("edgeServers", "Edge servers").range(1.0, 1e6),
        /// Rows on one server within this time of the first of them become one joint request.
        joint_window: f64 = 0.0 => named("jointWindow", "Joint window").range(0.0, 1e20),
    }
}

impl Trace {
    pub(super) fn to_builder(&self) -> Builder {
        let mut builder = Builder {
            times: self.times().to_vec(),
            servers: self.servers().to_vec(),
            items: self.items.to_vec(),
            kinds: self.kinds.by_row.to_vec(),
            deletions: self.deletions.clone(),
            server_names: self.server_names.clone(),
            item_names: self.item_names.clone(),
            ..Builder::default()
        };
        builder.put_optional(std::array::from_fn(|place| self.optional_column(place).map(<[f64]>::to_vec)));
        builder
    }

    /// The same rows, all on the first server. It shares their columns.
    pub(crate) fn on_one_server(&self) -> Self {
        let mut server_names = Names::default();
        server_names.intern(self.server_names.iter().next().unwrap_or_default());
        Self {
            span: self.span,
            times: self.times.clone(),
            servers: Lazy::ready(vec![ServerId(0); self.len()]),
            items: self.items.clone(),
            optional: self.optional.clone(),
            kinds: self.kinds.clone(),
            has_ttls: self.has_ttls,
            deletions: self.deletions.clone(),
            server_names,
            item_names: self.item_names.clone(),
            ..Builder::default().finish_with(self.provenance.clone())
        }
    }

    /// A copy that is cut down, or has its servers merged, as `reshape` says.
    pub fn reshaped(&self, reshape: &Reshape) -> Result<Self> {
        reshape.check()?;
        let mut builder = self.to_builder();
        let mut provenance = self.provenance.clone();
        reshape.apply(&mut builder, &mut provenance)?;
        let trace = builder.finish_with(provenance);
        let times = Lazy::ready(share(trace.times.get().clone(), self.times.get()));
        Ok(Self { times, items: share(trace.items, &self.items), ..trace })
    }
}

impl Reshape {
    pub(super) fn apply(&self, builder: &mut Builder, provenance: &mut Provenance) -> Result<()> {
        builder.sort();
        let rows = builder.times.len();
        self.cut_to_range(builder)?;
        if let Some(most) = self.top_items {
            keep_top_items(builder, most as usize);
        }
        if builder.times.len() < rows {
            provenance.filtered_rows += rows - builder.times.len();
            provenance.warnings.push(format!(
                "The filters keep {} of {}.",
                number(builder.times.len() as f64),
                count(rows, "row")
            ));
        }
        if let Some(rate) = self.requests_per_second {
            space_evenly(builder, rate);
            (provenance.dates, provenance.lacks_clock) = (false, false);
        }
        if let Some(Size(size)) = self.item_size {
            (builder.sizes, builder.sent) = (Some(vec![size; builder.items.len()]), None);
        }
        if let Some(edges) = self.edge_servers {
            group_servers(builder, edges);
        }
        if self.joint_window > 0.0 {
            join_requests(builder, self.joint_window);
        }
        Ok(())
    }

    fn cut_to_range(&self, builder: &mut Builder) -> Result<()> {
        let first = self.from.map_or(0, |from| builder.times.partition_point(|&time| time < from.0));
        let end =
            self.to.map_or(builder.times.len(), |to| builder.times.partition_point(|&time| time <= to.0));
        if first >= end && !builder.times.is_empty() {
            let [start, finish] =
                [0, builder.times.len() - 1].map(|row| crate::support::words::plain(builder.times[row]));
            let field = if end == 0 { "to" } else { "from" };
            return Err(Error::option(
                field,
                format!("leaves no rows: the times run from {start} to {finish}"),
            ));
        }
        let end = self.first_rows.map_or(end, |most| end.min(first + most as usize));
        if end - first < builder.times.len() {
            builder.select(&(first as u32..end as u32).collect::<Vec<_>>());
        }
        Ok(())
    }
}

/// Ties go to the item that is requested first.
fn keep_top_items(builder: &mut Builder, most: usize) {
    let (mut rows_for, mut ranked) = (vec![0u32; builder.item_names.len()], Vec::new());
    for item in &builder.items {
        ranked.extend((rows_for[item.index()] == 0).then_some(item.index()));
        rows_for[item.index()] += 1;
    }
    ranked.sort_by_key(|&item| std::cmp::Reverse(rows_for[item]));
    ranked.iter().skip(most).for_each(|&item| rows_for[item] = 0);
    builder.select(
        &(0..builder.items.len() as u32)
            .filter(|&row| rows_for[builder.items[row as usize].index()] > 0)
            .collect::<Vec<_>>(),
    );
}

fn space_evenly(builder: &mut Builder, rate: f64) {
    builder.times = (0..builder.items.len()).map(|row| row as f64 / rate).collect();
    builder.deletions.iter_mut().for_each(|deletion| deletion.time = f64::from(deletion.row) / rate);
}

/// In order of first appearance, like dealing cards, so that the edge servers get equally many.
fn group_servers(builder: &mut Builder, edges: u32) {
    let (mut edge_of, mut names, mut dealt) = (vec![None; builder.server_names.len()], Names::default(), 0..);
    for server in &mut builder.servers {
        *server = *edge_of[server.index()].get_or_insert_with(|| {
            ServerId(names.intern(&format!("e{}", dealt.next().unwrap_or(0) % edges + 1)))
        });
    }
    builder.server_names = names;
}

/// The window runs from a request's first row, so that a busy server's rows do not all chain into one.
fn join_requests(builder: &mut Builder, window: f64) {
    let mut opened = vec![f64::NEG_INFINITY; builder.server_names.len()];
    for (time, server) in builder.times.iter_mut().zip(&builder.servers) {
        let opened = &mut opened[server.index()];
        // With slack, because 0.7 + 0.1 is a little less than 0.8 in floating point.
        if *time - *opened > window + 2.0 * f64::EPSILON * time.abs() {
            *opened = *time;
        }
        *time = *opened;
    }
}
