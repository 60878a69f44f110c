//! The types that a setting can have.

use super::Value;

/// Which control edits a setting, and which type it has in TypeScript.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub enum Kind {
    Number,
    Integer,
    Size,
    Time,
    Flag,
    Text,
    Choice,
    Column,
    List,
    /// A number for each of some servers.
    ByServer,
}

/// One entry of a menu.
#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct About {
    /// As the API spells it.
    pub name: &'static str,
    /// As the page shows it.
    pub label: &'static str,
    pub help: &'static str,
}

/// A closed set of named things, such as a lab's algorithms.
pub trait Choice: Copy + 'static {
    const ALL: &'static [Self];

    /// The user's own algorithm, where this is a choice of algorithms. It is not among [`Choice::ALL`].
    #[doc(hidden)]
    const OWN: Option<Self> = None;

    /// Whether the user's own algorithm can be chosen just now.
    #[doc(hidden)]
    fn offers_own() -> bool {
        false
    }

    fn about(self) -> About;

    fn named(name: &str) -> Option<Self> {
        Self::ALL
            .iter()
            .copied()
            .chain(Self::OWN.filter(|_| Self::offers_own()))
            .find(|choice| choice.about().name == name)
    }

    /// Its place in [`Choice::ALL`].
    #[doc(hidden)]
    fn place(self) -> usize {
        Self::ALL
            .iter()
            .position(|choice| choice.about().name == self.about().name)
            .unwrap_or(Self::ALL.len())
    }
}

pub(crate) trait Field: Sized {
    const KIND: Kind;

    /// What a value must be, as in "a number".
    fn expected() -> String;
    fn read(value: &Value) -> Option<Self>;
    fn value(&self) -> Value;

    fn choices() -> Vec<About> {
        Vec::new()
    }

    fn complaint(found: &Value) -> String {
        format!("must be {}, not {}", Self::expected(), found.describe())
    }
}

impl Field for f64 {
    const KIND: Kind = Kind::Number;

    fn expected() -> String {
        "a finite number".into()
    }

    fn read(value: &Value) -> Option<Self> {
        match value {
            Value::Number(number) if number.is_finite() => Some(*number),
            _ => None,
        }
    }

    fn value(&self) -> Value {
        Value::Number(*self)
    }
}

impl Field for u32 {
    const KIND: Kind = Kind::Integer;

    fn expected() -> String {
        "a whole number from 0 to 4,294,967,295".into()
    }

    fn read(value: &Value) -> Option<Self> {
        let number = f64::read(value)?;
        (f64::from(number as u32) == number).then_some(number as u32)
    }

    fn value(&self) -> Value {
        Value::Number((*self).into())
    }
}

impl Field for bool {
    const KIND: Kind = Kind::Flag;

    fn expected() -> String {
        "true or false".into()
    }

    fn read(value: &Value) -> Option<Self> {
        if let Value::Flag(flag) = value { Some(*flag) } else { None }
    }

    fn value(&self) -> Value {
        Value::Flag(*self)
    }
}

impl Field for String {
    const KIND: Kind = Kind::Text;

    fn expected() -> String {
        "text".into()
    }

    fn read(value: &Value) -> Option<Self> {
        const LARGEST_EXACT: f64 = ((1u64 << 53) - 1) as f64;
        match value {
            Value::Text(text) => Some(text.clone()),
            // An id such as 141 may come as a number, as long as it cannot have been rounded.
            Value::Number(id) if id.fract() == 0.0 && id.abs() <= LARGEST_EXACT => {
                Some((*id as i64).to_string())
            }
            _ => None,
        }
    }

    fn value(&self) -> Value {
        Value::Text(self.clone())
    }
}

impl<T: Field> Field for Option<T> {
    const KIND: Kind = T::KIND;

    fn expected() -> String {
        T::expected()
    }

    fn read(value: &Value) -> Option<Self> {
        if *value == Value::Null { Some(None) } else { T::read(value).map(Some) }
    }

    fn value(&self) -> Value {
        self.as_ref().map_or(Value::Null, T::value)
    }

    fn choices() -> Vec<About> {
        T::choices()
    }
}

impl<T: Field> Field for Vec<T> {
    const KIND: Kind = Kind::List;

    fn expected() -> String {
        format!("a list in which each is {}", T::expected())
    }

    fn read(value: &Value) -> Option<Self> {
        if let Value::List(list) = value { list.iter().map(T::read).collect() } else { None }
    }

    fn value(&self) -> Value {
        Value::List(self.iter().map(T::value).collect())
    }

    fn choices() -> Vec<About> {
        T::choices()
    }
}

/// Servers' names, each with a number. [`Setting`](super::Setting) checks the numbers, so that its errors can name the server.
impl Field for Vec<(String, f64)> {
    const KIND: Kind = Kind::ByServer;

    fn expected() -> String {
        "an object with a number for each server, such as {\"Oslo\": 2}".into()
    }

    fn read(value: &Value) -> Option<Self> {
        let Value::Map(members) = value else { return None };
        members.iter().map(|(server, number)| Some((server.clone(), f64::read(number)?))).collect()
    }

    fn value(&self) -> Value {
        Value::Map(self.iter().map(|(server, number)| (server.clone(), number.value())).collect())
    }
}

impl<T: Choice> Field for T {
    const KIND: Kind = Kind::Choice;

    fn expected() -> String {
        format!("one of {}", crate::support::words::list(T::ALL.iter().map(|choice| choice.about().name), 30))
    }

    fn read(value: &Value) -> Option<Self> {
        if let Value::Text(name) = value { T::named(name) } else { None }
    }

    fn value(&self) -> Value {
        Value::Text(self.about().name.into())
    }

    fn choices() -> Vec<About> {
        T::ALL.iter().map(|choice| choice.about()).collect()
    }
}
