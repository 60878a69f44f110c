//! What a file comes wrapped in, told from its first bytes.
//!
//! Binary tables become CSV, so that titles, headers and columns are found in one way for all.

mod bytes;
mod compression;
#[cfg(any(feature = "containers", target_arch = "wasm32"))]
pub(crate) mod guard;
mod refusal;
#[cfg(feature = "containers")]
mod whole;
mod zstd;

use super::options::Options;
use crate::support::words::quote;
use crate::{Code, Error, Result};
use bytes::Visit;
pub use bytes::{Bytes, Origin};
use compression::Compression;
use std::io::Read;

/// Twice over is allowed, since downloading a compressed file can cause that.
const MOST_LAYERS: usize = 2;

/// Hands `visit` each file within a source, of which there is at least one. `options.part` chooses within an archive or a workbook.
pub fn each_file(source: impl Read, options: &Options, is_sampled: bool, visit: Visit) -> Result<()> {
    unwrap(Bytes::begin(Box::new(source), None)?, options.part.as_deref(), is_sampled, 0, visit).map(drop)
}

/// Reads the one file within a source. Errors get its name.
pub fn only_file<T>(
    source: impl Read,
    options: &Options,
    read: impl FnOnce(Bytes) -> Result<T>,
) -> Result<T> {
    let (mut read, mut outcome, mut first) = (Some(read), None, String::new());
    let mut visit = |mut file: Bytes| {
        let name = quote(&file.origin.member.take().unwrap_or_default());
        let complaint =
            || Error::option("part", format!("must name one file, but fits both {first} and {name}"));
        (outcome, first) = (Some(read.take().ok_or_else(complaint)?(file)), name);
        Ok(true)
    };
    let opened = each_file(source, options, false, &mut visit);
    options.naming(opened.and_then(|()| outcome.expect("there is at least one file")))
}

#[cfg_attr(not(feature = "containers"), expect(clippy::only_used_in_recursion, reason = "for archives"))]
fn unwrap(bytes: Bytes, part: Option<&str>, is_sampled: bool, layers: usize, visit: Visit) -> Result<bool> {
    if layers > MOST_LAYERS {
        return Err(Error::new(Code::Limit, "The file is compressed more than twice over. Unpack it first."));
    }
    if let Some(compression) = Compression::of(bytes.start()) {
        let inner = Bytes::begin(compression.open(bytes.into_source()), Some(compression.name))?;
        return unwrap(inner, part, is_sampled, layers + 1, visit);
    }
    #[cfg(feature = "containers")]
    if whole::is_needed(bytes.start()) {
        let inner = |member: Bytes, visit: Visit| unwrap(member, None, is_sampled, layers + 1, visit);
        return whole::open(bytes, part, is_sampled, &inner, visit);
    }
    refusal::refuse_known(bytes.start())?;
    visit(bytes.with_origin(None, Vec::new(), is_sampled))
}
