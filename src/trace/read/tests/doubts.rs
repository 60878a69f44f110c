//! Guesses are checked against the values, and what stays unsure is said.

use super::{rows, try_read};
use crate::settings::Settings;
use crate::trace::{self, ReadOptions};
use crate::{Code, preload};
use serde_json::json;

/// Twelve lines after a header, from each line's number and a small id that comes back.
fn table(header: &str, line: fn(usize, usize) -> String) -> String {
    let lines =
        [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8].into_iter().enumerate().map(|(row, id)| line(row, id) + "\n");
    format!("{header}\n{}", lines.collect::<String>())
}

#[test]
fn a_doubt_leads_to_the_other_reading_and_is_then_settled() {
    for (text, other) in [
        (table("id,time,product", |row, id| format!("{row},{row},p{id}")), "0 server p3"),
        (table("request_time,url", |row, id| format!("0.{id},/{row}")), "0.1 server /1"),
        (table("date,time,url", |row, id| format!("1970-01-{:02},{id},/{row}", row + 1)), "1 server /1"),
        (table("item,views", |row, id| format!("i{row},{id}")), "1 server i0"),
        (table("time,lat,lon,unit", |row, id| format!("{row},50.1,8.1,u{id}")), "0 r1c1 u3"),
        (table("time,site,client,path", |row, id| format!("{row},s{id},c,/a")), "0 c s3:/a"),
        (table("", |row, id| format!("{id},i{row}")), "1 3 i0"),
        (table("", |row, id| format!("{row},{id},{}", row % 2)), "0 server 3"),
        (table("", |row, id| format!("{row} {id} {}", 100 + row * 7919 % 9000)), "0 server 3 100"),
        ("7 0 1 2 0 3 0 4 2 3\n3\n".into(), "1 server 7"),
        ("1 2 1\n".into(), "1 2 1"),
    ] {
        let doubts = try_read(&text, json!({ "zones": 1 })).unwrap().summary().doubts;
        assert_eq!(doubts.len(), 1, "{text}");
        let options = ReadOptions::from_value(&doubts[0].options).unwrap();
        let trace = trace::read(text.as_bytes(), &options).unwrap();
        assert_eq!(
            (&rows(&trace)[0][..], trace.summary().doubts, options.zones),
            (other, vec![], 1),
            "{text}"
        );
    }
}

#[test]
fn clean_files_raise_none() {
    for text in [
        table("time,server,item", |row, id| format!("{id},s{row},only")),
        table("time,url,response_time", |row, id| format!("{row},/{id},0.{id}")),
        table("created,key", |row, id| format!("2024-01-{:02},{id}", row + 1)),
        table("time,lat,lon,speed", |row, id| format!("{row},50.1,8.1,{id}")),
        table("id", |row, _| format!("i{row}")),
        table("", |row, id| format!("{row},{id}")),
        table("", |row, id| format!("{row},{},{id}", row % 3)),
        table("", |row, id| format!("{row},s{id},map")),
        table("", |row, id| format!("{row} {} {id} {}", row % 3, id * 100)),
        table("", |row, id| format!("{row} {id} {}", id * 100)),
    ] {
        assert_eq!(try_read(&text, json!({})).unwrap().summary().doubts, [], "{text}");
    }
}

#[test]
fn all_that_is_missing_is_named_at_once() {
    let error = try_read("start_time,end_time,colour\n1,2,red\n", json!({})).unwrap_err();
    assert!(
        error.code == Code::Columns
            && ["columns.time", "columns.item"].iter().all(|option| error.message.contains(option)),
        "{error}"
    );
    let error = preload::read("id,size\na,1\n".as_bytes(), &Default::default()).unwrap_err();
    assert!(error.message.starts_with("No column is known to be the accesses or the updates."), "{error}");
}

