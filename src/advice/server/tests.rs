//! The settings for a server, against replays of all the others.
#![warn(dead_code, unused_imports)]

use super::sizes::{rung, size, spelled};
use super::{ServerOptions, lines};
use crate::advice::report::findings;
use crate::advice::{Advice, advise};
use crate::eviction::{Options, Software, evict};
use crate::settings::{Choice, Size};
use crate::support::random::{Random, Zipf};
use crate::testing::{named, options, read, seeded};
use crate::trace::{Builder, Trace};
use proptest::prelude::*;
use proptest::sample::select;
use serde_json::{Value, json};

/// Five requests a second for pages of 300 B to 300 KB. `items` gives the number of pages that a row chooses from.
fn site(seed: u32, rows: usize, items: impl Fn(usize) -> usize) -> Trace {
    let (mut random, mut builder) = (Random::new(seed), Builder::default());
    let ranks = [0, rows - 1].map(|row| Zipf::new(items(row), 0.9));
    let sizes: Vec<f64> = (0..items(rows - 1)).map(|_| random.log_between(300.0, 3e5).round()).collect();
    for row in 0..rows {
        let item = ranks[usize::from(items(row) != items(0))].draw(&mut random);
        builder.add(row as f64 / 5.0, "edge", &format!("/secret/{item}"));
        builder.sizes.get_or_insert_default().push(sizes[item]);
    }
    builder.finish()
}

fn advised(trace: &Trace, given: Value) -> Advice {
    advise(trace, &options(given)).unwrap()
}

fn ratio(trace: &Trace, options: &Options) -> f64 {
    evict(trace, None, options).unwrap().hit_ratio
}

fn kinds(advice: &Advice) -> Vec<&str> {
    advice.cautions.iter().map(|caution| &caution.kind[..]).collect()
}

