//! The rows of all files so far.

use super::checks::ItemCheck;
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
    pub item_check: Option<ItemCheck>,
    /// What the first file with rows had, which the others must have too.
    pub parts: Option<Parts>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Parts {
    pub times: bool,
    pub positions: bool,
    pub sizes: bool,
}

impl Gathered {
    pub fn agree_on(&mut self, parts: Parts) -> Result<()> {
        let first = *self.parts.get_or_insert(parts);
        let pairs = [
            ("times", first.times, parts.times),
            ("positions", first.positions, parts.positions),
            ("sizes", first.sizes, parts.sizes),
        ];
        match pairs.into_iter().find(|(_, first, this)| first != this) {
            Some((part, ..)) => Err(Error::new(
                Code::Format,
                format!("Files that are read together must all have {part}, or none."),
            )),
            None => Ok(()),
        }
    }

    pub fn only_server(&mut self) -> ServerId {
        self.provenance.warnings.push("There is no server column, so every request is on one server.".into());
        ServerId(self.builder.server_names.intern(ONLY_SERVER))
    }
}
