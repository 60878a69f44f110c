//! From rows to requests: blocks, operations, repeats, samples and summed sizes.

use super::containers::record;
use super::{assert_reads, rows, try_read};
use crate::Code;
use crate::eviction::evict;
use crate::testing;
use crate::trace::Trace;
use serde_json::json;

#[test]
fn addresses_become_pages_and_ranges_become_blocks() {
    let pages = json!({ "blockSize": "4 KiB" });
    assert_reads("00001fff R\n00002000 W\n", pages.clone(), &["1 server 1 4096", "2 server 2 4096"]);
    assert_reads("address\n8191\n8192\n", pages.clone(), &["1 server 1 4096", "2 server 2 4096"]);
    assert_reads("time,offset,size\n5,4095,2\n", pages.clone(), &["5 server 0 4096", "5 server 1 4096"]);
    assert_reads(
        "1700000000,8,9,0,3\n",
        pages.clone(),
        &["1700000000 server 1 4096", "1700000000 server 2 4096"],
    );
    let told = json!({ "blockSize": 10, "columns": { "item": ["a", "b"] } });
    assert_reads("time,a,b\n1,x,25\n2,y,29\n", told, &["1 server x:2 10", "2 server y:2 10"]);
    assert_eq!(try_read("item\n7\nmap\n", pages.clone()).unwrap_err().line, Some(3));
    assert_eq!(try_read("offset,size\n0,1e18\n", pages).unwrap_err().code, Code::Limit);
}

#[test]
fn operations_filter_repeat_and_delete() {
    let text = "time,op,key,op_count\n1,GET,a,2\n2,SET,b,1\n4,GET,a,1\n3,DELETE,a,1\n";
    let misses = |options| {
        let trace = Trace::from_snapshot(&try_read(text, options).unwrap().snapshot()).unwrap();
        (trace.len(), evict(&trace, None, &testing::options(json!({ "everyRow": true }))).unwrap().misses)
    };
    assert_eq!(misses(json!({})), (4, 3));
    assert_eq!(misses(json!({ "operations": ["read"] })), (3, 1));
    assert_eq!(misses(json!({ "operations": ["read", "delete"], "topItems": 1 })), (3, 2));
    assert_eq!(misses(json!({ "columns": { "operation": false } })), (5, 2));
    assert_eq!(misses(json!({ "columns": { "count": false } })), (3, 3));
    assert_eq!(try_read(text.replace("a,2", "a,1e9"), json!({})).unwrap_err().code, Code::Limit);

    let web = "time,method,url\n1,GET,/a\n2,DELETE,/a\n3,POST,/a\n";
    assert_eq!(
        [json!({}), json!({ "operations": ["read"] })].map(|options| try_read(web, options).unwrap().len()),
        [3, 1]
    );
    assert_eq!(
        try_read("item\na\n", json!({ "operations": ["read"] })).unwrap_err().field.as_deref(),
        Some("columns.operation")
    );
    assert_reads(
        "# time, kind [write:0, read:1, remove:2], key\n1,0,a\n2,2,a\n3,1,b\n",
        json!({}),
        &["1 server a", "3 server b"],
    );
}

#[test]
fn a_sample_keeps_all_the_rows_of_some_items() {
    let ids = || (0..6000u64).map(|row| row % 2000);
    let text: String = ids().map(|id| format!("0,{id},5\n")).collect();
    let binary: Vec<u8> = ids().flat_map(|id| record(0, id, 5)).collect();
    let read = |bytes: &[u8], share| try_read(bytes, json!({ "sample": share })).unwrap();
    let [tenth, fifth] = [0.1, 0.2].map(|share| read(format!("time,item,size\n{text}").as_bytes(), share));
    let kept = tenth.item_names().len();
    assert!((160..240).contains(&kept) && tenth.len() == 3 * kept, "{kept}");
    assert!(tenth.item_names().iter().all(|name| fifth.item_names().find(name).is_some()));
    assert_eq!(rows(&read(&binary, 0.1)), rows(&tenth));
}

#[test]
fn a_list_of_size_columns_is_their_sum() {
    let sum = json!({ "columns": { "size": [2, 3] } });
    assert_reads("item,a,b\nx,17,249\ny,-,4\n", sum.clone(), &["1 server x 266", "2 server y 4"]);
    assert_reads("item;head (B);body (KB)\nx;17;1,5\n", sum, &["1 server x 1517"]);
}
