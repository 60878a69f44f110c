//! The real bill of a web log: passes, rows that share a second, and rows with fewer bytes than their item.

use crate::schedule::{Algorithm, Options, audit, expiry_curve, plan, price_curve, solve};
use crate::settings::Choice;
use crate::testing::{assert_close, options, read, seeded};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;
use std::collections::BTreeMap;

#[derive(Debug, Clone, Copy)]
struct Row {
    time: f64,
    server: u8,
    item: u8,
    status: u32,
    bytes: f64,
}

/// Each item's first row has its whole size.
fn rows() -> impl Strategy<Value = Vec<Row>> {
    let answers = vec![(200, 8.0), (200, 8.0), (200, 2.0), (206, 1.0), (304, 0.0), (500, 30.0)];
    vec((select(vec![0.0, 0.0, 1.0, 2.0, 7.0]), 0..3u8, 0..2u8, select(answers)), 0..40).prop_map(|rows| {
        let mut time = 0.0;
        let row = |(gap, server, item, (status, bytes))| {
            time += gap;
            Row { time, server, item, status, bytes }
        };
        [(0.0, 0, 0, (200, 8.0)), (0.0, 0, 1, (200, 8.0))].into_iter().chain(rows).map(row).collect()
    })
}

/// `pay` gives what is paid from one row to the next for its item on its server, with that one's bytes, if there is one.
fn plain_bill(rows: &[Row], pay: impl Fn(f64, Option<f64>) -> f64) -> f64 {
    let (mut latest, mut bill) = (BTreeMap::new(), 0.0);
    for row in rows {
        let before = if row.status == 500 { None } else { latest.insert((row.server, row.item), row.time) };
        bill += before.map_or(3.0 * row.bytes, |before| pay(row.time - before, Some(3.0 * row.bytes)));
    }
    bill + latest.values().map(|time| pay(rows[rows.len() - 1].time - time, None)).sum::<f64>()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn every_bill_goes_by_each_row_s_own_bytes(rows in rows(), discount in select(vec![1.0, 0.7])) {
        let line = |row: &Row| format!("{},s{},/{},{},{}\n", row.time, row.server, row.item, row.status, row.bytes);
        let trace = read(&format!("time,server,url,status,bytes\n{}", rows.iter().map(line).collect::<String>()));
        let prices: Options = options(json!({ "originKeeps": true, "useSizes": true, "transferPrice": 3, "discount": discount }));
        let best = solve(&trace, &prices).unwrap();
        assert_close(best.no_cache.unwrap(), rows.iter().map(|row| 3.0 * row.bytes).sum());
        assert_close(best.cost.total, plain_bill(&rows, |gap, fetch| fetch.map_or(0.0, |fetch| fetch.min(8.0 * gap))));
        let pieces = price_curve(&trace, &prices).unwrap();
        assert_close(pieces.iter().rfind(|piece| piece.from <= 3.0).unwrap().at(3.0), best.cost.total);

        let curve = expiry_curve(&trace, &prices).unwrap();
        for keep_for in [0.0, 1.0, 2.5, 7.0, 100.0] {
            let bill = plain_bill(&rows, |gap, fetch| 8.0 * gap.min(keep_for) + fetch.filter(|_| gap > keep_for).unwrap_or(0.0));
            let ttl = Options { algorithm: Algorithm::named("ttl").unwrap(), keep_for: Some(keep_for), ..prices.clone() };
            assert_close(solve(&trace, &ttl).unwrap().cost.total, bill);
            assert_close(curve.cost_at(keep_for), bill);
        }

        let exact = solve(&trace, &Options { algorithm: Algorithm::named("packed-exact").unwrap(), ..prices.clone() }).unwrap();
        prop_assert!(best.lower_bound <= exact.cost.total + 1e-9);
        for &algorithm in Algorithm::ALL {
            let prices = Options { algorithm, ..prices.clone() };
            let (cost, verdict) = (solve(&trace, &prices).unwrap().cost, audit(&trace, &plan(&trace, &prices).unwrap(), &prices).unwrap());
            prop_assert!(verdict.feasible && exact.cost.total <= cost.total + 1e-9, "{}", algorithm.about().name);
            assert_close(verdict.cost.total, cost.total);
            assert_close(verdict.cost.per_access, cost.per_access);
        }
    }
}
