//! Solves a trace with every schedule algorithm: `cargo run --example schedule [trace.csv]`.

use cache_playground::schedule::{self, Algorithm, Options};
use cache_playground::settings::Choice;
use cache_playground::{trace, workload};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let trace = match std::env::args().nth(1) {
        Some(path) => trace::read(std::fs::File::open(path)?, &Default::default())?,
        None => workload::taxis::generate(&Default::default())?,
    };
    for &algorithm in Algorithm::ALL {
        match schedule::solve(&trace, &Options { algorithm, ..Options::default() }) {
            Ok(solution) => println!("{:<16} {:>12.2}", algorithm.about().name, solution.cost.total),
            Err(refusal) => println!("{:<16} {refusal}", algorithm.about().name),
        }
    }
    Ok(())
}
