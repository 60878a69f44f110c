//! What a file comes wrapped in, told from its first bytes.
//!
//! Binary tables become CSV, so that titles, headers and columns are found in one way for all.

#[cfg(feature = "containers")]
mod archive;
mod compression;
#[cfg(any(feature = "containers", target_arch = "wasm32"))]
pub(crate) mod guard;
#[cfg(feature = "containers")]
mod member;
#[cfg(feature = "containers")]
mod parquet;
mod refusal;
#[cfg(feature = "containers")]
mod whole;
#[cfg(feature = "containers")]
mod workbook;
#[cfg(feature = "containers")]
mod workbook_size;
mod zstd;

use super::bytes::Bytes;
use super::options::Options;
use crate::support::words::quote;
use crate::{Code, Error, Result};
use compression::Compression;
use std::io::Read;

/// Twice over is allowed, since downloading a compressed file can cause that.
const MOST_LAYERS: usize = 2;

/// The files within a source. There is at least one, and each is opened only when its turn comes.
pub(crate) type Files<'a> = Box<dyn Iterator<Item = Result<Bytes<'a>>> + 'a>;

impl<'a> Bytes<'a> {
    /// Opens whatever wraps the file.
    pub fn open(source: Box<dyn Read + 'a>) -> Result<Self> {
        Self::open_with(source, &Options::default())
    }

    /// The same, with `options.part` to choose within an archive or a workbook.
    pub fn open_with(source: Box<dyn Read + 'a>, options: &Options) -> Result<Self> {
        let mut files = Self::open_each(source, options, false)?;
        let first = files.next().expect("there is at least one")?;
        let Some(second) = files.next().transpose()? else { return Ok(first) };
        let [first, second] = [first, second].map(|file| quote(&file.member.unwrap_or_default()));
        Err(Error::option("part", format!("must name one file, but fits both {first} and {second}")))
    }

    /// The first of them alone.
    pub(crate) fn open_first(source: Box<dyn Read + 'a>, options: &Options) -> Result<Self> {
        Self::open_each(source, options, false)?.next().expect("there is at least one")
    }

    /// For a reader that can take several files of an archive as one.
    pub(crate) fn open_each(
        source: Box<dyn Read + 'a>,
        options: &Options,
        is_sampled: bool,
    ) -> Result<Files<'a>> {
        unwrap(Self::begin(source, None)?, options.part.as_deref(), is_sampled, 0)
    }
}

#[cfg_attr(
    not(feature = "containers"),
    expect(clippy::only_used_in_recursion, reason = "only archives have parts")
)]
fn unwrap<'a>(
    mut bytes: Bytes<'a>,
    part: Option<&str>,
    is_sampled: bool,
    layers: usize,
) -> Result<Files<'a>> {
    if layers > MOST_LAYERS {
        return Err(Error::new(Code::Limit, "The file is compressed more than twice over. Unpack it first."));
    }
    if let Some(compression) = Compression::of(bytes.start()) {
        let inner = Bytes::begin(compression.open(bytes.into_source()), Some(compression.name))?;
        return unwrap(inner, part, is_sampled, layers + 1);
    }
    #[cfg(feature = "containers")]
    if whole::is_needed(bytes.start()) {
        let inner = Box::new(move |member| unwrap(member, None, is_sampled, layers + 1));
        return whole::open(bytes, part, is_sampled, inner);
    }
    bytes.is_sampled = is_sampled;
    refusal::refuse_known(bytes.start())?;
    Ok(Box::new(std::iter::once(Ok(bytes))))
}
