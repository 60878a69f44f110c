//! Whatever a reading cannot account for is a doubt, and the answer that it offers works.

use super::values::{COMBINED, log};
use super::{assert_reads, rows, try_read};
use crate::Code;
use crate::settings::Settings;
use crate::testing::read;
use crate::trace::{self, ReadOptions, Trace};
use serde_json::json;

/// The trace that the offer of a file's only doubt gives.
#[track_caller]
fn answered(text: &str, cause: &str) -> Trace {
    let doubts = read(text).summary().doubts;
    assert!(doubts.len() == 1 && doubts[0].message.contains(cause), "{doubts:?}");
    trace::read(text.as_bytes(), &ReadOptions::from_value(&doubts[0].options).unwrap()).unwrap()
}

#[test]
fn requests_in_a_second_format_can_be_read_instead() {
    let record = r#"{"time":"<iso>","ip":"<client>","uri":"/json<url>","bytes":<size>}"#;
    // In the longer file, they come only after the first lines.
    for repeats in [2, 200] {
        let other = answered(
            &(log(record).repeat(repeats) + &log(COMBINED)),
            "12 lines with a request in another format",
        );
        assert_eq!(
            (rows(&other).join("\n") + "\n", other.summary().doubts),
            (log("<epoch> <client> <url> <size>"), vec![])
        );
    }
}

#[test]
fn a_request_that_is_logged_twice_can_count_once() {
    for lines in [
        "<iso> Handling GET <url> for <client>\n<iso> Finished GET <url> for <client>",
        "<iso> proxy <client> GET <url> 200 <size>\n<iso> app <client> GET <url> 200 <size>",
        "ts=<iso> msg=started method=GET path=<url>\nts=<iso> msg=done method=GET path=<url> status=200 bytes=<size>",
        "{\"msg\":\"start\",\"ts\":<epoch>,\"url\":\"<url>\"}\n{\"msg\":\"png\",\"ts\":<epoch>,\"url\":\"<url>\"}",
    ] {
        let once = answered(&log(lines), "logged twice").summary();
        assert_eq!((once.rows, once.items, once.doubts), (12, 4, vec![]), "{lines}");
    }
}

#[test]
fn lines_with_keeps_the_header_and_goes_by_whole_records() {
    let only = json!({ "linesWith": "oslo" });
    for text in [
        "Requests\ntime,server,item\n1,paris,\"\"\n2,oslo,a\nno row at all, and, far, too, wide\n3,oslo,b\n",
        r#"[{"time":1,"server":"paris"}, {"time":2,"server":"oslo","item":"a"}, {"time":3,"server":"oslo","item":"b"}]"#,
        "{broken\n{\"time\":2,\"server\":\"oslo\",\"item\":\"a\"}\n{\"time\":3,\"server\":\"oslo\",\"item\":\"b\"}\n",
    ] {
        assert_reads(text, only.clone(), &["2 oslo a", "3 oslo b"]);
    }
    let long = format!("time,server,item\n{}", "1,paris,a\n2,oslo,b\n".repeat(5000));
    let late = format!("time,server,item\r\n{}2,oslo,b\r\noslo\r\n", "1,paris,a\r\n".repeat(50_000));
    assert_eq!(try_read(&late, only.clone()).unwrap_err().line, Some(50_003));
    assert_eq!(try_read(&long, only).unwrap().len(), 5000);
    assert_eq!(
        try_read(&long, json!({ "linesWith": "rome" })).unwrap_err().field.as_deref(),
        Some("linesWith")
    );
}

