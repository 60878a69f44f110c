//! Ids that look the same: Unicode can write an accented letter as one character or as two, and some bytes do not decode.

use super::doubt::Doubt;
use crate::settings::Value;
use crate::support::names::Names;
use crate::support::words::quote;
use std::borrow::Cow;
use unicode_normalization::{UnicodeNormalization, is_nfc};

pub fn composed(names: &Names) -> impl Iterator<Item = String> {
    names.iter().map(|name| compose(name).into())
}

/// With each accented letter as one character.
pub fn compose(name: &str) -> Cow<'_, str> {
    if name.is_ascii() { name.into() } else { name.nfc().collect::<String>().into() }
}

pub fn doubt(names: &Names) -> Option<Doubt> {
    let mut decomposed =
        names.iter().take(if names.text().is_ascii() { 0 } else { names.len() }).filter(|name| !is_nfc(name));
    let name = decomposed.find(|name| names.find(&compose(name)).is_some())?;
    let message = format!(
        "{} is written in two ways that look the same, and they were kept apart. They could be one id.",
        quote(name)
    );
    Some(Doubt::new(message, &[("mergeAccents", Value::Flag(true))]))
}

/// Bytes that did not decode all become one character, so two ids may have become one.
pub fn undecoded(names: &Names) -> Option<Doubt> {
    names.text().contains(char::REPLACEMENT_CHARACTER).then_some(())?;
    let name = names.iter().find(|name| name.contains(char::REPLACEMENT_CHARACTER))?;
    let message = format!(
        "Some bytes of {} did not decode, so different ids may look the same. Set encoding.",
        quote(name)
    );
    Some(Doubt::new(message, &[("encoding", Value::Text("windows-1252".into()))]))
}
