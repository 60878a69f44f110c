//! The preload lab.

use super::convert::{self, Progress, send};
use super::source::ByteSource;
use crate::Result;
use crate::input::Preview;
use crate::plot::{Report, Sheet, Step};
use crate::preload::{self, Item, ItemTable, Preload, view};
use crate::settings::{Settings, Value, flatten};
use tsify::Ts;
use wasm_bindgen::prelude::*;

#[wasm_bindgen(js_name = catalogOfPreload, unchecked_return_type = "[string, Setting[]][]")]
pub fn catalog() -> std::result::Result<JsValue, JsError> {
    super::catalog::send(&[
        ("readItems", preload::ReadOptions::declared()),
        ("items", preload::synthetic::Options::declared()),
        ("preload", preload::Options::declared()),
    ])
}

#[wasm_bindgen(js_name = solvePreload)]
pub fn solve(items: &JsValue, options: &JsValue) -> Result<Ts<Preload>> {
    send(&preload::preload(&convert::list(items, "items", Item::from_value)?, &convert::options(options)?)?)
}

/// The same for a table that `www/api/preload.ts` has flattened, which crosses many times faster. The ids are
/// joined by NUL. Each item has its size, accesses, updates and optional fields, where NaN stands for none.
#[wasm_bindgen(js_name = solveFlatPreload)]
pub fn solve_flat(ids: &str, numbers: &[f64], options: &JsValue) -> Result<Ts<Preload>> {
    let item = |(id, &[size, accesses, updates, ref extras @ ..]): (&str, &[f64; 11])| {
        Item::new(id, size, accesses, updates)
            .with_extras(extras.map(|extra| Some(extra).filter(|extra| !extra.is_nan())))
    };
    let items: Vec<Item> = ids.split('\0').zip(numbers.as_chunks().0).map(item).collect();
    send(&preload::preload(&items, &convert::options(options)?)?)
}

/// The options that suit a table, by their dotted names. It may come without its items, whose sizes sum to `total`.
#[wasm_bindgen(js_name = optionsForItems, unchecked_return_type = "Record<string, unknown>")]
pub fn suited_options(table: &JsValue, total: f64) -> Result<JsValue> {
    let flag = |name| {
        convert::field::<Option<bool>>(&convert::member(table, name), name).map(Option::unwrap_or_default)
    };
    let capacity = convert::field(&convert::member(table, "capacity"), "capacity")?;
    let table = ItemTable {
        in_bytes: flag("inBytes")?,
        is_knapsack: flag("isKnapsack")?,
        capacity,
        ..ItemTable::default()
    };
    Ok(convert::to_js(&Value::Map(flatten(preload::Options::declared(), &table.suited_options(total))?)))
}

#[wasm_bindgen]
pub struct ItemsHandle(#[wasm_bindgen(skip)] pub ItemTable);

#[wasm_bindgen]
impl ItemsHandle {
    pub fn read(source: &ByteSource, options: &JsValue) -> Result<Self> {
        preload::read(source.reader()?, &convert::options(options)?).map(Self)
    }

    pub fn preview(source: &ByteSource, options: &JsValue) -> Result<Ts<Preview>> {
        send(&preload::preview(source.reader()?, &convert::options(options)?)?)
    }

    pub fn generate(options: &JsValue) -> Result<Self> {
        preload::synthetic::generate(&convert::options(options)?).map(Self)
    }

    pub fn count(&self) -> usize {
        self.0.items.len()
    }

    /// With at most the first `most` items.
    pub fn table(&self, most: usize) -> Result<Ts<ItemTable>> {
        let ItemTable { items, in_bytes, capacity, is_knapsack, warnings } = &self.0;
        send(&ItemTable {
            items: items.iter().take(most).cloned().collect(),
            in_bytes: *in_bytes,
            capacity: *capacity,
            is_knapsack: *is_knapsack,
            warnings: warnings.clone(),
        })
    }

    pub fn sheet(&self) -> Result<Ts<Sheet>> {
        send(&view::sheet(&self.0))
    }

    pub fn step(&self, options: &JsValue, step: usize) -> Result<Ts<Step>> {
        send(&preload::steps::step(&self.0, &convert::options(options)?, step)?)
    }

    pub fn report(&self, options: &JsValue, algorithms: &JsValue, progress: &Progress) -> Result<Ts<Report>> {
        let algorithms: Vec<_> = convert::field(algorithms, "algorithms")?;
        send(&view::report(&self.0, &convert::options(options)?, &algorithms, &progress.listener())?)
    }
}
