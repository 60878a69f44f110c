//! What tracing and benchmarking tools print. Each has lines of its own among the requests, which are passed over.

use super::layout::{Kind, Layout, Sign, TABLE, about};
use crate::input::Format;
use crate::input::cell::is_whole;
use crate::input::syntax::lines::{Grammar, Rows};

const TOOL: Layout =
    Layout { format: Some(Format::Space), operation: "operation", yields_to_positions: true, ..TABLE };

fn words(line: &str) -> Vec<&str> {
    line.split_ascii_whitespace().take(10).collect()
}

/// `device cpu number time process action operation sector + sectors`. One request is queued (Q), sent to the disk (D)
/// and completed (C), so only one of those actions may count.
const fn block_events<const ACTION: u8>() -> Grammar {
    fn split<const ACTION: u8>(line: &str, rows: &mut Rows) -> Option<()> {
        let is_device = |device: &str| {
            device.split_once(',').is_some_and(|(major, minor)| is_whole(major) && is_whole(minor))
        };
        match words(line)[..] {
            [device, _, _, time, _, action, flags, sector, "+", sectors]
                if is_device(device) && action.as_bytes() == [ACTION] =>
            {
                let operation = ["R", "W"].into_iter().find(|operation| flags.contains(operation));
                operation.map_or(Some(()), |operation| rows.add(&[time, device, operation, sector, sectors]))
            }
            _ => Some(()),
        }
    }
    Grammar {
        columns: "time device operation sector sectors",
        looks: "a line of blkparse",
        split: split::<ACTION>,
    }
}

pub const BLKPARSE: Layout = Layout {
    about: about("blkparse", "blkparse's output"),
    sign: Sign::Own(|sample, _| {
        let actions = [block_events::<b'Q'>(), block_events::<b'D'>(), block_events::<b'C'>()];
        actions.into_iter().find(|events| events.fits(sample)).map(Grammar::open)
    }),
    time: "time",
    item: "sector",
    scope: "device",
    size: "sectors",
    size_unit: 512.0,
    kind: Kind::Sectors,
    ..TOOL
};

/// `file action offset length`. Version 3 has a time before that.
pub const FIO: Layout = Layout {
    about: about("fio", "fio's I/O log"),
    sign: Sign::Own(|sample, asked| {
        let split = |line: &str, rows: &mut Rows| match words(line)[..] {
            ref cells @ [.., "read" | "write", _, _] => rows.add(cells),
            _ => Some(()),
        };
        let columns = match sample.trim_start() {
            sample if sample.starts_with("fio version 3 iolog") => "time file operation offset length",
            sample if sample.starts_with("fio version 2 iolog") || asked.is_told => {
                "file operation offset length"
            }
            _ => return None,
        };
        Some(Grammar { columns, looks: "a line of fio's I/O log", split }.open())
    }),
    time: "time",
    item: "offset",
    scope: "file",
    size: "length",
    kind: Kind::Bytes,
    ..TOOL
};

pub const YCSB: Layout = Layout {
    about: about("ycsb", "YCSB's basic binding"),
    sign: Sign::Lines(Grammar {
        columns: "operation table key",
        looks: "a line of YCSB",
        split: |line, rows| match words(line)[..] {
            [operation @ ("READ" | "UPDATE" | "INSERT"), table, key, "[", ..]
            | [operation @ "SCAN", table, key, _, "[", ..] => rows.add(&[operation, table, key]),
            ["DELETE", table, key] if key.starts_with("user") && !is_whole(table) => {
                rows.add(&["DELETE", table, key])
            }
            _ => Some(()),
        },
    }),
    item: "key",
    scope: "table",
    legend: "scan:read",
    kind: Kind::KeyValue,
    ..TOOL
};

pub const OSTEP: Layout = Layout {
    about: about("ostep", "OSTEP's paging-policy.py"),
    sign: Sign::Lines(Grammar {
        columns: "page",
        looks: "a line of paging-policy.py",
        split: |line, rows| match words(line)[..] {
            ["Access:", page, "Hit/Miss?" | "HIT" | "MISS", ..] => rows.add(&[page]),
            _ => Some(()),
        },
    }),
    item: "page",
    ..TOOL
};
