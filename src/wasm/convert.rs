//! Values and errors across the boundary.

use crate::settings::{Field, Settings, Value};
use crate::{Code, Error, Result};
use js_sys::{Array, ArrayBuffer, Object, Reflect};
use tsify::{Ts, Tsify};
use wasm_bindgen::prelude::*;

/// What a thrown `Error` carries besides its message.
#[derive(serde::Serialize, Tsify)]
pub struct Fault {
    code: Code,
    /// The option or field that is at fault, or that would settle the matter.
    #[tsify(optional)]
    field: Option<String>,
    /// The line of the file, from 1.
    #[tsify(optional)]
    line: Option<u32>,
    /// The column of the table, from 1.
    #[tsify(optional)]
    column: Option<u32>,
}

impl From<Error> for JsValue {
    fn from(Error { code, message, field, line, column }: Error) -> Self {
        let error = js_sys::Error::new(&message);
        if let Ok(fault) = serde_wasm_bindgen::to_value(&Fault { code, field, line, column }) {
            Object::assign(&error, fault.unchecked_ref());
        }
        error.into()
    }
}

pub fn send<T: Tsify + serde::Serialize>(value: &T) -> Result<Ts<T>>
where
    T::JsType: Clone,
{
    Ts::from_rust(value).map_err(mismatch)
}

/// For values that our own TypeScript makes. Users' values go through [`value`], which gives better errors.
pub fn receive<T: Tsify + serde::de::DeserializeOwned>(value: &Ts<T>) -> Result<T>
where
    T::JsType: Clone,
{
    value.to_rust().map_err(mismatch)
}

fn mismatch(error: tsify::Error) -> Error {
    Error::new(Code::InvalidInput, error.to_string())
}

pub fn options<T: Settings>(options: &JsValue) -> Result<T> {
    T::from_value(&value(options, "options")?)
}

/// One argument. `name` names it in errors.
pub fn field<T: Field>(js: &JsValue, name: &str) -> Result<T> {
    let value = value(js, name)?;
    T::read(&value).ok_or_else(|| Error::option(name, T::complaint(&value)))
}

#[wasm_bindgen]
extern "C" {
    /// Hears the share of some work that is done.
    #[wasm_bindgen(typescript_type = "(done: number) => void", extends = js_sys::Function)]
    pub type Progress;
}

impl Progress {
    pub fn listener(&self) -> impl Fn(f64) {
        // A listener that throws must not stop the work.
        |done| drop(self.call1(&JsValue::UNDEFINED, &done.into()))
    }
}

/// `path` names the value in errors.
pub fn value(js: &JsValue, path: &str) -> Result<Value> {
    /// Also stops at an object that contains itself.
    const MOST_DEPTH: usize = 8;
    fn convert(js: &JsValue, depth: usize) -> Option<Value> {
        let inner = |js: JsValue| convert(&js, depth + 1);
        Some(match (js.as_f64(), js.as_bool()) {
            (Some(number), _) => Value::Number(number),
            (_, Some(flag)) => Value::Flag(flag),
            _ if js.is_string() => Value::Text(js.as_string()?),
            _ if js.is_null() || js.is_undefined() => Value::Null,
            _ if depth == MOST_DEPTH || !js.is_object() || js.is_instance_of::<js_sys::Map>() => return None,
            _ if js.is_instance_of::<js_sys::Date>() => {
                Value::Number(js.unchecked_ref::<js_sys::Date>().get_time() / 1e3)
            }
            _ if Array::is_array(js) || ArrayBuffer::is_view(js) => {
                Value::List(Array::from(js).iter().map(inner).collect::<Option<_>>()?)
            }
            _ => {
                let member = |key: JsValue| Some((key.as_string()?, inner(Reflect::get(js, &key).ok()?)?));
                Value::Map(
                    Object::keys(js.unchecked_ref::<Object>()).iter().map(member).collect::<Option<_>>()?,
                )
            }
        })
    }
    convert(js, 0)
        .ok_or_else(|| Error::input(path, "must be plain data: numbers, text, booleans, lists and objects"))
}

/// Converts a long list one entry at a time, so that it never exists as a [`Value`] all at once.
pub fn list<T>(js: &JsValue, path: &str, read: impl Fn(&Value, &str) -> Result<T>) -> Result<Vec<T>> {
    let entries = js.dyn_ref::<Array>().ok_or_else(|| Error::input(path, "must be a list"))?;
    let entry = |(place, js): (usize, JsValue)| {
        let path = format!("{path}[{place}]");
        read(&value(&js, &path)?, &path)
    };
    entries.iter().enumerate().map(entry).collect()
}

/// A member of an object, or `undefined`.
pub fn member(js: &JsValue, name: &str) -> JsValue {
    Reflect::get(js, &name.into()).unwrap_or(JsValue::UNDEFINED)
}

/// A member that is a list, if it is there.
pub fn optional_list<T>(
    js: &JsValue,
    name: &str,
    read: impl Fn(&Value, &str) -> Result<T>,
) -> Result<Option<Vec<T>>> {
    let entries = member(js, name);
    (!entries.is_undefined()).then(|| list(&entries, name, read)).transpose()
}

/// Of members with one name, the last counts.
pub fn to_js(value: &Value) -> JsValue {
    match value {
        Value::Null => JsValue::UNDEFINED,
        Value::Flag(flag) => (*flag).into(),
        Value::Number(number) => (*number).into(),
        Value::Text(text) => text.into(),
        Value::List(list) => list.iter().map(to_js).collect::<Array>().into(),
        Value::Map(members) => {
            let object = Object::new();
            // Setting a member of a new plain object cannot fail.
            members
                .iter()
                .for_each(|(name, member)| drop(Reflect::set(&object, &name.into(), &to_js(member))));
            object.into()
        }
    }
}
