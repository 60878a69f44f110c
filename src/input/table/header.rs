//! Finding where a table begins, among titles and comments, and whether it has a header.

use crate::input::cell::{
    FENCE, Holds, comment_marker, is_among, is_date, is_hex, is_value, normalise, rough_value,
};
use crate::input::options::Format;
use crate::input::syntax::Row;
use rustc_hash::FxHashSet;

/// How far down a header is looked for.
const MOST_PREAMBLE: usize = 60;
/// Whether a row is a comment. An id may begin with `#` too, so a marked row that fits the table is
/// data if it goes on as an id does, as `#rust` does, or as a row does, as `//,1` does.
pub fn is_comment(row: &Row, width: usize) -> bool {
    if !row.marked {
        return false;
    }
    let first = row.get(0);
    let after = comment_marker(first).map_or(first, |marker| &first[marker.len()..]);
    let is_data =
        after.starts_with(char::is_alphanumeric) || (!row.is_spaced && row.iter().skip(1).any(is_value));
    row.width() != width || first.starts_with(FENCE) || !is_data
}

/// A column's name, without the comment marker that some tools put before a header.
pub fn unmarked(cell: &str) -> &str {
    let name = cell.trim_start_matches(['#', '/', '%']).trim_start();
    name.strip_prefix("Fields:").unwrap_or(name).trim_start()
}

/// The commonest width among rows that are not comments, the widest of equals, and how many have it.
pub fn usual_width(rows: &[Row]) -> (usize, usize) {
    let unmarked = rows.iter().any(|row| !row.marked);
    let mut widths: Vec<usize> = rows.iter().filter(|row| row.marked != unmarked).map(Row::width).collect();
    widths.sort_unstable();
    let runs = widths.chunk_by(|a, b| a == b).map(|run| (run[0], run.len()));
    runs.max_by_key(|&(_, rows)| rows).unwrap_or((0, 0))
}

/// The early row that names the most known columns, and how many. Only comments and titles may stand
/// above it: a row that looks like data ends the search.
pub fn best_named(rows: &[Row], is_known: &dyn Fn(&str) -> bool) -> Option<(usize, usize)> {
    let (width, _) = usual_width(rows);
    let (mut best, mut data_rows) = (None, 0);
    for (place, row) in rows.iter().enumerate().take(MOST_PREAMBLE) {
        let is_named =
            |&(column, cell): &(usize, &str)| is_known(if column == 0 { unmarked(cell) } else { cell });
        let names = row.iter().enumerate().filter(is_named).count();
        let has_values = row.iter().any(is_value);
        let is_request = || has_values && !row.marked && row.iter().any(|cell| Holds::of(cell) == Holds::Url);
        // A message such as `12:00:01 cache miss for key a` has names too, and other messages have the same.
        let has_its_names =
            |other: &Row| row.iter().enumerate().filter(is_named).all(|(at, name)| other.get(at) == name);
        let is_message =
            || has_values && rows.iter().any(|other| has_its_names(other) && !other.iter().eq(row.iter()));
        let is_header = match names {
            0 | 1 => names == 1 && row.width() >= width && !has_values,
            _ => row.width() * 2 >= width && !is_request() && !is_message(),
        };
        // A comment that merely mentions a column is longer than the rows below it.
        let is_prose = row.marked && row.width() > width + 1;
        let beats = |(above, most): (usize, usize)| names > most || (names == most && rows[above].marked);
        if is_header && !is_prose && best.is_none_or(beats) {
            best = Some((place, names));
        }
        data_rows += usize::from(!row.marked && row.width() >= width);
        if data_rows >= if width == 1 { 1 } else { 3 } {
            break;
        }
    }
    best
}

/// Whether every row begins with a number that the header has no name for, as R and pandas write a table.
/// A row with one cell too many looks the same, so there must be a further sign.
fn has_row_numbers(header: &Row, rows: &[Row], preamble: &str) -> bool {
    let rows: Vec<&Row> = rows.iter().filter(|row| !row.marked).collect();
    let numbers: Option<Vec<u64>> = rows.iter().map(|row| row.get(0).parse().ok()).collect();
    let line = preamble.split('\n').nth(header.line as usize - 1).unwrap_or("");
    let are_dated = || rows.iter().all(|row| is_date(row.get(1)) || rough_value(row.get(1)) > Some(1e9));
    rows.len() > 1
        && rows.iter().all(|row| row.width() == header.width() + 1)
        && numbers.is_some_and(|numbers| numbers.is_sorted_by(|a, b| a < b))
        && (line.starts_with(['"', ' ']) || are_dated())
}

