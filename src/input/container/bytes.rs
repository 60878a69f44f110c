//! A file's bytes, a chunk at a time and within the limit.

use crate::input::doubt::Doubt;
use crate::input::limits::{CHUNK, check_bytes};
use crate::{Code, Error, Result};
use std::cell::Cell;
use std::io::{self, Cursor, Read};
use std::rc::Rc;

pub struct Bytes<'a> {
    source: Box<dyn Read + 'a>,
    /// What is being unpacked, such as "gzip", for errors.
    packing: Option<&'static str>,
    /// The first chunk, which is read early so that the format can be told.
    start: Option<Vec<u8>>,
    /// How many bytes have been read, with those of the other files of its archive.
    total: Rc<Cell<u64>>,
    pub origin: Origin,
}

/// Where a file's bytes come from.
#[derive(Clone, Default)]
pub struct Origin {
    /// The binary format, such as "parquet", that these bytes are the CSV of.
    pub converted: Option<&'static str>,
    /// The file's name within its archive.
    pub member: Option<String>,
    /// About the other sheets of its workbook.
    pub doubts: Vec<Doubt>,
    /// Whether only a sample is kept, so that the file may be larger.
    pub is_sampled: bool,
}

/// Is handed each file of a source in turn, and says whether it wants more.
pub type Visit<'v> = &'v mut dyn FnMut(Bytes) -> Result<bool>;

impl<'a> Bytes<'a> {
    pub fn begin(source: Box<dyn Read + 'a>, packing: Option<&'static str>) -> Result<Self> {
        let (total, origin, mut start) = Default::default();
        let mut bytes = Self { source, packing, start: None, total, origin };
        bytes.read_chunk(&mut start)?;
        Ok(Self { start: Some(start), ..bytes })
    }

    pub fn with_origin(self, converted: Option<&'static str>, doubts: Vec<Doubt>, is_sampled: bool) -> Self {
        Self { origin: Origin { converted, member: None, doubts, is_sampled }, ..self }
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
        self.count(read).map(|()| read == CHUNK)
    }

    fn count(&self, bytes: usize) -> Result<()> {
        self.total.update(|total| total + bytes as u64);
        check_bytes(self.total.get(), self.origin.is_sampled)
    }

    /// For a file that has only just been opened.
    #[cfg(feature = "containers")]
    pub(super) fn counting_towards(self, total: &Rc<Cell<u64>>) -> Result<Self> {
        let bytes = Self { total: Rc::clone(total), ..self };
        bytes.count(bytes.start().len()).map(|()| bytes)
    }

    /// Reads to the end, only to count.
    #[cfg(feature = "containers")]
    pub(super) fn pass_over(mut self) -> Result<()> {
        let mut chunk = Vec::new();
        while self.read_chunk(&mut chunk)? {
            chunk.clear();
        }
        Ok(())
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
