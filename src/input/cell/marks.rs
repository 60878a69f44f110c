//! The marks that stand in and around cells, and are no part of their values.

/// Stands between the entries of a JSON list that fills one cell.
pub const LIST_SEPARATOR: char = '\u{1f}';

/// Stands for a workbook's formula that has no stored value. Its comma gets it quotes, which keep it out of batches.
pub const UNCALCULATED: &str = "(a formula, not calculated)";

/// By byte: whether [`trim`] is sure to leave it at the edge of a cell.
pub static IS_BARE: [bool; 256] = {
    let (mut table, mut byte) = ([false; 256], b'!');
    while byte <= b'~' {
        table[byte as usize] = byte != b'=';
        byte += 1;
    }
    table
};

/// Removes blanks, the invisible marks that editors and joined files leave, and the `="007"` with which
/// spreadsheets are told to keep a cell as text.
#[inline(always)]
pub fn trim(cell: &str) -> &str {
    match *cell.as_bytes() {
        [first, .., last] | [first @ last] if !(IS_BARE[usize::from(first)] & IS_BARE[usize::from(last)]) => {
            trim_edges(cell)
        }
        _ => cell,
    }
}

fn trim_edges(cell: &str) -> &str {
    let cell =
        cell.trim_matches(|c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}'));
    cell.strip_prefix("=\"").and_then(|inner| inner.strip_suffix('"')).unwrap_or(cell)
}

/// What surrounds text that was copied from Markdown.
pub const FENCE: &str = "```";

pub fn comment_marker(text: &str) -> Option<&'static str> {
    // A spreadsheet's failed formula is a bad cell, and must not take its row away unnoticed.
    let is_failed = || {
        ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"]
            .iter()
            .any(|error| text.starts_with(error))
    };
    if text.as_bytes().first()?.is_ascii_alphanumeric() || is_failed() {
        return None;
    }
    ["#", "//", "%", FENCE].into_iter().find(|marker| text.starts_with(marker))
}

/// What a terminal or a database's shell prints around a table: a rule, a count of rows, or the `^C` that ended it.
#[inline]
pub fn is_decoration(line: &str) -> bool {
    let is_count = |text: &str| {
        let rest = text.trim_start_matches(|c: char| c.is_ascii_digit());
        rest.len() < text.len()
            && [" row)", " rows)", " rows affected)", " row in set", " rows in set", " rows selected"]
                .iter()
                .any(|words| rest.starts_with(words))
    };
    match line.as_bytes() {
        b"^C" => true,
        [b'-' | b'+' | b'|' | b'=' | b' ', ..] => {
            line.bytes().all(|byte| b"-+|=:, \t".contains(&byte))
                && (line.contains("---") || line.contains("==="))
        }
        [.., b')' | b'.'] => is_count(line.trim_start_matches('(')),
        _ => false,
    }
}
