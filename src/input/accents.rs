//! Ids that look the same, because Unicode can write an accented letter as one character or as two.

use super::Doubt;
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
