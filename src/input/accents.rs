//! Ids that look the same: Unicode can write an accented letter as one character or as two, and some bytes do not decode.

use super::doubt::Doubt;
use crate::support::names::Names;
use crate::support::words::quote;
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

/// With each accented letter as one character.
pub fn compose(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

pub fn doubt(names: &Names) -> Option<Doubt> {
    (!names.text().is_ascii()).then_some(())?;
    let name = quote(names.iter().find(|name| !is_nfc(name) && names.find(&compose(name)).is_some())?);
    let cause = format!("{name} is written in two ways that look the same, and they were kept apart.");
    Some(Doubt::new(cause).or("They could be one id.", "mergeAccents", true))
}

/// Bytes that did not decode all become one character, so two ids may have become one.
pub fn undecoded(names: &Names) -> Option<Doubt> {
    names.text().contains(char::REPLACEMENT_CHARACTER).then_some(())?;
    let name = quote(names.iter().find(|name| name.contains(char::REPLACEMENT_CHARACTER))?);
    let cause = format!("Some bytes of {name} did not decode, so different ids may look the same.");
    Some(Doubt::new(cause).or("Set encoding.", "encoding", "windows-1252"))
}
