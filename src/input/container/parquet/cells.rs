//! A column's values as text.

use crate::input::row::LIST_SEPARATOR;
use parquet::basic::{ConvertedType, LogicalType, TimeUnit};
use parquet::column::page::PageReader;
use parquet::column::reader::{ColumnReader, ColumnReaderImpl, get_column_reader};
use parquet::data_type::DataType;
use parquet::file::metadata::ColumnChunkMetaData;
use std::fmt::Write;
use std::io;

/// What a whole number stands for.
#[derive(Clone, Copy)]
enum Kind {
    Plain,
    Unsigned,
    /// With this many decimals.
    Decimal(i32),
    /// Ticks of so many nanoseconds since 1970.
    Moment(i128),
}

impl Kind {
    fn write(self, text: &mut String, signed: i128, unsigned: u64) -> std::fmt::Result {
        match self {
            Self::Plain => write!(text, "{signed}"),
            Self::Unsigned => write!(text, "{unsigned}"),
            Self::Decimal(scale) => write!(text, "{}", signed as f64 / libm::pow(10.0, scale.into())),
            Self::Moment(tick) => match jiff::Timestamp::from_nanosecond(signed.saturating_mul(tick)) {
                Ok(moment) => write!(text, "{moment}"),
                Err(_) => write!(text, "(no date)"),
            },
        }
    }

    /// Bytes that are not text, such as a UUID's, are written in hexadecimal.
    fn write_bytes(self, text: &mut String, bytes: &[u8]) -> std::fmt::Result {
        match (self, str::from_utf8(bytes)) {
            (Self::Decimal(_), _) => {
                let sign = if bytes.first().is_some_and(|&byte| byte > 127) { -1 } else { 0 };
                self.write(text, bytes.iter().fold(sign, |sum, &byte| sum << 8 | i128::from(byte)), 0)
            }
            (_, Ok(name)) if !name.contains('\0') => text.write_str(name),
            _ => bytes.iter().try_for_each(|byte| write!(text, "{byte:02x}")),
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
    pub fn new(chunk: &ColumnChunkMetaData, pages: Box<dyn PageReader>) -> Self {
        let column = chunk.column_descr_ptr();
        let kind = match (column.converted_type(), column.logical_type_ref()) {
            (_, Some(LogicalType::Timestamp(stamp))) => Kind::Moment(match stamp.unit {
                TimeUnit::MILLIS => 1_000_000,
                TimeUnit::MICROS => 1000,
                TimeUnit::NANOS => 1,
            }),
            (ConvertedType::TIMESTAMP_MILLIS, _) => Kind::Moment(1_000_000),
            (ConvertedType::TIMESTAMP_MICROS, _) => Kind::Moment(1000),
            (ConvertedType::DATE, _) => Kind::Moment(86_400_000_000_000),
            (ConvertedType::DECIMAL, _) => Kind::Decimal(column.type_scale()),
            (ConvertedType::UINT_32 | ConvertedType::UINT_64, _) => Kind::Unsigned,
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
