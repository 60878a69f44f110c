//! A graph as bytes.

use super::{Graph, Person};
use crate::support::snapshot::{Reader, Writer};
use std::io::Read;

impl Graph {
    /// Writes the people and their edges, a chunk at a time and without allocating.
    pub(crate) fn write_snapshot(&self, sink: &mut dyn FnMut(&[u8])) {
        let mut writer = Writer(sink);
        writer.flags(&[self.followers.is_none()]);
        writer.names(&self.names);
        writer.column(self.follows.starts.iter().map(|start| start.to_le_bytes()));
        writer.column(self.follows.people.iter().map(|person| person.0.to_le_bytes()));
        writer.column(self.weights.iter().map(|weight| weight.get().unwrap_or(&0.0).to_le_bytes()));
    }

    pub(crate) fn read_snapshot(source: &mut dyn Read) -> Option<Self> {
        let mut reader = Reader(source);
        let ([weighted], names) = (reader.flags()?, reader.names()?);
        let (starts, targets) = (reader.column(u32::from_le_bytes)?, reader.column(u32::from_le_bytes)?);
        let sources = (0..)
            .zip(starts.windows(2))
            .flat_map(|(from, ends)| (ends[0]..ends[1]).map(move |_| Person(from)));
        let edges: Vec<_> = sources.zip(targets.into_iter().map(Person)).collect();
        Some(Self::new(names, &edges, weighted.then_some(reader.numbers()?), Vec::new()))
    }
}
