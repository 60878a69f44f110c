//! The memory traces of courses. The size of an access is not that of an item, and is left aside.

use super::layout::{Kind, Layout, Sign, TABLE, about, or_a_table};
use super::shape::Shape;
use crate::input::Format;
use crate::input::cell::{is_hex, is_value, is_whole};
use crate::input::syntax::lines::Grammar;

const MEMORY: Layout = Layout { roles: "item=address operation", kind: Kind::Memory, ..TABLE };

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
    sign: Sign::Cells(Shape("operation:op address:hex …"), |sample| sample[1].holds_addresses()),
    ..MEMORY
};

pub const ADDRESS_OPERATION: Layout = Layout {
    about: about("address-operation", "Memory trace: address, operation"),
    sign: Sign::Cells(Shape("address:hex operation:op …"), |sample| {
        sample[0].holds_addresses() && sample[1].holds_flags()
    }),
    ..MEMORY
};

pub const DINERO: Layout = Layout {
    about: about("dinero", "Dinero"),
    sign: Sign::Cells(Shape("operation:whole address:hex …"), |sample| {
        let (labels, has_addresses) = (&sample[0], sample[1].holds_addresses());
        // Times that rise from 0 to 2 would be sorted, and would not last for long.
        let are_labels = !labels.any(|label| !matches!(label, "0" | "1" | "2" | "3" | "4"))
            && (!labels.all.is_sorted() || (sample.rows() >= 4 * labels.distinct() && has_addresses));
        // Anything after the address is a comment.
        let is_narrow = sample.columns.len() <= 3 || (has_addresses && !sample[2].mostly(is_value));
        are_labels && is_narrow && sample[1].mostly(|address| address.len() >= 3)
    }),
    is_weak: true,
    legend: "0|2:read 1:write",
    doubt: |sample| {
        let cause = "Read this as a Dinero trace: an operation and an address.";
        (!sample[1].holds_addresses()).then(|| or_a_table(cause, "The first column could be a time instead."))
    },
    ..MEMORY
};

/// How many instructions came since the last access, an address, and perhaps another that is written back.
pub const RAMULATOR: Layout = Layout {
    about: about("ramulator", "Ramulator's processor trace"),
    sign: Sign::Cells(Shape("instructions:whole address:whole …"), |sample| {
        let is_line = |cell: &str| cell.len() >= 6 && cell.parse::<u64>().is_ok_and(|start| start % 64 == 0);
        let has_gaps = sample[0].mostly(|gap| gap.len() <= 3) && !sample[0].is_in_order();
        sample.columns.len() <= 3 && has_gaps && sample[1].mostly(is_line) && !sample[1].holds_dates()
    }),
    is_weak: true,
    roles: "item=address",
    kind: Kind::Bytes,
    doubt: |_| {
        let cause = "Read this as Ramulator's trace, whose first column counts instructions.";
        Some(or_a_table(cause, "That column could be a time instead."))
    },
    yields_to_positions: true,
    ..TABLE
};
