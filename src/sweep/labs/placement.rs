//! The placement lab in a sweep: the simulation for a trace, and one placement for a table of blocks.

use super::{Lab, checked, higher, lower, needed};
use crate::algorithms::declarations;
use crate::placement::{self, Options, Problem};
use crate::settings::{About, Settings};
use crate::sweep::data::{BLOCKS, Shape, TAXIS, ZIPF};

pub const PLACEMENT: Lab = Lab {
    about: About { name: "placement", label: "Placement", help: "" },
    chooser: "algorithm",
    declared: Options::declared,
    catalog_group: "placement",
    workloads: &[ZIPF, TAXIS, BLOCKS],
    trace_measures: &[
        higher("serviceRate", "cache service rate"),
        lower("responseTime", "mean response time"),
        lower("replacements", "replacements"),
        lower("evictions", "evictions"),
        lower("moveTraffic", "traffic of moves for each request"),
        lower("moveTime", "time of moves for each request"),
    ],
    table_measures: &[
        higher("utility", "utility"),
        higher("upperBound", "upper bound"),
        lower("replacement", "replacement cost"),
    ],
    companion: Some(("responseTime", "moveTime")),
    algorithms: declarations::<placement::Algorithm>,
    is_always_seeded: true,
    // A simulation does not measure the utility that `exact` maximises.
    is_optimum: |algorithm, shape| algorithm == "exact" && shape == Shape::Table,
    yardstick: None,
    resolve: checked::<Options>,
    run: |data, options, _| {
        let options = Options::from_value(options)?;
        if let Some(trace) = &data.trace {
            let run = placement::simulate(trace, data.servers.clone(), &options, &|_| ())?;
            return Ok(vec![
                run.service_rate,
                run.response_time,
                run.replacements,
                run.evictions as f64,
                run.move_traffic,
                run.move_time,
            ]);
        }
        let problem =
            Problem::new(needed(&data.blocks, "blocks")?.clone(), data.servers.clone(), &options.edge)?;
        let placed = placement::place(&problem, &options)?;
        Ok(vec![placed.utility, placed.upper_bound, placed.replacement])
    },
    finish: |_, _, _| (),
};
