//! Options as a caller would write them.

use super::{Settings, Value};

/// An object of the options that are not at their defaults, once `changes` are laid over them. Those have dotted names.
pub(crate) fn written<T: Settings>(options: &T, changes: &[(String, Value)]) -> Value {
    let (mut options, mut members) = (options.clone(), Vec::new());
    for (setting, slot) in T::declared().iter().zip(options.slots()) {
        let changed = changes.iter().find(|(name, _)| name == setting.name).map(|(_, value)| value.clone());
        let value = changed.unwrap_or_else(|| slot.get());
        if value != setting.default {
            nest(&mut members, setting.name, value);
        }
    }
    Value::Map(members)
}

fn nest(members: &mut Vec<(String, Value)>, name: &str, value: Value) {
    match (name.split_once('.'), members.last_mut()) {
        (None, _) => members.push((name.into(), value)),
        (Some((head, rest)), Some((last, Value::Map(inner)))) if last == head => {
            inner.push((rest.into(), value))
        }
        (Some((head, rest)), _) => members.push((head.into(), Value::Map(vec![(rest.into(), value)]))),
    }
}
