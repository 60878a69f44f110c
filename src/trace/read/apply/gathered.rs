//! The rows of all files so far.

use super::items::Items;
use crate::trace::{Builder, Provenance, ServerId};
use crate::{Code, Error, Result};

/// The name of the one server of a trace that names none.
const ONLY_SERVER: &str = "server";

#[derive(Default)]
pub struct Gathered {
    pub builder: Builder,
    pub provenance: Provenance,
    /// For a GPS trace, each row's latitude and longitude. Its servers come when all are known.
    pub positions: [Vec<f64>; 2],
    /// How many rows of the files have been read. A row may hold several items.
    pub rows: u32,
    pub items: Items,
    /// Whether the items are hexadecimal addresses, which may be spelt in several ways.
    pub has_addresses: bool,
    /// Whether the first file with rows had times, positions and sizes. The others must have the same.
    pub parts: Option<[bool; 3]>,
}

impl Gathered {
    pub fn agree_on(&mut self, parts: [bool; 3]) -> Result<()> {
        let first = *self.parts.get_or_insert(parts);
        let Some(odd) = (0..3).find(|&part| first[part] != parts[part]) else { return Ok(()) };
        let part = ["times", "positions", "sizes"][odd];
        Err(Error::new(Code::Format, format!("Files that are read together must all have {part}, or none.")))
    }

    pub fn only_server(&mut self) -> ServerId {
        self.provenance.warnings.push("There is no server column, so every request is on one server.".into());
        ServerId(self.builder.server_names.intern(ONLY_SERVER))
    }
}
