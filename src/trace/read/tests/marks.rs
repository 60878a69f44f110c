//! A log's own marks for hits and misses.

use crate::input::cell::web::was_hit;
use crate::testing::read;

#[test]
fn each_cache_has_its_own_words() {
    for hit in [
        "HIT",
        "cache hit",
        "conditional cache hit",
        "TCP_REFRESH_FAIL_OLD",
        "TCP_MEM_HIT:HIER_NONE",
        "HIT, MISS",
        "MISS, HIT",
    ] {
        assert_eq!(was_hit(hit), Some(true), "{hit}");
    }
    for miss in [
        "MISS, MISS",
        "HITPASS",
        "HIT-PASS",
        "cache miss: attempting entity save",
        "TCP_MISS:HIER_NONE",
        "TCP_REFRESH_MODIFIED",
    ] {
        assert_eq!(was_hit(miss), Some(false), "{miss}");
    }
    assert_eq!(["cache", "old", "-"].map(was_hit), [None; 3]);
}

#[test]
fn a_mark_counts_wherever_it_stands_and_a_row_without_one_is_no_hit() {
    let ends = [
        "192.0.2.9:80 MISS",
        "192.0.2.9:80 MISS",
        "192.0.2.9:80 MISS",
        " HIT",
        "- -",
        "192.0.2.9:80 : 192.0.2.8:80 STALE",
    ];
    let line =
        |end| format!("192.0.2.1 - - [14/Mar/2025:09:00:00 +0000] \"GET /a HTTP/1.1\" 200 1000 {end}\n");
    let log = read(&ends.map(line).concat().repeat(100)).provenance.log;
    assert_eq!((log.hits, log.misses), (200, 400));
}