/// Whether the first of some rows gives the units of the numbers below it, and nothing else.
fn begins_with_units(rows: &[Row]) -> bool {
    const UNITS: &str =
        "s sec secs seconds ms us µs ns min h hours days utc b byte bytes kb mb gb kib mib gib mbps";
    let Some((first, below)) = rows.split_first() else { return false };
    let is_unit = |(column, cell): (usize, &str)| {
        is_among(cell.trim_matches(['(', ')', '[', ']']), UNITS)
            && below.iter().filter(|row| is_value(row.get(column))).count() * 2 > below.len()
    };
    let cells = || first.iter().enumerate().filter(|(_, cell)| !matches!(*cell, "" | "-"));
    (cells().next().is_some() || first.get(0).is_empty()) && cells().all(is_unit)
}

/// Whether a row with this label calls itself the sum of the others.
pub fn says_total(label: &str) -> bool {
    is_among(&normalise(label), "total totals grandtotal sum")
}

/// Whether a row is only words or only paths, of which one comes again. It is then no header and no record.
pub fn is_string_of_names(row: &Row) -> bool {
    let names: FxHashSet<&str> = row.iter().collect();
    let are_all = |holds| names.iter().all(|name| Holds::of(name) == holds && !name.contains(' '));
    row.width() > names.len().max(2) && (are_all(Holds::Url) || are_all(Holds::Other))
}

/// The first row of the table among `rows`, and whether it is a header. `told` is what the user said.
pub fn locate(rows: &[Row], told: Option<bool>, is_known: &dyn Fn(&str) -> bool) -> (usize, bool) {
    if told.is_none() && matches!(rows, [row] if is_string_of_names(row)) {
        return (0, false);
    }
    if told != Some(false)
        && let Some((place, _)) = best_named(rows, is_known)
    {
        return (place, true);
    }
    let (width, _) = usual_width(rows);
    let ids_are_marked =
        rows.iter().skip_while(|row| row.marked).any(|row| row.marked && !is_comment(row, width));
    let is_preamble = |row: &Row| {
        let is_title = row.width() < width && !is_value(row.get(0));
        is_comment(row, width)
            || (row.marked && !ids_are_marked && rows.iter().any(|row| !row.marked))
            || is_title
    };
    let start = rows.iter().position(|row| !is_preamble(row)).unwrap_or(rows.len());
    let Some((first, below)) = rows[start..].split_first() else { return (start, false) };
    // Names above a column of numbers or dates are a header, even if we know none of them.
    let holds_values =
        |column| below.iter().filter(|row| is_value(row.get(column))).count() * 2 > below.len();
    // But a name that comes again below is data, and so is a hexadecimal number among those without letters.
    let is_data = |(column, cell): (usize, &str)| {
        let comes_again = |row: &Row| row.get(column) == cell && !row.iter().eq(first.iter());
        let is_address = cell.len() >= 4 && is_hex(cell) && cell.contains(|c: char| c.is_ascii_digit());
        is_value(cell) || is_address || (!cell.is_empty() && below.iter().any(comes_again))
    };
    let is_header = || !first.iter().enumerate().any(is_data) && (0..first.width()).any(holds_values);
    (start, told.unwrap_or_else(is_header))
}

/// Whether every line begins with a lone `#`, and goes on as a table of numbers does. Some courses' traces are so.
pub fn are_all_marked(rows: &[Row]) -> bool {
    let (width, agreeing) = usual_width(rows);
    let is_data = |row: &Row| row.marked && row.get(0) == "#" && row.iter().any(is_value);
    width > 2 && agreeing >= 4 && agreeing * 10 >= rows.len() * 9 && rows.iter().all(is_data)
}

/// The names in a header. A row of units below it is taken out of the rows, and added to them.
pub fn names(header: &Row, rows: &mut Vec<Row>, format: Format, preamble: &str) -> Vec<String> {
    let mut names: Vec<String> = header.iter().map(String::from).collect();
    if header.marked {
        names[0] = unmarked(header.get(0)).into();
        if (format == Format::Space && names[0].is_empty()) || header.get(0) == "#fields" {
            names.remove(0);
        }
    } else if has_row_numbers(header, rows, preamble) {
        names.insert(0, "row".into());
    }
    let units = if begins_with_units(rows) { rows.remove(0) } else { Row::default() };
    for (name, unit) in names.iter_mut().zip(units.iter()).filter(|(_, unit)| !matches!(*unit, "" | "-")) {
        *name = format!("{name} ({})", unit.trim_matches(['(', ')', '[', ']']));
    }
    names
}
