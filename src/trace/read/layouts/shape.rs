//! The names and types of a layout's columns.

use crate::input::cell::units::is_unknown;
use crate::input::cell::{is_hex, is_value, is_whole, rough_value};
use crate::input::{Format, Row, Table};
use crate::trace::read::recipe::operations::operations_of;
use crate::trace::read::recipe::time_unit::are_dates;

/// `name:type` for each column, separated by spaces. `a|b:type` has two names, and a last `…` allows more columns.
/// A `loose` column may hold commas without quotes.
#[derive(Clone, Copy)]
pub struct Shape(pub &'static str);

/// The column with a name, in any case and punctuation. Unlike a guess, this tells `cs(Host)` from `cs(Referer)`.
pub fn column_called(columns: &[String], name: &str) -> Option<usize> {
    columns.iter().position(|column| !name.is_empty() && letters(column).eq(letters(name)))
}

fn letters(name: &str) -> impl Iterator<Item = u8> {
    name.bytes().filter(|c| c.is_ascii_alphanumeric() || !c.is_ascii()).map(|c| c.to_ascii_lowercase())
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
        "any" | "loose" => !cell.is_empty(),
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

    /// Gives a table without a header these columns.
    pub fn name(self, table: &mut Table) {
        table.columns.iter_mut().zip(self.names()).for_each(|(column, name)| *column = name.into());
        table.is_ragged |= self.0.ends_with('…');
        if let Some(loose) = self.loose(table) {
            table.loosen(loose, self.columns().count());
        }
    }

    fn loose(self, table: &Table) -> Option<usize> {
        self.columns()
            .position(|(_, kind)| kind == "loose")
            .filter(|_| table.format == Format::Csv && !table.has_header)
    }

    /// Most rows must fit, not all, so that a bad one is reported and does not change the layout.
    pub fn fits(self, table: &Table) -> bool {
        let (width, own, loose) = (table.columns.len(), self.columns().count(), self.loose(table));
        let is_named = |((names, _), name): ((&str, &str), &String)| {
            names.split('|').any(|own| letters(name).eq(letters(own)))
        };
        let fits = |row: &&Row| {
            let shift = |column| {
                if loose.is_some_and(|loose| column > loose) { row.width().saturating_sub(own) } else { 0 }
            };
            self.columns()
                .enumerate()
                .all(|(column, (_, kind))| is_of_type(row.get(column + shift(column)), kind))
        };
        (width == own || (width > own && (self.0.ends_with('…') || loose.is_some())))
            && (!table.has_header || self.columns().zip(&table.columns).all(is_named))
            && table.sample().filter(fits).count() * 2 > table.sample().count()
    }
}
