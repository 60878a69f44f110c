//! What a file comes wrapped in, told from its first bytes.

#[cfg(feature = "containers")]
mod archive;
mod compression;
#[cfg(feature = "containers")]
mod csv;
#[cfg(any(feature = "containers", target_arch = "wasm32"))]
pub(crate) mod guard;
#[cfg(feature = "containers")]
mod parquet;
mod refusal;
#[cfg(feature = "containers")]
mod whole;
#[cfg(feature = "containers")]
mod workbook;
mod zstd;

use super::bytes::Bytes;
use super::options::Options;
use crate::support::words::{list, quote};
use crate::{Code, Error, Result};
use compression::Compression;
use std::io::Read;

/// Twice over is allowed, since downloading a compressed file can cause that.
const MOST_LAYERS: usize = 2;

impl<'a> Bytes<'a> {
    /// Opens whatever wraps the file.
    pub fn open(source: Box<dyn Read + 'a>) -> Result<Self> {
        Self::open_with(source, &Options::default())
    }

    /// The same, with `options.part` to choose within an archive or a workbook.
    pub fn open_with(source: Box<dyn Read + 'a>, options: &Options) -> Result<Self> {
        let mut files = Self::open_all(source, options)?;
        if files.len() > 1 {
            let names = list(files.iter().filter_map(|file| file.member.as_deref()).map(quote), 8);
            return Err(Error::option("part", format!("must name one file, but fits {names}")));
        }
        Ok(files.remove(0))
    }

    /// The same, for a reader that can take several files of an archive as one. There is at least one.
    pub fn open_all(source: Box<dyn Read + 'a>, options: &Options) -> Result<Vec<Self>> {
        unwrap(Self::begin(source, None)?, options, 0)
    }
}

#[cfg_attr(
    not(feature = "containers"),
    expect(clippy::only_used_in_recursion, reason = "only archives have parts")
)]
fn unwrap<'a>(bytes: Bytes<'a>, options: &Options, layers: usize) -> Result<Vec<Bytes<'a>>> {
    if layers > MOST_LAYERS {
        return Err(Error::new(Code::Limit, "The file is compressed more than twice over. Unpack it first."));
    }
    if let Some(compression) = Compression::of(bytes.start()) {
        let inner = Bytes::begin(compression.open(bytes.into_source()), Some(compression.name))?;
        return unwrap(inner, options, layers + 1);
    }
    #[cfg(feature = "containers")]
    if whole::is_needed(bytes.start()) {
        let inner = Options { part: None, ..options.clone() };
        return whole::open(bytes, options, &|member| unwrap(member, &inner, layers + 1));
    }
    refusal::refuse_known(bytes.start()).map(|()| vec![bytes])
}