#[test]
fn an_unused_column_that_looks_like_a_role_is_offered_as_that() {
    let times = answered(&format!("cycle,key\n{}", log("<s>,<url>")), "rises from row to row");
    assert_eq!(times.summary().end, 44.0);
    let servers = answered(&format!("time,key,who\n{}", log("<s>,k<size>,<client>")), "holds addresses");
    assert_eq!(servers.summary().servers, 3);
    let sizes = answered(&format!("time,key,value_len\n{}", log("<s>,k<size>,<ms>")), "named as a size");
    assert!(sizes.summary().has_sizes);
    let sizes = answered(&log("<iso> <client> GET <url> 200 <ms>ms 1.<size>kb"), "sizes with units");
    assert_eq!(sizes.sizes().unwrap()[0], 1111.1);
    let ttls = answered(&format!("time,key,expiry\n{}", log("<s>,k<size>,60")), "spans of time");
    assert!(ttls.summary().has_ttls);
    // Numbered rows are no time.
    assert_eq!(read("step,key\n1,a\n2,b\n3,a\n4,c\n5,a\n6,b\n7,c\n8,a\n").summary().doubts, []);
}

#[test]
fn an_answer_that_would_fail_is_not_offered() {
    let doubts = read(&format!("stamp,key\n{}", log("Q1 day 14 09:00:<s>,k<size>"))).summary().doubts;
    assert!(
        doubts[0].message.ends_with("without dateFormat.") && doubts[0].changes().is_empty(),
        "{doubts:?}"
    );
}

#[test]
fn a_few_rows_among_many_lines_are_doubted() {
    let line = "192.0.2.1 - - [14/Mar/2025:09:00:00 +0000] \"GET /a HTTP/1.1\" 200 9\n";
    let text = line.repeat(12) + &"the worker is idle\n".repeat(254);
    assert!(
        read(&text).summary().doubts[0].message.starts_with("Took only 12 rows, and passed over 254 lines")
    );
}

#[test]
fn a_script_of_commands_is_no_list_of_ids() {
    let other = answered("3\nget a\nset a 5 60\nset b 7\nget b\nget a\nquit\n", "several fields");
    assert_eq!((other.len(), other.summary().items, other.summary().sets), (5, 2, 2));
}

#[test]
fn flags_on_lines_of_their_own_belong_to_the_next_line() {
    assert_eq!(answered(&"R\n7\nW\n8\nR\n7\n".repeat(3), "looks like a flag").len(), 9);
    // One popular item between the items of a scan is no flag.
    let scan: String = (100..130).map(|item| format!("1\n{item}\n")).collect();
    assert_eq!(read(&scan).summary().doubts, []);
}

#[test]
fn a_row_may_lack_its_size_but_a_size_is_no_item() {
    let text = "time,server,item,size\n1,a,x,5\n2,a,x\n3,a,y,7\n";
    assert_reads(text, json!({}), &["1 a x 5", "2 a x 5", "3 a y 7"]);
    assert_eq!(read(text).summary().doubts, []);
    assert!(read(&format!("{text}4,y,7\n")).summary().doubts[0].message.contains("from line 5"));
}

#[test]
fn a_line_of_zero_bytes_can_be_skipped() {
    let text = format!("{}\n{}", "\0".repeat(3 << 20), log(COMBINED).repeat(100).replacen("/p4", "/\0", 150));
    assert_eq!(try_read(&text, json!({ "format": "common-log" })).unwrap_err().code, Code::Format);
    let summary = try_read(&text, json!({ "format": "common-log", "skipBadRows": true })).unwrap().summary();
    assert_eq!((summary.rows, summary.skipped_rows), (1050, 151));
}

#[test]
fn twitter_s_keys_may_hold_commas() {
    for plain in [0, 300] {
        let text = "0,k,1,9,1,get,0\n".repeat(plain)
            + "1,a,b,c,5,20,1,get,0\n2,a,b,c,5,20,1,set,60\n3,d,e,3,4,1,get,0\n";
        assert_eq!(rows(&read(&text))[plain..], ["1 1 a,b,c 25", "2 1 a,b,c 25", "3 1 d,e 7"]);
    }
}

#[test]
fn words_that_every_line_repeats_are_no_header() {
    let text = "time 1 page a\ntime 2 page b\ntime 3 page a\n";
    assert_eq!(try_read(text, json!({})).unwrap_err().code, Code::Columns);
    let chosen = json!({ "columns": { "time": 2, "item": 4 } });
    assert_reads(text, chosen, &["1 server a", "2 server b", "3 server a"]);
}
