//! The preload lab in a sweep.

use super::{Lab, checked, higher, lower, needed};
use crate::algorithms::declarations;
use crate::preload::{self, Options};
use crate::settings::{About, Settings};
use crate::sweep::data::ITEMS;

pub const PRELOAD: Lab = Lab {
    about: About { name: "preload", label: "Preload", help: "" },
    chooser: "algorithm",
    declared: Options::declared,
    catalog_group: "preload",
    workloads: &[ITEMS],
    trace_measures: &[],
    table_measures: &[
        higher("saving", "saving"),
        lower("cost", "operating cost"),
        lower("traffic", "traffic"),
        lower("used", "space used"),
        higher("taken", "items taken along"),
        higher("upperBound", "upper bound"),
    ],
    companion: None,
    algorithms: declarations::<preload::Algorithm>,
    is_always_seeded: false,
    is_optimum: |algorithm, _| algorithm == "exact",
    yardstick: None,
    resolve: checked::<Options>,
    run: |data, options, _| {
        let result = preload::preload(needed(&data.items, "items")?, &Settings::from_value(options)?)?;
        Ok(vec![
            result.saving,
            result.cost,
            result.traffic,
            result.used,
            result.chosen.len() as f64,
            result.upper_bound,
        ])
    },
    finish: |_, _, _| (),
};
