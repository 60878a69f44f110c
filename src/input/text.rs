//! Bytes in any usual encoding, as lines of text.

use super::container::{Bytes, Origin};
use super::limits::{CHUNK, MAX_LINE, line_too_long};
use super::options::Options;
use crate::settings::Choice;
use crate::{Code, Error, Result};
use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Decoder, UTF_8};
use std::borrow::Cow;

#[derive(Default)]
pub struct Text<'a> {
    /// `None` at the end of the file.
    source: Option<Bytes<'a>>,
    /// `None` while all bytes are ASCII, and neither the user nor a byte-order mark has named the encoding.
    decoder: Option<Decoder>,
    options: Options,
    /// The bytes of the latest chunk.
    raw: Vec<u8>,
    decoded: String,
    /// Where the unread part of `decoded` begins.
    at: usize,
    /// The line on which the unread part begins, from 1.
    pub line: u32,
    pub origin: Origin,
    /// The code page that was guessed, if it is not UTF-8.
    pub guessed: Option<&'static str>,
    /// Whether it is a copy of only the start of a file.
    pub is_cut: bool,
    has_zeros: bool,
    /// Whether what has been read since this was `None` holds the text of `linesWith`.
    pub is_wanted: Option<bool>,
}

impl<'a> Text<'a> {
    pub fn new(source: Bytes<'a>, options: &Options) -> Result<Self> {
        let encoding = options.encoding.filter(|_| source.origin.converted.is_none());
        let (origin, options) = (source.origin.clone(), Options { encoding, ..options.clone() });
        let mut text = Self { source: Some(source), origin, options, line: 1, ..Self::default() };
        text.read_chunk()?;
        let marked = encoding_rs::Encoding::for_bom(&text.raw).map(|(marked, _)| marked);
        let told = || encoding_rs::Encoding::for_label(encoding?.about().name.as_bytes());
        text.decoder = marked.or_else(told).map(encoding_rs::Encoding::new_decoder);
        text.decode()?;
        text.at = text.decoded.len() - text.decoded.trim_start_matches('\u{feff}').len();
        while text.rest().len() <= MAX_LINE + CHUNK && count_lines(text.rest()) < 20 && text.fill()? {}
        // The syntax is told from lines that are wanted. But JSON that runs over many lines must stay whole.
        let first = text.rest().trim_start().lines().next().unwrap_or("");
        let has_lines = first.matches(['[', '{']).count() <= first.matches([']', '}']).count();
        while has_lines && text.source.is_some() && !text.has_wanted() && count_lines(text.rest()) >= 20 {
            let (header, sample) = (text.wanted_lines().into_owned(), text.sample());
            let (unwanted, lines) = (text.at..text.at + sample.len(), count_lines(sample));
            text.line = text.line.saturating_add(lines - count_lines(&header));
            text.decoded.replace_range(unwanted, &header);
            text.fill()?;
        }
        Ok(text)
    }

    /// The first whole lines of the unread text, which at the start are about 64 KiB. They stay unread.
    pub fn sample(&self) -> &str {
        let (rest, has_more) = (self.rest(), self.source.is_some());
        // A last CR may be half of a line's end.
        let end = rest.trim_end_matches('\r').rfind(['\n', '\r']);
        if has_more { end.map_or(rest, |end| &rest[..=end]) } else { rest }
    }

    fn has_wanted(&self) -> bool {
        self.options.lines_with.as_ref().is_none_or(|wanted| self.sample().contains(wanted))
    }

