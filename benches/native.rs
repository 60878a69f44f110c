//! The native side of the benchmark. For the job in its argument, it prints the best of three times in
//! milliseconds, and the answer. `benches/native.mjs` writes the jobs, and does the same work in wasm.

use cache_playground::eviction::{self, graph, social};
use cache_playground::settings::Settings;
use cache_playground::workload::{taxis, zipf};
use cache_playground::{Result, placement, preload, schedule};
use serde_json::Value;
use std::time::Instant;

fn read<T: Settings>(value: &Value) -> Result<T> {
    T::from_value(&value.clone().into())
}

/// Makes the data, and returns the work to time.
fn prepare(job: &Value) -> Result<Box<dyn Fn() -> Result<f64>>> {
    let (data, options) = (&job["data"], job["options"].clone());
    Ok(match job["kind"].as_str().unwrap_or_default() {
        "schedule" => {
            let trace = taxis::generate(&read(data)?)?;
            Box::new(move || Ok(schedule::solve(&trace, &read(&options)?)?.cost.total))
        }
        "evict" => {
            let trace = zipf::generate(&read(data)?)?;
            Box::new(move || Ok(eviction::evict(&trace, None, &read(&options)?)?.misses as f64))
        }
        "urb" => {
            let (graph, cache) =
                (graph::synthetic::generate(&Default::default())?, read::<eviction::Options>(&options)?);
            let trace = social::generate(&graph, graph.owner(None)?, &read(data)?, &cache)?;
            Box::new(move || Ok(eviction::evict(&trace, Some(&graph), &cache)?.misses as f64))
        }
        "place" => {
            let blocks = placement::synthetic::blocks(&read(data)?)?;
            Box::new(move || {
                let problem = placement::Problem::new(blocks.clone(), None, &read(&options["setting"])?)?;
                Ok(placement::place(&problem, &read(&options["solving"])?)?.utility)
            })
        }
        _ => {
            let items = preload::synthetic::generate(&read(data)?)?.items;
            Box::new(move || Ok(preload::preload(&items, &read(&options)?)?.saving))
        }
    })
}

fn main() -> std::result::Result<(), Box<dyn std::error::Error>> {
    let work = prepare(&serde_json::from_str(&std::env::args().nth(1).ok_or("The job is missing.")?)?)?;
    let (mut best, mut answer) = (f64::INFINITY, 0.0);
    for _ in 0..3 {
        let began = Instant::now();
        answer = work()?;
        best = best.min(began.elapsed().as_secs_f64() * 1000.0);
    }
    println!("{}", serde_json::json!({ "time": best, "answer": answer }));
    Ok(())
}
