//! A zip archive, and the choice among its files.

use crate::input::container::bytes::{Bytes, damaged};
use crate::input::limits::check_length;
use crate::support::words::{list, quote};
use crate::{Code, Error, Result};
use std::io::Cursor;
use zip::result::ZipError;
use zip::{CompressionMethod as Method, ZipArchive};

pub struct Archive<'f> {
    zip: ZipArchive<Cursor<&'f [u8]>>,
    /// In the order of their names, with `part2` before `part10`.
    pub members: Vec<Member>,
}

#[derive(Clone)]
pub struct Member {
    pub name: String,
    /// Unpacked, as the index says.
    pub size: u64,
    place: usize,
    /// Whether it is packed by xz or zstd, and so is opened as a file of that kind would be.
    is_stream: bool,
}

fn file_name(path: &str) -> String {
    path.rsplit('/').next().unwrap_or(path).to_lowercase()
}

/// A folder, or what a file manager leaves.
fn is_litter(path: &str) -> bool {
    let name = file_name(path);
    matches!(&*name, "" | "thumbs.db" | "desktop.ini")
        || name.starts_with('.')
        || path.starts_with("__MACOSX/")
}

/// Such as `README.txt` or `paper.pdf`, but not `license-server.csv`.
fn is_description(path: &str) -> bool {
    let name = file_name(path);
    let (stem, ending) = name.rsplit_once('.').unwrap_or((&name, ""));
    let is_text = matches!(ending, "" | "txt" | "rst" | "rtf");
    (is_text && (stem.starts_with("readme") || matches!(stem, "license" | "licence")))
        || matches!(ending, "md" | "pdf" | "html" | "png" | "jpg")
}

/// A whole path, or its end from some folder on. A `*` stands for any text.
fn fits(path: &str, pattern: &str) -> bool {
    let mut pieces = pattern.split('*');
    let (first, last) = (pieces.next().unwrap_or(""), pieces.next_back());
    let from = |path: &str| {
        let rest = pieces
            .clone()
            .try_fold(path.strip_prefix(first)?, |rest, piece| Some(rest.split_once(piece)?.1))?;
        last.map_or(rest.is_empty(), |last| rest.ends_with(last)).then_some(())
    };
    from(path).is_some() || path.match_indices('/').any(|(slash, _)| from(&path[slash + 1..]).is_some())
}

/// A sort key in which each run of digits counts as a number.
fn in_natural_order(name: &str) -> Vec<(usize, Vec<u8>)> {
    let key = |run: &[u8]| match run[0].is_ascii_digit() {
        true => {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            (digits.len(), digits.to_vec())
        }
        false => (usize::MAX, run.to_vec()),
    };
    name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(key).collect()
}

impl<'f> Archive<'f> {
    pub fn new(file: &'f [u8]) -> Result<Self> {
        let zip = ZipArchive::new(Cursor::new(file)).map_err(|_| damaged("zip"))?;
        let member = |place| {
            let entry = zip.by_index_data(place).ok()?;
            let is_stream = matches!(entry.compression(), Method::XZ | Method::ZSTD) && !entry.encrypted();
            Some(Member { name: entry.name().ok()?.into(), size: entry.size(), place, is_stream })
        };
        let members: Option<Vec<Member>> = (0..zip.len()).map(member).collect();
        let mut members = members.ok_or_else(|| damaged("zip"))?;
        members.retain(|member| !is_litter(&member.name));
        members.sort_by_cached_key(|member| (in_natural_order(&member.name), member.name.clone()));
        Ok(Self { zip, members })
    }

    pub fn open(&mut self, Member { name, place, is_stream, .. }: &Member) -> Result<Bytes<'_>> {
        let content = if *is_stream { self.zip.by_index_raw(*place) } else { self.zip.by_index(*place) };
        let content = content.map_err(|cause| match cause {
            ZipError::Io(_) | ZipError::InvalidArchive(_) => damaged("zip"),
            _ => {
                let cause = "is encrypted, or packed by another method than deflate, bzip2, LZMA, xz or zstd";
                Error::new(
                    Code::Format,
                    format!("The zip archive's {} {cause}. Unpack it first.", quote(name)),
                )
            }
        })?;
        Bytes::begin(Box::new(content), Some("zip"))
    }

    fn check_size(&self) -> Result<()> {
        check_length(self.members.iter().fold(0, |sum, member| member.size.saturating_add(sum)))
    }

    /// Whether it is an Excel workbook. Other documents are refused.
    pub fn is_workbook(&self) -> Result<bool> {
        let has = |wanted: &str| self.members.iter().any(|member| member.name == wanted);
        if has("xl/workbook.xml") {
            return self.check_size().map(|()| true);
        }
        if has("[Content_Types].xml") || (has("mimetype") && has("content.xml")) {
            let message =
                "This is an office document, which cannot be read here. Save the table as xlsx or CSV.";
            return Err(Error::new(Code::Format, message));
        }
        Ok(false)
    }

    /// Keeps the only file of data, or those that `part` names.
    pub fn choose(&mut self, part: Option<&str>) -> Result<()> {
        let is_named = |name: &str| part.is_some_and(|part| !part.contains('*') && fits(name, part));
        self.members.retain(|member| !is_description(&member.name) || is_named(&member.name));
        let names = list(self.members.iter().map(|member| quote(&member.name)), 8);
        match (part, self.members.len()) {
            (_, 0) => return Err(Error::new(Code::Format, "The zip archive holds no data file.")),
            (None, 1) => {}
            (None, _) => {
                let message = format!(
                    "The zip archive holds {names}. Set part to one of them, or for a trace to a pattern such as *.csv."
                );
                return Err(Error::new(Code::Ambiguous, message).about("part"));
            }
            (Some(part), _) => self.members.retain(|member| fits(&member.name, part)),
        }
        if self.members.is_empty() {
            let complaint = format!("fits none of the archive's files, which are {names}");
            return Err(Error::option("part", complaint));
        }
        self.check_size()
    }
}
