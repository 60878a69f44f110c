//! Zip archives.

use crate::input::bytes::damaged;
use crate::input::limits::check_length;
use crate::support::words::{list, quote};
use crate::{Code, Error, Result};
use std::io::{Cursor, Read};
use zip::ZipArchive;
use zip::result::ZipError;

pub struct Archive<'a> {
    zip: ZipArchive<Cursor<&'a [u8]>>,
    /// The place, name and size of each file that may hold data.
    members: Vec<(usize, String, u64)>,
}

fn fault(cause: ZipError) -> Error {
    match cause {
        ZipError::Io(_) | ZipError::InvalidArchive(_) => damaged("zip"),
        _ => Error::new(
            Code::Format,
            "The zip archive is encrypted, or packed by another method than deflate. Unpack it first.",
        ),
    }
}

/// Not a folder, not what a file manager leaves, and not a description.
fn may_hold_data(path: &str) -> bool {
    let name = path.rsplit('/').next().unwrap_or(path).to_lowercase();
    !(name.is_empty()
        || path.starts_with("__MACOSX/")
        || [".", "readme", "licen", "thumbs.db", "desktop.ini"].iter().any(|start| name.starts_with(start))
        || [".md", ".pdf", ".html", ".png", ".jpg"].iter().any(|end| name.ends_with(end)))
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

impl<'a> Archive<'a> {
    pub fn new(file: &'a [u8]) -> Result<Self> {
        let mut zip = ZipArchive::new(Cursor::new(file)).map_err(fault)?;
        let mut members = Vec::new();
        for place in 0..zip.len() {
            let member = zip.by_index_raw(place).map_err(fault)?;
            members.push((place, member.name().map_err(fault)?.into_owned(), member.size()));
        }
        members.retain(|(_, name, _)| may_hold_data(name));
        members.sort_by(|a, b| a.1.cmp(&b.1));
        Ok(Self { zip, members })
    }

    fn check_size(&self) -> Result<()> {
        check_length(self.members.iter().fold(0, |sum, member| member.2.saturating_add(sum)))
    }

    /// Whether it is an Excel workbook. Other documents are refused.
    pub fn is_workbook(&self) -> Result<bool> {
        let has = |wanted: &str| self.members.iter().any(|(_, name, _)| name == wanted);
        if has("xl/workbook.xml") {
            return self.check_size().map(|()| true);
        }
        if has("[Content_Types].xml") || (has("mimetype") && has("content.xml")) {
            return Err(Error::new(
                Code::Format,
                "This is an office document, which cannot be read here. Save the table as xlsx or CSV.",
            ));
        }
        Ok(false)
    }

    /// The only file, or those that `part` names, each with its name.
    pub fn unpack(&mut self, part: Option<&str>) -> Result<Vec<(String, Vec<u8>)>> {
        let names = list(self.members.iter().map(|(_, name, _)| quote(name)), 8);
        match (part, self.members.len()) {
            (_, 0) => return Err(Error::new(Code::Format, "The zip archive holds no data file.")),
            (None, 1) => {}
            (None, _) => {
                let message = format!(
                    "The zip archive holds {names}. Set part to one of them, or for a trace to a pattern such as *.csv."
                );
                return Err(Error::new(Code::Ambiguous, message).about("part"));
            }
            (Some(part), _) => self.members.retain(|(_, name, _)| fits(name, part)),
        }
        if self.members.is_empty() {
            return Err(Error::option(
                "part",
                format!("fits none of the archive's files, which are {names}"),
            ));
        }
        self.check_size()?;
        let unpack = |(place, name, size): &(usize, String, u64)| {
            let mut content = Vec::with_capacity(*size as usize);
            // One byte more lets the checksum be checked, and shows a size that was not true.
            let read = self.zip.by_index(*place).map_err(fault)?.take(size + 1).read_to_end(&mut content);
            if read.is_ok_and(|read| read as u64 == *size) {
                Ok((name.clone(), content))
            } else {
                Err(damaged("zip"))
            }
        };
        self.members.iter().map(unpack).collect()
    }
}
