//! Parquet has no type for a duration. pandas, Polars and Arrow store whole numbers, and note their unit in a schema
//! of Arrow's own. That is a FlatBuffer, of which we need three fields.

use base64::Engine;
use parquet::file::metadata::FileMetaData;

/// A FlatBuffer's table: the whole buffer, and where the table begins.
#[derive(Clone, Copy)]
struct Table<'a>(&'a [u8], usize);

fn bytes_at<const N: usize>(buffer: &[u8], place: usize) -> Option<[u8; N]> {
    buffer.get(place..)?.first_chunk().copied()
}

fn length_at(buffer: &[u8], place: usize) -> Option<usize> {
    Some(u32::from_le_bytes(bytes_at(buffer, place)?) as usize)
}

/// Where the offset at a place points to.
fn follow(buffer: &[u8], place: usize) -> Option<usize> {
    place.checked_add(length_at(buffer, place)?).filter(|&target| target < buffer.len())
}

impl Table<'_> {
    /// Where a field stands. `None` if it has its default.
    fn field(self, number: usize) -> Option<usize> {
        let Self(buffer, start) = self;
        let index = start
            .checked_add_signed((i32::from_le_bytes(bytes_at(buffer, start)?) as isize).checked_neg()?)?;
        let entry = |offset: usize| Some(usize::from(u16::from_le_bytes(bytes_at(buffer, index + offset)?)));
        let offset = 4 + 2 * number;
        (offset < entry(0)?).then(|| entry(offset))?.filter(|&offset| offset > 0).map(|offset| start + offset)
    }

    fn inner(self, number: usize) -> Option<Self> {
        Some(Self(self.0, follow(self.0, self.field(number)?)?))
    }
}

/// Arrow's number for the type.
const DURATION: u8 = 18;

/// The decimals that turn a column's numbers into seconds, if it holds durations.
fn decimals_in(buffer: &[u8], column: &str) -> Option<i32> {
    let message = Table(buffer, follow(buffer, 0)?);
    let Table(_, fields) = message.inner(2)?.inner(1)?;
    let is_named = |field: &Table| {
        let name = |Table(_, name)| buffer.get(name + 4..)?.get(..length_at(buffer, name)?);
        field.inner(0).and_then(name) == Some(column.as_bytes())
    };
    let field = (1..=length_at(buffer, fields)?)
        .map_while(|number| Some(Table(buffer, follow(buffer, fields + 4 * number)?)))
        .find(is_named)?;
    (buffer.get(field.field(2)?) == Some(&DURATION)).then_some(())?;
    // Seconds, milliseconds (the default), microseconds or nanoseconds.
    let unit = field.inner(3)?.field(0).map_or(Some(&1), |place| buffer.get(place))?;
    (*unit <= 3).then(|| 3 * i32::from(*unit))
}

/// For each column, its [`decimals_in`].
pub fn decimals(file: &FileMetaData) -> Vec<Option<i32>> {
    let notes = file.key_value_metadata().into_iter().flatten();
    let schema = notes.filter(|note| note.key == "ARROW:schema").find_map(|note| note.value.as_ref());
    let schema =
        schema.and_then(|text| base64::prelude::BASE64_STANDARD.decode(text).ok()).unwrap_or_default();
    // A mark and a length stand first.
    let buffer = schema.get(8..).unwrap_or_default();
    file.schema_descr().columns().iter().map(|column| decimals_in(buffer, &column.path().string())).collect()
}
