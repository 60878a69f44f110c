//! Plans across the boundary. A large one has millions of small objects, which JavaScript makes and takes apart far
//! sooner than calls from here could, so it crosses as arrays of numbers.

use super::convert;
use crate::Result;
use crate::schedule::numbered_plan::{Entry, NumberedPlan};
use crate::schedule::{Hold, Plan, Transfer};
use wasm_bindgen::prelude::*;

/// Each entry is six numbers: two servers, two times, and where its items begin and end in `cargo`.
#[wasm_bindgen]
pub struct FlatPlan(#[wasm_bindgen(skip)] pub NumberedPlan);

fn flatten(entries: &[Entry]) -> Vec<f64> {
    let numbers = |Entry { source, target, from, to, cargo }: &Entry| {
        [(*source).into(), (*target).into(), *from, *to, cargo.start.into(), cargo.end.into()]
    };
    entries.iter().map(numbers).collect::<Vec<_>>().into_flattened()
}

fn unflatten(numbers: &[f64]) -> Vec<Entry> {
    let entry = |&[source, target, from, to, first, end]: &[f64; 6]| Entry {
        source: source as u32,
        target: target as u32,
        from,
        to,
        cargo: first as u32..end as u32,
    };
    numbers.as_chunks().0.iter().map(entry).collect()
}

#[wasm_bindgen]
impl FlatPlan {
    #[wasm_bindgen(constructor)]
    pub fn new(
        servers: Vec<String>,
        items: Vec<String>,
        holds: &[f64],
        transfers: &[f64],
        cargo: Vec<u32>,
    ) -> Self {
        Self(NumberedPlan { servers, items, holds: unflatten(holds), transfers: unflatten(transfers), cargo })
    }

    /// The slow way in, which takes numbers for ids, and says what is wrong with a plan.
    pub fn read(plan: &JsValue) -> Result<Self> {
        Ok(Self((&read(plan)?).into()))
    }

    pub fn servers(&self) -> Vec<String> {
        self.0.servers.clone()
    }

    pub fn items(&self) -> Vec<String> {
        self.0.items.clone()
    }

    pub fn holds(&self) -> Vec<f64> {
        flatten(&self.0.holds)
    }

    pub fn transfers(&self) -> Vec<f64> {
        flatten(&self.0.transfers)
    }

    pub fn cargo(&self) -> Vec<u32> {
        self.0.cargo.clone()
    }
}

pub fn read(plan: &JsValue) -> Result<Plan> {
    Ok(Plan {
        holds: convert::list(&convert::member(plan, "holds"), "plan.holds", Hold::from_value)?,
        transfers: convert::list(
            &convert::member(plan, "transfers"),
            "plan.transfers",
            Transfer::from_value,
        )?,
    })
}
