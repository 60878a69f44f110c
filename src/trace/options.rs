//! What a user can say about a trace file.

use super::TimeUnit;
use crate::input::{self, Column};
use crate::settings::{named, settings};

settings! {
    pub struct ReadOptions {
        /// When each request happens: a number or a date. Without one, the row number.
        time: Option<Column> = None => named("columns.time", "Time"),
        /// Where each request arrives. Without one, all arrive at one server.
        server: Option<Column> = None => named("columns.server", "Server"),
        /// What is asked for. Several columns make one id.
        item: Option<Column> = None => named("columns.item", "Item"),
        /// The item's size.
        size: Option<Column> = None => named("columns.size", "Size"),
        /// In degrees. With the longitude, it makes a grid of zones the servers.
        latitude: Option<Column> = None => named("columns.latitude", "Latitude"),
        /// In degrees.
        longitude: Option<Column> = None => named("columns.longitude", "Longitude"),
        /// The most zones in the grid over GPS positions.
        zones: u32 = 50 => named("zones", "Zones").range(1.0, 10_000.0),
        /// The unit of numeric times. By default, times since 1970 are recognised and others stay as written.
        time_unit: Option<TimeUnit> = None => named("timeUnit", "Time unit"),
        /// What separates several items in one cell, or "none". By default, told from the content.
        item_separator: Option<String> = None => named("itemSeparator", "Item separator"),
        ..reshape: super::Reshape,
        ..file: input::Options,
    }
}
