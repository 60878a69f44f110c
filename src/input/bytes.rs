//! A file's bytes, decompressed, a chunk at a time and within the limit.

use super::MAX_BYTES;
use super::container::{self, Compression};
use crate::{Code, Error, Result};
use std::io::{Cursor, Read};

pub const CHUNK: usize = 1 << 16;

pub struct Bytes<'a> {
    source: Box<dyn Read + 'a>,
    compression: Option<Compression>,
    /// The first chunk, which is read early so that the format can be told.
    start: Option<Vec<u8>>,
    total: u64,
}

impl<'a> Bytes<'a> {
    /// Opens gzip and zstd too. Twice over is allowed, since downloading a compressed file can cause that.
    pub fn open(source: Box<dyn Read + 'a>) -> Result<Self> {
        let mut bytes = Self::begin(source, None)?;
        for _ in 0..2 {
            if let Some(compression) = Compression::of(bytes.start()) {
                let whole = Cursor::new(bytes.start.unwrap_or_default()).chain(bytes.source);
                bytes = Self::begin(compression.open(whole), Some(compression))?;
            }
        }
        if Compression::of(bytes.start()).is_some() {
            return Err(Error::new(
                Code::Limit,
                "The file is compressed more than twice over. Unpack it first.",
            ));
        }
        container::refuse_known(bytes.start()).map(|()| bytes)
    }

    fn begin(source: Box<dyn Read + 'a>, compression: Option<Compression>) -> Result<Self> {
        let (mut bytes, mut start) = (Self { source, compression, start: None, total: 0 }, Vec::new());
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
        let read = read.map_err(|cause| {
            let message = match self.compression {
                Some(compression) => {
                    format!("The {} data is damaged or cut short: {cause}.", compression.name())
                }
                None => format!("The file cannot be read: {cause}."),
            };
            Error::new(Code::Format, message)
        })?;
        self.total += read as u64;
        check_length(self.total)?;
        Ok(read == CHUNK)
    }
}

pub fn check_length(bytes: u64) -> Result<()> {
    if bytes > MAX_BYTES {
        Err(Error::new(Code::Limit, "The file holds more than the limit of 1 GiB."))
    } else {
        Ok(())
    }
}
