//! The things that a handheld could take along.

use crate::settings::{Size, Value};
use crate::support::names::Names;
use crate::support::words::{number, quote};
use crate::{Code, Error, Result};

pub const MAX_ITEMS: usize = 1_000_000;

/// The optional fields are used only by the surveyed scores, and `access_cost` also for an item of size 0.
#[derive(Debug, Clone, PartialEq, Default, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct Item {
    pub id: String,
    /// S.
    pub size: f64,
    /// A: reads a day.
    pub accesses: f64,
    /// U: changes a day.
    pub updates: f64,
    /// How long a copy stays valid. By default 1/updates.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ttl: Option<f64>,
    /// Hops to the source. By default 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub distance: Option<f64>,
    /// The time to fetch the item. By default its size over the mobile bandwidth.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_delay: Option<f64>,
    /// The time to check a copy. By default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub validation_delay: Option<f64>,
    /// The time to refresh a copy. By default the access delay.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub update_delay: Option<f64>,
    /// The price of fetching the item. By default its size at the mobile price.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub access_cost: Option<f64>,
    /// The price of checking a copy. By default 0.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub validation_cost: Option<f64>,
    /// The price of refreshing a copy. By default the access cost.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub update_cost: Option<f64>,
}

/// The names of the optional fields, in the order of [`Item::extras`].
pub(super) const EXTRAS: [&str; 8] = [
    "ttl",
    "distance",
    "accessDelay",
    "validationDelay",
    "updateDelay",
    "accessCost",
    "validationCost",
    "updateCost",
];

impl Item {
    pub fn new(id: &str, size: f64, accesses: f64, updates: f64) -> Self {
        Self { id: id.into(), size, accesses, updates, ..Self::default() }
    }

    /// Prices go by size, so an item of size 0 would cost nothing to fetch. It costs its `access_cost` instead.
    pub(super) fn weightless_price(&self) -> f64 {
        self.access_cost.filter(|_| self.size == 0.0).unwrap_or(0.0)
    }

    pub(super) fn extras(&self) -> [Option<f64>; 8] {
        [
            self.ttl,
            self.distance,
            self.access_delay,
            self.validation_delay,
            self.update_delay,
            self.access_cost,
            self.validation_cost,
            self.update_cost,
        ]
    }

    pub(crate) fn with_extras(self, extras: [Option<f64>; 8]) -> Self {
        let [
            ttl,
            distance,
            access_delay,
            validation_delay,
            update_delay,
            access_cost,
            validation_cost,
            update_cost,
        ] = extras;
        Self {
            ttl,
            distance,
            access_delay,
            validation_delay,
            update_delay,
            access_cost,
            validation_cost,
            update_cost,
            ..self
        }
    }

    /// `path` names the value in errors.
    pub(crate) fn from_value(value: &Value, path: &str) -> Result<Self> {
        let mut extras = [None; 8];
        for (extra, name) in extras.iter_mut().zip(EXTRAS) {
            *extra = value.member(path, name)?;
        }
        let (id, Size(size)): (String, _) = (value.member(path, "id")?, value.member(path, "size")?);
        Ok(Self::new(&id, size, value.member(path, "accesses")?, value.member(path, "updates")?)
            .with_extras(extras))
    }
}

pub(super) fn check(items: &[Item]) -> Result<()> {
    if items.len() > MAX_ITEMS {
        return Err(Error::new(
            Code::Limit,
            format!("There are more than the limit of {} items.", number(MAX_ITEMS as f64)),
        )
        .about("items"));
    }
    let mut ids = Names::default();
    for (place, item) in items.iter().enumerate() {
        let earlier = ids.intern(&item.id) as usize;
        if earlier < place {
            return Err(Error::input(
                &format!("items[{place}].id"),
                format!("is {}, as is that of items[{earlier}]", quote(&item.id)),
            ));
        }
        let needed =
            [("size", Some(item.size)), ("accesses", Some(item.accesses)), ("updates", Some(item.updates))];
        for (name, value) in needed.into_iter().chain(EXTRAS.into_iter().zip(item.extras())) {
            crate::settings::check_amount(value, || format!("items[{place}].{name}"))?;
        }
    }
    Ok(())
}

/// What a file or a generator gives.
#[derive(Debug, Clone, PartialEq, Default, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub struct ItemTable {
    pub items: Vec<Item>,
    /// Whether the sizes had units, and so are now in bytes.
    pub in_bytes: bool,
    /// Only a knapsack file has one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub capacity: Option<f64>,
    /// Whether the items are the values and weights of a knapsack. The values are the savings when `cachePrice` is 0
    /// and both links are 1 in everything.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_knapsack: bool,
    pub warnings: Vec<String>,
}
