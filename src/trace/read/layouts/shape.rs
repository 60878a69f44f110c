//! The names and types of a layout's columns.

use crate::input::cell::is_whole;
use crate::input::{Row, Table, is_unknown, is_value, rough_value};
use crate::trace::read::operations::operations_of;
use crate::trace::read::time_unit::are_dates;

/// `name:type` for each column, separated by spaces. `a|b:type` has two names, and a last `…` allows more columns.
#[derive(Clone, Copy)]
pub struct Shape(pub &'static str);

/// The column with a name, in any case and punctuation. Unlike a guess, this tells `cs(Host)` from `cs(Referer)`.
pub fn column_called(columns: &[String], name: &str) -> Option<usize> {
    columns.iter().position(|column| !name.is_empty() && letters(column).eq(letters(name)))
}

fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes()
        .filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii())
        .map(|byte| byte.to_ascii_lowercase())
}

pub fn is_hex(cell: &str) -> bool {
    let digits = cell.strip_prefix("0x").or(cell.strip_prefix("0X")).unwrap_or(cell);
    (1..=16).contains(&digits.len()) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
}

fn is_of_type(cell: &str, kind: &str) -> bool {
    match kind {
        "whole" => is_whole(cell),
        "value" => is_value(cell),
        "size" => is_value(cell) || is_unknown(cell),
        "epoch" => rough_value(cell).is_some_and(|time| are_dates(&[time])),
        "flag" => matches!(cell, "0" | "1"),
        "hex" => is_hex(cell),
        "label" => cell.strip_suffix(':').is_some_and(is_hex),
        "op" => !cell.contains(['.', ' ']) && !operations_of(cell, "").is_empty(),
        "url" => cell.contains("://"),
        "any" => !cell.is_empty(),
        _ => unreachable!("the tests read every layout"),
    }
}

impl Shape {
    fn columns(self) -> impl Iterator<Item = (&'static str, &'static str)> + Clone {
        self.0.split(' ').filter_map(|column| column.split_once(':'))
    }

    pub fn names(self) -> impl Iterator<Item = &'static str> {
        self.columns().map(|(names, _)| names.split('|').next().unwrap_or(names))
    }

    pub fn is_open_ended(self) -> bool {
        self.0.ends_with('…')
    }

    /// Most rows must fit, not all, so that a bad one is reported and does not change the layout.
    pub fn fits(self, table: &Table) -> bool {
        let (width, own) = (table.columns.len(), self.columns().count());
        let is_named = |((names, _), name): ((&str, &str), &String)| {
            names.split('|').any(|known| letters(name).eq(letters(known)))
        };
        let fits = |row: &&Row| {
            self.columns().enumerate().all(|(column, (_, kind))| is_of_type(row.get(column), kind))
        };
        (width == own || (width > own && self.is_open_ended()))
            && (!table.has_header || self.columns().zip(&table.columns).all(is_named))
            && table.sample().filter(fits).count() * 2 > table.sample().count()
    }
}
