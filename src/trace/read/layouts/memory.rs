//! The memory traces of courses. The size of an access is not that of an item, and is left aside.

use super::layout::{Kind, Layout, Sign, TABLE, about};
use super::shape::{Shape, is_hex};
use crate::input::cell::is_whole;
use crate::input::syntax::lines::Grammar;
use crate::input::{Doubt, Format, Table, is_value};
use crate::settings::Value;
use crate::trace::read::evidence::{distinct, holds_dates, holds_flags, is_in_order, mostly};

const MEMORY: Layout = Layout { item: "address", operation: "operation", kind: Kind::Memory, ..TABLE };

/// Digits alone could as well be a time, an id or a size.
fn has_addresses(table: &Table, column: usize) -> bool {
    let cells = table.cells(column);
    mostly(&cells, |cell| cell.len() >= 3)
        && cells.iter().any(|cell| !is_whole(cell) || (cell.len() > 1 && cell.starts_with('0')))
}

pub const LACKEY: Layout = Layout {
    about: about("lackey", "valgrind's lackey"),
    sign: Sign::Lines(Grammar {
        columns: "operation address bytes",
        looks: "a line of valgrind's lackey: L, S, M or I, then address,size",
        split: |line, rows| {
            // Valgrind's own messages.
            if line.starts_with("==") || line.starts_with("--") {
                return Some(());
            }
            let (operation, rest) = line.split_once([' ', '\t'])?;
            let mut fields = rest.trim_start().split(',');
            let (address, bytes) = (fields.next()?, fields.next()?);
            (matches!(operation, "I" | "L" | "S" | "M") && is_hex(address) && is_whole(bytes.trim()))
                .then_some(())?;
            rows.add(&[operation, address, bytes])
        },
    }),
    format: Some(Format::Csv),
    ..MEMORY
};

pub const PIN: Layout = Layout {
    about: about("pin", "Pin's memory trace"),
    sign: Sign::Cells(Shape("instruction:label operation:op address:hex …"), |_| true),
    ..MEMORY
};

pub const OPERATION_ADDRESS: Layout = Layout {
    about: about("operation-address", "Memory trace: operation, address"),
    sign: Sign::Cells(Shape("operation:op address:hex …"), |table| has_addresses(table, 1)),
    ..MEMORY
};

pub const ADDRESS_OPERATION: Layout = Layout {
    about: about("address-operation", "Memory trace: address, operation"),
    sign: Sign::Cells(Shape("address:hex operation:op …"), |table| {
        has_addresses(table, 0) && holds_flags(&table.cells(1))
    }),
    ..MEMORY
};

pub const DINERO: Layout = Layout {
    about: about("dinero", "Dinero"),
    sign: Sign::Cells(Shape("operation:whole address:hex …"), |table| {
        let (labels, addresses) = (table.cells(0), table.cells(1));
        // Times that rise from 0 to 2 would be sorted, and would not last for long.
        let are_labels = labels.iter().all(|label| matches!(*label, "0" | "1" | "2" | "3" | "4"))
            && (!labels.is_sorted() || (labels.len() >= 4 * distinct(&labels) && has_addresses(table, 1)));
        // Anything after the address is a comment.
        let is_narrow =
            table.columns.len() <= 3 || (has_addresses(table, 1) && !mostly(&table.cells(2), is_value));
        are_labels && is_narrow && mostly(&addresses, |address| address.len() >= 3)
    }),
    legend: "0|2:read 1:write",
    doubt: |table| {
        let message = "Read this as a Dinero trace: an operation and an address. The first column could be a time instead.";
        (!has_addresses(table, 1)).then(|| Doubt::new(message, &[("layout", Value::Text("table".into()))]))
    },
    ..MEMORY
};

/// How many instructions came since the last access, an address, and perhaps another that is written back.
pub const RAMULATOR: Layout = Layout {
    about: about("ramulator", "Ramulator's processor trace"),
    sign: Sign::Cells(Shape("instructions:whole address:whole …"), |table| {
        let (gaps, addresses) = (table.cells(0), table.cells(1));
        let is_line =
            |cell: &str| cell.len() >= 6 && cell.parse::<u64>().is_ok_and(|address| address % 64 == 0);
        let is_small = mostly(&gaps, |gap| gap.len() <= 3);
        table.columns.len() <= 3
            && is_small
            && !is_in_order(&gaps)
            && mostly(&addresses, is_line)
            && !holds_dates(&addresses)
    }),
    item: "address",
    kind: Kind::Bytes,
    doubt: |_| {
        let message = "Read this as Ramulator's trace, whose first column counts instructions. That column could be a time instead.";
        Some(Doubt::new(message, &[("layout", Value::Text("table".into()))]))
    },
    yields_to_positions: true,
    ..TABLE
};
