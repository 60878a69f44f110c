//! Small random problems. Times and prices are multiples of a quarter, so that ties are common and exact.

use crate::schedule::view::Comparison;
use crate::schedule::{Algorithm, BillUntil, Options, audit, plan, solve};
use crate::settings::Choice;
use crate::testing::assert_close;
use crate::trace::{Builder, Trace};
use proptest::prelude::*;
use proptest::sample::select;

#[derive(Debug, Clone)]
pub struct Case {
    /// Time, server and item.
    pub rows: Vec<(f64, usize, usize)>,
    pub options: Options,
}

pub fn size_of(item: &str) -> f64 {
    [1.0, 2.5, 0.5, 4.0, 0.0, 3.0][item[1..].parse::<usize>().unwrap() % 6]
}

impl Case {
    pub fn trace(&self) -> Trace {
        let mut builder = Builder::default();
        self.rows
            .iter()
            .for_each(|(time, server, item)| builder.add(*time, &format!("s{server}"), &format!("d{item}")));
        builder.sizes = Some(self.rows.iter().map(|(_, _, item)| size_of(&format!("d{item}"))).collect());
        builder.finish()
    }

    /// Those that take this trace.
    pub fn algorithms(&self) -> impl Iterator<Item = &'static Algorithm> + use<> {
        let is_small = self.trace().item_names().len() <= 2;
        Algorithm::ALL.iter().filter(move |algorithm| is_small || algorithm.about().name != "packed-exact")
    }

    pub fn with(&self, algorithm: &str) -> Options {
        Options { algorithm: crate::testing::named(algorithm), ..self.options.clone() }
    }
}

pub fn total(case: &Case, algorithm: &str) -> f64 {
    solve(&case.trace(), &case.with(algorithm)).unwrap().cost.total
}

/// The total, once the auditor has accepted the plan at the same cost.
pub fn audited_total(trace: &Trace, options: &Options) -> f64 {
    let cost = solve(trace, options).unwrap().cost;
    let verdict = audit(trace, &plan(trace, options).unwrap(), options).unwrap();
    assert!(verdict.feasible, "{}: {:?}", options.algorithm.about().name, verdict.problems);
    assert_close(verdict.cost.storage, cost.storage);
    assert_close(verdict.cost.transfer, cost.transfer);
    assert_close(verdict.cost.per_access, cost.per_access);
    cost.total
}

pub fn case(servers: usize, items: usize, requests: usize) -> impl Strategy<Value = Case> {
    let gap = select(vec![0.0, 0.25, 0.25, 0.5, 1.0, 1.25, 3.5]);
    let request = (gap, 0..servers, prop::collection::vec(0..items, 1..=items.min(5)));
    let price = || select(vec![0.0, 0.5, 1.0, 1.0, 1.0, 2.0, 4.0]);
    let share = || select(vec![0.0, 0.125, 0.25, 0.5, 0.75, 1.0]);
    let begin = prop::option::of(0..=servers);
    (
        prop::collection::vec(request, 1..=requests),
        (price(), price()),
        [share(), share(), share()],
        begin,
        (any::<bool>(), any::<bool>(), prop::option::of(select(vec![0.0, 0.25, 1.0, 3.0]))),
    )
        .prop_map(
            |(
                requests,
                (storage_rate, transfer_price),
                [discount, min_similarity, min_support],
                origin,
                (use_sizes, origin_keeps, keep_for),
            )| {
                let mut time = 0.0;
                let mut rows = Vec::new();
                for (gap, server, items) in requests {
                    time += gap;
                    rows.extend(items.into_iter().map(|item| (time, server, item)));
                }
                let (start, origin) = (origin.map(|_| 0.0), origin.map(|server| format!("s{server}")));
                let prices = Options {
                    storage_rate,
                    transfer_price,
                    discount,
                    use_sizes,
                    origin_keeps: Some(origin_keeps),
                    bill_until: Some(BillUntil::LastRequest),
                    keep_for,
                    ..Options::default()
                };
                Case { rows, options: Options { min_similarity, min_support, origin, start, ..prices } }
            },
        )
}

/// The page's view of one algorithm's run.
pub fn compare(trace: &Trace, options: Options) -> Comparison {
    let mut comparison = Comparison::new(trace.clone().into(), options.clone()).unwrap();
    comparison.add(options.algorithm).unwrap();
    comparison
}
