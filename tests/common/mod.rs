//! Helpers for all integration tests.
#![allow(dead_code, reason = "each test program uses some of them")]

use cache_playground::settings::{Choice, Settings};
use cache_playground::trace::{self, Trace};
use proptest::test_runner::{Config, RngSeed};

/// Property tests are seeded, so that a run can be repeated. PROPTEST_CASES asks for a longer search.
pub fn seeded(cases: u32) -> Config {
    let cases = std::env::var("PROPTEST_CASES").map_or(cases, |cases| cases.parse().unwrap());
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

pub fn options<T: Settings>(json: serde_json::Value) -> T {
    T::from_value(&json.into()).unwrap()
}

pub fn named<T: Choice>(name: &str) -> T {
    T::named(name).unwrap()
}

pub fn read(text: &str) -> Trace {
    trace::read(text.as_bytes(), &Default::default()).unwrap()
}

#[track_caller]
pub fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-9 * expected.abs().max(1.0), "{found} is not {expected}");
}
