//! One file of a zip archive, as a stream. The zip crate's own streams borrow the archive, and so cannot outlive it.

use super::compression::Compression;
use super::zstd::window_too_large;
use crate::input::bytes::damaged;
use crate::support::words::quote;
use crate::{Code, Error, Result};
use flate2::CrcReader;
use std::io::{self, Cursor, Read};
use zip::CompressionMethod as Method;
use zip::read::ZipFile;

#[derive(Clone)]
pub struct Member {
    pub name: String,
    /// Unpacked, as the index says.
    pub size: u64,
    packed: bytes::Bytes,
    /// `None` if it is encrypted.
    method: Option<Method>,
    checksum: u32,
}

impl Member {
    /// `None` if the index is damaged.
    pub fn new<R: Read>(entry: &ZipFile<R>, archive: &bytes::Bytes) -> Option<Self> {
        let start = usize::try_from(entry.data_start()?).ok()?;
        let end = start.checked_add(entry.compressed_size().try_into().ok()?)?;
        Some(Self {
            name: entry.name().ok()?.into_owned(),
            size: entry.size(),
            packed: (end <= archive.len()).then(|| archive.slice(start..end))?,
            method: (!entry.encrypted()).then(|| entry.compression()),
            checksum: entry.crc32(),
        })
    }

    pub fn open(&self) -> Result<Box<dyn Read>> {
        let packed = Cursor::new(self.packed.clone());
        let refusal = |cause: &str| {
            Error::new(
                Code::Format,
                format!("The zip archive's {} is {cause}. Unpack it first.", quote(&self.name)),
            )
        };
        let content: Box<dyn Read> = match self.method.ok_or_else(|| refusal("encrypted"))? {
            Method::STORE => Box::new(packed),
            Method::DEFLATE => Box::new(flate2::bufread::DeflateDecoder::new(packed)),
            Method::LZMA => self.open_lzma()?,
            Method::BZIP2 | Method::XZ | Method::ZSTD => {
                Compression::of(&self.packed).ok_or_else(|| damaged("zip"))?.open(Box::new(packed))
            }
            _ => return Err(refusal("packed by another method than deflate, bzip2, LZMA, xz or zstd")),
        };
        // One byte more shows a size that was not true.
        let content = CrcReader::new(content.take(self.size.saturating_add(1)));
        Ok(Box::new(Checked { content, size: self.size, checksum: self.checksum }))
    }

    /// The stream follows a version, the length of its settings, and the five bytes of those.
    fn open_lzma(&self) -> Result<Box<dyn Read>> {
        let &[_, _, 5, 0, settings, a, b, c, d, ..] = &self.packed[..] else { return Err(damaged("zip")) };
        let window = u64::from(u32::from_le_bytes([a, b, c, d])).min(self.size.max(4096));
        if window > 128 << 20 {
            return Err(window_too_large("LZMA"));
        }
        let stream = Cursor::new(self.packed.slice(9..));
        let content =
            lzma_rust2::LzmaReader::new_with_props(stream, self.size, settings, window as u32, None);
        Ok(Box::new(content.map_err(|_| damaged("zip"))?))
    }
}

/// Fails at its end, unless the size and the checksum are those of the index.
struct Checked<R> {
    content: CrcReader<R>,
    size: u64,
    checksum: u32,
}

impl<R: Read> Read for Checked<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.content.read(buffer)?;
        let seen = self.content.crc();
        let is_sound = (u64::from(seen.amount()), seen.sum()) == (self.size, self.checksum);
        if read == 0 && !buffer.is_empty() && !is_sound {
            return Err(io::Error::other(damaged("zip")));
        }
        Ok(read)
    }
}
