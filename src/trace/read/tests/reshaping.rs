//! Filters, joint requests and skipped rows.

use super::{assert_reads, try_read};
use serde_json::json;

const TEXT: &str = "time,server,item\n0.7,a,x\n0.75,b,y\n0.8,a,y\n0.85,a,z\n9,a,z\n";

#[test]
fn a_time_range_and_the_top_items() {
    assert_reads(TEXT, json!({ "from": 0.75, "to": 0.8 }), &["0.75 b y", "0.8 a y"]);
    assert_reads(TEXT, json!({ "from": "1970-01-01 00:00:02" }), &["9 a z"]);
    assert_reads(TEXT, json!({ "topItems": 1 }), &["0.75 b y", "0.8 a y"]);
    assert_reads(TEXT, json!({ "from": 10 }), &["from leaves no rows: the times run from 0.7 to 9."]);
}

#[test]
fn the_joint_window_runs_from_a_requests_first_row() {
    assert_reads(
        TEXT,
        json!({ "jointWindow": 0.1 }),
        &["0.7 a x", "0.7 a y", "0.75 b y", "0.85 a z", "9 a z"],
    );
}

#[test]
fn bad_rows_are_skipped_only_when_asked_and_are_counted() {
    let text = "time,server,item\n1,a,x\nsoon,b,y\n3,c,\n4,d,z,extra\n5,a,x\n";
    assert_eq!(try_read(text, json!({})).unwrap_err().line, Some(3));
    let summary = try_read(text, json!({ "skipBadRows": true })).unwrap().summary();
    assert_eq!((summary.rows, summary.servers, summary.items, summary.skipped_rows), (2, 1, 1, 3));
    assert!(summary.warnings[0].starts_with("Skipped 3 bad rows. The first: Line 3, column 1"));
    assert_reads(
        "{\"item\": 1}\n{oops\n{\"item\": 2}\n",
        json!({ "skipBadRows": true }),
        &["1 server 1", "2 server 2"],
    );
    assert!(
        try_read("time,item\nsoon,x\n", json!({ "skipBadRows": true }))
            .unwrap_err()
            .message
            .starts_with("No row could be read.")
    );
}
