//! What a user can say about a trace file.

use super::layouts::Layout;
use super::recipe::blocks::BlockSize;
use super::recipe::operations::Operation;
use super::recipe::roles;
use super::recipe::time_unit::TimeUnit;
use crate::input::{self, Column, Role};
use crate::settings::{named, settings};

settings! {
    pub struct ReadOptions {
        /// When each request happens: a number or a date. Without one, the row number.
        time: Option<Column> = None => named("columns.time", "Time"),
        /// Where each request arrives. Without one, all arrive at one server.
        server: Option<Column> = None => named("columns.server", "Server"),
        /// What is asked for. Several columns make one id.
        item: Option<Column> = None => named("columns.item", "Item"),
        /// The item's size. Several columns are summed.
        size: Option<Column> = None => named("columns.size", "Size"),
        /// In degrees. With the longitude, it makes a grid of zones the servers.
        latitude: Option<Column> = None => named("columns.latitude", "Latitude"),
        /// In degrees.
        longitude: Option<Column> = None => named("columns.longitude", "Longitude"),
        /// What each row does: an HTTP method, or a word such as get, set or delete. Without one, every row is a read.
        operation: Option<Column> = None => named("columns.operation", "Operation"),
        /// How many requests each row stands for.
        count: Option<Column> = None => named("columns.count", "Repeat count"),
        /// The HTTP status of each response, such as 200.
        status: Option<Column> = None => named("columns.status", "Status"),
        /// Whether the log's own cache had the item: HIT or MISS.
        cache_status: Option<Column> = None => named("columns.cacheStatus", "Hit or miss"),
        /// How long the item may stay cached, in seconds. An empty cell, or one that is not above 0, gives no limit.
        ttl: Option<Column> = None => named("columns.ttl", "Time to live"),
        /// What the columns mean. By default, told from the content.
        layout: Option<Layout> = None => named("layout", "Layout"),
        /// The line from your server's configuration: nginx's log_format or Apache's LogFormat.
        log_format: Option<String> = None => named("logFormat", "Log format"),
        /// Keeps only the requests with these HTTP methods, such as GET.
        methods: Option<Vec<String>> = None => named("methods", "Methods"),
        /// Keeps only the requests that got these HTTP statuses, such as 200.
        statuses: Option<Vec<u32>> = None => named("statuses", "Statuses").range(0.0, 999.0),
        /// The heading of a column of request ids. Of the rows with one id, only the first counts.
        once_per: Option<String> = None => named("oncePer", "Once per"),
        /// Cuts each URL at its question mark, for a cache that ignores the query.
        ignore_query: bool = false => named("ignoreQuery", "Ignore the query"),
        /// Whether the file runs from the newest row to the oldest. By default it does if its dates fall throughout.
        newest_first: Option<bool> = None => named("newestFirst", "Newest first"),
        /// Keeps only the rows with these operations.
        operations: Option<Vec<Operation>> = None => named("operations", "Operations"),
        /// Turns addresses into pages of this many bytes, and ranges into blocks. Here "4 KB" is 4,096 bytes.
        block_size: Option<BlockSize> = None => named("blockSize", "Block size").range(1.0, 1e15),
        /// Keeps this share of the items, chosen by a hash of their names, with all their rows.
        sample: Option<f64> = None => named("sample", "Sample").positive(1.0),
        /// Makes one id of those that differ only in how Unicode writes an accent.
        merge_accents: Option<bool> = None => named("mergeAccents", "Merge accents"),
        /// The most zones in the grid over GPS positions.
        zones: u32 = 50 => named("zones", "Zones").range(1.0, 10_000.0),
        /// The unit of numeric times. By default, times since 1970 are recognised and others stay as written.
        time_unit: Option<TimeUnit> = None => named("timeUnit", "Time unit"),
        /// What separates several items in one cell, or "none". By default, told from the content.
        item_separator: Option<String> = None => named("itemSeparator", "Item separator"),
        ..reshape: crate::trace::Reshape,
        ..file: input::Options,
    }
}

impl ReadOptions {
    /// Each role with the user's choice for it.
    pub(super) fn roles(&self) -> [(&'static Role, &Option<Column>); 13] {
        let Self { time, server, item, size, latitude, longitude, operation, count, status, ttl, .. } = self;
        let told = [
            time,
            server,
            item,
            size,
            latitude,
            longitude,
            operation,
            count,
            status,
            &self.cache_status,
            ttl,
        ];
        std::array::from_fn(|role| (&roles::ALL[role], told.get(role).copied().unwrap_or(&None)))
    }

    /// The same for the time, server, item, size, latitude and longitude. A header is known by their names.
    pub(super) fn main_roles(&self) -> [(&'static Role, &Option<Column>); 6] {
        let roles = self.roles();
        std::array::from_fn(|role| roles[role])
    }

    /// Whether the user has chosen any column of the requests themselves.
    pub(super) fn tells_columns(&self) -> bool {
        self.main_roles().iter().any(|(_, told)| told.is_some())
    }

    /// Whether the user has chosen neither such a column nor a layout.
    pub(super) fn leaves_all_open(&self) -> bool {
        !self.tells_columns() && self.layout.is_none()
    }

    /// The names of the options that are set and keep only some rows.
    pub(super) fn filters(&self) -> Vec<&'static str> {
        let of_web = [self.statuses.as_ref().map(|_| "statuses"), self.methods.as_ref().map(|_| "methods")];
        let of_lines = self.file.lines_with.as_ref().map(|_| "linesWith");
        self.operations
            .iter()
            .map(|_| "operations")
            .chain(of_web.into_iter().flatten())
            .chain(of_lines)
            .collect()
    }
}
