//! What a file comes wrapped in, told from its first bytes. gzip and zstd are opened, and the rest are named.

use crate::{Code, Error, Result};
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, BufReader, Read};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Compression {
    Gzip,
    Zstd,
}

impl Compression {
    pub fn of(start: &[u8]) -> Option<Self> {
        match start {
            [0x1f, 0x8b, ..] => Some(Self::Gzip),
            [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..] => Some(Self::Zstd),
            _ => None,
        }
    }

    pub fn name(self) -> &'static str {
        if self == Self::Gzip { "gzip" } else { "zstd" }
    }

    pub fn open<'a>(self, source: impl Read + 'a) -> Box<dyn Read + 'a> {
        let source: BufReader<Box<dyn Read + 'a>> =
            BufReader::with_capacity(super::bytes::CHUNK, Box::new(source));
        match self {
            Self::Gzip => Box::new(flate2::bufread::MultiGzDecoder::new(source)),
            Self::Zstd => Box::new(Zstd { source, frame: FrameDecoder::new(), in_frame: false }),
        }
    }
}

/// Refuses the formats that people bring and we do not read, and says what to do.
pub fn refuse_known(start: &[u8]) -> Result<()> {
    let has = |text: &[u8]| memchr::memmem::find(start, text).is_some();
    let begins = |text: &str| {
        start
            .trim_ascii_start()
            .get(..text.len())
            .is_some_and(|first| first.eq_ignore_ascii_case(text.as_bytes()))
    };
    let (what, advice) = match start {
        [b'P', b'A', b'R', b'1', ..] if has(b"\x15") => {
            ("a Parquet file", "Export it as CSV, for example with DuckDB or pandas")
        }
        [b'P', b'K', 3, 4, ..] if has(b"xl/") || has(b"[Content_Types].xml") => {
            ("an xlsx workbook", "Save the sheet as CSV")
        }
        [b'P', b'K', 3, 4, ..] if has(b"opendocument") => ("an OpenDocument file", "Save the sheet as CSV"),
        [b'P', b'K', 3, 4, ..] | [b'P', b'K', 5, 6, ..] => {
            ("a zip archive", "Unpack it, and open the file inside")
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an xls workbook", "Save the sheet as CSV"),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => {
            ("compressed with bzip2", "Unpack it, or use gzip or zstd")
        }
        [0xfd, b'7', b'z', b'X', b'Z', ..] => ("compressed with xz", "Unpack it, or use gzip or zstd"),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7z archive", "Unpack it, and open the file inside"),
        _ if start.get(257..262) == Some(b"ustar") && has(b"\0") => {
            ("a tar archive", "Unpack it, and open the files inside")
        }
        _ if begins("SQLite format 3\0") => ("an SQLite database", "Export the table as CSV"),
        _ if begins("%PDF-") => ("a PDF document", "Open the data itself, as CSV"),
        _ if begins("<!doctype html") || begins("<html") || begins("<?xml") => {
            ("HTML or XML", "Download the raw data, or export it as CSV")
        }
        _ if begins("version https://git-lfs") => {
            ("a Git LFS pointer", "Fetch the real file with git lfs pull")
        }
        _ => return Ok(()),
    };
    Err(Error::new(Code::Format, format!("This is {what}, which cannot be read here. {advice}.")))
}

/// ruzstd decodes one frame. A file may have several, with skippable ones between, and each may have a checksum.
struct Zstd<R> {
    source: R,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<R: BufRead> Zstd<R> {
    fn begin_frame(&mut self) -> io::Result<()> {
        let mut word = [0; 4];
        self.source.read_exact(&mut word)?;
        if !matches!(word, [0x50..=0x5f, 0x2a, 0x4d, 0x18]) {
            self.in_frame = true;
            return self.frame.reset(word.chain(&mut self.source)).map_err(io::Error::other);
        }
        self.source.read_exact(&mut word)?;
        let length = u32::from_le_bytes(word).into();
        let skipped = io::copy(&mut self.source.by_ref().take(length), &mut io::sink())?;
        if skipped == length { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}

impl<R: BufRead> Read for Zstd<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        loop {
            if !self.in_frame {
                if self.source.fill_buf()?.is_empty() {
                    return Ok(0);
                }
                self.begin_frame()?;
            } else if self.frame.can_collect() > 0 {
                return self.frame.read(buffer);
            } else if !self.frame.is_finished() {
                self.frame
                    .decode_blocks(&mut self.source, BlockDecodingStrategy::UptoBlocks(1))
                    .map_err(io::Error::other)?;
            } else if self
                .frame
                .get_checksum_from_data()
                .is_some_and(|sum| Some(sum) != self.frame.get_calculated_checksum())
            {
                return Err(io::Error::other("its checksum is wrong"));
            } else {
                self.in_frame = false;
            }
        }
    }
}
