//! What tracing and benchmarking tools print. Each has lines of its own among the requests, which are passed over.

use super::layout::{Kind, Layout, Sign, TABLE, about};
use crate::input::Format;
use crate::input::cell::is_whole;
use crate::input::syntax::lines::{Grammar, Rows};

const TOOL: Layout = Layout { format: Some(Format::Space), yields_to_positions: true, ..TABLE };

fn words(line: &str) -> Vec<&str> {
    line.split_ascii_whitespace().take(10).collect()
}

/// `device cpu number time process action operation sector + sectors`. One request is queued (Q), sent to the disk (D)
/// and completed (C), so only one of those actions may count.
fn block_event<const ACTION: u8>(line: &str, rows: &mut Rows) -> Option<()> {
    let [device, _, _, time, _, action, flags, sector, "+", sectors] = words(line)[..] else {
        return Some(());
    };
    let is_device = device.split_once(',').is_some_and(|(major, minor)| is_whole(major) && is_whole(minor));
    let operation = ["R", "W"].into_iter().find(|operation| flags.contains(operation));
    let operation = operation.filter(|_| is_device && action.as_bytes() == [ACTION]);
    operation.map_or(Some(()), |operation| rows.add(&[time, device, operation, sector, sectors]))
}

pub const BLKPARSE: Layout = Layout {
    about: about("blkparse", "blkparse's output"),
    sign: Sign::Own(|sample, _| {
        let events = |split| Grammar {
            columns: "time device operation sector sectors",
            looks: "a line of blkparse",
            split,
        };
        let actions = [block_event::<b'Q'>, block_event::<b'D'>, block_event::<b'C'>].map(events);
        actions.into_iter().find(|events| events.fits(sample)).map(Grammar::open)
    }),
    roles: "time item=sector scope=device size=sectors operation",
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
        let is_version = |number| sample.trim_start().starts_with(&format!("fio version {number} iolog"));
        let columns =
            "time file operation offset length".trim_start_matches(if is_version(3) { "" } else { "time " });
        (asked.is_told || is_version(2) || is_version(3)).then_some(())?;
        Some(Grammar { columns, looks: "a line of fio's I/O log", split }.open())
    }),
    roles: "time item=offset scope=file size=length operation",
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
    roles: "item=key scope=table operation",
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
    roles: "item=page",
    ..TOOL
};
