//! Columns as bytes, so that data can move to another worker or another instance of the module. It is never stored.
//!
//! Writing allocates nothing, because it must still work when memory has run out.

use crate::support::names::Names;
use std::io::Read;

const CHUNK: usize = 1 << 15;
/// A damaged length must not take all memory at once. A longer column still grows to its length.
const MOST_RESERVED: usize = 1 << 25;

pub struct Writer<'a>(pub &'a mut dyn FnMut(&[u8]));

impl Writer<'_> {
    /// Writes how many values there are, and then the values.
    pub fn column<const N: usize>(&mut self, values: impl ExactSizeIterator<Item = [u8; N]>) {
        (self.0)(&(values.len() as u32).to_le_bytes());
        let (mut chunk, mut filled) = ([0; CHUNK], 0);
        for value in values {
            chunk[filled..filled + N].copy_from_slice(&value);
            filled += N;
            if filled + N > CHUNK {
                (self.0)(&chunk[..std::mem::take(&mut filled)]);
            }
        }
        (self.0)(&chunk[..filled]);
    }

    pub fn numbers(&mut self, values: &[f64]) {
        self.column(values.iter().map(|value| value.to_le_bytes()));
    }

    pub fn flags(&mut self, flags: &[bool]) {
        self.column(flags.iter().map(|&flag| [u8::from(flag)]));
    }

    pub fn names(&mut self, names: &Names) {
        self.column((0..names.len() as u32).map(|id| (names.name(id).len() as u32).to_le_bytes()));
        self.column(names.text().bytes().map(|byte| [byte]));
    }
}

/// Each method gives `None` if the bytes are damaged.
pub struct Reader<'a>(pub &'a mut dyn Read);

impl Reader<'_> {
    pub fn column<T, const N: usize>(&mut self, value: impl Fn([u8; N]) -> T) -> Option<Vec<T>> {
        let (mut length, mut chunk, mut values) = ([0; 4], [0; CHUNK], Vec::new());
        self.0.read_exact(&mut length).ok()?;
        let length = u32::from_le_bytes(length) as usize;
        values.reserve_exact(length.min(MOST_RESERVED));
        while values.len() < length {
            let chunk = &mut chunk[..(length - values.len()).min(CHUNK / N) * N];
            self.0.read_exact(chunk).ok()?;
            values.extend(chunk.as_chunks().0.iter().copied().map(&value));
        }
        Some(values)
    }

    pub fn numbers(&mut self) -> Option<Vec<f64>> {
        self.column(f64::from_le_bytes)
    }

    pub fn flags<const N: usize>(&mut self) -> Option<[bool; N]> {
        self.column(|[byte]| byte != 0)?.try_into().ok()
    }

    pub fn names(&mut self) -> Option<Names> {
        let lengths = self.column(u32::from_le_bytes)?;
        let text = String::from_utf8(self.column(|[byte]| byte)?).ok()?;
        let (mut names, mut rest) = (Names::default(), text.as_str());
        for length in lengths {
            let name;
            (name, rest) = rest.split_at_checked(length as usize)?;
            names.intern(name);
        }
        Some(names)
    }
}