    /// The lines of the sample that `linesWith` keeps, and the first ones if they could be a header.
    pub fn wanted_lines(&self) -> Cow<'_, str> {
        let Some(wanted) = &self.options.lines_with else { return self.sample().into() };
        let may_be_header =
            |line: &str| line.starts_with('#') || !line.contains(|c: char| c.is_ascii_digit());
        let is_kept =
            |(place, line): &(usize, &str)| line.contains(wanted) || (*place < 4 && may_be_header(line));
        self.sample()
            .split_inclusive(if self.sample().contains('\n') { '\n' } else { '\r' })
            .enumerate()
            .filter(is_kept)
            .map(|(_, line)| line)
            .collect()
    }

    /// A copy of the sample, on which a reading with some options can be tried.
    pub fn rehearsal(&self, options: &Options) -> Text<'static> {
        let (decoded, origin, options) = (self.sample().into(), self.origin.clone(), options.clone());
        let (is_cut, has_zeros) = (self.is_cut || self.source.is_some(), self.has_zeros);
        Text { decoded, origin, options, is_cut, has_zeros, line: self.line, ..Text::default() }
    }

    /// Puts lines from further down the file before a rehearsal.
    pub fn add_lines(&mut self, lines: &[String]) {
        lines
            .iter()
            .filter(|_| self.is_cut)
            .for_each(|line| self.decoded.insert_str(0, &format!("{line}\n")));
    }

    fn read_chunk(&mut self) -> Result<()> {
        self.raw.clear();
        let has_more = self.source.as_mut().map_or(Ok(false), |source| source.read_chunk(&mut self.raw))?;
        self.source.take_if(|_| !has_more);
        Ok(())
    }

    fn decode(&mut self) -> Result<()> {
        // One pass of vectors shows that there is no byte of 0 or above 127, as in nearly every file.
        let is_plain = self.raw.iter().fold(0, |bits, &byte| bits | byte | byte.wrapping_sub(1)) < 128;
        if is_plain && self.decoder.is_none() {
            self.decoded.push_str(simdutf8::basic::from_utf8(&self.raw).unwrap_or_default());
            return Ok(());
        }
        let (start, is_last) = (self.decoded.len(), self.source.is_none());
        let decoder = self.decoder.get_or_insert_with(|| {
            let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
            detector.feed(&self.raw, is_last);
            let guess = detector.guess(None, Utf8Detection::Allow);
            self.guessed = (guess != UTF_8).then(|| guess.name());
            guess.new_decoder_without_bom_handling()
        });
        self.decoded.reserve(decoder.max_utf8_buffer_length(self.raw.len()).unwrap_or(0));
        let (.., has_replaced) = decoder.decode_to_string(&self.raw, &mut self.decoded, is_last);
        let line_of = |letter: char| {
            Some(self.line + count_lines(&self.decoded[self.at..start + self.decoded[start..].find(letter)?]))
        };
        let is_misfit = has_replaced && self.options.encoding.is_some();
        if let Some(line) = is_misfit.then(|| line_of(char::REPLACEMENT_CHARACTER)).flatten() {
            let cause = "the bytes do not fit the encoding. The file may be cut short; if not, set encoding";
            return Err(Error::at_line(Code::Format, line, cause).about("encoding"));
        }
        match line_of('\0') {
            Some(line) if !self.options.skip_bad_rows => return Err(zero_byte(Code::Format, line)),
            Some(_) => {
                // A log that was emptied while in use may begin with more zeros than a line may have.
                let mut before = ' ';
                self.decoded
                    .retain(|letter| std::mem::replace(&mut before, letter) != '\0' || letter != '\0');
                self.has_zeros = true;
            }
            None => {}
        }
        Ok(())
    }

    /// Whether no line needs a look of its own, so that many can be taken at once.
    pub fn is_plain(&self) -> bool {
        !self.has_zeros && self.options.lines_with.is_none() && self.options.lines_per_row == 1
    }

    /// The decoded text that has not been read yet. [`Text::fill`] makes it longer.
    pub fn rest(&self) -> &str {
        &self.decoded[self.at..]
    }

    /// Decodes another chunk. Returns false at the end of the file.
    pub fn fill(&mut self) -> Result<bool> {
        if self.source.is_none() {
            return Ok(false);
        }
        self.decoded.drain(..self.at);
        self.at = 0;
        self.read_chunk()?;
        self.decode()?;
        Ok(true)
    }

    /// Reads `length` bytes of [`Text::rest`].
    pub fn take(&mut self, length: usize) -> &str {
        self.advance(length, length, count_lines(&self.rest()[..length]))
    }

    fn advance(&mut self, length: usize, passed: usize, lines: u32) -> &str {
        self.skip(passed, lines);
        let taken = &self.decoded[self.at - passed..][..length];
        if let Some(wanted) = &self.options.lines_with {
            self.is_wanted = Some(self.is_wanted == Some(true) || taken.contains(wanted));
        }
        taken
    }

    /// Passes over whole lines of [`Text::rest`], which have been counted already.
    pub fn skip(&mut self, length: usize, lines: u32) {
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
                [] if self.source.is_none() && searched == 0 => return Ok(None),
                _ if self.source.is_none() => break (searched, rest.len() - searched),
                _ => self.fill()?,
            };
        };
        let (number, has_zeros) = (self.line, self.has_zeros);
        match self.advance(length, length + ending, 1) {
            line if has_zeros && line.contains('\0') => Err(zero_byte(Code::BadRow, number)),
            line => Ok(Some(line)),
        }
    }
}

fn zero_byte(code: Code, line: u32) -> Error {
    let cause = "there is a zero byte, so this is not a text file. If it is UTF-16 without a byte-order mark, set encoding. \
                 UTF-32 must be saved as UTF-8. For a damaged log, set skipBadRows";
    Error::at_line(code, line, cause)
}

fn count_lines(text: &str) -> u32 {
    let bytes = text.as_bytes();
    let ends = memchr::memchr2_iter(b'\n', b'\r', bytes);
    ends.filter(|&end| bytes[end] == b'\n' || bytes.get(end + 1) != Some(&b'\n')).count() as u32
}