/// The settings give what they promise, and no others reach the target with a quarter less.
fn assert_smallest(trace: &Trace, advice: &Advice) {
    let setup = advice.setup.as_ref().unwrap();
    let (own, software) = (Options::from(&setup.options), setup.options.software);
    let tally = evict(trace, None, &own).unwrap();
    assert_eq!((tally.hit_ratio, tally.peak_bytes), (setup.hit_ratio, Some(setup.peak_bytes)));
    assert!(setup.hit_ratio >= advice.target && !setup.config.contains("secret"));
    let smaller = Options { capacity: (0.75 * setup.options.capacity).into(), ..own };
    for policy in software.policies() {
        assert!(ratio(trace, &Options { policy: named(policy), ..smaller.clone() }) < advice.target);
    }
    for min_uses in (1..=3).filter(|_| software == Software::Nginx) {
        for largest in [None, Some(19_999.0), Some(49_999.0), Some(99_999.0), Some(199_999.0)] {
            let other = Options { min_uses, max_item_size: largest.map(Size), ..smaller.clone() };
            assert!(ratio(trace, &other) < advice.target, "{min_uses} {largest:?}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn the_setup_is_the_smallest_that_keeps_its_promise(
        seed: u32, software in select(Software::ALL), target in 0.4..0.7, expiry in prop::option::of(Just(300)),
    ) {
        let trace = site(seed, 2000, |_| 200);
        let given = json!({ "software": software, "target": target, "expireAfter": expiry });
        let advice = advised(&trace, given);
        assert_smallest(&trace, &advice);
        prop_assert_eq!(advice.setup.unwrap().options.expire_after, expiry.map(f64::from));
    }
}

#[test]
fn a_sample_only_narrows_the_choice() {
    let trace = site(1, 210_000, |_| 10_000);
    for software in ["nginx", "redis"] {
        let given = options(json!({ "software": software }));
        let study = crate::advice::study::Study::new(&trace, &given).unwrap();
        let setup = study.server().unwrap().setup(126_000).unwrap();
        assert_smallest(&trace, &Advice { setup, target: 0.6, ..advised(&read("a\na\n"), json!({})) });
    }
}

#[test]
fn settings_that_only_fit_the_first_half_get_a_caution() {
    let (steady, growing) = (site(1, 6000, |_| 200), site(1, 6000, |row| if row < 3000 { 50 } else { 600 }));
    for software in ["nginx", "redis"] {
        let is_cautioned = |trace| {
            kinds(&advised(trace, json!({ "software": software, "target": 0.7 }))).contains(&"second-half")
        };
        assert_eq!([&steady, &growing].map(is_cautioned), [false, true]);
    }
}

#[test]
fn the_lines_come_first_beside_the_present_settings() {
    let trace = site(2, 3000, |_| 200);
    let own = json!({ "software": "nginx", "capacity": "1 MB", "idleAfter": 20, "minUses": 2 });
    let (advice, by_default) =
        (advised(&trace, own.clone()), advised(&trace, json!({ "software": "nginx" })));
    assert_eq!(advice.present.as_ref().unwrap().hit_ratio, ratio(&trace, &options(own)));
    assert_eq!(
        by_default.present.as_ref().unwrap().hit_ratio,
        ratio(&trace, &options(json!({ "software": "nginx", "capacity": 1e12 })))
    );
    assert_eq!((&advice.setup, advice.target), (&by_default.setup, advised(&trace, json!({})).target));
    let found = findings(&advice);
    assert_eq!(found[0].lines.as_ref(), Some(&advice.setup.as_ref().unwrap().config));
    assert!(
        found[0].sentence.contains("With your present settings")
            && found[1].sentence.starts_with("nginx has only LRU. If you could choose any policy: at")
    );
    assert!(!advice.setup.unwrap().config.contains("proxy_cache_valid"));

    let roomy = advised(&trace, json!({ "software": "nginx", "capacity": "2 MB", "target": 0.7 }));
    let (with, now) = (roomy.setup.as_ref().unwrap(), roomy.present.as_ref().unwrap());
    assert!(with.hit_ratio > now.hit_ratio && with.byte_hit_ratio < now.byte_hit_ratio);
    assert!(findings(&roomy)[0].sentence.ends_with("more bytes from your origin."));

    let hopeless = advised(&trace, json!({ "software": "redis", "target": 0.99 }));
    assert!(
        hopeless.setup.is_none()
            && findings(&hopeless)[0].sentence.starts_with("No settings let Redis 7 answer 99%")
    );
    assert_eq!(
        advise(&trace, &options(json!({ "minUses": 2 }))).unwrap_err().field.as_deref(),
        Some("minUses")
    );
}

#[test]
fn a_trace_that_hardly_tests_the_server_says_so() {
    let text = "time,op,key,size\n0,get,a,1\n1,get,a,1\n2,delete,a,1\n3,get,a,1\n";
    let trace = crate::trace::read(text.as_bytes(), &options(json!({ "ignoreQuery": true }))).unwrap();
    let advice = advised(&trace, json!({ "software": "nginx" }));
    assert!(["burst", "purges", "query", "sizes-of-one"].iter().all(|kind| kinds(&advice).contains(kind)));
    // The empty server takes 974 KB, and has a reserve.
    assert_eq!(
        advised(&trace, json!({ "software": "redis" })).setup.unwrap().config,
        "maxmemory 1100kb\nmaxmemory-policy allkeys-lru\n"
    );
}

#[test]
fn sizes_are_rounded_up_to_what_a_person_types() {
    let typed = [1.0, 3.95e6, 10.2e6, 17.5e6, 1.2e9, 3e13].map(|bytes| spelled(size(rung(bytes))));
    assert_eq!(typed, ["10k", "3900k", "10m", "17m", "1200m", "28000g"]);
}

#[test]
fn the_lines_say_each_setting_and_hold_no_text_of_a_stored_report() {
    let stored = |json| serde_json::from_value::<ServerOptions>(json).unwrap();
    let nginx = json!({
        "software": "nginx", "capacity": 17 << 20, "policy": "lru", "idleAfter": 604_800, "minUses": 2, "maxItemSize": 199_999, "expireAfter": 600.9,
    });
    let config = lines::of(&stored(nginx), 41_000);
    for line in [
        "keys_zone=pages:20m max_size=17m inactive=7d;\n",
        r#"{ "~^([2-9]\d{5}|\d{7,})$" 1; }"#,
        "\nproxy_cache_min_uses 2;\nproxy_no_cache $too_large;\n",
        " 501 10m;\n",
    ] {
        assert!(config.contains(line), "{line} in {config}");
    }
    let forged = stored(json!({ "software": "redis", "capacity": 2 << 20, "policy": "lru\nbind 0.0.0.0" }));
    assert_eq!(lines::of(&forged, 0), "maxmemory 2mb\nmaxmemory-policy allkeys-lru\n");
}
