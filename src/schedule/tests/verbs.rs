//! Each verb once, on an input that is small enough to work out by hand.

use crate::schedule::{self, worst_case};
use crate::settings::{About, Choice, Settings, Value};
use crate::testing::{MAPS, read};
use crate::{Code, Error, Result};
use serde_json::json;

#[test]
fn sets_options_by_name_and_handles_errors() -> Result<()> {
    let mut options = schedule::Options::from_value(&json!({ "algorithm": "ttl" }).into())?;
    options.set("keepFor", &Value::Number(2.0))?;
    options.check()?;
    let About { name, label, help, .. } = options.algorithm.about();
    assert_eq!((name, label, help.is_empty(), options.keep_for), ("ttl", "Fixed expiry", false, Some(2.0)));

    let Error { code, field, message, line, column, .. } =
        options.set("discount", &Value::Flag(true)).unwrap_err();
    assert_eq!((code, field.as_deref(), line, column), (Code::InvalidOption, Some("discount"), None, None));
    assert!(message.starts_with("discount must be"));
    Ok(())
}

#[test]
fn schedules() -> Result<()> {
    let trace = read(MAPS);
    let options =
        schedule::Options { algorithm: schedule::Algorithm::named("optimal").unwrap(), ..Default::default() };
    let schedule::Solution { cost, lower_bound, per_month, .. } = schedule::solve(&trace, &options)?;
    let schedule::Cost { total, storage, transfer, .. } = cost;
    assert_eq!((total, storage, transfer, lower_bound, per_month), (4.0, 3.0, 1.0, 3.2, None));
    assert_eq!((crate::testing::cost(&trace, &options)?, options.lifetime()), (cost, 1.0));

    let mut plan: schedule::Plan = schedule::plan(&trace, &options)?;
    let schedule::Transfer { from, to, time, .. } = plan.transfers.remove(0);
    assert_eq!((from.as_str(), to.as_str(), time), ("oslo", "paris", 0.5));
    assert!(plan.holds.iter().all(|schedule::Hold { server, .. }| server == "oslo"));
    let schedule::Audit { feasible, unserved, .. } = schedule::audit(&trace, &plan, &options)?;
    let schedule::Unserved { server, .. } = &unserved[0];
    assert_eq!((feasible, server.as_str()), (false, "paris"));

    let schedule::Prices { storage_rate, transfer_price, .. } = schedule::suggest_prices(&trace);
    assert_eq!((storage_rate, transfer_price), (1.0, 1.0));
    let pieces: Vec<schedule::Piece> = schedule::price_curve(&trace, &options)?;
    assert_eq!(pieces[0].at(1.0), 4.0);
    let curve: schedule::ExpiryCurve = schedule::expiry_curve(&trace, &options)?;
    let schedule::analysis::expiry_curve::Expiry { keep_for, cost, .. } = curve.cheapest;
    assert_eq!((keep_for, cost, curve.cost_at(0.0)), (0.0, 5.0, 5.0));
    Ok(())
}

#[test]
fn finds_a_worst_case() -> Result<()> {
    let options = worst_case::Options { trials: 40, ..Default::default() };
    let mut finder = worst_case::Finder::new(options.clone())?;
    finder.run_until(40)?;
    let found: worst_case::WorstCase = finder.worst_case();
    assert!(finder.is_done() && found.ratio > 1.0 && found.claimed == Some(2.5));
    assert_eq!(worst_case::Finder::finished(options)?.trace().times(), read(&found.csv).times());
    Ok(())
}
