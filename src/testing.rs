//! Helpers for the tests of every module.
#![warn(dead_code, unused_imports)]

use crate::plot::{Figure, Staging, Style};
use crate::schedule;
use crate::settings::{Choice, Settings};
use crate::trace::{self, Trace};
use proptest::test_runner::{Config, RngSeed};

pub const MAPS: &str = "time,server,item,size\n0,oslo,map,5\n0.5,paris,map,5\n3,oslo,map,5\n";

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

/// The texts of a figure at one moment of its movement.
pub fn texts(figure: &Figure, staging: &Staging) -> Vec<String> {
    let style = Style { width: 700.0, ratio: 1.0, dark: false, window: None, cursor: None };
    let svg = figure.staged(&style, staging).svg().unwrap();
    svg.split("<text").skip(1).filter_map(|text| Some(text.split(['>', '<']).nth(1)?.trim().into())).collect()
}

pub fn at(progress: f64) -> Staging {
    Staging { progress, ..Staging::default() }
}

/// A figure can be drawn all through its movement, at one height, and ends as an export shows it.
#[track_caller]
pub fn assert_moves_soundly(figure: &Figure) {
    for width in [240.0, 900.0] {
        let style = Style { width, ratio: 1.0, dark: false, window: None, cursor: None };
        for progress in [0.0, 0.3, 0.65, 0.9] {
            let staging = Staging { shows_future: progress > 0.5, ..at(progress) };
            let staged = figure.staged(&style, &staging);
            assert_eq!(staged.layout().height, figure.layout(&style).height);
            assert!(staged.svg().unwrap().ends_with("</svg>\n"));
        }
        assert_eq!(figure.staged(&style, &at(1.0)).svg(), figure.svg(&style));
    }
}

impl Trace {
    pub(crate) fn snapshot(&self) -> Vec<u8> {
        let mut bytes = Vec::new();
        self.write_snapshot(&mut |chunk| bytes.extend(chunk));
        bytes
    }

    pub(crate) fn from_snapshot(mut bytes: &[u8]) -> Option<Self> {
        Self::read_snapshot(&mut bytes)
    }
}

/// A schedule's cost, without the time that its bound would take.
pub fn cost(trace: &Trace, options: &schedule::Options) -> crate::Result<schedule::Cost> {
    Ok(schedule::cost_alone(trace, options)?.0)
}
