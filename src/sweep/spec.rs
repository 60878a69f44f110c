//! What the user asks of a sweep.

use super::Lab;
use crate::settings::{Amount, Field, Settings, Value, named, settings};
use crate::{Error, Result};

const MOST_AXES: usize = 4;
const MOST_STEPS: f64 = 100_000.0;

settings! {
    /// The part of a [`Spec`] that has a fixed shape.
    pub struct Head {
        /// Which lab to run.
        lab: Lab = Lab::SCHEDULE => named("lab", "Lab"),
        /// By default, the one in the options.
        algorithms: Option<Vec<String>> = None => named("algorithms", "Algorithms"),
        /// How many seeds to run at each point, counting up from the one in the options.
        seeds: u32 = 1 => named("seeds", "Seeds").range(1.0, 1000.0),
        /// A synthetic workload to use in place of data.
        workload: Option<String> = None => named("workload", "Workload"),
    }
}

settings! {
    pub struct Range {
        /// The first value.
        from: Option<Amount> = None => named("from", "From"),
        /// The last value.
        to: Option<Amount> = None => named("to", "To"),
        /// How many values there are.
        steps: u32 = 5 => named("steps", "Steps").range(1.0, MOST_STEPS),
        /// Whether they have equal ratios, not equal differences.
        log: bool = false => named("log", "Logarithmic"),
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Axis {
    /// A setting of the lab or of the workload.
    pub name: String,
    pub values: Vec<f64>,
    /// Whether the values came from a range, and so may be rounded for a setting that takes whole numbers.
    pub is_range: bool,
    pub log: bool,
    /// Whether the values had units, as in "5 MB". Bare numbers beside them are then bytes too.
    pub in_bytes: bool,
}

#[derive(Debug, Clone, PartialEq)]
pub struct Spec {
    pub(crate) head: Head,
    pub(crate) axes: Vec<Axis>,
    /// The lab's options, where no axis overrules them.
    pub(crate) options: Value,
    pub(crate) workload_options: Value,
}

impl Spec {
    pub fn from_value(value: &Value) -> Result<Self> {
        let mut spec = Self {
            head: Head::default(),
            axes: Vec::new(),
            options: Value::Null,
            workload_options: Value::Null,
        };
        let mut axes = &[][..];
        for (name, member) in members(value, "options")? {
            match name.as_str() {
                "options" => spec.options = member.clone(),
                "workloadOptions" => spec.workload_options = member.clone(),
                "axes" => axes = members(member, "axes")?,
                _ => spec.head.set(name, member).map_err(|error| Error {
                    message: error.message.replace("are lab,", "are axes, options, workloadOptions, lab,"),
                    ..error
                })?,
            }
        }
        for (name, values) in axes {
            let in_percent = spec
                .head
                .lab
                .settings()
                .iter()
                .find(|setting| setting.name == name)
                .and_then(|setting| setting.percent);
            spec.axes.push(match in_percent.zip(percentages(values)) {
                Some((other, numbers)) => Axis::from_value(other, &numbers)?,
                None => Axis::from_value(name, values)?,
            });
        }
        if spec.axes.len() > MOST_AXES {
            return Err(Error::option("axes", format!("may name at most {MOST_AXES} settings")));
        }
        Ok(spec)
    }
}

/// The numbers of an axis whose values are all percentages, such as "10%".
fn percentages(axis: &Value) -> Option<Value> {
    let number = |value: &Value| value.percent().map(Value::Number);
    let member = |(name, value): &(String, Value)| {
        Some((name.clone(), if name == "from" || name == "to" { number(value)? } else { value.clone() }))
    };
    match axis {
        Value::List(values) if !values.is_empty() => {
            values.iter().map(number).collect::<Option<_>>().map(Value::List)
        }
        Value::Map(members) => members.iter().map(member).collect::<Option<_>>().map(Value::Map),
        _ => None,
    }
}

fn members<'a>(value: &'a Value, field: &str) -> Result<&'a [(String, Value)]> {
    match value {
        Value::Null => Ok(&[]),
        Value::Map(members) => Ok(members),
        other => Err(Error::option(field, format!("must be an object, not {}", other.describe()))),
    }
}

impl Axis {
    fn from_value(name: &str, value: &Value) -> Result<Self> {
        let field = format!("axes.{name}");
        let Value::Map(_) = value else {
            let sizes = Vec::<Amount>::read(value).filter(|values| !values.is_empty());
            let sizes = sizes.ok_or_else(|| {
                Error::option(&field, "must be a list of numbers, or a range as { from, to, steps, log }")
            })?;
            let values: Vec<f64> = sizes.iter().map(|size| size.number).collect();
            // A list such as 1, 10, 100 is drawn as if it were a logarithmic range.
            let log =
                values.len() > 2 && values[0] > 0.0 && values.windows(2).all(|pair| pair[1] >= 1.9 * pair[0]);
            return Ok(Self {
                name: name.into(),
                values,
                is_range: false,
                log,
                in_bytes: sizes.iter().any(|size| size.is_bytes),
            });
        };
        let range = Range::from_value(value)
            .map_err(|error| Error { message: format!("{field}: {error}"), ..error.clone().about(&field) })?;
        let Range { from: Some(from), to: Some(to), steps, log } = range else {
            return Err(Error::option(&field, "needs both from and to"));
        };
        let (in_bytes, from, to) = (from.is_bytes || to.is_bytes, from.number, to.number);
        if log && from.min(to) <= 0.0 {
            return Err(Error::option(&field, "must stay above 0 to be logarithmic"));
        }
        let value = |step: u32| {
            let share = f64::from(step) / f64::from(steps - 1);
            // Rounding makes 0.30000000000000004 the 0.3 that a user would type for the single run.
            let rounded = |value: f64, digits: usize| format!("{value:.digits$e}").parse().unwrap_or(value);
            match step {
                0 => from,
                _ if step + 1 == steps => to,
                _ if log => rounded(from * libm::pow(to / from, share), 3),
                _ => rounded(from * (1.0 - share) + to * share, 11),
            }
        };
        Ok(Self { name: name.into(), values: (0..steps).map(value).collect(), is_range: true, log, in_bytes })
    }
}
