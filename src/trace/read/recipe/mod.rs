//! A recipe says all that is needed to make requests of a table's rows: which rows to keep, and for each role its columns
//! and how they are spelt. The table itself has its syntax, and the lines that it keeps.

pub mod blocks;
pub mod operations;
pub mod roles;
pub mod time_unit;

use crate::input::{Ids, Numbers, Roles};
use blocks::Blocks;
use operations::{Operation, System};
use time_unit::TimeUnit;

pub struct Recipe {
    pub roles: Roles,
    pub keep: Keep,
    pub meaning: Meaning,
    pub items: ItemSpelling,
    /// `None` puts every request on one server.
    pub servers: Option<Ids>,
    /// Whether the servers are a log's clients, with ports and proxies.
    pub has_clients: bool,
    /// Readers of the time, size, TTL, latitude and longitude, where the table has them.
    pub values: [Option<Numbers>; 5],
    pub repeats: Option<Numbers>,
    pub clock: Clock,
    /// Whether the requests have sizes: their blocks', if the user gave that, and else their own.
    pub has_sizes: bool,
    pub block_size: Option<f64>,
}

/// Which rows are requests.
pub struct Keep {
    pub methods: Option<Vec<String>>,
    pub statuses: Option<Vec<String>>,
    pub operations: Option<Vec<Operation>>,
    /// The column of request ids. Of the rows with one id, only the first counts.
    pub once_per: Option<usize>,
    /// Whether a row without an item is another message of the program, and no fault.
    pub has_messages: bool,
}

/// How a file's operations, statuses and sizes are meant.
pub struct Meaning {
    pub system: System,
    /// The file's own codes for operations, as in `0:read 1:write`.
    pub legend: String,
    /// The statuses and methods whose bytes are not the item's size, separated by spaces.
    pub unsized_responses: &'static str,
    /// The column whose 0 marks a miss, as Twitter's size of the value does.
    pub value_size: Option<usize>,
}

pub struct ItemSpelling {
    /// `None` if the whole file is about one item, which has `file_name`.
    pub ids: Option<Ids>,
    pub file_name: String,
    /// What separates several items in one cell.
    pub separator: Option<String>,
    pub blocks: Option<Blocks>,
    /// URLs may stand in request lines, and one address may be spelt in several ways.
    pub are_urls: bool,
    pub are_addresses: bool,
    /// Whether they are names, so that a number in their place belongs to another column.
    pub are_names: bool,
    pub ignores_query: bool,
}

/// How the times count. What is `None` here shows only in all of them together.
#[derive(Default)]
pub struct Clock {
    pub unit: Option<TimeUnit>,
    /// The layout's unit, which holds if all times are whole. A trace that has borrowed the layout may count seconds.
    pub tick: Option<TimeUnit>,
    pub newest_first: Option<bool>,
    /// Whether the user chose the column, and whether its heading says "date".
    pub is_chosen: bool,
    pub is_headed_date: bool,
    /// The seconds in the units that the headings of the time and of the TTL name.
    pub named_units: [Option<f64>; 2],
}
