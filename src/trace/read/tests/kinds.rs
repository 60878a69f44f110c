//! What each row does, and the bytes that answered it.

use super::try_read;
use crate::testing::{options, read};
use crate::trace::RowKind::{self, Pass, Read, Renewal, Set, Update, Write};
use crate::trace::Trace;
use serde_json::json;

fn kinds(trace: &Trace) -> Vec<RowKind> {
    (0..trace.len()).map(|row| trace.kind(row)).collect()
}

fn log(requests: &[(&str, u32, &str)]) -> String {
    let line = |(method, status, bytes): &(&str, u32, &str)| {
        format!("192.0.2.1 - - [03/Mar/2025:09:00:00 +0000] \"{method} /a HTTP/1.1\" {status} {bytes}\n")
    };
    requests.iter().map(line).collect()
}

#[test]
fn a_web_request_passes_however_the_log_is_read() {
    let requests = [
        ("GET", 200, "9"),
        ("POST", 200, "9"),
        ("DELETE", 204, "9"),
        ("GET", 404, "9"),
        ("HEAD", 503, "9"),
        ("PROPFIND", 207, "9"),
    ];
    let table = |header: &str, line: fn(&str, u32) -> String| {
        header.to_owned()
            + &requests.iter().map(|&(method, status, _)| line(method, status) + "\n").collect::<String>()
    };
    for (text, told) in [
        (log(&requests), json!({})),
        (log(&requests), json!({ "logFormat": "common" })),
        (log(&requests), json!({ "columns": { "server": false } })),
        (table("method,url,status\n", |method, status| format!("{method},/a,{status}")), json!({})),
        (
            table("m,u,code\n", |method, status| format!("{method},/a,{status}")),
            json!({ "columns": { "item": "u" } }),
        ),
        (table("method,url,status\n", |method, status| format!("{method},/a,{status}.0")), json!({})),
        (
            table("method,url,status\n", |method, status| format!("{method},/a,{status} Some Words")),
            json!({}),
        ),
        (
            table("method,url,status\n", |method, status| {
                format!("{method},/a,{}", if status == 503 { 0 } else { status })
            }),
            json!({}),
        ),
        (table("request,status\n", |method, status| format!("{method} /a HTTP/1.1,{status}")), json!({})),
        (table("op,object,status\n", |method, status| format!("{method},a17,{status}")), json!({})),
        (
            table("", |method, status| format!(r#"{{"method":"{method}","path":"/a","status":{status}}}"#)),
            json!({}),
        ),
    ] {
        assert_eq!(kinds(&try_read(&text, told).unwrap()), [Read, Pass, Pass, Read, Pass, Pass], "{text}");
    }
}

#[test]
fn a_purge_deletes_whatever_the_filters_say() {
    let text = log(&[("GET", 200, "9"), ("PURGE", 204, "0"), ("GET", 200, "9")]).repeat(2000);
    let trace = try_read(text, json!({ "methods": ["GET"], "statuses": [200] })).unwrap();
    assert_eq!((trace.len(), trace.deletions().len(), trace.deletions()[1999].row), (4000, 2000, 3999));
}

#[test]
fn a_write_is_a_set_only_for_a_key() {
    assert_eq!(kinds(&read("op,key\nread,a\nwrite,a\nincr,a\nput,a\n")), [Read, Set, Update, Set]);
    assert_eq!(kinds(&read("op,page\nread,7\nwrite,7\n")), [Read, Write]);
    assert_eq!(kinds(&read("0041f7a0 R\n0041f7a4 W\n")), [Read, Write]);
    assert_eq!(kinds(&read("type,key,ttl\nget,a,\nset,a,5\ntouch,a,9\n")), [Read, Set, Renewal]);
}

#[test]
fn an_operation_that_is_not_known_raises_a_doubt() {
    for text in
        ["op,key\nget,a\nget,a\nzap,a\n", "op,key\nget,a\nzap,a\nzap,a\n", "op,key\nfind,a\nzap,b\nfind,a\n"]
    {
        let doubts = read(text).summary().doubts;
        assert!(doubts.len() == 1 && doubts[0].message.contains("\"zap\""), "{doubts:?}");
    }
    let without =
        try_read("op,key\nget,a\nzap,a\n", json!({ "operations": ["read", "write", "delete"] })).unwrap();
    assert!(without.len() == 1 && without.summary().doubts.is_empty());
}

#[test]
fn redis_s_commands_give_kinds_and_ttls() {
    let commands = [
        ("SETEX a 60 v", Set, 60.0),
        ("set a v px 1500 NX", Set, 1.5),
        ("SET a v EXAT 1700000030", Set, 30.0),
        ("SET a EX", Set, 0.0),
        ("SET a v KEEPTTL", Update, 0.0),
        ("INCR a", Update, 0.0),
        ("PEXPIRE a 2000", Renewal, 2.0),
        ("PERSIST a", Renewal, 0.0),
        ("ZREVRANK a m", Read, 0.0),
        ("EXPIRE a -1", Renewal, 0.0),
    ];
    let line = |command: &str| {
        format!("1700000000.000000 [0 192.0.2.9:5000] \"{}\"\n", command.replace(' ', "\" \""))
    };
    let trace = read(&commands.map(|command| line(command.0)).concat());
    assert_eq!(kinds(&trace), commands.map(|command| command.1));
    assert_eq!((trace.ttls().unwrap(), trace.deletions().len()), (&commands.map(|command| command.2)[..], 1));
    let renewed = read(&line("GETEX a EX 5"));
    assert_eq!((kinds(&renewed), renewed.ttls()), (vec![Read, Renewal], Some(&[0.0, 5.0][..])));
}

#[test]
fn the_bytes_sent_are_the_row_s_own() {
    let requests = [
        ("GET", 200, "90000"),
        ("GET", 304, "-"),
        ("GET", 304, "180"),
        ("GET", 206, "500"),
        ("HEAD", 200, "90000"),
        ("GET", 500, "99999"),
    ];
    let trace = read(&log(&requests).repeat(1000));
    let cut = trace.reshaped(&options(json!({ "firstRows": 5994 }))).unwrap();
    for trace in [&trace, &cut, &Trace::from_snapshot(&cut.snapshot()).unwrap()] {
        assert!(trace.sent().unwrap().chunks(6).all(|sent| sent == [9e4, 0.0, 180.0, 500.0, 0.0, 99_999.0]));
        assert!(trace.sizes().unwrap().chunks(6).all(|sizes| sizes == [9e4, 9e4, 9e4, 9e4, 9e4, 99_999.0]));
        assert_eq!((trace.stored_sizes(), trace.passes()), (Some(vec![9e4]), trace.len() / 6));
    }
}
