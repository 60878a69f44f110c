//! A reading that was likely but not sure, with the way to the other one.

use crate::settings::{self, Settings, Value};

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Doubt {
    /// What was taken, and what else the file could mean.
    pub message: String,
    /// Read the file with these for the other reading. They include those that were given, and where no other reading is
    /// known they are only those.
    #[serde(serialize_with = "as_object")]
    #[cfg_attr(target_arch = "wasm32", tsify(type = "Record<string, unknown>"))]
    pub(crate) options: Value,
    /// The length of the message without its offer.
    #[serde(skip)]
    cause: usize,
}

impl Doubt {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        let message = cause.into();
        Self { cause: message.len(), message, options: Value::Map(Vec::new()) }
    }

    /// Offers another reading: a sentence, and the option that gives it, by its dotted name.
    pub(crate) fn or(self, offer: impl AsRef<str>, option: &str, value: impl Into<Value>) -> Self {
        Self { message: format!("{} {}", self.message, offer.as_ref()), ..self }.and(option, value)
    }

    /// A further option that the other reading needs.
    pub(crate) fn and(mut self, option: &str, value: impl Into<Value>) -> Self {
        if let Value::Map(changes) = &mut self.options {
            changes.push((option.into(), value.into()));
        }
        self
    }

    /// An offer alone, which [`Doubt::because`] completes.
    pub(crate) fn offer(offer: impl AsRef<str>, option: &str, value: impl Into<Value>) -> Self {
        Self::new("").or(offer, option, value)
    }

    pub(crate) fn because(self, cause: String) -> Self {
        Self { cause: cause.len(), message: cause + &self.message, ..self }
    }

    pub(crate) fn changes(&self) -> &[(String, Value)] {
        if let Value::Map(changes) = &self.options { changes } else { &[] }
    }

    pub(crate) fn without_offer(&self) -> Self {
        Self::new(&self.message[..self.cause])
    }

    /// Lays the changes over the options that were given, and nests them as a caller would write them.
    pub(crate) fn over<T: Settings>(self, given: &T) -> Self {
        Self { options: settings::written(given, self.changes()), ..self }
    }
}

/// A [`Value::Map`] would otherwise be written as a list of pairs.
fn as_object<S: serde::Serializer>(value: &Value, serializer: S) -> Result<S::Ok, S::Error> {
    struct Object<'a>(&'a Value);
    impl serde::Serialize for Object<'_> {
        fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
            as_object(self.0, serializer)
        }
    }
    let Value::Map(members) = value else { return serde::Serialize::serialize(value, serializer) };
    serializer.collect_map(members.iter().map(|(name, member)| (name, Object(member))))
}
