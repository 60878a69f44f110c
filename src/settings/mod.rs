//! Options, each declared once with its name, range, default and help. Checks, error messages, the
//! page's controls and the TypeScript types all follow from that declaration.

mod field;
mod macros;
mod size;
mod value;
mod written;

pub use field::{About, Choice};
pub(crate) use field::{Field, Kind};
pub(crate) use macros::{choices, registry, settings};
pub use size::{Amount, Size};
pub(crate) use value::Value;
pub(crate) use written::written;

use crate::support::words::{list, number, quote};
use crate::{Code, Error, Result};

#[derive(Debug, Clone, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct Setting {
    /// As the API spells it. A dot stands for nesting: `columns.time` is `{ columns: { time } }`.
    pub name: &'static str,
    pub label: &'static str,
    /// The paper's symbol, or nothing.
    pub symbol: &'static str,
    pub help: &'static str,
    pub kind: Kind,
    #[cfg_attr(target_arch = "wasm32", tsify(type = "number | string | boolean | undefined"))]
    pub default: Value,
    pub min: Option<f64>,
    /// Whether `min` itself is refused.
    pub above_min: bool,
    pub max: Option<f64>,
    pub slider: Option<Slider>,
    pub choices: Vec<About>,
    /// If there are any, the heading under which a menu lists each choice.
    pub groups: Vec<&'static str>,
    /// The setting that takes this one's value when that is a percentage, such as "10%".
    pub percent: Option<&'static str>,
    /// Another setting, and the only choice that may be given for it together with this one.
    #[serde(skip)]
    needs: Option<(&'static str, &'static str)>,
}

/// The part of a setting's range that is worth exploring by hand.
#[derive(Debug, Clone, Copy, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Slider {
    pub min: f64,
    pub max: f64,
    /// Without a step, the slider is logarithmic.
    pub step: Option<f64>,
}

/// Begins a setting's declaration.
pub(crate) fn named(name: &'static str, label: &'static str) -> Setting {
    Setting {
        name,
        label,
        symbol: "",
        help: "",
        kind: Kind::Text,
        default: Value::Null,
        min: None,
        above_min: false,
        max: None,
        slider: None,
        choices: Vec::new(),
        groups: Vec::new(),
        percent: None,
        needs: None,
    }
}

impl Setting {
    pub fn symbol(self, symbol: &'static str) -> Self {
        Self { symbol, ..self }
    }

    pub fn range(self, min: f64, max: f64) -> Self {
        Self { min: Some(min), max: Some(max), ..self }
    }

    /// Above 0, and at most `max`.
    pub fn positive(self, max: f64) -> Self {
        Self { above_min: true, ..self.range(0.0, max) }
    }

    pub fn slider(self, min: f64, max: f64, step: f64) -> Self {
        Self { slider: Some(Slider { min, max, step: Some(step) }), ..self }
    }

    pub fn log_slider(self, min: f64, max: f64) -> Self {
        Self { slider: Some(Slider { min, max, step: None }), ..self }
    }

    pub fn grouped(self, groups: impl Iterator<Item = &'static str>) -> Self {
        Self { groups: groups.collect(), ..self }
    }

    pub fn or_percent(self, other: &'static str) -> Self {
        Self { percent: Some(other), ..self }
    }

    pub fn needs(self, other: &'static str, choice: &'static str) -> Self {
        Self { needs: Some((other, choice)), ..self }
    }

    /// From 0 to 1, with a slider.
    pub fn share(self) -> Self {
        self.range(0.0, 1.0).slider(0.0, 1.0, 0.01)
    }

    pub(crate) fn of<T: Field>(self, default: &T, help: &'static str) -> Self {
        // To name no server is to have no value.
        let default = if T::KIND == Kind::ByServer { Value::Null } else { default.value() };
        Self { kind: T::KIND, default, choices: T::choices(), help: help.trim(), ..self }
    }

    pub fn check_number(&self, number: f64) -> Result<()> {
        let value = Value::Number(number);
        self.check(&value)?;
        let is_whole = self.kind != Kind::Integer || u32::read(&value).is_some();
        if is_whole { Ok(()) } else { Err(Error::option(self.name, u32::complaint(&value))) }
    }

    fn check(&self, value: &Value) -> Result<()> {
        if let Value::List(list) = value {
            return list.iter().try_for_each(|value| self.check(value));
        }
        if let (Value::Map(members), Kind::ByServer) = (value, self.kind) {
            return members.iter().try_for_each(|(server, value)| self.check_for(server, value));
        }
        self.breach(value).map_or(Ok(()), |complaint| Err(Error::option(self.name, complaint)))
    }

    /// Checks one server's number.
    pub fn check_for(&self, server: &str, value: &Value) -> Result<()> {
        let complaint = match f64::read(value) {
            _ if server.is_empty() => Some("names no server".into()),
            None => Some(f64::complaint(value)),
            Some(_) => self.breach(value),
        };
        let error = |complaint| Error::option(self.name, format!("for {} {complaint}", quote(server)));
        complaint.map(error).map_or(Ok(()), Err)
    }

