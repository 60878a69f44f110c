//! Random traces, each with a graph for URB.

use super::plain::tiers::Row;
use super::plain::{DELETE, Request};
use crate::eviction::graph::{self, Graph};
use crate::trace::{Builder, Deletion, ItemId, RowKind, Trace};
use proptest::prelude::*;
use proptest::sample::select;

pub const ITEMS: usize = 30;

pub fn requests() -> impl Strategy<Value = Vec<Request>> {
    prop::collection::vec(
        (prop_oneof![0..6usize, 0..ITEMS], select(vec![0.0, 1.0, 1.0, 2.5, 4.0, 30.0])),
        1..200,
    )
}

/// Item 0 is the owner's own page.
pub fn closeness() -> impl Strategy<Value = Vec<f64>> {
    prop::collection::vec(select(vec![0.0, 0.0, 0.01, 0.02, 0.05, 0.3, 0.9]), ITEMS).prop_map(
        |mut closeness| {
            closeness[0] = f64::INFINITY;
            closeness
        },
    )
}

pub fn world(requests: &[Request], closeness: &[f64]) -> (Trace, Graph) {
    let mut builder = Builder::default();
    for &(item, size) in requests {
        let name = format!("u{item}/1");
        if size == DELETE {
            let (row, item) = (builder.items.len() as u32, ItemId(builder.item_names.intern(&name)));
            builder.deletions.push(Deletion { row, time: 0.0, item });
        } else {
            builder.add(0.0, "device", &name);
            builder.sizes.get_or_insert_default().push(size);
        }
    }
    let edges: String = (1..ITEMS).map(|author| format!("u0,u{author},{}\n", closeness[author])).collect();
    (builder.finish(), graph::read(edges.as_bytes(), &Default::default()).unwrap())
}

/// Requests on three servers, with ties in time, some TTLs, and deletes. Half the traces have other kinds of row than reads.
pub fn rows(length: std::ops::Range<usize>) -> impl Strategy<Value = Vec<Row>> {
    let row = (
        select(vec![0.0, 0.5, 1.0, 1.0, 3.0]),
        0..3usize,
        prop_oneof![0..4usize, 0..12usize],
        select(vec![0.0, 1.0, 1.0, 1.0, 1.0, 2.5, 4.0, 30.0, DELETE]),
        select(vec![0.0, 0.0, 0.0, 0.0, 0.0, 1.0, 6.0, 40.0]),
        prop_oneof![2 => Just(RowKind::Read), 1 => select(&RowKind::ALL[..])],
    );
    (prop::collection::vec(row, length), any::<bool>()).prop_map(|(rows, has_kinds)| {
        let mut time = -5.0;
        let row = |(gap, server, item, size, ttl, kind)| {
            time += gap;
            Row { time, server, item, size, ttl, kind: if has_kinds { kind } else { RowKind::Read } }
        };
        rows.into_iter().map(row).collect()
    })
}

/// Its items have the authors of [`world`]'s graph.
pub fn log(rows: &[Row]) -> Trace {
    let mut builder = Builder::default();
    for &Row { time, server, item, size, ttl, kind } in rows {
        let name = format!("u{item}/1");
        if size == DELETE {
            let (row, item) = (builder.items.len() as u32, ItemId(builder.item_names.intern(&name)));
            builder.deletions.push(Deletion { row, time, item });
        } else {
            builder.add(time, &server.to_string(), &name);
            builder.sizes.get_or_insert_default().push(size);
            builder.ttls.get_or_insert_default().push(ttl);
            builder.kinds.push(kind);
        }
    }
    builder.finish()
}
