//! A Parquet file as a stream of CSV.

mod cells;
mod durations;
mod pages;

use crate::Result;
use crate::input::container::bytes::damaged;
use crate::input::container::guard::guarded;
use crate::support::csv;
use cells::Column;
use parquet::file::metadata::{ParquetMetaData, ParquetMetaDataReader};
use std::io::{self, Read};
use std::sync::Arc;

/// How many rows are decoded at a time.
const BATCH: usize = 256;

pub struct Rows {
    file: Arc<bytes::Bytes>,
    metadata: ParquetMetaData,
    durations: Vec<Option<i32>>,
    /// The next row group, the present one's columns, and its rows that are left.
    group: usize,
    columns: Vec<Column>,
    left: usize,
    csv: String,
    /// How much of `csv` has been handed out.
    sent: usize,
}

impl Rows {
    pub fn new(file: bytes::Bytes) -> Result<Self> {
        let metadata =
            ParquetMetaDataReader::new().parse_and_finish(&file).map_err(|_| damaged("Parquet"))?;
        let names = metadata.file_metadata().schema_descr().columns().iter().map(|column| {
            // A list is stored as `name.list.element`.
            let parts = column.path().parts().iter().map(String::as_str);
            parts
                .take_while(|&part| column.max_rep_level() == 0 || part != "list")
                .collect::<Vec<_>>()
                .join(".")
        });
        let csv = csv::lines([names]);
        let durations = durations::decimals(metadata.file_metadata());
        Ok(Self {
            file: file.into(),
            metadata,
            durations,
            group: 0,
            columns: Vec::new(),
            left: 0,
            csv,
            sent: 0,
        })
    }

    /// Returns false at the end of the file.
    fn decode_batch(&mut self) -> io::Result<bool> {
        while self.left == 0 {
            let Some(group) = self.metadata.row_groups().get(self.group) else { return Ok(false) };
            self.left = group.num_rows().try_into().map_err(io::Error::other)?;
            let open = |(chunk, &decimals)| {
                Ok(Column::new(chunk, decimals, pages::open(&self.file, chunk, self.left)?))
            };
            self.columns =
                group.columns().iter().zip(&self.durations).map(open).collect::<io::Result<_>>()?;
            self.group += 1;
        }
        let rows = self.left.min(BATCH);
        self.columns.iter_mut().try_for_each(|column| column.decode(rows))?;
        (self.left, self.sent) = (self.left - rows, 0);
        let columns = &self.columns;
        self.csv = csv::lines((0..rows).map(|row| columns.iter().map(move |column| column.cell(row))));
        Ok(true)
    }
}

impl Read for Rows {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if self.sent == self.csv.len()
            && !guarded("Parquet", || self.decode_batch()).map_err(io::Error::other)??
        {
            return Ok(0);
        }
        let sent = (&self.csv.as_bytes()[self.sent..]).read(buffer)?;
        self.sent += sent;
        Ok(sent)
    }
}
