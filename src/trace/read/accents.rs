//! Ids that look the same, because Unicode can write an accented letter as one character or as two.

use crate::input::Doubt;
use crate::settings::Value;
use crate::support::names::Names;
use crate::support::words::quote;
use unicode_normalization::{UnicodeNormalization, is_nfc};

pub fn composed(names: &Names) -> impl Iterator<Item = String> {
    names.iter().map(|name| name.nfc().collect())
}

pub fn doubt(names: &Names) -> Option<Doubt> {
    let mut decomposed =
        names.iter().take(if names.text().is_ascii() { 0 } else { names.len() }).filter(|name| !is_nfc(name));
    let name = decomposed.find(|name| names.find(&name.nfc().collect::<String>()).is_some())?;
    let message = format!(
        "{} is written in two ways that look the same, and they were kept apart. They could be one id.",
        quote(name)
    );
    Some(Doubt::new(message, &[("mergeAccents", Value::Flag(true))]))
}
