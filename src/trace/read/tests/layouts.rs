//! Variations on the known layouts, beyond the files of `cases.rs`.

use super::{assert_reads, try_read};
use crate::eviction::graph;
use crate::preload;
use serde_json::json;

fn items(text: &str) -> String {
    let trace = try_read(text, json!({})).unwrap_or_else(|error| panic!("{text}: {error}"));
    assert_eq!(trace.summary().doubts, [], "{text}");
    trace.rows().map(|row| trace.item_names().name(row.item.0)).collect::<Vec<_>>().join(" ")
}

#[test]
fn reference_strings_as_they_are_typed() {
    for text in [
        "[7 0 1 2 0 3 0 4 2 3]",
        "σ = ⟨7, 0, 1, 2, 0, 3, 0, 4, 2, 3⟩",
        "7->0->1->2->0->3->0->4->2->3",
        "int pages[] = {7,0,1,2,0,3,0,4,2,3};",
        "Q3. Take this reference string:\n7, 0, 1, 2, 0, 3, 0, 4, 2 and 3\nHow many faults are there with 3 frames?",
        "Frames: 3\nString: 7 0 1 2 0 3 0 4 2 3",
        "2. 7 0 1 2 0 3 0 4 2 3 -1",
        "7 0 1 2\n0 3 0 4\n2 3",
        "7, 0, 1, 2, 0,\r\n3, 0, 4, 2, 3.\r\n",
        "{7,\n0,\n1,\n2,\n0,\n3,\n0,\n4,\n2,\n3}",
    ] {
        assert_eq!(items(text), "7 0 1 2 0 3 0 4 2 3", "{text}");
    }
    assert_eq!(
        [items("{4, 1, 6}"), items("4, 1, 6."), items("['P1', 'P2', 'P1']")],
        ["4 1 6", "4 1 6", "P1 P2 P1"]
    );
    // A table of small numbers stays one.
    assert_eq!(items("time,items\n1,2;3;4;5;6\n"), "2 3 4 5 6");
    assert!(try_read("0,7,1,17,1\n1,2,0,58,0\n2,2,1,69,5\n3,1,0,68,2\n", json!({})).is_err());
}

#[test]
fn memory_traces() {
    for (text, expected) in [
        ("l 0x1f50 1\ns 0x1f58 7\nl 0x1f50 2\n", "0x1f50 0x1f58 0x1f50"),
        ("0x804ae19: R 0x9cb3\n0x804ae1a: W 0x9cb4\n#eof\n", "0x9cb3 0x9cb4"),
        ("==7== Lackey\n==7==\nI  0400d7d4,8\n M 7ff0005b8,8\n==7== Counted 1\n", "0400d7d4 7ff0005b8"),
        ("5 R\n3 W\n5 R\n", "5 3 5"),
        ("0,R,20\n1,W,2\n", "20 2"),
        ("7ff000\n800000\n801000\n", "7ff000 800000 801000"),
    ] {
        assert_eq!(items(text), expected);
    }
}

