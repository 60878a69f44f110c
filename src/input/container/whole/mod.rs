//! Containers whose index stands at their end, so that they are read into memory first.

mod archive;
mod parquet;
mod workbook;
mod workbook_size;

use super::guard::guarded;
use crate::Result;
use crate::input::container::bytes::{Bytes, Visit};
use crate::input::limits::MAX_BYTES;
use archive::{Archive, Member};
use std::cell::Cell;
use std::io::Cursor;
use std::rc::Rc;

const XLS: &[u8] = &[0xd0, 0xcf, 0x11, 0xe0];

pub fn is_needed(start: &[u8]) -> bool {
    [b"PK\x03\x04", b"PK\x05\x06", &b"PAR1\x15"[..], XLS].iter().any(|mark| start.starts_with(mark))
}

/// Opens whatever wraps a file that was in an archive.
type Unwrap<'u> = &'u dyn Fn(Bytes, Visit) -> Result<bool>;

pub fn open(
    mut bytes: Bytes,
    part: Option<&str>,
    is_sampled: bool,
    unwrap: Unwrap,
    visit: Visit,
) -> Result<bool> {
    let mut file = Vec::new();
    while bytes.read_chunk(&mut file)? {}
    if file.starts_with(b"PAR1") {
        let rows = guarded("Parquet", || parquet::Rows::new(file.into()))??;
        let rows = Bytes::begin(Box::new(rows), Some("Parquet"))?;
        return visit(rows.with_origin(Some("parquet"), Vec::new(), is_sampled));
    }
    let (format, (csv, doubts)) = if file.starts_with(XLS) {
        ("xls", guarded("workbook's", || workbook::read_xls(&file, part))??)
    } else {
        let mut archive = Archive::new(&file)?;
        if !archive.is_workbook()? {
            archive.choose(part)?;
            return one_by_one(archive, is_sampled, unwrap, visit);
        }
        workbook_size::check(&mut archive)?;
        let is_stale = workbook::awaits_calculation(&mut archive)?;
        ("xlsx", guarded("workbook's", || workbook::read_xlsx(&file, part, is_stale))??)
    };
    drop(file);
    visit(Bytes::begin(Box::new(Cursor::new(csv)), None)?.with_origin(Some(format), doubts, false))
}

/// Members may be compressed themselves, so the index does not tell their sum. Where the first ones suggest that it is
/// past the limit, the others are measured before any more rows are stored.
fn one_by_one(mut archive: Archive, is_sampled: bool, unwrap: Unwrap, visit: Visit) -> Result<bool> {
    let members = archive.members.clone();
    let mut open = |member: &Member, total: &Rc<Cell<u64>>, visit: Visit| {
        unwrap(archive.open(member)?, &mut |mut file| {
            // `part` is spent on the archive, and cannot also choose a sheet.
            file.origin.doubts.clear();
            file.origin.member.get_or_insert_with(|| member.name.clone());
            visit(file.counting_towards(total)?)
        })
    };
    let (total, all) = (Rc::new(Cell::new(0)), members.iter().map(|member| member.size as f64).sum::<f64>());
    let (mut done, mut is_measured) = (0.0, is_sampled);
    for (place, member) in members.iter().enumerate() {
        if !is_measured && total.get() as f64 * all > MAX_BYTES as f64 * done {
            is_measured = true;
            let sum = Rc::new(Cell::new(total.get()));
            for later in &members[place..] {
                open(later, &sum, &mut |file| file.pass_over().map(|()| true))?;
            }
        }
        done += member.size as f64;
        if !open(member, &total, visit)? {
            return Ok(false);
        }
    }
    Ok(true)
}
