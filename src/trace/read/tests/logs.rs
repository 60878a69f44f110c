//! Web logs and the simulators' text formats.

use super::{assert_reads, try_read};
use serde_json::json;

pub const COMMON: &str = r#"a.example - - [01/Jan/1970:01:00:05 +0100] "GET /x?a=1;b HTTP/1.0" 200 512
b.example - someone [01/Jan/1970:00:00:06 +0000] "GET /\"y\"" 304 -
c.example - - [01/Jan/1970:00:00:07 +0000] "-" 408 0
site.example:443 c.example - - [01/Jan/1970:00:00:08 +0000] "GET /z HTTP/2.0" 200 9 "https://a.example/" "Agent (1; 2)"
"#;
pub const SQUID: &str = "1700000000.25     12 a.example TCP_MISS/200 512 GET http://site.example/x - DIRECT/site.example text/html\n";

#[test]
fn in_a_log_the_client_is_the_server() {
    assert_reads(
        COMMON,
        json!({}),
        &["5 a.example /x?a=1;b 512", r#"6 b.example /\"y\" 512"#, "8 c.example /z 9"],
    );
    assert_reads(
        COMMON,
        json!({ "edgeServers": 2 }),
        &["5 e1 /x?a=1;b 512", r#"6 e2 /\"y\" 512"#, "8 e1 /z 9"],
    );
    assert_reads(SQUID, json!({}), &["1700000000.25 a.example http://site.example/x 512"]);
    assert_eq!(try_read(format!("{COMMON}a.example - - [01/Ja"), json!({})).unwrap_err().line, Some(5));
}

#[test]
fn formats_are_recognised_and_can_be_overridden() {
    for (text, format) in [
        (COMMON, "common-log"),
        (SQUID, "squid"),
        ("1 7 20\n2 8 30\n3 7 20\n", "webcachesim"),
        ("7\n*\n\n8\n", "lines"),
        ("1 7 20\n2 7 30\n", "space"),
    ] {
        assert_eq!(try_read(text, json!({})).unwrap().summary().format, format);
    }
    assert_reads("1 7 20\n2 7 30\n", json!({}), &["1 7 20", "2 7 30"]);
    assert_reads("1 7 20\n2 7 30\n", json!({ "format": "webcachesim" }), &["1 server 7 20", "2 server 7 30"]);
    assert_reads("1 7\n", json!({ "format": "lines" }), &["1 server 1 7"]);
}

#[test]
fn what_is_assumed_is_said() {
    assert!(
        try_read("Oslo\noslo\n", json!({}))
            .unwrap()
            .summary()
            .warnings
            .join(" ")
            .contains(r#""Oslo" and "oslo" look alike"#)
    );
    let spaced = try_read("time,item\n1,a b\n2,a\u{a0}b\n", json!({})).unwrap().summary().warnings.join(" ");
    assert!(spaced.contains("look alike"), "{spaced}");
    let warnings = try_read("7\n8\n", json!({})).unwrap().summary().warnings.join(" ");
    assert!(
        warnings.contains("the row number is the time")
            && warnings.contains("every request is on one server")
    );
    assert!(
        try_read("abc\n1\n2\n", json!({}))
            .unwrap()
            .summary()
            .warnings
            .join(" ")
            .contains("Took line 1 as the header")
    );
}

#[test]
fn a_log_format_may_be_any_valid_directive() {
    for (format, line) in [
        ("LogFormat \"%h \\\n%{sec}t %U %^FB %B\" own", "a 7 /x 31 9"),
        ("CustomLog \"logs/a b.log\" \"%h %{sec}t %U %B\"", "a 7 /x 9"),
        ("CustomLog logs/a.log common", "a - - [01/Jan/1970:00:00:07 +0000] \"GET /x HTTP/1.1\" 200 9"),
        ("%h %{end:sec}t %{begin:sec}t %U %B", "a 8 7 /x 9"),
        ("# The usual one\nlog_format own $remote_addr|$msec|$uri|$bytes_sent; # it's short", "a|7|/x|9"),
        ("\"$request\" $remote_addr $msec $bytes_sent", "\"GET /x HTTP/1.1\" a 7 9"),
        ("$remote_addr $upstream_addr $msec $uri $bytes_sent", "a  7 /x 9"),
    ] {
        assert_reads(line, json!({ "logFormat": format }), &["7 a /x 9"]);
    }
}

#[test]
fn a_log_format_knows_forwarded_clients_and_marks_under_any_name() {
    let options =
        json!({ "logFormat": "$remote_addr\\t$time_local\\t$request\\t$http_x_forwarded_for\\t$outcome" });
    let line = |row: usize| {
        let mark = ["HIT", "MISS", "-", "HIT"][row % 4];
        format!(
            "10.0.0.1\t01/Jan/1970:00:00:07 +0000\tGET /x{} HTTP/1.1\t192.0.2.{}, 10.0.0.2\t{mark}\n",
            row % 7,
            row % 5
        )
    };
    // Past its first rows, it is read in batches.
    let trace = try_read((0..2000).map(line).collect::<String>(), options).unwrap();
    let (summary, log) = (trace.summary(), &trace.provenance.log);
    assert_eq!(
        (summary.rows, summary.items, summary.servers, log.hits, log.misses),
        (2000, 7, 5, 1000, 1000)
    );
}

#[test]
fn a_url_runs_up_to_its_protocol_but_not_into_an_attribute() {
    for (sent, url) in
        [("/a b.pdf", "/a b.pdf"), ("/a.php?q=b c&d=e", "/a.php?q=b c&d=e"), ("/a.gif align=left", "/a.gif")]
    {
        let line = format!("a.example - - [01/Jan/1970:00:00:07 +0000] \"GET {sent} HTTP/1.0\" 200 9");
        assert_reads(line, json!({}), &[&format!("7 a.example {url} 9")]);
    }
}
