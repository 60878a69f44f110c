//! A column's values as text.

use crate::input::cell::{LIST_SEPARATOR, trim};
use parquet::basic::{ConvertedType, LogicalType, TimeUnit, Type};
use parquet::column::page::PageReader;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::ColumnChunkMetaData;
use std::fmt::Write;
use std::io;

/// Tells the byte 0xab from the text "ab".
const HEX: &str = "\\x";

/// What a stored value stands for.
#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Unsigned,
    /// With this many decimals.
    Decimal(i32),
    /// Ticks of so many nanoseconds since 1970.
    Moment(i128),
    /// The same since midnight.
    Clock(i128),
    /// Bytes that need not be text. If all have one length, text cannot be mistaken for hexadecimal.
    Binary {
        is_fixed: bool,
    },
}

/// A number with its last digits as decimals. No float would hold a long id exactly.
fn write_decimal(text: &mut String, number: i128, decimals: i32) -> std::fmt::Result {
    let decimals = decimals.clamp(0, 76) as usize;
    let digits = format!("{:0width$}", number.unsigned_abs(), width = decimals + 1);
    let (whole, fraction) = digits.split_at(digits.len() - decimals);
    let fraction = fraction.trim_end_matches('0');
    write!(
        text,
        "{}{whole}{}{fraction}",
        if number < 0 { "-" } else { "" },
        if fraction.is_empty() { "" } else { "." }
    )
}

/// Whether text stays as it is on its way through a table, which trims its cells and keeps a row to one line.
fn survives(name: &str) -> bool {
    trim(name) == name && !name.contains(char::is_control)
}

impl Kind {
    fn write(self, text: &mut String, signed: i128, unsigned: u64) -> std::fmt::Result {
        match self {
            Self::Plain | Self::Binary { .. } => write!(text, "{signed}"),
            Self::Unsigned => write!(text, "{unsigned}"),
            Self::Decimal(scale) => write_decimal(text, signed, scale),
            Self::Clock(tick) => {
                let (seconds, nanos) = (signed * tick / 1_000_000_000, signed * tick % 1_000_000_000);
                write!(text, "{:02}:{:02}:{:02}.{nanos:09}", seconds / 3600, seconds / 60 % 60, seconds % 60)
            }
            Self::Moment(tick) => match jiff::Timestamp::from_nanosecond(signed.saturating_mul(tick)) {
                Ok(moment) => write!(text, "{moment}"),
                Err(_) => write!(text, "(no date)"),
            },
        }
    }

    /// Bytes that are not text, such as a UUID's, are written in hexadecimal.
    fn write_bytes(self, text: &mut String, bytes: &[u8]) -> std::fmt::Result {
        match (self, str::from_utf8(bytes)) {
            (Self::Decimal(_), _) if bytes.len() <= 16 => {
                let sign = if bytes.first().is_some_and(|&byte| byte > 127) { -1 } else { 0 };
                self.write(text, bytes.iter().fold(sign, |sum, &byte| sum << 8 | i128::from(byte)), 0)
            }
            (Self::Binary { .. }, Ok(name)) if survives(name) && !name.starts_with(HEX) => {
                text.write_str(name)
            }
            (Self::Plain, Ok(name)) if !name.contains('\0') => text.write_str(name),
            _ => {
                text.push_str(if matches!(self, Self::Binary { is_fixed: false }) { HEX } else { "" });
                bytes.iter().try_for_each(|byte| write!(text, "{byte:02x}"))
            }
        }
    }
}

pub struct Column {
    reader: ColumnReader,
    kind: Kind,
    cells: Cells,
}

/// The cells of the present batch.
struct Cells {
    /// The definition level of a value that is there, and whether the values form lists.
    present: i16,
    is_list: bool,
    text: String,
    starts: Vec<usize>,
}

