//! Telling what a file holds, so that it can go to the lab that reads it.

use crate::eviction::graph;
use crate::placement::read::{self as placement, FileKind};
use crate::{preload, trace};
use std::io::Read;

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub enum Contents {
    Trace,
    Graph,
    Items,
    Blocks,
    Servers,
    Assignments,
}

/// Benchmarks of bare numbers are told by reading them whole, up to this many bytes.
const MOST_BARE: u64 = 4 << 20;

/// `open` gives the file from its start. `None` where the file does not show it, as three columns of numbers do not.
pub fn recognise<R: Read>(name: &str, open: impl Fn() -> R) -> Option<Contents> {
    let signs = trace::signs(open());
    if signs.is_labelled {
        return Some(Contents::Trace);
    }
    if preload::recognises(open().take(MOST_BARE)) {
        return Some(Contents::Items);
    }
    match placement::recognise(open()) {
        FileKind::Servers => return Some(Contents::Servers),
        FileKind::Blocks => return Some(Contents::Blocks),
        // A wrapped reference string can begin in the same way.
        FileKind::Assignments
            if placement::assignments::read(open().take(MOST_BARE), &Default::default()).is_ok() =>
        {
            return Some(Contents::Assignments);
        }
        _ => {}
    }
    if graph::recognises(name, open()) {
        return Some(Contents::Graph);
    }
    signs.is_likely.then_some(Contents::Trace)
}
