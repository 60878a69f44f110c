//! What a sweep runs on: the user's data, or a synthetic workload made anew for each point and seed.

use crate::eviction::graph::Graph;
use crate::placement::{self, Block, Server};
use crate::preload::{self, Item};
use crate::schedule::worst_case::{self, Finder};
use crate::settings::{Setting, Settings, Value, named, settings};
use crate::trace::{Reshape, Trace};
use crate::workload::{looping, pages, scan, shift, taxis, zipf};
use crate::{Result, eviction};
use std::rc::Rc;

#[derive(Debug, Clone, Default)]
pub struct Data {
    pub trace: Option<Rc<Trace>>,
    pub graph: Option<Rc<Graph>>,
    pub items: Option<Rc<Vec<Item>>>,
    pub blocks: Option<Vec<Block>>,
    pub servers: Option<Vec<Server>>,
    /// The social workload depends on the cache's owner too, so the lab makes it.
    pub(crate) social: Option<eviction::social::Workload>,
}

/// Which data there is. That is all that planning a sweep needs to know.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Nothing,
    Trace,
    Table,
}

impl Data {
    pub(crate) fn shape(&self) -> Shape {
        match self {
            Self { trace: Some(_), .. } => Shape::Trace,
            Self { items: None, blocks: None, .. } => Shape::Nothing,
            _ => Shape::Table,
        }
    }
}

settings! {
    /// The workload settings that also mean something for a trace of the user's own.
    pub struct Cut {
        /// Keeps only the trace's first rows.
        requests: Option<u32> = None => named("requests", "First rows").range(1.0, 20e6).log_slider(100.0, 100_000.0),
        /// Deals the trace's servers out among this many.
        servers: Option<u32> = None => named("servers", "Servers").range(1.0, 1e6).log_slider(1.0, 50.0),
        /// Keeps only the most requested items.
        items: Option<u32> = None => named("items", "Top items").range(1.0, 1e9).log_slider(1.0, 100.0),
    }
}

/// A way to make the data of one point from the data that the user gave.
#[derive(Clone, Copy)]
pub struct Maker {
    pub name: &'static str,
    pub shape: Shape,
    pub declared: fn() -> &'static [Setting],
    pub make: fn(&Data, &Value) -> Result<Data>,
}

fn with_trace(data: &Data, trace: Trace) -> Data {
    Data { trace: Some(trace.into()), ..data.clone() }
}

/// The maker for a module of [`crate::workload`].
macro_rules! workload {
    ($name:literal, $module:ident) => {
        Maker {
            name: $name,
            shape: Shape::Trace,
            declared: $module::Options::declared,
            make: |data, options| Ok(with_trace(data, $module::generate(&Settings::from_value(options)?)?)),
        }
    };
}

pub const TAXIS: Maker = workload!("taxis", taxis);
pub const ZIPF: Maker = workload!("zipf", zipf);
pub const PAGES: Maker = workload!("pages", pages);
pub const SCAN: Maker = workload!("scan", scan);
pub const LOOP: Maker = workload!("loop", looping);
pub const SHIFT: Maker = workload!("shift", shift);

pub const WORST_CASE: Maker = Maker {
    name: "worstCase",
    shape: Shape::Trace,
    declared: worst_case::Options::declared,
    make: |data, options| Ok(with_trace(data, Finder::finished(Settings::from_value(options)?)?.trace())),
};

pub const SOCIAL: Maker = Maker {
    name: "social",
    shape: Shape::Trace,
    declared: eviction::social::Workload::declared,
    make: |data, options| Ok(Data { social: Some(Settings::from_value(options)?), ..data.clone() }),
};

pub const BLOCKS: Maker = Maker {
    name: "blocks",
    shape: Shape::Table,
    declared: placement::synthetic::BlockOptions::declared,
    make: |data, options| {
        Ok(Data {
            blocks: Some(placement::synthetic::blocks(&Settings::from_value(options)?)?),
            ..data.clone()
        })
    },
};

pub const ITEMS: Maker = Maker {
    name: "items",
    shape: Shape::Table,
    declared: preload::synthetic::Options::declared,
    make: |data, options| {
        Ok(Data {
            items: Some(preload::synthetic::generate(&Settings::from_value(options)?)?.items.into()),
            ..data.clone()
        })
    },
};

pub const OWN_TRACE: Maker = Maker {
    name: "",
    shape: Shape::Trace,
    declared: Cut::declared,
    make: |data, options| match (Cut::from_value(options)?, &data.trace) {
        (cut, Some(trace)) if cut != Cut::default() => {
            let reshape = Reshape {
                first_rows: cut.requests,
                top_items: cut.items,
                edge_servers: cut.servers,
                ..Reshape::default()
            };
            Ok(with_trace(data, trace.reshaped(&reshape)?))
        }
        _ => Ok(data.clone()),
    },
};

pub const OWN_TABLE: Maker =
    Maker { name: "", shape: Shape::Table, declared: || &[], make: |data, _| Ok(data.clone()) };
