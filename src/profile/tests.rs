//! A trace's profile, and the workloads whose shape it should find.
#![warn(dead_code, unused_imports)]

use crate::profile::profile;
use crate::testing::{options, read};
use crate::trace::Trace;
use crate::workload::{looping, scan, shift, zipf};
use serde_json::json;

fn names(trace: &Trace) -> Vec<&str> {
    trace.items().iter().map(|item| trace.item_names().name(item.0)).collect()
}

#[test]
fn the_fitted_skew_is_the_generators() {
    for skew in [0.0, 0.6, 0.9, 1.3] {
        let trace =
            zipf::generate(&options(json!({ "requests": 100_000, "items": 2000, "skew": skew }))).unwrap();
        let fitted = profile(&trace).unwrap().popularity.skew.unwrap();
        assert!((fitted - skew).abs() < 0.08, "{fitted} for {skew}");
    }
}

#[test]
fn a_small_trace_by_hand() {
    let found = profile(&read("time,item,size\n0,a,10\n1,b,30\n1,a,10\n2,c,200\n9,a,10\n10,b,30\n")).unwrap();
    assert_eq!((found.requests, found.items, found.once.items, found.popularity.skew), (6, 3, 1, None));
    assert_eq!((found.reuse.repeats, found.reuse.median, found.reuse.p90), (3, Some(2), Some(3)));
    let sizes = found.sizes.unwrap();
    assert_eq!(
        [sizes.min, sizes.median, sizes.mean, sizes.max, sizes.total],
        [10.0, 30.0, 80.0, 200.0, 240.0]
    );
    assert_eq!(found.rate.unwrap().mean, 0.6);
}

#[test]
fn a_list_of_items_has_no_rate_and_an_empty_trace_no_fault() {
    let found = profile(&read("a\nb\nc\n")).unwrap();
    assert_eq!((found.rate.is_none(), found.sizes.is_none(), found.reuse.median), (true, true, None));
    let empty = zipf::generate(&options(json!({ "requests": 0 }))).unwrap();
    assert_eq!(profile(&empty).unwrap().report().panels.len(), 3);
}

#[test]
fn scans_loops_and_shifts_are_what_they_say() {
    let scans =
        scan::generate(&options(json!({ "requests": 8, "items": 1, "scanEvery": 1, "scanLength": 2 })))
            .unwrap();
    assert_eq!(names(&scans), ["d1", "x1", "x2", "d1", "x3", "x4", "d1", "x5"]);
    let looped = looping::generate(&options(json!({ "requests": 5, "items": 3 }))).unwrap();
    assert_eq!(names(&looped), ["d1", "d2", "d3", "d1", "d2"]);
    let shifted =
        shift::generate(&options(json!({ "requests": 6, "items": 9, "phases": 3, "skew": 10 }))).unwrap();
    assert_eq!(names(&shifted), ["d1", "d1", "d4", "d4", "d7", "d7"]);
}

#[test]
fn profiles_a_trace() -> crate::Result<()> {
    use crate::profile;
    use crate::testing::{MAPS, read};

    let profile::Profile { requests, items, popularity, once, reuse, sizes, rate, .. } =
        profile::profile(&read(MAPS))?;
    let (profile::Popularity { top_share, .. }, profile::Once { items: read_once, .. }) = (popularity, once);
    let profile::Reuse { repeats, .. } = reuse;
    assert_eq!((requests, items, top_share, read_once, repeats), (3, 1, 1.0, 0, 2));
    assert_eq!(sizes.map(|profile::Sizes { total, .. }| total), Some(5.0));
    assert_eq!(rate.map(|profile::Rate { mean, .. }| mean), Some(1.0));
    Ok(())
}

#[test]
fn counts_the_items_that_are_asked_for_once() {
    assert_eq!(profile(&crate::testing::read("a\nb\na\nc\n")).unwrap().once.items, 2);
}

#[test]
fn sets_and_passes_are_no_sign_of_popularity() {
    let keys = profile(&read("op,key\nget,a\nset,a\nget,b\nset,b\nget,b\n")).unwrap();
    assert_eq!((keys.requests, keys.items, keys.once.items, keys.reuse.repeats), (3, 2, 1, 1));
    let posts = profile(&read("method,url\nPOST,/pay\nPOST,/pay\n")).unwrap();
    assert_eq!((posts.requests, posts.items, posts.reuse.repeats, posts.report().panels.len()), (0, 0, 0, 3));
}
