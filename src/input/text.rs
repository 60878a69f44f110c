//! Bytes in any usual encoding, as lines of text.

use super::container::Bytes;
use super::limits::{CHUNK, MAX_LINE, line_too_long};
use super::options::Encoding;
use crate::settings::Choice;
use crate::{Code, Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, UTF_8};

pub struct Text<'a> {
    source: Bytes<'a>,
    /// `None` while all bytes are ASCII, and neither the user nor a byte-order mark has named the encoding.
    decoder: Option<Decoder>,
    is_told: bool,
    /// The bytes of the latest chunk.
    raw: Vec<u8>,
    decoded: String,
    /// Where the unread part of `decoded` begins.
    at: usize,
    ended: bool,
    /// The line on which the unread part begins, from 1.
    pub line: u32,
    /// The code page that was guessed, if it is not UTF-8.
    pub guessed: Option<&'static str>,
}

impl<'a> Text<'a> {
    pub fn new(source: Bytes<'a>, encoding: Option<Encoding>) -> Result<Self> {
        let (raw, decoded) = Default::default();
        let is_told = encoding.is_some();
        let mut text = Self {
            source,
            decoder: None,
            is_told,
            raw,
            decoded,
            at: 0,
            ended: false,
            line: 1,
            guessed: None,
        };
        text.read_chunk()?;
        let marked = encoding_rs::Encoding::for_bom(&text.raw).map(|(marked, _)| marked);
        let told = || encoding_rs::Encoding::for_label(encoding?.about().name.as_bytes());
        text.decoder = marked.or_else(told).map(encoding_rs::Encoding::new_decoder);
        text.decode()?;
        text.at = text.decoded.len() - text.decoded.trim_start_matches('\u{feff}').len();
        Ok(text)
    }

    fn read_chunk(&mut self) -> Result<()> {
        self.raw.clear();
        self.ended = !self.source.read_chunk(&mut self.raw)?;
        Ok(())
    }

    fn decode(&mut self) -> Result<()> {
        // One pass of vectors shows that there is no byte of 0 or above 127, as in nearly every file.
        let is_plain = self.raw.iter().fold(0, |bits, &byte| bits | byte | byte.wrapping_sub(1)) < 128;
        if is_plain && self.decoder.is_none() {
            self.decoded.push_str(simdutf8::basic::from_utf8(&self.raw).unwrap_or_default());
            return Ok(());
        }
        let decoder = self.decoder.get_or_insert_with(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&self.raw, self.ended);
            let guess = detector.guess(None, Utf8Detection::Allow);
            self.guessed = (guess != UTF_8).then(|| guess.name());
            guess.new_decoder_without_bom_handling()
        });
        let start = self.decoded.len();
        self.decoded.reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
        let (.., has_replaced) = decoder.decode_to_string(&self.raw, &mut self.decoded, self.ended);
        let line_of = |letter: char| {
            Some(self.line + count_lines(&self.decoded[self.at..start + self.decoded[start..].find(letter)?]))
        };
        if let Some(line) = line_of('\0') {
            let cause = "there is a zero byte, so this is not a text file. If it is UTF-16 without a byte-order mark, set encoding. UTF-32 must be saved as UTF-8";
            return Err(Error::at_line(Code::Format, line, cause));
        }
        match (has_replaced && self.is_told).then(|| line_of(char::REPLACEMENT_CHARACTER)).flatten() {
            Some(line) => {
                let cause =
                    "the bytes do not fit the encoding. The file may be cut short; if not, set encoding";
                Err(Error::at_line(Code::Format, line, cause).about("encoding"))
            }
            None => Ok(()),
        }
    }

    /// The decoded text that has not been read yet. [`Text::fill`] makes it longer.
    pub fn rest(&self) -> &str {
        &self.decoded[self.at..]
    }

    /// Decodes another chunk. Returns false at the end of the file.
    pub fn fill(&mut self) -> Result<bool> {
        if self.ended {
            return Ok(false);
        }
        self.decoded.drain(..self.at);
        self.at = 0;
        self.read_chunk()?;
        self.decode()?;
        Ok(true)
    }

    /// The first whole lines of the unread text, about 64 KiB of them. They stay unread.
    pub fn sample(&mut self) -> Result<&str> {
        while self.rest().len() <= MAX_LINE + CHUNK && count_lines(self.rest()) < 20 && self.fill()? {}
        let rest = self.rest();
        Ok(if self.ended { rest } else { rest.rfind(['\n', '\r']).map_or(rest, |end| &rest[..end]) })
    }

    /// Reads `length` bytes of [`Text::rest`].
    pub fn take(&mut self, length: usize) -> &str {
        let taken = &self.decoded[self.at..self.at + length];
        self.line += count_lines(taken);
        self.at += length;
        taken
    }

    /// Passes over whole lines of [`Text::rest`], which have been counted already.
    pub(super) fn skip(&mut self, length: usize, lines: u32) {
        self.at += length;
        self.line += lines;
    }

    /// The next line without its end, which is LF, CRLF or CR.
    pub fn next_line(&mut self) -> Result<Option<&str>> {
        let mut searched = 0;
        let (length, ending) = loop {
            let rest = &self.decoded.as_bytes()[self.at..];
            let found = memchr::memchr2(b'\n', b'\r', &rest[searched..]).map(|offset| searched + offset);
            searched = found.unwrap_or(rest.len());
            if searched > MAX_LINE {
                return Err(line_too_long(self.line));
            }
            match rest[searched..] {
                [b'\r', b'\n', ..] => break (searched, 2),
                [b'\n', ..] | [b'\r', _, ..] => break (searched, 1),
                [] if self.ended && searched == 0 => return Ok(None),
                _ if self.ended => break (searched, rest.len() - searched),
                _ => self.fill()?,
            };
        };
        let line = &self.decoded[self.at..self.at + length];
        self.at += length + ending;
        self.line += 1;
        Ok(Some(line))
    }
}

fn count_lines(text: &str) -> u32 {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    ends.filter(|&end| bytes[end] == b'\n' || bytes.get(end + 1) != Some(&b'\n')).count() as u32
}
