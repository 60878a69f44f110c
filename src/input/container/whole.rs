//! Containers whose index stands at their end, so that they are read into memory first.

use super::archive::Archive;
use super::guard::guarded;
use super::{parquet, workbook};
use crate::Result;
use crate::input::bytes::Bytes;
use crate::input::options::Options;
use std::io::Cursor;

const XLS: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

pub fn is_needed(start: &[u8]) -> bool {
    [b"PK\x03\x04", b"PK\x05\x06", &b"PAR1\x15"[..], XLS].iter().any(|mark| start.starts_with(mark))
}

/// `unwrap` opens a file that was in an archive.
pub fn open<'a>(
    mut bytes: Bytes<'a>,
    options: &Options,
    unwrap: &dyn Fn(Bytes<'a>) -> Result<Vec<Bytes<'a>>>,
) -> Result<Vec<Bytes<'a>>> {
    let (mut file, part) = (Vec::new(), options.part.as_deref());
    while bytes.read_chunk(&mut file)? {}
    if file.starts_with(b"PAR1") {
        let rows = guarded("Parquet", || parquet::Rows::new(file))??;
        let mut rows = Bytes::begin(Box::new(rows), Some("Parquet"))?;
        rows.converted = Some("parquet");
        return Ok(vec![rows]);
    }
    let sheet = |format, (csv, doubts)| {
        let mut rows = Bytes::begin(Box::new(Cursor::new(csv)), None)?;
        (rows.converted, rows.doubts) = (Some(format), doubts);
        Ok(vec![rows])
    };
    if file.starts_with(XLS) {
        return sheet("xls", guarded("workbook's", || workbook::read_xls(&file, part))??);
    }
    let mut archive = Archive::new(&file)?;
    if archive.is_workbook()? {
        return sheet("xlsx", guarded("workbook's", || workbook::read_xlsx(&file, part))??);
    }
    let mut files = Vec::new();
    for (name, content) in archive.unpack(part)? {
        for mut file in unwrap(Bytes::begin(Box::new(Cursor::new(content)), None)?)? {
            // `part` is spent on the archive, and cannot also choose a sheet.
            file.doubts.clear();
            file.member.get_or_insert_with(|| name.clone());
            files.push(file);
        }
    }
    Ok(files)
}
