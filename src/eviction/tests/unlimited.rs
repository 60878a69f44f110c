//! The least cost of an item that expires, against trying every choice.

use super::worlds::{log, rows};
use crate::eviction::setup::Setup;
use crate::eviction::unlimited::{Visit, for_each_item, least_cost};
use crate::testing::{options, seeded};
use crate::trace::RowKind;
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::json;

/// `held` is a copy's deadline, the time at which it goes idle, and the time up to which it is paid for.
fn every_choice(visits: &[Visit], held: Option<[f64; 3]>, idle: f64, rent: f64) -> f64 {
    let [Visit { time, kind, row, deadline }, later @ ..] = visits else { return 0.0 };
    let on = |held| every_choice(later, held, idle, rent);
    let fresh = Some([*deadline, time + idle, *time]);
    let after_dropping = match kind {
        Some(RowKind::Read | RowKind::Write) => (1 + row % 3) as f64 + on(fresh),
        Some(RowKind::Set | RowKind::Update) => on(fresh),
        _ => on(None),
    };
    let Some([end, idle_at, paid]) = held.filter(|held| held[0].min(held[1]) > *time) else {
        return after_dropping;
    };
    let after_keeping = match kind {
        Some(RowKind::Read | RowKind::Write | RowKind::Update) => on(Some([end, time + idle, *time])),
        Some(RowKind::Renewal) => on(Some([*deadline, idle_at, *time])),
        _ => f64::INFINITY,
    };
    after_dropping.min(rent * (time - paid) + after_keeping)
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_least_cost_is_that_of_the_best_choices(rows in rows(10..45), idle in select(vec![None, Some(7.0)]), rent in select(vec![0.0, 0.125, 1.0])) {
        let trace = log(&rows);
        let setup = Setup::new(&trace, None, &options(json!({ "expireAfter": 12 }))).unwrap();
        for_each_item(&setup, &mut |_, visits| {
            let best = every_choice(visits, None, idle.unwrap_or(f64::INFINITY), rent);
            assert_eq!(least_cost(visits, idle, rent, |row| (1 + row % 3) as f64), best, "{visits:?}");
        });
    }
}
