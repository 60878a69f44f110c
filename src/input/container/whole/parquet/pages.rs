//! A column's pages. The parquet crate's zstd is C, which would need a compiler for wasm, so that one is unpacked here.

use crate::input::container::zstd::Zstd;
use crate::input::limits::MAX_BYTES;
use crate::{Code, Error};
use bytes::Bytes;
use parquet::basic::Compression;
use parquet::column::page::{Page, PageMetadata, PageReader};
use parquet::errors::Result;
use parquet::file::metadata::ColumnChunkMetaData;
use parquet::file::serialized_reader::SerializedPageReader;
use std::io::{self, Read};
use std::sync::Arc;

pub fn open(file: &Arc<Bytes>, chunk: &ColumnChunkMetaData, rows: usize) -> io::Result<Box<dyn PageReader>> {
    // The crate asserts this.
    if [chunk.data_page_offset(), chunk.dictionary_page_offset().unwrap_or(0), chunk.compressed_size()]
        .iter()
        .any(|&number| number < 0)
    {
        return Err(io::ErrorKind::InvalidData.into());
    }
    let pages = |chunk: &ColumnChunkMetaData| SerializedPageReader::new(file.clone(), chunk, rows, None);
    Ok(match chunk.compression() {
        Compression::ZSTD(_) => {
            let as_stored =
                chunk.clone().into_builder().set_compression(Compression::UNCOMPRESSED).build()?;
            Box::new(ZstdPages(pages(&as_stored)?))
        }
        Compression::BROTLI(_) | Compression::LZO => {
            let message = "The Parquet file is packed with Brotli or LZO, which cannot be read here. Write it with Snappy, gzip or zstd.";
            return Err(io::Error::other(Error::new(Code::Format, message)));
        }
        _ => Box::new(pages(chunk)?),
    })
}

struct ZstdPages(SerializedPageReader<Bytes>);

impl PageReader for ZstdPages {
    fn get_next_page(&mut self) -> Result<Option<Page>> {
        let Some(mut page) = self.0.get_next_page()? else { return Ok(None) };
        // In the second version, a page's levels are never packed.
        let (buffer, plain) = match &mut page {
            Page::DataPage { buf, .. } | Page::DictionaryPage { buf, .. } => (buf, 0),
            Page::DataPageV2 { is_compressed: false, .. } => return Ok(Some(page)),
            Page::DataPageV2 { buf, def_levels_byte_len, rep_levels_byte_len, .. } => {
                (buf, def_levels_byte_len.saturating_add(*rep_levels_byte_len) as usize)
            }
        };
        let (levels, packed) = buffer.split_at(plain.min(buffer.len()));
        let mut unpacked = levels.to_vec();
        Zstd::new(packed).take(MAX_BYTES).read_to_end(&mut unpacked)?;
        *buffer = unpacked.into();
        Ok(Some(page))
    }

    fn peek_next_page(&mut self) -> Result<Option<PageMetadata>> {
        self.0.peek_next_page()
    }

    fn skip_next_page(&mut self) -> Result<()> {
        self.0.skip_next_page()
    }

    fn at_record_boundary(&mut self) -> Result<bool> {
        self.0.at_record_boundary()
    }
}

impl Iterator for ZstdPages {
    type Item = Result<Page>;

    fn next(&mut self) -> Option<Self::Item> {
        self.get_next_page().transpose()
    }
}
