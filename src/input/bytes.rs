//! A file's bytes, a chunk at a time and within the limit.

use super::doubt::Doubt;
use super::limits::{CHUNK, check_bytes};
use crate::{Code, Error, Result};
use std::io::{self, Cursor, Read};

#[doc(hidden)]
pub struct Bytes<'a> {
    source: Box<dyn Read + 'a>,
    /// What is being unpacked, such as "gzip", for errors.
    packing: Option<&'static str>,
    /// The first chunk, which is read early so that the format can be told.
    start: Option<Vec<u8>>,
    total: u64,
    /// The binary format, such as "parquet", that these bytes are the CSV of.
    pub(crate) converted: Option<&'static str>,
    /// The file's name within its archive.
    pub(crate) member: Option<String>,
    pub(crate) doubts: Vec<Doubt>,
    /// Whether only a sample is kept, so that the file may be larger.
    pub(crate) is_sampled: bool,
}

impl<'a> Bytes<'a> {
    pub(super) fn begin(source: Box<dyn Read + 'a>, packing: Option<&'static str>) -> Result<Self> {
        let (converted, member, doubts, mut start) = Default::default();
        let mut bytes =
            Self { source, packing, start: None, total: 0, converted, member, doubts, is_sampled: false };
        bytes.read_chunk(&mut start)?;
        Ok(Self { start: Some(start), ..bytes })
    }

    /// The first chunk, until it has been read.
    pub fn start(&self) -> &[u8] {
        self.start.as_deref().unwrap_or_default()
    }

    pub(super) fn into_source(self) -> Box<dyn Read + 'a> {
        Box::new(Cursor::new(self.start.unwrap_or_default()).chain(self.source))
    }

    /// Adds a chunk to `buffer`. Returns false if it was the last.
    pub fn read_chunk(&mut self, buffer: &mut Vec<u8>) -> Result<bool> {
        if let Some(start) = self.start.take() {
            buffer.extend(&start);
            return Ok(start.len() == CHUNK);
        }
        buffer.reserve(CHUNK);
        let read =
            self.source.by_ref().take(CHUNK as u64).read_to_end(buffer).map_err(|cause| self.fault(cause))?;
        self.total += read as u64;
        check_bytes(self.total, self.is_sampled)?;
        Ok(read == CHUNK)
    }

    /// A decoder's own words for damage are meant for its programmers, and are left out.
    fn fault(&self, cause: io::Error) -> Error {
        match (cause.downcast::<Error>(), self.packing) {
            (Ok(ours), _) => ours,
            (Err(_), Some(packing)) => damaged(packing),
            (Err(cause), None) => Error::new(Code::Format, format!("The file cannot be read: {cause}.")),
        }
    }
}

pub(super) fn damaged(what: &str) -> Error {
    Error::new(Code::Format, format!("The {what} data is damaged or cut short."))
}
