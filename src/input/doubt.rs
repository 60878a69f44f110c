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
}

impl Doubt {
    /// `changes` have dotted names.
    pub(crate) fn new(message: impl Into<String>, changes: &[(&str, Value)]) -> Self {
        let members = changes.iter().map(|(name, value)| (name.to_string(), value.clone())).collect();
        Self { message: message.into(), options: Value::Map(members) }
    }

    /// Lays the changes over the options that were given, and nests them as a caller would write them.
    pub(crate) fn over<T: Settings>(self, given: &T) -> Self {
        let changes = if let Value::Map(changes) = self.options { changes } else { Vec::new() };
        Self { options: settings::written(given, &changes), ..self }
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
