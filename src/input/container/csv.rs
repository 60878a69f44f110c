//! Binary tables become CSV, so that titles, headers and columns are found in one way for all.

/// Adds a cell, without the comma before or after it.
pub fn push_cell(csv: &mut String, cell: &str) {
    if cell.contains([',', '"', '\n', '\r']) {
        csv.push('"');
        // A row keeps to one line, so that a line's number is the row's.
        csv.push_str(&cell.replace('"', "\"\"").replace(['\n', '\r'], " "));
        csv.push('"');
    } else {
        csv.push_str(cell);
    }
}
