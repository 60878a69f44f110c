//! Compressed streams. A new one is one entry.

use super::zstd::Zstd;
use crate::input::limits::CHUNK;
use flate2::bufread::GzDecoder;
use std::io::{self, BufRead, BufReader, Read};

type Source<'a> = BufReader<Box<dyn Read + 'a>>;

pub struct Compression {
    pub name: &'static str,
    begins: fn(&[u8]) -> bool,
    decoder: for<'a> fn(Source<'a>) -> Box<dyn Read + 'a>,
}

const ALL: &[Compression] = &[
    Compression {
        name: "gzip",
        begins: |start| matches!(start, [0x1f, 0x8b, ..]),
        decoder: |source| Box::new(Gzip(Some(GzDecoder::new(source)))),
    },
    Compression {
        name: "zstd",
        begins: |start| matches!(start, [0x28, 0xb5, 0x2f, 0xfd, ..] | [0x50..=0x5f, 0x2a, 0x4d, 0x18, ..]),
        decoder: |source| Box::new(Zstd::new(source)),
    },
    #[cfg(feature = "containers")]
    Compression {
        name: "bzip2",
        begins: |start| {
            matches!(
                start,
                [b'B', b'Z', b'h', b'1'..=b'9', b'1', b'A', b'Y', ..] | [b'B', b'Z', b'h', _, 0x17, ..]
            )
        },
        decoder: |source| Box::new(bzip2::bufread::MultiBzDecoder::new(source)),
    },
    #[cfg(feature = "containers")]
    Compression {
        name: "xz",
        begins: |start| start.starts_with(b"\xfd7zXZ\0"),
        // The limit is in KiB, and leaves the decoder room beside its window.
        decoder: |source| Box::new(Xz(lzma_rust2::XzReader::new_mem_limit(source, true, 129 << 10))),
    },
];

impl Compression {
    pub fn of(start: &[u8]) -> Option<&'static Self> {
        ALL.iter().find(|compression| (compression.begins)(start))
    }

    pub fn open<'a>(&self, source: Box<dyn Read + 'a>) -> Box<dyn Read + 'a> {
        (self.decoder)(BufReader::with_capacity(CHUNK, source))
    }
}

/// Any number of members, and the zeros with which tapes and block devices pad them.
struct Gzip<R>(Option<GzDecoder<R>>);

impl<R: BufRead> Read for Gzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.0.as_mut().filter(|_| !buffer.is_empty()) {
            if let read @ 1.. = member.read(buffer)? {
                return Ok(read);
            }
            let source = member.get_mut();
            while let zeros @ 1.. = source.fill_buf()?.iter().take_while(|&&byte| byte == 0).count() {
                source.consume(zeros);
            }
            let has_more = !source.fill_buf()?.is_empty();
            self.0 = self.0.take().filter(|_| has_more).map(|member| GzDecoder::new(member.into_inner()));
        }
        Ok(0)
    }
}

#[cfg(feature = "containers")]
struct Xz<R: Read>(lzma_rust2::XzReader<R>);

#[cfg(feature = "containers")]
impl<R: Read> Read for Xz<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(|cause| match cause.kind() {
            io::ErrorKind::OutOfMemory => io::Error::other(super::zstd::window_too_large("xz")),
            _ => cause,
        })
    }
}
