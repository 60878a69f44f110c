//! Plans and costs as users see them, with the ids of their own file.

use crate::Result;
use crate::settings::Value;
use serde::Serialize;

/// Everything that a schedule pays for. Several items in one entry are a package.
#[derive(Debug, Clone, PartialEq, Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Plan {
    pub holds: Vec<Hold>,
    pub transfers: Vec<Transfer>,
}

/// A server keeps some items from one time to another.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Hold {
    pub server: String,
    pub items: Vec<String>,
    pub from: f64,
    pub to: f64,
}

/// Some items are copied from one server to another, in an instant.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Transfer {
    pub from: String,
    pub to: String,
    pub items: Vec<String>,
    pub time: f64,
}

impl Hold {
    pub fn new(server: &str, items: &[&str], from: f64, to: f64) -> Self {
        Self { server: server.into(), items: items.iter().map(|&item| item.into()).collect(), from, to }
    }

    /// `path` names the value in errors.
    pub(crate) fn from_value(value: &Value, path: &str) -> Result<Self> {
        Ok(Self {
            server: value.member(path, "server")?,
            items: value.member(path, "items")?,
            from: value.member(path, "from")?,
            to: value.member(path, "to")?,
        })
    }
}

impl Transfer {
    pub fn new(from: &str, to: &str, items: &[&str], time: f64) -> Self {
        Self {
            from: from.into(),
            to: to.into(),
            items: items.iter().map(|&item| item.into()).collect(),
            time,
        }
    }

    /// `path` names the value in errors.
    pub(crate) fn from_value(value: &Value, path: &str) -> Result<Self> {
        Ok(Self {
            from: value.member(path, "from")?,
            to: value.member(path, "to")?,
            items: value.member(path, "items")?,
            time: value.member(path, "time")?,
        })
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Cost {
    pub total: f64,
    pub storage: f64,
    pub transfer: f64,
    /// The total over the number of items asked for, or 0 for an empty trace.
    pub per_access: f64,
}

impl Cost {
    /// The same bill for `factor` times as many accesses.
    pub(in crate::schedule) fn scaled(self, factor: f64) -> Self {
        Self {
            total: self.total * factor,
            storage: self.storage * factor,
            transfer: self.transfer * factor,
            ..self
        }
    }

    pub(in crate::schedule) fn new(storage: f64, transfer: f64, accesses: usize) -> Self {
        let total = storage + transfer;
        Self {
            total,
            storage,
            transfer,
            per_access: if accesses == 0 { 0.0 } else { total / accesses as f64 },
        }
    }
}
