//! Data whose shape is not yet checked.

use crate::support::words::{plain, quote};
use crate::{Error, Result};

/// Like JSON, but it keeps NaN and the infinities, so that they can be refused by name.
#[derive(Debug, Clone, PartialEq, Default, serde::Serialize)]
#[serde(untagged)]
pub enum Value {
    #[default]
    Null,
    Flag(bool),
    Number(f64),
    Text(String),
    List(Vec<Value>),
    Map(Vec<(String, Value)>),
}

impl Value {
    /// The value as a message would name it.
    pub(crate) fn describe(&self) -> String {
        match self {
            Self::Null => "nothing".into(),
            Self::Flag(flag) => flag.to_string(),
            Self::Number(number) if number.is_finite() => plain(*number),
            Self::Number(number) => number.to_string(),
            Self::Text(text) => quote(text),
            Self::List(_) => "a list".into(),
            Self::Map(_) => "an object".into(),
        }
    }

    /// The number in text such as "12.5%".
    pub(crate) fn percent(&self) -> Option<f64> {
        let Self::Text(text) = self else { return None };
        text.trim().strip_suffix('%')?.trim_end().parse().ok()
    }

    /// Reads one member of an object. `path` names the object in errors, as in `holds[3]`.
    pub(crate) fn member<T: super::Field>(&self, path: &str, name: &str) -> Result<T> {
        let Self::Map(members) = self else {
            return Err(Error::input(path, format!("must be an object, not {}", self.describe())));
        };
        let member = members.iter().find(|(key, _)| key == name).map_or(&Self::Null, |(_, value)| value);
        T::read(member).ok_or_else(|| Error::input(&format!("{path}.{name}"), T::complaint(member)))
    }
}

impl From<serde_json::Value> for Value {
    fn from(json: serde_json::Value) -> Self {
        use serde_json::Value as Json;
        match json {
            Json::Null => Self::Null,
            Json::Bool(flag) => Self::Flag(flag),
            Json::Number(number) => Self::Number(number.as_f64().unwrap_or(f64::NAN)),
            Json::String(text) => Self::Text(text),
            Json::Array(list) => Self::List(list.into_iter().map(Self::from).collect()),
            Json::Object(map) => Self::Map(map.into_iter().map(|(key, value)| (key, value.into())).collect()),
        }
    }
}

impl From<&str> for Value {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<bool> for Value {
    fn from(flag: bool) -> Self {
        Self::Flag(flag)
    }
}
