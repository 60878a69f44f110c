//! Reading a table of blocks.

use crate::Result;
use crate::input::{self, Column, Preview, Quantity, Reader, Record, Role, Table};
use crate::placement::Block;
use crate::placement::problem::MAX_BLOCKS;
use crate::settings::{named, settings};
use std::io::Read;

settings! {
    pub struct ReadOptions {
        /// The block's name. Without one, the row number.
        id: Option<Column> = None => named("columns.id", "Id"),
        /// A number, or a size such as 128 MB. Without one, all blocks have size 1.
        size: Option<Column> = None => named("columns.size", "Size"),
        /// How often the block has been requested.
        accesses: Option<Column> = None => named("columns.accesses", "Accesses"),
        /// The time of its first request.
        first: Option<Column> = None => named("columns.first", "First request"),
        /// The time of its latest request.
        last: Option<Column> = None => named("columns.last", "Last request"),
        ..file: input::Options,
    }
}

const ID: Role = Role { name: "id", names: "id block blockid name item", words: "id name" };
const SIZE: Role = Role { name: "size", names: "size blocksize bytes", words: "size" };
pub(super) const ACCESSES: Role =
    Role { name: "accesses", names: "accesses accesscount requests visits", words: "accesses" };
const FIRST: Role = Role { name: "first", names: "first firstaccess firstrequest", words: "first" };
const LAST: Role = Role { name: "last", names: "last lastaccess lastrequest", words: "last" };
const EXPIRE: Role = Role::called("expire", "expire expires expiry");
const CACHED: Role = Role::called("cached", "cached cachedat");
const HIT_RATE: Role = Role::called("hitRate", "hitrate");

impl Reader<5> for ReadOptions {
    fn file(&self) -> &input::Options {
        &self.file
    }

    fn roles(&self) -> [(&'static Role, &Option<Column>); 5] {
        [
            (&ID, &self.id),
            (&SIZE, &self.size),
            (&ACCESSES, &self.accesses),
            (&FIRST, &self.first),
            (&LAST, &self.last),
        ]
    }
}

/// The first rows of a file, and the columns that [`read`] would take.
pub fn preview(source: impl Read, options: &ReadOptions) -> Result<Preview> {
    options.preview(source)
}

/// The blocks, and what the reader assumed.
pub fn read(source: impl Read, options: &ReadOptions) -> Result<(Vec<Block>, Vec<String>)> {
    options.read(source, |table: Table| {
        let mut warnings = Vec::new();
        let [id, size, accesses, first, last] = options.columns(&table, &mut warnings)?;
        table.require(&[(&accesses, &ACCESSES), (&first, &FIRST), (&last, &LAST)])?;
        let quantities = vec![
            if size.is_empty() {
                Quantity::absent()
            } else {
                Quantity::needed(table.sizes(&size, &SIZE).or_unknown())
            },
            Quantity::needed(table.numbers(&accesses, &ACCESSES, 0.0)),
            Quantity::needed(table.times(&first, &FIRST)),
            Quantity::needed(table.times(&last, &LAST)),
            Quantity::optional(&table.named(&EXPIRE), |columns| table.times(columns, &EXPIRE)),
            Quantity::optional(&table.named(&CACHED), |columns| table.times(columns, &CACHED)),
            Quantity::optional(&table.named(&HIT_RATE), |columns| table.numbers(columns, &HIT_RATE, 0.0)),
        ];
        if size.is_empty() {
            warnings.push("There is no size column, so every block has size 1.".into());
        }
        let block = |record: Record| {
            let [size, expire, cached, hit_rate] = [0, 4, 5, 6].map(|quantity| record.values[quantity]);
            let [accesses, first, last] = [1, 2, 3].map(|quantity| record.get(quantity));
            let block = Block {
                id: record.id,
                size: size.unwrap_or(1.0),
                accesses,
                first,
                last,
                expire,
                cached,
                hit_rate,
            };
            super::on_line(block.check(""), record.line).map(|()| block)
        };
        let mut records = table.records((&id, &ID), quantities, MAX_BLOCKS, &mut warnings)?;
        input::fill_sizes(&mut records, &mut warnings);
        Ok((records.into_iter().map(block).collect::<Result<_>>()?, warnings))
    })
}
