//! What the search needs to know of the traces among which it looks.

use crate::support::csv;
use crate::support::random::Random;
use crate::trace::{Builder, Provenance, Trace};

/// One request of a trace that is being tried.
#[derive(Clone, Copy)]
pub struct Gene {
    /// The time since the request before, in whole ticks.
    pub gap: f64,
    /// A place in [`Space::servers`].
    pub server: usize,
    /// One bit for each item.
    pub items: usize,
}

/// "s1", "s2" and so on.
pub fn numbered_servers(count: u32) -> Vec<String> {
    (1..=count).map(|number| format!("s{number}")).collect()
}

pub trait Space {
    fn servers(&self) -> &[String];

    /// How many ticks make a unit of time.
    fn ticks_per_unit(&self) -> f64;

    /// After how many trials the search starts afresh, and how large a loss of ratio it then accepts on average.
    fn cooling(&self) -> (u32, f64);

    /// A random trace.
    fn start(&self, random: &mut Random) -> Vec<Gene>;

    /// Makes one small change.
    fn mutate(&self, genes: &mut Vec<Gene>, random: &mut Random);

    /// Calls `visit` with each row's time, server and item.
    fn for_each_row(&self, genes: &[Gene], visit: &mut dyn FnMut(f64, &str, &str)) {
        let mut ticks = 0.0;
        for &Gene { gap, server, items } in genes {
            ticks += gap;
            for item in (0..2).filter(|item| items >> item & 1 == 1) {
                visit(ticks / self.ticks_per_unit(), &self.servers()[server], ["d1", "d2"][item]);
            }
        }
    }

    fn trace(&self, genes: &[Gene]) -> Trace {
        let mut builder = Builder::default();
        self.for_each_row(genes, &mut |time, server, item| builder.add(time, server, item));
        builder.finish_with(Provenance { format: "synthetic".into(), ..Default::default() })
    }

    fn csv(&self, genes: &[Gene]) -> String {
        let mut rows = vec![["time", "server", "item"].map(String::from)];
        self.for_each_row(genes, &mut |time, server, item| {
            rows.push([time.to_string(), server.into(), item.into()])
        });
        csv::lines(rows)
    }
}
