//! What a sweep needs to know of each lab.

mod eviction;
mod placement;
mod preload;
mod schedule;

use super::data::{Data, Maker, Shape};
use crate::algorithms::Declaration;
use crate::settings::{About, Setting, Value, registry};
use crate::support::memo::Memo;
use crate::{Error, Result};

/// A number that a run gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Measure {
    pub name: &'static str,
    pub label: &'static str,
    pub lower_is_better: bool,
}

const fn lower(name: &'static str, label: &'static str) -> Measure {
    Measure { name, label, lower_is_better: true }
}

const fn higher(name: &'static str, label: &'static str) -> Measure {
    Measure { name, label, lower_is_better: false }
}

#[derive(Clone, Copy)]
pub struct Lab {
    pub(super) about: About,
    /// The setting that names the algorithm.
    pub(super) chooser: &'static str,
    pub(super) declared: fn() -> &'static [Setting],
    /// The name under which the page's catalog has those settings.
    #[cfg_attr(
        not(all(target_arch = "wasm32", feature = "all-labs")),
        expect(dead_code, reason = "only the page needs it")
    )]
    pub(crate) catalog_group: &'static str,
    pub(super) workloads: &'static [Maker],
    /// What a run gives on a trace, and on a table. Empty where the lab takes no such data.
    pub(super) trace_measures: &'static [Measure],
    pub(super) table_measures: &'static [Measure],
    /// A measure that misleads alone, and the one that is always drawn beside it.
    pub(super) companion: Option<(&'static str, &'static str)>,
    pub(crate) algorithms: fn() -> Vec<Declaration>,
    /// Whether the lab's seed is in the rows even if all their algorithms ignore it.
    pub(crate) is_always_seeded: bool,
    /// Whether an algorithm is the optimum, or knows the future, and so is no rival to the others.
    pub(super) is_optimum: fn(algorithm: &str, Shape) -> bool,
    /// The algorithm whose result `finish` needs beside each row's own.
    pub(super) yardstick: Option<&'static str>,
    /// Checks the options of one point, with the lab's own axes turned into plain options.
    pub(super) resolve: fn(Vec<(String, Value)>) -> Result<Value>,
    /// A measure that has no value is NaN. The memo lasts as long as the data does.
    pub(super) run: fn(&Data, &Value, &Memo) -> Result<Vec<f64>>,
    /// Adds the measures that need the yardstick's.
    pub(super) finish: fn(own: &mut Vec<f64>, yardstick: &[f64], options: &Value),
}

impl Lab {
    pub const SCHEDULE: Self = schedule::SCHEDULE;

    pub fn measures(&self, shape: Shape) -> &'static [Measure] {
        if shape == Shape::Table { self.table_measures } else { self.trace_measures }
    }

    /// The settings that an axis may name.
    pub fn settings(&self) -> &'static [Setting] {
        (self.declared)()
    }
}

registry!(Lab: [
    schedule::SCHEDULE,
    placement::PLACEMENT,
    eviction::EVICTION,
    preload::PRELOAD,
]);

impl std::fmt::Debug for Lab {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str(self.about.name)
    }
}

/// For labs that have no axes of their own.
fn checked<T: crate::settings::Settings>(options: Vec<(String, Value)>) -> Result<Value> {
    let options = Value::Map(options);
    T::from_value(&options).map(|_| options)
}

fn needed<'a, T>(data: &'a Option<T>, name: &str) -> Result<&'a T> {
    data.as_ref().ok_or_else(|| Error::input(name, "is needed for this sweep"))
}
