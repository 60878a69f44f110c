//! zstd, as a stream.

use crate::{Code, Error};
use ruzstd::decoding::errors::FrameDecoderError;
use ruzstd::decoding::{BlockDecodingStrategy, FrameDecoder};
use std::io::{self, BufRead, Read};

pub fn window_too_large(packing: &str) -> Error {
    let message = format!(
        "The {packing} data needs a window past the limit of 128 MiB. Unpack it first, or pack it with a smaller one."
    );
    Error::new(Code::Limit, message)
}

/// ruzstd decodes one frame. A file may have several, with skippable ones between, and each may have a checksum.
pub struct Zstd<R> {
    source: R,
    frame: FrameDecoder,
    in_frame: bool,
}

impl<R: BufRead> Zstd<R> {
    pub fn new(source: R) -> Self {
        Self { source, frame: FrameDecoder::new(), in_frame: false }
    }

    fn begin_frame(&mut self) -> io::Result<()> {
        let mut word = [0; 4];
        self.source.read_exact(&mut word)?;
        if !matches!(word, [0x50..=0x5f, 0x2a, 0x4d, 0x18]) {
            self.in_frame = true;
            return self.frame.reset(word.chain(&mut self.source)).map_err(|cause| match cause {
                FrameDecoderError::WindowSizeTooBig { .. } => io::Error::other(window_too_large("zstd")),
                other => io::Error::other(other),
            });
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
