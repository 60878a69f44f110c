//! Guesses are checked against the values, and what stays unsure is said.

use crate::{rows, try_read};
use cache_playground::settings::Settings;
use cache_playground::trace::{self, ReadOptions};
use cache_playground::{Code, preload};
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
