//! Telling what a file holds, so that it can go to the lab that reads it.

use crate::eviction::graph;
use crate::input::{Bytes, only_file};
use crate::placement::read::{self as placement, FileKind};
use crate::{preload, trace};
use std::cell::RefCell;
use std::io::{self, Read};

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

/// A file that is unpacked once, as far as anyone reads it, and can be read from its start many times.
struct Unpacked<'a> {
    rest: Option<Bytes<'a>>,
    start: Vec<u8>,
}

struct Rereading<'u, 'a>(&'u RefCell<Unpacked<'a>>, usize);

impl Read for Rereading<'_, '_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let Unpacked { rest, start } = &mut *self.0.borrow_mut();
        if let Some(bytes) = rest.as_mut().filter(|_| self.1 == start.len())
            && !bytes.read_chunk(start).map_err(io::Error::other)?
        {
            *rest = None;
        }
        (&start[self.1..]).read(buffer).inspect(|read| self.1 += read)
    }
}

/// `open` gives the file from its start. `None` where the file does not show it, as three columns of numbers do not.
pub fn recognise<R: Read>(name: &str, open: impl Fn() -> R) -> Option<Contents> {
    only_file(open(), &Default::default(), |bytes| Ok(of_bytes(name, bytes))).ok()?
}

fn of_bytes(name: &str, bytes: Bytes) -> Option<Contents> {
    let file = RefCell::new(Unpacked { rest: Some(bytes), start: Vec::new() });
    let open = || Rereading(&file, 0);
    let as_trace = trace::examine(open(), &Default::default()).ok();
    if as_trace.as_ref().is_some_and(|seen| seen.is_surely_trace) {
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
    as_trace?.is_likely_trace.then_some(Contents::Trace)
}
