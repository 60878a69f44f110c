//! The column of times to live.

use crate::testing::{options, read};
use crate::trace::{self, Trace};
use serde_json::json;

#[test]
fn a_cell_that_is_empty_or_not_positive_gives_none() {
    let trace = read("time,item,TTL\n1,a,60\n2,b,\n3,a,0\n4,c,-1\n5,c,0.5\n");
    assert_eq!(trace.ttls(), Some(&[60.0, 0.0, 0.0, 0.0, 0.5][..]));
    assert!(trace.summary().has_ttls);
    assert!(!read("time,item,ttl\n1,a,0\n").summary().has_ttls);
    assert!(!read("time,item\n1,a\n").summary().has_ttls);
}

#[test]
fn twitter_and_cachelib_have_one() {
    let twitter = read("0,k1,8,20,1,set,300\n1,k1,8,20,2,get,0\n2,k1,8,0,1,delete,0\n3,k2,8,9,1,add,60\n");
    assert_eq!(twitter.ttls(), Some(&[300.0, 0.0, 60.0][..]));
    let cachelib =
        read("op_time,key,key_size,op,op_count,size,cache_hits,ttl\n1,a,4,SET,2,9,0,30\n2,a,4,GET,1,9,1,0\n");
    assert_eq!(cachelib.ttls(), Some(&[30.0, 30.0, 0.0][..]));
}

#[test]
fn only_a_chosen_column_must_hold_numbers() {
    let text = "time,item,ttl,life\n1,a,soon,7\n2,b,5,8\n";
    let told = |ttl| trace::read(text.as_bytes(), &options(json!({ "columns": { "ttl": ttl } })));
    assert_eq!(read(text).ttls(), Some(&[0.0, 5.0][..]));
    assert!(read(text).summary().doubts[0].message.contains("no number of seconds in 1 row"));
    assert_eq!(told(json!("life")).unwrap().ttls(), Some(&[7.0, 8.0][..]));
    assert_eq!(told(json!(false)).unwrap().ttls(), None);
    assert!(told(json!("ttl")).unwrap_err().message.contains("\"soon\" is not a number"));
}

#[test]
fn they_stay_with_their_rows() {
    // It is long enough to be read in batches, and out of order.
    let rows: String = (0..5000).map(|row| format!("{0},i{1},{0}\n", row * 7 % 5000, row % 9)).collect();
    let trace = read(&format!("time,item,ttl\n{rows}"));
    let cut = trace.reshaped(&options(json!({ "topItems": 2 }))).unwrap();
    for trace in [&trace, &cut, &Trace::from_snapshot(&cut.snapshot()).unwrap()] {
        assert_eq!(trace.ttls(), Some(trace.times()));
    }
}

#[test]
fn a_file_without_them_can_be_read_beside_one_with_them() {
    let files = ["time,item\n3,a\n", "time,item,ttl\n2,a,9\n", "time,item\n1,b\n"];
    let trace = trace::read_files(files.map(|text| (None, text.as_bytes())), &Default::default()).unwrap();
    assert_eq!(trace.ttls(), Some(&[0.0, 9.0, 0.0][..]));
}

#[test]
fn a_heading_gives_the_unit() {
    for (text, ttl) in [
        ("time,item,TTL (ms)\n1700000000,a,1500\n", 1.5),
        ("time,item,max-age\n1700000000,a,9\n", 9.0),
        ("time_s,item,ttl_minutes\n5,a,2\n", 120.0),
        ("time_ms,item,ttl_ms\n5,a,1000\n", 1000.0),
        ("time,item,ttl_ms\n5,a,1500\n", 1500.0),
    ] {
        assert_eq!(read(text).ttls(), Some(&[ttl][..]), "{text}");
    }
}

#[test]
fn redis_moves_a_key_with_its_deadline_and_reads_each_key_of_a_union() {
    let commands = ["SETEX a 60 v", "RENAME a b", "JSON.DEL b $.part", "SUNION a b"];
    let line = |(place, command): (usize, &str)| {
        format!("{} [0 192.0.2.1:5000] \"{}\"\n", 1_700_000_000 + 10 * place, command.replace(' ', "\" \""))
    };
    let trace = read(&commands.into_iter().enumerate().map(line).collect::<String>());
    assert_eq!(trace.ttls(), Some(&[60.0, 50.0, 0.0, 0.0, 0.0][..]));
    let tally = crate::eviction::evict(&trace, None, &options(json!({ "capacity": 9 }))).unwrap();
    assert_eq!((tally.hits, tally.misses), (1, 1));
}
