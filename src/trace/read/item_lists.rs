//! Cells that hold several items.

use super::options::ReadOptions;
use crate::input::{LIST_SEPARATOR, Table, normalise};
use crate::support::words::quote;
use rustc_hash::FxHashSet;

/// Calls `add` for each item of a JSON list, of `a;b`, or of `['a', 'b']` as data frames write a list.
pub fn split(cell: &str, separator: Option<&str>, mut add: impl FnMut(&str)) {
    match (cell.strip_suffix(LIST_SEPARATOR), separator) {
        (Some(list), _) => list.split(LIST_SEPARATOR).filter(|name| !name.is_empty()).for_each(add),
        (None, None) => add(cell),
        (None, Some(mark)) => {
            let list = cell.strip_prefix(['[', '{']).and_then(|inner| inner.strip_suffix([']', '}']));
            let quotes: &[char] = if list.is_some() { &['\'', '"'] } else { &[] };
            list.unwrap_or(cell)
                .split(mark)
                .map(|name| name.trim().trim_matches(quotes))
                .filter(|name| !name.is_empty())
                .for_each(add);
        }
    }
}

/// What separates the items of one cell. An id may hold any character, so without being told we split only
/// under a plural heading, or when the parts also appear alone.
pub fn separator(
    table: &Table,
    (item, may_be_lists): (&[usize], bool),
    options: &ReadOptions,
    warnings: &mut Vec<String>,
) -> Option<String> {
    if let Some(told) = &options.item_separator {
        return Some(told.clone()).filter(|told| !told.is_empty() && told != "none");
    }
    let (&[column], true) = (item, may_be_lists) else {
        return None;
    };
    let cells: FxHashSet<&str> =
        table.sample().map(|row| row.get(column)).filter(|cell| !cell.contains(LIST_SEPARATOR)).collect();
    let is_plural = table.has_header
        && ["items", "ids", "objects", "keys", "blocks", "files", "urls"]
            .iter()
            .any(|plural| normalise(&table.columns[column]).ends_with(plural));
    let is_url = |cell: &&str| cell.contains('/');
    let candidates =
        [";", "|", ",", "+", " "].into_iter().filter(|mark| cells.iter().any(|cell| cell.contains(mark)));
    let mut doubtful = None;
    for mark in candidates {
        let mut lists = cells.iter().filter(|cell| cell.contains(mark));
        // "New York" is one item even if "York" is another.
        let is_strong = matches!(mark, ";" | "|");
        let appears_alone = |part: &str| cells.contains(part.trim());
        let is_list = |cell: &&str| {
            if is_strong && !is_url(cell) {
                cell.split(mark).any(appears_alone)
            } else {
                cell.split(mark).all(appears_alone)
            }
        };
        if is_plural || lists.any(is_list) {
            warnings.push(format!(
                "Cells were split into several items at {}. To keep them whole, set itemSeparator to none.",
                quote(mark)
            ));
            return Some(mark.into());
        }
        doubtful = doubtful.or(is_strong.then_some(mark));
    }
    if let Some(mark) = doubtful {
        warnings.push(format!(
            "Some items hold {}, and were kept whole. To split them, set itemSeparator.",
            quote(mark)
        ));
    }
    // The first rows may all be single items.
    is_plural.then(|| ";".into())
}
