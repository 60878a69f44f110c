//! Runs of plain rows, split many at a time. Nearly all of a large file is such rows, and a reader that takes them a
//! column at a time is several times faster. Any other row ends the run, and is read by itself.

use super::row::{IS_BARE, LIST_SEPARATOR, comment_marker, trim};

/// So that a batch and its cells stay in the processor's nearest caches.
const MOST_BYTES: usize = 1 << 14;

/// Rows with exactly the table's width and no quotes, which are neither comments nor the header again.
pub struct Batch<'a> {
    text: &'a str,
    width: usize,
    /// Where each cell begins and ends, row by row.
    cells: Vec<(u32, u32)>,
}

impl<'a> Batch<'a> {
    /// The plain rows at the start of `text`. `heading` is the header's first cell.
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
        let mut batch = Self { text, width, cells };
        // Only a cell that begins as the heading does, or with no letter or digit, needs a closer look.
        let is_data = |cell: &&[u8]| {
            (cell[0].is_ascii_alphanumeric() && heading.as_bytes().first() != Some(&cell[0]))
                || (comment_marker(text_of(cell)).is_none()
                    && *cell != heading.as_bytes()
                    && cell.iter().any(u8::is_ascii_alphanumeric))
        };
        let rows = batch.column(0).into_iter().take_while(is_data).count();
        batch.cells.truncate(rows * width);
        batch
    }

    pub fn rows(&self) -> usize {
        self.cells.len() / self.width
    }

    /// A column's cells, up to the first that is empty or a list. They are bytes, since cutting text has its checks.
    pub fn column(&self, column: usize) -> Vec<&'a [u8]> {
        let (bytes, mut cells) =
            (self.text.as_bytes(), vec![&[][..]; if column < self.width { self.rows() } else { 0 }]);
        for (row, cell) in cells.iter_mut().enumerate() {
            let (start, end) = self.cells[row * self.width + column];
            *cell = &bytes[start as usize..end as usize];
            if let (Some(&first), Some(&last)) = (cell.first(), cell.last())
                && IS_BARE[usize::from(first)] & IS_BARE[usize::from(last)]
            {
                continue;
            }
            let trimmed = trim(&self.text[start as usize..end as usize]);
            if trimmed.is_empty() || trimmed.ends_with(LIST_SEPARATOR) {
                cells.truncate(row);
                break;
            }
            *cell = trimmed.as_bytes();
        }
        cells
    }

    /// The length of the first rows, of which there is at least one, with their line ends.
    pub(super) fn bytes_in(&self, rows: usize) -> usize {
        let end = self.cells[rows * self.width - 1].1 as usize;
        end + if self.text.as_bytes()[end] == b'\r' { 2 } else { 1 }
    }
}

/// A batch's cell as text.
pub fn text_of(cell: &[u8]) -> &str {
    str::from_utf8(cell).expect("cells are cut from text, between characters")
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
