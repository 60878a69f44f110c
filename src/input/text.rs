//! Bytes in any usual encoding, as lines of text.

use super::bytes::Bytes;
use super::code_page::{self, western};
use super::limits::{CHUNK, MAX_LINE, line_too_long};
use super::options::Encoding;
use crate::settings::Choice;
use crate::{Code, Error, Result};
use encoding_rs::{Decoder, DecoderResult, WINDOWS_1252};

pub struct Text<'a> {
    source: Bytes<'a>,
    /// `None` is UTF-8, until the bytes show a legacy encoding. Stray bytes among UTF-8 are taken as Windows-1252.
    encoding: Option<Encoding>,
    legacy: Option<Decoder>,
    /// Bytes not yet decoded: the start of a character that the next chunk completes.
    raw: Vec<u8>,
    decoded: String,
    /// Where the unread part of `decoded` begins.
    at: usize,
    ended: bool,
    /// The line on which the unread part begins, from 1.
    pub line: u32,
    /// Whether all so far was ASCII, so that the encoding is still open.
    is_ascii: bool,
    /// The code page that bytes were decoded with by guessing.
    pub guessed: Option<&'static str>,
}

impl<'a> Text<'a> {
    pub fn new(source: Bytes<'a>, encoding: Option<Encoding>) -> Result<Self> {
        let (raw, decoded) = Default::default();
        let mut text = Self {
            source,
            encoding,
            legacy: None,
            raw,
            decoded,
            at: 0,
            ended: false,
            line: 1,
            is_ascii: true,
            guessed: None,
        };
        text.read_chunk()?;
        text.encoding = match text.raw[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(Error::new(Code::Format, "The file is in UTF-32. Save it as UTF-8."));
            }
            [0xff, 0xfe, ..] => Some(Encoding::Utf16Le),
            [0xfe, 0xff, ..] => Some(Encoding::Utf16Be),
            [0xef, 0xbb, 0xbf, ..] => None,
            _ if encoding.is_some() => encoding,
            [1..=127, 0, 1..=127, 0, ..] => Some(Encoding::Utf16Le),
            [0, 1..=127, 0, 1..=127, ..] => Some(Encoding::Utf16Be),
            _ => None,
        };
        if text.raw.starts_with(b"\xef\xbb\xbf") {
            text.raw.drain(..3);
        }
        text.decode()?;
        text.at = text.decoded.len() - text.decoded.trim_start_matches('\u{feff}').len();
        Ok(text)
    }

    fn read_chunk(&mut self) -> Result<()> {
        self.ended = !self.source.read_chunk(&mut self.raw)?;
        Ok(())
    }

    fn decode(&mut self) -> Result<()> {
        let old_length = self.decoded.len();
        // One pass of vectors shows that there is no byte of 0 or above 127, as in nearly every file.
        let is_plain = self.raw.iter().fold(0, |bits, &byte| bits | byte | byte.wrapping_sub(1)) < 128;
        if !is_plain && self.is_ascii && self.encoding.is_none() && !self.raw.is_ascii() {
            self.is_ascii = false;
            self.detect();
        }
        let (used, sound) = match self.encoding {
            None if self.legacy.is_some() => self.decode_legacy(),
            None | Some(Encoding::Utf8) => self.decode_utf8(),
            Some(Encoding::Utf16Le) => self.decode_utf16(u16::from_le_bytes),
            Some(Encoding::Utf16Be) => self.decode_utf16(u16::from_be_bytes),
            Some(other) => {
                let known =
                    encoding_rs::Encoding::for_label(other.about().name.as_bytes()).unwrap_or(WINDOWS_1252);
                self.legacy.get_or_insert_with(|| known.new_decoder_without_bom_handling());
                self.decode_legacy()
            }
        };
        self.raw.drain(..used);
        if !is_plain && let Some(offset) = memchr::memchr(0, &self.decoded.as_bytes()[old_length..]) {
            let line = self.line + count_lines(&self.decoded[self.at..old_length + offset]);
            return Err(Error::at_line(
                Code::Format,
                line,
                "there is a zero byte, so this is not a text file",
            ));
        }
        if !sound || (self.ended && !self.raw.is_empty()) {
            let cause = "the bytes do not fit the encoding. The file may be cut short; if not, set encoding";
            return Err(
                Error::at_line(Code::Format, self.line + count_lines(self.rest()), cause).about("encoding")
            );
        }
        Ok(())
    }

    /// Looks at the first chunk that is not ASCII. Legacy text holds some valid UTF-8 by chance, but seldom much.
    fn detect(&mut self) {
        let (mut valid, mut stray) = (0, 0);
        for chunk in self.raw.utf8_chunks() {
            valid += chunk.valid().bytes().filter(|byte| !byte.is_ascii()).count();
            stray += chunk.invalid().len();
        }
        let ends_inside_character =
            !self.ended && str::from_utf8(&self.raw).is_err_and(|fault| fault.error_len().is_none());
        if stray == 0 || ends_inside_character || valid > 2 * stray {
            return;
        }
        let page = code_page::detect(&self.raw);
        // Where UTF-8 and a one-byte code page are mixed, each byte is best taken for itself.
        if page != WINDOWS_1252 && !(page.is_single_byte() && valid * 2 > stray) {
            (self.legacy, self.guessed) = (Some(page.new_decoder_without_bom_handling()), Some(page.name()));
        }
    }

    fn decode_legacy(&mut self) -> (usize, bool) {
        let Some(decoder) = &mut self.legacy else { return (0, false) };
        self.decoded.reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
        let (result, used) =
            decoder.decode_to_string_without_replacement(&self.raw, &mut self.decoded, self.ended);
        (used, result == DecoderResult::InputEmpty)
    }

    /// Returns how many bytes it used, and whether they were valid.
    fn decode_utf8(&mut self) -> (usize, bool) {
        if let Ok(text) = simdutf8::basic::from_utf8(&self.raw) {
            self.decoded.push_str(text);
            return (text.len(), true);
        }
        let mut used = 0;
        for chunk in self.raw.utf8_chunks() {
            self.decoded.push_str(chunk.valid());
            used += chunk.valid().len();
            let stray = chunk.invalid();
            if stray.is_empty() || (used + stray.len() == self.raw.len() && !self.ended) {
                break;
            }
            if self.encoding.is_some() {
                return (used, false);
            }
            self.decoded.extend(stray.iter().copied().map(western));
            self.guessed = Some("Windows-1252");
            used += stray.len();
        }
        (used, true)
    }

    fn decode_utf16(&mut self, unit: fn([u8; 2]) -> u16) -> (usize, bool) {
        let mut units = self.raw.as_chunks::<2>().0;
        if let Some((&last, before)) = units.split_last()
            && (0xd800..0xdc00).contains(&unit(last))
        {
            units = before;
        }
        for character in char::decode_utf16(units.iter().map(|&pair| unit(pair))) {
            let Ok(character) = character else { return (0, false) };
            self.decoded.push(character);
        }
        (units.len() * 2, true)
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