impl Column {
    /// `duration` has the decimals that make seconds of a duration.
    pub fn new(chunk: &ColumnChunkMetaData, duration: Option<i32>, pages: Box<dyn PageReader>) -> Self {
        let column = chunk.column_descr_ptr();
        let nanos = |unit: &TimeUnit| match unit {
            TimeUnit::MILLIS => 1_000_000,
            TimeUnit::MICROS => 1000,
            TimeUnit::NANOS => 1,
        };
        let kind = match (column.converted_type(), column.logical_type_ref()) {
            _ if let Some(decimals) = duration => Kind::Decimal(decimals),
            (_, Some(LogicalType::Timestamp(stamp))) => Kind::Moment(nanos(&stamp.unit)),
            (_, Some(LogicalType::Time(time))) => Kind::Clock(nanos(&time.unit)),
            (ConvertedType::TIME_MILLIS, _) => Kind::Clock(1_000_000),
            (ConvertedType::TIME_MICROS, _) => Kind::Clock(1000),
            (ConvertedType::TIMESTAMP_MILLIS, _) => Kind::Moment(1_000_000),
            (ConvertedType::TIMESTAMP_MICROS, _) => Kind::Moment(1000),
            (ConvertedType::DATE, _) => Kind::Moment(86_400_000_000_000),
            (ConvertedType::DECIMAL, _) => Kind::Decimal(column.type_scale()),
            (ConvertedType::UINT_32 | ConvertedType::UINT_64, _) => Kind::Unsigned,
            (ConvertedType::NONE, _) => {
                Kind::Binary { is_fixed: column.physical_type() == Type::FIXED_LEN_BYTE_ARRAY }
            }
            _ => Kind::Plain,
        };
        let (present, is_list) = (column.max_def_level(), column.max_rep_level() > 0);
        Self {
            reader: get_column_reader(column, pages),
            kind,
            cells: Cells { present, is_list, text: String::new(), starts: Vec::new() },
        }
    }

    pub fn decode(&mut self, rows: usize) -> io::Result<()> {
        let (kind, cells) = (self.kind, &mut self.cells);
        match &mut self.reader {
            ColumnReader::BoolColumnReader(reader) => {
                cells.fill(reader, rows, |text, flag| write!(text, "{flag}"))
            }
            ColumnReader::Int32ColumnReader(reader) => cells
                .fill(reader, rows, |text, &number| kind.write(text, number.into(), (number as u32).into())),
            ColumnReader::Int64ColumnReader(reader) => {
                cells.fill(reader, rows, |text, &number| kind.write(text, number.into(), number as u64))
            }
            ColumnReader::Int96ColumnReader(reader) => cells.fill(reader, rows, |text, moment| {
                Kind::Moment(1000).write(text, moment.to_micros().into(), 0)
            }),
            ColumnReader::FloatColumnReader(reader) => {
                cells.fill(reader, rows, |text, number| write!(text, "{number}"))
            }
            ColumnReader::DoubleColumnReader(reader) => {
                cells.fill(reader, rows, |text, number| write!(text, "{number}"))
            }
            ColumnReader::ByteArrayColumnReader(reader) => {
                cells.fill(reader, rows, |text, bytes| kind.write_bytes(text, bytes.data()))
            }
            ColumnReader::FixedLenByteArrayColumnReader(reader) => {
                cells.fill(reader, rows, |text, bytes| kind.write_bytes(text, bytes.data()))
            }
        }
    }

    pub fn cell(&self, row: usize) -> &str {
        &self.cells.text[self.cells.starts[row]..self.cells.starts[row + 1]]
    }
}

impl Cells {
    fn fill<T: DataType>(
        &mut self,
        reader: &mut ColumnReaderImpl<T>,
        rows: usize,
        write: impl Fn(&mut String, &T::T) -> std::fmt::Result,
    ) -> io::Result<()> {
        let (mut defined, mut repeated, mut values) = (Vec::new(), Vec::new(), Vec::new());
        let (_, _, levels) =
            reader.read_records(rows, Some(&mut defined), Some(&mut repeated), &mut values)?;
        let mut values = values.iter();
        self.text.clear();
        self.starts.clear();
        for level in 0..levels {
            if repeated.get(level).is_none_or(|&depth| depth == 0) {
                self.starts.push(self.text.len());
            }
            if defined.get(level).is_none_or(|&depth| depth == self.present) {
                write(&mut self.text, values.next().ok_or(io::ErrorKind::InvalidData)?)
                    .map_err(io::Error::other)?;
                self.text.extend(self.is_list.then_some(LIST_SEPARATOR));
                crate::input::limits::check_length(self.text.len() as u64).map_err(io::Error::other)?;
            }
        }
        self.starts.push(self.text.len());
        if self.starts.len() == rows + 1 { Ok(()) } else { Err(io::ErrorKind::UnexpectedEof.into()) }
    }
}
