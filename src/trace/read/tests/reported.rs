//! Faults that users of other simulators have reported. Truncated files are in `containers.rs`.

use super::{assert_reads, try_read};
use crate::eviction::evict;
use crate::testing;
use serde_json::json;

#[test]
fn text_ids_are_not_read_as_zero_and_numbers_are_not_rounded() {
    let ids = ["abc", "def", "0", "007", "7", "7.0", "9007199254740992", "9007199254740993"];
    let csv: String = ids.map(|id| format!("1,{id}\n")).concat();
    assert_eq!(
        try_read(format!("time,item\n{csv}"), json!({})).unwrap().item_names().iter().collect::<Vec<_>>(),
        ids
    );
    assert_reads(r#"[{"id": 9007199254740993}]"#, json!({}), &["1 server 9007199254740993"]);
}

#[test]
fn a_header_may_begin_with_a_hash() {
    for header in ["#time,obj_id,size", "# time, obj_id, size"] {
        assert_reads(format!("{header}\n1,a,5\n"), json!({}), &["1 server a 5"]);
    }
}

#[test]
fn very_long_lines_are_read_whole() {
    let long = "x".repeat(900_000);
    assert_eq!(try_read(format!("time,item\n1,{long}a\n2,{long}b\n"), json!({})).unwrap().summary().items, 2);
    let many: Vec<String> = (0..50_000).map(|item| item.to_string()).collect();
    assert_eq!(
        try_read(format!("time,items\n1,{}\n", many.join(";")), json!({})).unwrap().requests().accesses(),
        50_000
    );
}

#[test]
fn a_missing_size_column_is_not_one_byte() {
    let error =
        evict(&testing::read("time,item\n1,a\n"), None, &testing::options(json!({ "unit": "bytes" })))
            .unwrap_err();
    assert_eq!(error.message, "unit is bytes, but the trace has no size column.");
}

#[test]
fn an_item_larger_than_the_cache_evicts_nothing() {
    let trace = testing::read("item,size\na,5\nhuge,11\nhuge,11\na,5\n");
    let tally = evict(&trace, None, &testing::options(json!({ "unit": "bytes", "capacity": 10 }))).unwrap();
    assert_eq!((tally.hits, tally.evictions), (1, 0));
}

#[test]
fn one_block_number_on_two_volumes_is_two_items() {
    let text = "volume,block\n1,23\n2,23\n12,3\n1:2,3\n1,2:3\n";
    assert_eq!(
        try_read(text, json!({ "columns": { "item": ["volume", "block"] } })).unwrap().summary().items,
        5
    );
}
