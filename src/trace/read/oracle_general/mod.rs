//! libCacheSim's oracleGeneral format: 24-byte little-endian records of u32 time, u64 id, u32 size and
//! i64 position of the next access.

mod id_table;
mod packed;

pub use packed::Records;

use super::apply::Gathered;
use super::options::ReadOptions;
use crate::input::{Bytes, Format, MAX_ROWS, Preview};
use crate::settings::Choice;
use crate::trace::ItemId;
use crate::{Code, Error, Result};
use id_table::IdTable;

const RECORD: usize = 24;
const COLUMNS: [&str; 4] = ["time", "id", "size", "next access"];

#[inline(always)]
fn fields(record: &[u8; RECORD]) -> (u32, u64, u32, i64) {
    #[inline(always)]
    fn at<const N: usize>(record: &[u8], start: usize) -> [u8; N] {
        *record[start..].first_chunk().expect("the field lies within its record")
    }
    let (time, id) = (u32::from_le_bytes(at(record, 0)), u64::from_le_bytes(at(record, 4)));
    (time, id, u32::from_le_bytes(at(record, 12)), i64::from_le_bytes(at(record, 16)))
}

/// Writers mark "never again" with −1 or with the largest number.
fn is_position(next: i64) -> bool {
    (-2..1 << 40).contains(&next) || next == i64::MAX
}

/// The format has no signature, but its last field takes values that text and other binary data do not.
pub fn recognises(bytes: &Bytes, options: &ReadOptions) -> bool {
    let records = bytes.start().as_chunks::<RECORD>().0;
    let fits = || {
        records.iter().all(|record| is_position(fields(record).3))
            && records.iter().any(|one| *one != [0; RECORD])
    };
    options.file.format.map_or_else(fits, |format| format == Format::OracleGeneral)
}

pub fn preview(start: &[u8]) -> Preview {
    let row = |(time, id, size, next): (u32, u64, u32, i64)| {
        vec![time.to_string(), id.to_string(), size.to_string(), next.to_string()]
    };
    Preview {
        format: Format::OracleGeneral.about().name.into(),
        columns: COLUMNS.map(String::from).into(),
        rows: start.as_chunks::<RECORD>().0.iter().take(5).map(fields).map(row).collect(),
        roles: Vec::new(),
    }
}

/// Takes records for as long as they are sound, and have a known id with its usual size. Returns how many. The loop is so
/// short that many look-ups wait for memory at once.
#[inline(never)]
fn take_usual(records: &[[u8; RECORD]], ids: &IdTable, all: &mut Records) -> usize {
    for (place, record) in records.iter().enumerate() {
        let (time, id, size, next) = fields(record);
        let Some((item, _)) = ids.get(id).filter(|&(_, usual)| usual == size && is_position(next)) else {
            return place;
        };
        all.times.push(time);
        all.items.push(item);
    }
    records.len()
}

pub fn read(mut bytes: Bytes, options: &ReadOptions, gathered: &mut Gathered) -> Result<Records> {
    if let Some(option) = options.filters().into_iter().chain(options.block_size.map(|_| "blockSize")).next()
    {
        let complaint =
            "does not apply to oracleGeneral, which has no lines, addresses, operations or statuses";
        return Err(Error::option(option, complaint));
    }
    gathered.agree_on([true, false, true])?;
    let mut all = Records { server: gathered.only_server(), ..Records::default() };
    let Gathered { builder, provenance, items, rows, .. } = gathered;
    provenance.format = Format::OracleGeneral.about().name.into();
    let (first, mut ids) = (builder.times.len(), IdTable::new());
    // `None` if a sample leaves the new item out.
    let mut add = |ids: &mut IdTable, usual: &mut Vec<u32>, id: u64, size: u32| {
        let item = items.id(&mut builder.item_names, "", &id.to_string())?;
        ids.insert(id, item, size);
        usual.resize(builder.item_names.len(), 0);
        usual[item.index()] = size;
        Some(item)
    };
    let (mut buffer, mut read) = (Vec::new(), 0u64);
    let fault = |code, before: u64, cause: &str| Error::new(code, format!("Record {}: {cause}.", before + 1));
    loop {
        let has_more = bytes.read_chunk(&mut buffer)?;
        let (records, rest) = buffer.as_chunks::<RECORD>();
        let mut done = take_usual(records, &ids, &mut all);
        while let Some(record) = records.get(done) {
            let (time, id, size, next) = fields(record);
            if !is_position(next) {
                let cause = "its next access is no position, so the file is damaged or is not oracleGeneral";
                return Err(fault(Code::Format, read + done as u64, cause));
            }
            let known = ids.get(id).map(|(item, _)| item);
            if let Some(item) = known.or_else(|| add(&mut ids, &mut all.sizes.usual, id, size)) {
                all.sizes.unusual.extend(
                    (all.sizes.usual[item.index()] != size).then_some((all.items.len() as u32, size)),
                );
                all.times.push(time);
                all.items.push(item);
            }
            done += 1 + take_usual(&records[done + 1..], &ids, &mut all);
        }
        read += records.len() as u64;
        if first + all.items.len() > MAX_ROWS {
            let cause = "the file has more than the limit of 20 million rows";
            return Err(fault(Code::Limit, (MAX_ROWS - first) as u64, cause));
        }
        match rest.len() {
            0 if !has_more => break,
            length if !has_more => {
                let cause = format!("it has {length} of its {RECORD} bytes, so the file is cut short");
                return Err(fault(Code::Format, read, &cause));
            }
            length => drop(buffer.drain(..buffer.len() - length)),
        }
    }
    *rows = rows.saturating_add(read.try_into().unwrap_or(u32::MAX));
    Ok(all)
}
