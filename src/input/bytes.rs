//! A file's bytes, a chunk at a time and within the limit.

use super::MAX_BYTES;
use crate::{Code, Error, Result};
use std::io::Read;

pub const CHUNK: usize = 1 << 16;

pub struct Bytes<'a> {
    source: Box<dyn Read + 'a>,
    /// The first chunk, which is read early so that the format can be told.
    start: Option<Vec<u8>>,
    total: u64,
}

impl<'a> Bytes<'a> {
    pub fn open(source: Box<dyn Read + 'a>) -> Result<Self> {
        let (mut bytes, mut start) = (Self { source, start: None, total: 0 }, Vec::new());
        bytes.read_chunk(&mut start)?;
        Ok(Self { start: Some(start), ..bytes })
    }

    /// The first chunk, until it has been read.
    pub fn start(&self) -> &[u8] {
        self.start.as_deref().unwrap_or_default()
    }

    /// Adds a chunk to `buffer`. Returns false if it was the last.
    pub fn read_chunk(&mut self, buffer: &mut Vec<u8>) -> Result<bool> {
        if let Some(start) = self.start.take() {
            buffer.extend(&start);
            return Ok(start.len() == CHUNK);
        }
        buffer.reserve(CHUNK);
        let read = self.source.by_ref().take(CHUNK as u64).read_to_end(buffer);
        let read =
            read.map_err(|cause| Error::new(Code::Format, format!("The file cannot be read: {cause}.")))?;
        self.total += read as u64;
        if self.total > MAX_BYTES {
            return Err(Error::new(Code::Limit, "The file holds more than the limit of 1 GiB."));
        }
        Ok(read == CHUNK)
    }
}