    /// What is wrong with a number that is out of range.
    fn breach(&self, value: &Value) -> Option<String> {
        let found = match value {
            Value::Number(number) => *number,
            _ => Size::read(value).filter(|_| self.kind == Kind::Size)?.0,
        };
        let (min, max) = (self.min?, self.max?);
        let rule = match found {
            _ if self.above_min && found <= min => format!("above {}", number(min)),
            _ if found < min => format!("at least {}", number(min)),
            _ if found > max => format!("at most {}", number(max)),
            _ => return None,
        };
        Some(format!("must be {rule}, not {}", value.describe()))
    }
}

/// A field of a struct of options, whatever its type.
pub(crate) trait Slot {
    fn get(&self) -> Value;
    fn put(&mut self, setting: &Setting, value: &Value) -> Result<()>;
}

impl<T: Field> Slot for T {
    fn get(&self) -> Value {
        self.value()
    }

    fn put(&mut self, setting: &Setting, value: &Value) -> Result<()> {
        // The range comes first, as the more telling complaint, and again for what the value was read as.
        setting.check(value)?;
        let read = T::read(value).ok_or_else(|| Error::option(setting.name, T::complaint(value)))?;
        setting.check(&read.value())?;
        *self = read;
        Ok(())
    }
}

/// A struct of options.
pub(crate) trait Settings: Default + Clone {
    fn declared() -> &'static [Setting];

    /// The fields, in the order of [`Settings::declared`].
    fn slots(&mut self) -> Vec<&mut dyn Slot>;

    /// The defaults, changed by the members of an object. An unknown member is an error.
    fn from_value(value: &Value) -> Result<Self> {
        let mut options = Self::default();
        options.set("", value)?;
        // From here on, a default cannot be told from a value that was given.
        for (name, (other, choice)) in Self::declared().iter().filter_map(|one| Some((one.name, one.needs?)))
        {
            let given = flatten(Self::declared(), value)?;
            let value_of = |name: &str| given.iter().find(|member| member.0 == name).map(|member| &member.1);
            if value_of(name).and(value_of(other)).is_some_and(|found| *found != Value::Text(choice.into())) {
                return Err(Error::option(other, format!("must be {choice} if {name} is set")));
            }
        }
        Ok(options)
    }

    /// Sets one option by name. [`Value::Null`] leaves it as it is.
    fn set(&mut self, name: &str, value: &Value) -> Result<()> {
        let mut slots = self.slots();
        let declared = Self::declared();
        walk(declared, name, value, &mut |place, value| {
            let setting = &declared[place];
            let Some(other) = declared.iter().position(|other| Some(other.name) == setting.percent) else {
                return slots[place].put(setting, value);
            };
            let percent = value.percent().map_or(Value::Null, Value::Number);
            slots[other].put(&declared[other], &percent).map_err(|_| {
                Error::option(setting.name, format!("must be from 0% to 100%, not {}", value.describe()))
            })?;
            if percent == Value::Null { slots[place].put(setting, value) } else { Ok(()) }
        })
    }

    /// Checks options that were written as a struct.
    fn check(&self) -> Result<()> {
        let mut copy = self.clone();
        copy.slots()
            .into_iter()
            .zip(Self::declared())
            .try_for_each(|(slot, setting)| slot.put(setting, &slot.get()))
    }
}

/// The members of an object of options, by their dotted names. An unknown member is an error.
pub(crate) fn flatten(declared: &[Setting], options: &Value) -> Result<Vec<(String, Value)>> {
    let mut members = Vec::new();
    walk(declared, "", options, &mut |place, value| {
        members.push((declared[place].name.into(), value.clone()));
        Ok(())
    })?;
    Ok(members)
}

/// Calls `visit` with each value under `name`, and the place of its setting.
fn walk(
    declared: &[Setting],
    name: &str,
    value: &Value,
    visit: &mut dyn FnMut(usize, &Value) -> Result<()>,
) -> Result<()> {
    if let Some(place) = declared.iter().position(|setting| setting.name == name) {
        return if *value == Value::Null { Ok(()) } else { visit(place, value) };
    }
    let prefix = if name.is_empty() { String::new() } else { format!("{name}.") };
    if !name.is_empty() && !declared.iter().any(|setting| setting.name.starts_with(&prefix)) {
        let known = list(declared.iter().map(|setting| setting.name), 60);
        let message = format!("Unknown option {}. The options are {known}.", quote(name));
        return Err(Error::new(Code::UnknownOption, message).about(name));
    }
    match value {
        Value::Null => Ok(()),
        Value::Map(members) => members.iter().try_for_each(|(key, member)| {
            let key = if key.is_empty() { "(empty)" } else { key };
            walk(declared, &format!("{prefix}{key}"), member, visit)
        }),
        other => {
            let name = if name.is_empty() { "options" } else { name };
            Err(Error::option(name, format!("must be an object, not {}", other.describe())))
        }
    }
}

/// Checks a size, count or rate in the user's data. `field` names it in the error.
pub(crate) fn check_amount(value: Option<f64>, field: impl FnOnce() -> String) -> Result<()> {
    match value {
        Some(value) if !(0.0..=1e20).contains(&value) => Err(Error::input(
            &field(),
            format!("must be from 0 to 1e20, not {}", Value::Number(value).describe()),
        )),
        _ => Ok(()),
    }
}
