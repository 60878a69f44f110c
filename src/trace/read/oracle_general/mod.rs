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
use id_table::{BLOCK, EMPTY, IdTable, UNKNOWN};
use packed::Sizes;

const RECORD: usize = 24;
/// After so many records, the lists get room for the most that a file may have.
const LONG: usize = 1_000_000;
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
    (-2..1 << 40).contains(&next) | (next == i64::MAX)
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

/// Adds some records to `all`, and stops at the place of a damaged one. `add` gives a new id its item, unless a sample leaves it out.
#[inline(never)]
fn decode(
    records: &[[u8; RECORD]],
    ids: &mut IdTable,
    all: &mut Records,
    add: &mut dyn FnMut(u64) -> Option<ItemId>,
) -> Option<usize> {
    let (mut slots, mut times, mut items, mut places) =
        ([EMPTY; BLOCK], [0; BLOCK], [UNKNOWN; BLOCK], [0; BLOCK]);
    for (number, block) in records.chunks(BLOCK).enumerate() {
        ids.peek(block.iter().map(|record| fields(record).1), &mut slots);
        // This loop has no call and no branch. It leaves the few records that need more to the next.
        let (mut others, mut is_sound) = (0, true);
        for (place, (record, slot)) in block.iter().zip(&slots).enumerate() {
            let (time, id, size, next) = fields(record);
            (times[place], items[place], places[others % BLOCK]) = (time, slot.item_for(id, size), place);
            others += usize::from(items[place] == UNKNOWN);
            is_sound &= is_position(next);
        }
        if !is_sound {
            return block
                .iter()
                .position(|record| !is_position(fields(record).3))
                .map(|bad| number * BLOCK + bad);
        }
        let mut left_out = 0;
        for &place in &places[..others] {
            let ((_, id, size, _), row) = (fields(&block[place]), all.items.len() + place - left_out);
            items[place] = item_of((id, size), row, ids, &mut all.sizes, add).unwrap_or(UNKNOWN);
            left_out += usize::from(items[place] == UNKNOWN);
        }
        let (times, items) = (&times[..block.len()], &items[..block.len()]);
        if left_out == 0 {
            all.times.extend(times);
            all.items.extend(items);
        } else {
            for (&time, &item) in times.iter().zip(items).filter(|&(_, &item)| item != UNKNOWN) {
                all.times.push(time);
                all.items.push(item);
            }
        }
    }
    None
}

/// For a record whose id is new or lies further on in the table, or whose size is not its usual one.
#[inline(always)]
fn item_of(
    (id, size): (u64, u32),
    row: usize,
    ids: &mut IdTable,
    sizes: &mut Sizes,
    add: &mut dyn FnMut(u64) -> Option<ItemId>,
) -> Option<ItemId> {
    if let Some((item, usual)) = ids.get(id) {
        sizes.unusual.extend((size != usual).then_some((row as u32, size)));
        return Some(item);
    }
    let item = add(id)?;
    ids.insert(id, item, size);
    sizes.usual.resize(sizes.usual.len().max(item.index() + 1), 0);
    sizes.usual[item.index()] = size;
    Some(item)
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
    let mut add = |id: u64| items.id(&mut builder.item_names, "", &id.to_string());
    let (mut buffer, mut read) = (Vec::new(), 0u64);
    let fault = |code, before: u64, cause: &str| Error::new(code, format!("Record {}: {cause}.", before + 1));
    loop {
        let has_more = bytes.read_chunk(&mut buffer)?;
        let (records, rest) = buffer.as_chunks::<RECORD>();
        // Room that is never written costs next to nothing, and growing a long list copies it.
        if all.items.len() > LONG {
            let more = MAX_ROWS.saturating_sub(all.items.len());
            all.items.reserve_exact(more);
            all.times.reserve_exact(more);
        }
        if let Some(bad) = decode(records, &mut ids, &mut all, &mut add) {
            let cause = "its next access is no position, so the file is damaged or is not oracleGeneral";
            return Err(fault(Code::Format, read + bad as u64, cause));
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
    all.items.shrink_to_fit();
    all.times.shrink_to_fit();
    *rows = rows.saturating_add(read.try_into().unwrap_or(u32::MAX));
    Ok(all)
}
