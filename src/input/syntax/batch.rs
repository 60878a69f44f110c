//! Runs of plain rows, split many at a time. Nearly all of a large file is such rows, and a reader that takes them a
//! column at a time is several times faster. Any other row ends the run, and is read by itself.

use crate::input::cell::{LIST_SEPARATOR, comment_marker, is_decoration, trim};

/// So that a batch and its cells stay in the processor's nearest caches.
const MOST_BYTES: usize = 1 << 14;

/// Rows of one line each, which are neither comments nor the header again.
pub struct Batch<'a> {
    text: &'a str,
    width: usize,
    /// Where each cell begins and ends, row by row.
    cells: Vec<(u32, u32)>,
    /// Where the line after each row begins, if that is not just past its last cell.
    line_ends: Vec<u32>,
}

impl<'a> Batch<'a> {
    /// The rows at the start of `text` that have exactly the table's width and no quotes. `heading` is the header's first cell.
    pub(super) fn of(text: &'a str, delimiter: u8, width: usize, heading: &str) -> Self {
        let bytes = text.as_bytes();
        let mut cells = Vec::with_capacity(MOST_BYTES / 8);
        let (mut start, mut column) = (0, 0);
        'blocks: for (block, first) in
            bytes[..bytes.len().min(MOST_BYTES)].as_chunks().0.iter().zip((0..).step_by(64))
        {
            let mut found = marks(block, delimiter);
            while found != 0 {
                let end = first + found.trailing_zeros() as usize;
                found &= found - 1;
                column += 1;
                let ending = match bytes[end] {
                    byte if column < width && byte == delimiter => 1,
                    // The second half of CRLF.
                    _ if end < start => {
                        column = 0;
                        continue;
                    }
                    b'\n' if column == width => 1,
                    b'\r' if column == width && bytes.get(end + 1) == Some(&b'\n') => 2,
                    _ => break 'blocks,
                };
                cells.push((start as u32, end as u32));
                start = end + ending;
                if column == width {
                    column = 0;
                }
            }
        }
        let mut batch = Self { text, width, cells, line_ends: Vec::new() };
        // Only a cell that begins as the heading does, or with no letter or digit, needs a closer look.
        let is_data = |cell: &&str| {
            let first = cell.as_bytes()[0];
            (first.is_ascii_alphanumeric() && heading.as_bytes().first() != Some(&first))
                || (comment_marker(cell).is_none() && *cell != heading && !is_decoration(cell))
        };
        let rows = batch.column(0).into_iter().take_while(is_data).count();
        batch.cells.truncate(rows * width);
        batch
    }

    /// The lines at the start of `text`, for as long as `split` adds `width` cells for each. Those are parts of the line.
    #[inline(always)]
    pub fn of_lines(
        text: &'a str,
        width: usize,
        mut split: impl FnMut(&'a str, &mut Spans) -> Option<()>,
    ) -> Self {
        let (mut spans, mut line_ends, mut start) =
            (Spans(text, Vec::with_capacity(MOST_BYTES / 4)), Vec::new(), 0);
        while let Some(length) = memchr::memchr2(b'\n', b'\r', &text.as_bytes()[start..]) {
            let ending = match text.as_bytes()[start + length..] {
                [b'\r', b'\n', ..] => 2,
                [b'\r'] => break,
                _ => 1,
            };
            if start > 4 * MOST_BYTES || split(&text[start..start + length], &mut spans).is_none() {
                break;
            }
            start += length + ending;
            line_ends.push(start as u32);
        }
        spans.1.truncate(line_ends.len() * width);
        Self { text, width, cells: spans.1, line_ends }
    }

    /// Whether it has some columns. A log's batch has only those that most readers want.
    pub fn has(&self, mut columns: impl Iterator<Item = usize>) -> bool {
        columns.all(|column| column < self.width)
    }

    /// One cell, which may be empty.
    #[inline(always)]
    pub fn get(&self, row: usize, column: usize) -> &'a str {
        let (start, end) = self.cells[row * self.width + column];
        trim(self.text.get(start as usize..end as usize).unwrap_or_default())
    }

    pub fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    /// A column's cells, up to the first that is empty or a list.
    pub fn column(&self, column: usize) -> Vec<&'a str> {
        let mut cells = vec![""; if column < self.width { self.rows() } else { 0 }];
        for (row, cell) in cells.iter_mut().enumerate() {
            *cell = self.get(row, column);
            if cell.as_bytes().last().is_none_or(|&last| last == LIST_SEPARATOR as u8) {
                cells.truncate(row);
                break;
            }
        }
        cells
    }

    /// The length of the first rows, of which there is at least one, with their line ends.
    pub fn bytes_in(&self, rows: usize) -> usize {
        if let Some(&end) = self.line_ends.get(rows - 1) {
            return end as usize;
        }
        let end = self.cells[rows * self.width - 1].1 as usize;
        end + if self.text.as_bytes()[end] == b'\r' { 2 } else { 1 }
    }
}

/// The cells of a batch that is being made.
pub struct Spans<'a>(&'a str, Vec<(u32, u32)>);

impl Spans<'_> {
    #[inline(always)]
    pub fn push_all<const N: usize>(&mut self, cells: &[&str; N]) {
        let first = self.0.as_ptr().addr();
        self.1.extend(cells.iter().map(|cell| {
            let start = if cell.is_empty() { 0 } else { cell.as_ptr().addr() - first };
            (start as u32, (start + cell.len()) as u32)
        }));
    }
}

/// A bit for each byte that is the delimiter, a quote or a line end.
#[cfg(target_feature = "simd128")]
#[inline(always)]
fn marks(block: &[u8; 64], delimiter: u8) -> u64 {
    use core::arch::wasm32::{u8x16_bitmask, u8x16_eq, u8x16_splat, u64x2, v128_or};
    let (words, mut found) = (block.as_chunks::<8>().0, 0);
    for part in 0..4 {
        let bytes = u64x2(u64::from_le_bytes(words[2 * part]), u64::from_le_bytes(words[2 * part + 1]));
        let is = |byte: u8| u8x16_eq(bytes, u8x16_splat(byte));
        let any = v128_or(v128_or(is(delimiter), is(b'"')), v128_or(is(b'\n'), is(b'\r')));
        found |= u64::from(u8x16_bitmask(any)) << (16 * part);
    }
    found
}

#[cfg(not(target_feature = "simd128"))]
fn marks(block: &[u8; 64], delimiter: u8) -> u64 {
    let is_mark = |byte: u8| byte == delimiter || matches!(byte, b'"' | b'\n' | b'\r');
    block.iter().rev().fold(0, |found, &byte| found << 1 | u64::from(is_mark(byte)))
}