#[test]
fn lines_of_common_log_format() {
    let line = |before: &str, after: &str| format!("{before} [01/Jan/1970:00:00:05 +0000] {after}\n");
    for (before, after) in [
        ("192.0.2.1 - -", r#""GET /a HTTP/1.1" 0 9"#),
        ("192.0.2.1 - two words", r#""GET /a HTTP/1.1" 200 9 "-" "say \"hi\" 200 1""#),
        ("192.0.2.1, 198.51.100.1, 198.51.100.2 - -", r#""GET /a HTTP/1.1" 200 9"#),
        ("Jan  1 00:00:05 web nginx: 192.0.2.1 - -", r#""GET /a HTTP/1.1" 200 9"#),
        ("192.0.2.1 - -", r#""shop.example" "GET /a HTTP/1.1" 200 9"#),
    ] {
        assert_reads(line(before, after), json!({}), &["5 192.0.2.1 /a 9"]);
    }
    let request = r#""GET /a HTTP/1.1" 200 9"#;
    for sites in [
        ["a.example:80 c - -", "a.example:443 c - -", "b.example:80 c - -"],
        ["c a.example -", "c a.example -", "c b.example -"],
    ] {
        assert_eq!(
            items(&sites.map(|site| line(site, request)).concat()),
            "a.example/a a.example/a b.example/a"
        );
    }
}

#[test]
fn a_volume_that_appears_late_still_tells_blocks_apart() {
    let rows: String =
        (0..300).map(|row| format!("{},R,0,512,{}\n", row / 299, 1_700_000_000_000_000u64 + row)).collect();
    assert_eq!(try_read(rows, json!({})).unwrap().item_names().iter().collect::<Vec<_>>(), ["0:0", "1:0"]);
    assert_eq!(items("time,volume_name,block\n1,a,7\n2,b,7\n"), "a:7 b:7");
}

#[test]
fn w3c_fields_may_change_and_a_query_is_part_of_the_url() {
    let log = "#Fields: date time c-ip cs-uri-stem cs-uri-query sc-bytes\n1970-01-01 00:00:01 a /x q=1 5\n\
               #Date: 1970-01-01\n#Fields: sc-bytes cs-uri-stem date time c-ip s-port\n7 /x 1970-01-01 00:00:02 b 80\n";
    assert_reads(log, json!({}), &["1 a /x?q=1 5", "2 b /x 7"]);
    assert_eq!(try_read(format!("{log}7 /x\n"), json!({})).unwrap_err().line, Some(6));
}

#[test]
fn a_har_may_hold_whole_responses() {
    let body = r#"\\\"é"#.repeat(400_000);
    let entry = |url: &str| {
        format!(
            r#"{{"startedDateTime":"1970-01-01T00:00:01Z","time":9,"_initiator":{}1{},"request":{{"url":"{url}"}},"response":{{"content":{{"text":"{body}","size":5}}}}}}"#,
            "[".repeat(99),
            "]".repeat(99)
        )
    };
    let har = format!(
        r#"{{"log":{{"creator":{{}},"entries":[{},{}],"comment":""}}}}"#,
        entry(r"https:\/\/a.example\/"),
        entry(&format!("data:{body}"))
    );
    assert_reads(&har, json!({}), &["1 server https://a.example/ 5"]);
    assert!(try_read(&har[..har.len() - 2], json!({})).unwrap_err().message.contains("cut short"));
}

#[test]
fn redis_commands_have_any_number_of_keys() {
    let commands = [r#""PING""#, r#""mget" "a" "b\" c""#, r#""MSET" "a" "1" "d" "2""#, r#""DEL" "a" "d""#];
    let log: String = commands.map(|command| format!("1.5 [0 [::1]:5000] {command}\n")).concat();
    assert_eq!(items(&log), r#"a b\" c a d"#);
    assert_eq!(try_read(&log, json!({})).unwrap().deletions().len(), 2);
    assert_eq!(try_read(&log, json!({ "operations": ["write"] })).unwrap().len(), 2);
}

#[test]
fn a_side_note_is_no_cell_but_a_stray_comma_is_an_error() {
    assert_eq!(items("time,item,,\n1,a,,sum\n,,,3\n2,b,,\n"), "a b");
    assert!(try_read("time,item,,\n1,a,b,\n", json!({})).is_err());
}

#[test]
fn graphs_that_say_what_they_are() {
    let read = |text: &str, options| {
        let summary = graph::read(text.as_bytes(), &crate::testing::options(options)).unwrap().summary();
        (summary.edges, summary.weighted, summary.doubts.len())
    };
    let snap = "# Undirected graph: example.txt\n# FromNodeId\tToNodeId\n1\t2\n2\t3\n3\t2\n";
    for (text, expected) in [
        (snap, (4, false, 0)),
        ("Source,Target,Type\na,b,Undirected\nb,c,Directed\n", (3, false, 0)),
        (
            r#"{"directed": false, "nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}"#,
            (2, false, 0),
        ),
        ("%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 0.5\n2 3 1\n", (2, true, 0)),
        ("% asym positive\n1 2 1 1700000000\n1 2 3 1700000005\n", (1, false, 0)),
        ("a b {}\nb c {}\n", (2, false, 0)),
        ("a,b,2024-03-09\nb,c,2024-03-10\n", (2, false, 0)),
        ("1 2 1\n2 3 4\n3 4 9\n4 5 12\n5 6 30\n", (5, true, 1)),
    ] {
        assert_eq!(read(text, json!({})), expected, "{text}");
    }
    assert_eq!(read(snap, json!({ "directed": true })).0, 3);
}

#[test]
fn any_of_pisingers_instances_can_be_read() {
    let text = "first\nn 1\nc 5\nz 3\ntime 0.00\n1,3,2,1\n-----\n\nsecond\nn 2\nc 9\nz 8\ntime 0.00\n1,8,4,1\n2,1,6,0\n-----\n";
    let read = |part| {
        preload::read(text.as_bytes(), &crate::testing::options(json!({ "part": part })))
            .map(|table| (table.items.len(), table.capacity))
    };
    assert_eq!(
        [read(None), read(Some("2")), read(Some("second"))],
        [Ok((1, Some(5.0))), Ok((2, Some(9.0))), Ok((2, Some(9.0)))]
    );
    assert_eq!(read(Some("3")).unwrap_err().message, "part names none of the file's 2 instances.");
}

#[test]
fn a_failed_formula_in_the_first_cell_is_no_comment() {
    let rows: String = (1..9).map(|time| format!("{time},k{time},3,40,1,get,0\n")).collect();
    let error = super::try_read(format!("#DIV/0!,k,3,40,1,get,0\n{rows}"), json!({})).unwrap_err();
    assert_eq!((error.line, error.column), (Some(1), Some(1)), "{error}");
}

#[test]
fn pisingers_file_is_read_as_a_spreadsheet_saves_it() {
    for delimiter in [";", "\t"] {
        let text =
            "knapPI_1\nn 2\nc 5\nz 6\ntime 0.00\n1,6,4,1\n,,,\n2,5,3,0\n-----\n".replace(',', delimiter);
        let table = crate::preload::read(text.as_bytes(), &Default::default()).unwrap();
        assert_eq!((table.items.len(), table.capacity), (2, Some(5.0)));
    }
}

#[test]
fn redis_flushes_one_database_and_passes_over_commands_without_keys() {
    let commands = [
        (0, "GET"),
        (1, "GET"),
        (1, "FLUSHDB"),
        (0, "GET"),
        (1, "GET"),
        (0, "GETDEL"),
        (0, "GET"),
        (0, "NOVEL"),
        (0, "FLUSHALL"),
        (1, "GET"),
    ];
    let log: String =
        commands.map(|(database, command)| format!("1.5 [{database} lua] \"{command}\" \"a\"\n")).concat();
    let trace = try_read(&log, json!({})).unwrap();
    let tally = crate::eviction::evict(&trace, None, &Default::default()).unwrap();
    assert_eq!((tally.hits, tally.misses), (2, 5));
    assert!(
        trace
            .summary()
            .warnings
            .contains(&r#"Passed over 1 command not known to name a key: "NOVEL"."#.into())
    );
}

#[test]
fn twitter_and_wikipedia_count_seconds_even_from_0() {
    for text in [
        "0,k,1,9,1,get,0\n60,k,1,9,1,get,0\n",
        "relative_unix\thashed_path_query\tresponse_size\n0\t7\t9\n60\t7\t9\n",
    ] {
        let advice = crate::advice::advise(&crate::testing::read(text), &Default::default()).unwrap();
        assert_eq!((advice.seconds, advice.bill.is_some()), (Some(60.0), true), "{text}");
    }
}

#[test]
fn an_adjacency_matrix_has_an_edge_for_each_entry_that_is_not_0() {
    let read = |text: &str, options| {
        let summary = graph::read(text.as_bytes(), &crate::testing::options(options)).unwrap().summary();
        (summary.people, summary.edges, summary.weighted, summary.doubts.len())
    };
    assert_eq!(read("0 1 1 0\n1 0 0 0\n0 0 0 1\n0 1 0 0\n", json!({})), (4, 5, false, 0));
    assert_eq!(read(",ana,ben,cy\nana,0,0.5,0\nben,0.25,0,1\ncy,0,0,0\n", json!({})), (3, 3, true, 0));
    // Three lines of three numbers could be three edges with their weights.
    assert_eq!(read("0 1 1\n1 0 1\n1 1 0\n", json!({})), (3, 6, false, 1));
    assert_eq!(read("0 1 1\n1 0 1\n1 1 0\n", json!({ "columns": { "source": 1 } })), (2, 2, true, 0));
    assert_eq!(read("1 2 5\n2 3 4\n3 1 9\n", json!({})), (3, 3, true, 0));
}