#[test]
fn a_word_that_json_lacks_names_its_line() {
    for (text, line) in [
        ("{\"time\": NaN, \"item\": 1}\n{\"time\": 2, \"item\": 1}\n", 1),
        ("{\"item\": 1}\n{\"item\": -Infinity}\n", 2),
    ] {
        let error = try_read(text, json!({})).unwrap_err();
        assert!(error.line == Some(line) && error.message.contains("which JSON does not have"), "{error}");
    }
}

#[test]
fn a_reading_is_checked_whether_it_was_guessed_or_chosen() {
    use super::values::log;
    let web = format!(
        "when,trace,where,host,args,status,took,octets\n{}",
        log("<iso>,t<s>,<url>,<client>.example.org,w=<ms>,200,<ms>,<size>")
    );
    let all = |text: &str, options| {
        let doubts = try_read(text, options).unwrap().summary().doubts;
        doubts.into_iter().map(|doubt| doubt.message).collect::<Vec<_>>().join(" ")
    };
    for (text, options, cause) in [
        (web.clone(), json!({ "columns": { "item": "trace" } }), "never repeats in 12 rows"),
        (web.clone(), json!({ "columns": { "item": "status" } }), r#"it is "200" in all 12 rows"#),
        (web.clone(), json!({ "columns": { "item": "where" } }), r#""args", which holds queries"#),
        (web, json!({}), r#""octets", which stays the same for each item"#),
        (
            format!("time,url\n{}", log("<s>,<url>?v=<s>")),
            json!({}),
            "No URL comes twice, but their paths do",
        ),
        (
            format!("time,block,disk\n{}", log("<s>,<size>,<client>")),
            json!({ "columns": { "item": 2 } }),
            r#""disk", which may tell"#,
        ),
        (
            format!("key,shelf,size\n{}", log("<client>,p<size>,<size>").repeat(2)),
            json!({}),
            "changes whenever an item's size does",
        ),
        (
            log("the page <url> was read") + &log("and so was <url>"),
            json!({ "format": "lines" }),
            "whole sentences",
        ),
        ("time,item\n4,a\n3,b\n2,a\n1,c\n".into(), json!({}), "run backwards throughout"),
        ("time,item\n20:00:00,a\n22:00:00,b\n03:00:00,a\n".into(), json!({}), "start again at midnight"),
    ] {
        let said = all(&text, options);
        assert!(said.contains(cause), "{cause}: {said}");
    }
}

#[test]
fn times_may_pass_midnight_and_new_year() {
    for (times, span) in [
        (["23:59:58", "00:00:01", "23:59:59", "00:00:03"], 5.0),
        (["Dec 31 23:59:58", "Dec 31 23:59:59", "Jan  1 00:00:01", "Jan  2 00:00:00"], 86_402.0),
        (["23:00:00", "01:00:00", "12:00:00", "02:00:00"], 22.0 * 3600.0),
    ] {
        let summary = try_read(
            format!(
                "time,item\n{}",
                times.map(|time| format!("{time},{}\n", time.len() % 2 + time.matches('9').count())).concat()
            ),
            json!({}),
        )
        .unwrap()
        .summary();
        assert_eq!((summary.end - summary.start, summary.doubts), (span, vec![]), "{times:?}");
    }
}

#[test]
fn a_file_can_be_read_from_its_last_row_up() {
    let trace = try_read("op,key\nGET,a\nDEL,a\nGET,b\nGET,a\n", json!({ "newestFirst": true })).unwrap();
    assert_eq!(
        (rows(&trace), trace.deletions()[0].row),
        (["1 server a", "2 server b", "3 server a"].map(String::from).to_vec(), 2)
    );
}

#[test]
fn a_graph_doubts_two_spellings_of_an_accent() {
    let read = |options| {
        crate::eviction::graph::read("zoé ann\nann zoe\u{301}\n".as_bytes(), &options).unwrap().summary()
    };
    let merged = read(Settings::from_value(&read(Default::default()).doubts[0].options).unwrap());
    assert_eq!((merged.people, merged.doubts), (2, vec![]));
}
