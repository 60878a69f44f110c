//! Containers whose index stands at their end, so that they are read into memory first.

use super::archive::Archive;
use super::guard::guarded;
use super::member::Member;
use super::{Files, parquet, workbook, workbook_size};
use crate::Result;
use crate::input::bytes::Bytes;
use crate::input::limits::MAX_BYTES;
use std::cell::Cell;
use std::io::Cursor;
use std::iter::once;
use std::rc::Rc;

const XLS: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

pub fn is_needed(start: &[u8]) -> bool {
    [b"PK\x03\x04", b"PK\x05\x06", &b"PAR1\x15"[..], XLS].iter().any(|mark| start.starts_with(mark))
}

/// Opens whatever wraps a file that was in an archive.
type Unwrap<'a> = dyn Fn(Bytes<'a>) -> Result<Files<'a>> + 'a;

pub fn open<'a>(
    mut bytes: Bytes<'a>,
    part: Option<&str>,
    is_sampled: bool,
    unwrap: Box<Unwrap<'a>>,
) -> Result<Files<'a>> {
    let mut file = Vec::new();
    while bytes.read_chunk(&mut file)? {}
    let file = bytes::Bytes::from(file);
    if file.starts_with(b"PAR1") {
        let rows = guarded("Parquet", || parquet::Rows::new(file))??;
        let mut rows = Bytes::begin(Box::new(rows), Some("Parquet"))?;
        (rows.converted, rows.is_sampled) = (Some("parquet"), is_sampled);
        return Ok(Box::new(once(Ok(rows))));
    }
    let sheet = |format, (csv, doubts)| -> Result<Files<'a>> {
        let mut rows = Bytes::begin(Box::new(Cursor::new(csv)), None)?;
        (rows.converted, rows.doubts) = (Some(format), doubts);
        Ok(Box::new(once(Ok(rows))))
    };
    if file.starts_with(XLS) {
        return sheet("xls", guarded("workbook's", || workbook::read_xls(&file, part))??);
    }
    let archive = Archive::new(&file)?;
    if archive.is_workbook()? {
        workbook_size::check(&archive)?;
        let is_stale = workbook::awaits_calculation(&archive)?;
        return sheet("xlsx", guarded("workbook's", || workbook::read_xlsx(&file, part, is_stale))??);
    }
    Ok(one_by_one(archive.choose(part)?, unwrap, is_sampled))
}

/// A member's files, whose bytes count towards `total`.
fn files_of<'a>(member: &Member, unwrap: &Unwrap<'a>, total: &Rc<Cell<u64>>) -> Files<'a> {
    let (name, total) = (member.name.clone(), Rc::clone(total));
    let adopt = move |mut file: Bytes<'a>| {
        // `part` is spent on the archive, and cannot also choose a sheet.
        file.doubts.clear();
        file.member.get_or_insert_with(|| name.clone());
        file.counting_towards(&total)
    };
    match member.open().and_then(|content| unwrap(Bytes::begin(content, Some("zip"))?)) {
        Ok(files) => Box::new(files.map(move |file| adopt(file?))),
        Err(fault) => Box::new(once(Err(fault))),
    }
}

/// Members may be compressed themselves, so the index does not tell their sum. Where the first ones suggest that it is
/// past the limit, the others are measured before any more rows are stored.
fn one_by_one<'a>(members: Vec<Member>, unwrap: Box<Unwrap<'a>>, is_sampled: bool) -> Files<'a> {
    let (total, all) = (Rc::new(Cell::new(0)), members.iter().map(|member| member.size as f64).sum::<f64>());
    let (mut done, mut is_measured) = (0.0, is_sampled);
    Box::new((0..members.len()).flat_map(move |place| -> Files<'a> {
        if !is_measured && total.get() as f64 * all > MAX_BYTES as f64 * done {
            is_measured = true;
            let sum = Rc::new(Cell::new(total.get()));
            let mut files = members[place..].iter().flat_map(|member| files_of(member, &unwrap, &sum));
            if let Err(fault) = files.try_for_each(|file| file?.pass_over()) {
                return Box::new(once(Err(fault)));
            }
        }
        done += members[place].size as f64;
        files_of(&members[place], &unwrap, &total)
    }))
}
