//! A trace's rows as the auditor reads them. A keeping origin sends each pass, and each miss has the bytes of its own row.

use crate::schedule::model::Parameters;
use crate::trace::{Row, RowKind, Trace};
use rustc_hash::FxHashMap;

pub struct Rows<'a> {
    trace: &'a Trace,
    origin_keeps: bool,
    /// If transfers are priced by them.
    sent: Option<&'a [f64]>,
}

impl<'a> Rows<'a> {
    pub fn new(trace: &'a Trace, &Parameters { origin_keeps, use_sizes, .. }: &Parameters) -> Self {
        Self { trace, origin_keeps, sent: trace.sent().filter(|_| origin_keeps && use_sizes) }
    }

    /// Those that a plan must serve, each with its number.
    pub fn served(&self) -> impl Iterator<Item = (usize, Row)> {
        self.trace
            .rows()
            .enumerate()
            .filter(|&(number, _)| !self.origin_keeps || self.trace.kind(number).can_hit())
    }

    /// For each item, the room that a copy takes.
    pub fn largest(&self, sizes: &[f64]) -> Vec<f64> {
        let mut largest = vec![0.0; self.trace.item_names().len()];
        self.served().for_each(|(number, row)| {
            largest[row.item.index()] = sizes[number].max(largest[row.item.index()])
        });
        largest
    }

    /// By item, server and the bits of the time, the bytes of the first row there.
    pub fn own_bytes(&self) -> FxHashMap<(u32, u32, u64), f64> {
        let (mut bytes, Some(sent)) = (FxHashMap::default(), self.sent) else { return FxHashMap::default() };
        for (number, row) in self.served() {
            bytes.entry((row.item.0, row.server.0, (row.time + 0.0).to_bits())).or_insert(sent[number]);
        }
        bytes
    }

    /// How many passes there are, and the size that the origin must send for them.
    pub fn passes(&self, origin: u32) -> (usize, f64) {
        let is_pass =
            |&(number, _): &(usize, Row)| self.origin_keeps && self.trace.kind(number) == RowKind::Pass;
        self.trace.rows().enumerate().filter(is_pass).fold((0, 0.0), |(passes, sum), (number, row)| {
            (
                passes + 1,
                if row.server.0 == origin { sum } else { sum + self.sent.map_or(1.0, |sent| sent[number]) },
            )
        })
    }
}
