//! One log, written in many ways. Each must give the same requests, with no doubt.

use super::{rows, try_read};
use serde_json::{Value, json};

/// The page and the client of each request.
const REQUESTS: [(usize, usize); 12] =
    [(1, 1), (2, 2), (1, 3), (3, 1), (2, 1), (1, 2), (4, 3), (3, 3), (1, 1), (4, 2), (2, 3), (3, 2)];

/// A line for each request, from a pattern with `<url>`, `<client>`, `<size>`, `<s>` for the second and `<ms>` for a duration.
pub fn log(pattern: &str) -> String {
    let line = |(row, (page, client)): (usize, (usize, usize))| {
        pattern
            .replace("<clf>", "14/Mar/2025:09:00:<s> +0000")
            .replace("<iso>", "2025-03-14T09:00:<s>Z")
            .replace("<epoch>", "17419428<s>")
            .replace("<request>", "GET <url> HTTP/1.1")
            .replace("<url>", &format!("/p{page}.png"))
            .replace("<client>", &format!("192.0.2.{client}"))
            .replace("<size>", &(page * 1111).to_string())
            .replace("<s>", &format!("{:02}", row * 4))
            .replace("<ms>", &(3 + row * 37 % 50).to_string())
            + "\n"
    };
    REQUESTS.into_iter().enumerate().map(line).collect()
}

#[track_caller]
fn assert_gives(text: &str, options: Value, row: &str) {
    let trace = try_read(text, options).unwrap_or_else(|error| panic!("{error}\n{text}"));
    assert_eq!(trace.summary().doubts, [], "{text}");
    assert_eq!(rows(&trace).join("\n") + "\n", log(row), "{text}");
}

const WHOLE: &str = "<epoch> <client> <url> <size>";
pub const COMBINED: &str = r#"<client> - - [<clf>] "<request>" 200 <size> "-" "Fern/2.1 (X11; a, b)""#;

#[test]
fn a_line_may_have_any_prefix() {
    for prefix in [
        "web-1  | ",
        "2025-03-14T10:11:12.123456789Z stdout F ",
        "[pod/web-7d9/nginx] ",
        "Mar  4 10:11:12 gate1.example.org nginx[811]: ",
        "<190>Mar 14 10:11:12 10.0.0.3 nginx: ",
        "web-7d9 nginx ",
        "\u{1b}[36mweb-1  |\u{1b}[0m ",
    ] {
        assert_gives(&log(&format!("{prefix}{COMBINED}")), json!({}), WHOLE);
        let record = r#"{"time":"<iso>","ip":"<client>","uri":"<url>","bytes":<size>}"#;
        assert_gives(&format!("starting up\n{}", log(&format!("{prefix}{record}"))), json!({}), WHOLE);
    }
}

#[test]
fn fields_may_stand_in_any_order() {
    for pattern in [
        r#"[<iso>] "<request>" 200 - 0 <size> <ms> 1 "<client>" "Fern/2.1" "id-<s>" "10.0.0.5:80""#,
        r#"<iso> <client> <ms> 200 <size> "<request>""#,
        r#"<client> [<clf>] "<request>" 200 0.0<ms> <size>"#,
        r#"<client> - - [<clf>] "<request>" 200 <size> <ms>000"#,
        r#"<client> - - [<clf>] "<request>" 200 <size> rt=0.0<ms> uct="0.001" uht="0.002" urt="0.003""#,
        r#"10.0.0.2 - - [<clf>] "<request>" 200 <size> "-" "Fern/2.1" "<client>, 10.0.0.9""#,
        "2025-03-14 09:00:<s>,000 INFO <client> GET <url> 200 <ms> <size>",
        r#"[GIN] 2025/03/14 - 09:00:<s> | 200 | 1.<ms>ms | <client> | GET "<url>" <size>"#,
        "[pid: 7|req: <s>] <client> () {34 vars in 612 bytes} [Fri Mar 14 09:00:<s> 2025] GET <url> => generated <size> bytes in <ms> msecs (HTTP/1.1 200)",
        "<epoch>\t<client>\tGET\t<url>\t200\t<size>",
        r#"<iso> router: at=info method=GET path="<url>" host=shop.example.org fwd="<client>" service=<ms>ms status=200 bytes=<size>"#,
        "time:[<clf>]\thost:<client>\treq:<request>\tstatus:200\tsize:<size>\tua:Fern 2.1",
        "ts=<epoch>,remote=<client>,path=<url>,sent_bytes=<size>",
    ] {
        assert_gives(&log(pattern), json!({}), WHOLE);
    }
}

#[test]
fn headings_choose_among_the_columns_that_fit() {
    for (header, pattern) in [
        (
            "id,ended,StartUTC,referer,RequestPath,ClientAddr,ServiceAddr,RequestContentSize,DownstreamContentSize",
            "<s>,<iso>,<iso>,https://a.example/<s>,<url>,<client>:4<s>00,10.0.0.<ms>:80,<ms>,<size>",
        ),
        ("Zeit;Adresse;Seite;Antwort Bytes", "<iso>;<client>;<url>;<size>"),
        ("cache,day,hour,src,request,code,length", "HIT,2025-03-14,09:00:<s>,<client>,<request>,200,<size>"),
        (
            "#fields\tts\torig_h\tresp_h\turi\tresponse_body_len\n#types\ttime\taddr\taddr\tstring\tcount",
            "<epoch>\t<client>\t198.51.100.9\t<url>\t<size>",
        ),
        ("", "200,<client>,<url>,<epoch>,<size>"),
    ] {
        assert_gives(&format!("{header}\n{}", log(pattern)), json!({}), WHOLE);
    }
}

#[test]
fn bytes_have_thousands_and_no_decimals() {
    for mark in [",", ".", " "] {
        let size = |text: String, digit| {
            text.replace(&format!(";{digit}{digit}{digit}"), &format!(";{digit}{mark}{digit}{digit}"))
        };
        assert_gives(&(1..=4).fold(log("<iso>;<client>;<url>;200;<size>"), size), json!({}), WHOLE);
    }
}

#[test]
fn a_line_may_be_one_cell_of_an_export() {
    let (in_csv, in_json) = (COMBINED.replace('"', "\"\""), COMBINED.replace('"', "\\\""));
    for (header, pattern) in [
        ("@timestamp,source,@message\n", format!(r#"<iso>,/var/log/nginx/access.log,"{in_csv}""#)),
        ("", format!(r#"{{"log":"{in_json}\n","stream":"stdout","time":"2025-03-15T00:00:00Z"}}"#)),
        ("time,line\n", r#"<iso>,"<client> ""<request>"" 200 <size>""#.into()),
        (
            "timestamp,message\n",
            r#"<epoch>000,"{""ip"":""<client>"",""url"":""<url>"",""size"":<size>,""ts"":<epoch>}""#.into(),
        ),
    ] {
        assert_gives(&format!("{header}{}", log(&pattern)), json!({}), WHOLE);
    }
    let export = format!("time,line\n{}", log(&format!(r#"<iso>,"{in_csv}""#)));
    assert_gives(&export, json!({ "logFormat": "combined" }), WHOLE);
    assert_eq!(try_read(&export, json!({ "columns": { "item": "line" } })).unwrap().summary().items, 12);
}

#[test]
fn a_log_format_says_where_each_field_is() {
    for (format, pattern) in [
        (
            "$msec|$request_time|$bytes_sent|$remote_addr|$host$request_uri",
            "<epoch>.000|0.<ms>|<size>|<client>|a.example<url>",
        ),
        (
            "log_format main escape=json '$remote_addr [$time_local] '\n  '\"$request\" $request_length ${body_bytes_sent}B';",
            r#"<client> [<clf>] "<request>" 9999 <size>B"#,
        ),
        (
            "$time_local $request $http_x_forwarded_for $body_bytes_sent",
            "<clf> <request> <client>, 10.0.0.1 <size>",
        ),
        ("$time_iso8601 $remote_addr $uri$is_args$args $bytes_sent", "<iso> <client> <url> <size>"),
        (
            r#"{"t":"$msec","a":"$remote_addr","u":"$request_uri","n":$bytes_sent}"#,
            r#"{"t":"<epoch>","a":"<client>","u":"<url>","n":<size>}"#,
        ),
        ("%{sec}t %D %h %U%q %b", "<epoch> <ms> <client> <url> <size>"),
        (
            r#"LogFormat "%v:%p %h %l %u %t \"%r\" %>s %O" vhost"#,
            r#"a.example:443 <client> - - [<clf>] "<request>" 200 <size>"#,
        ),
        (
            "[%{%d/%b/%Y %T}t.%{msec_frac}t %{%z}t] %a %m %U %B",
            "[14/Mar/2025 09:00:<s>.000 +0000] <client> GET <url> <size>",
        ),
        ("combined", &format!("web-1  | {COMBINED}")),
    ] {
        assert_gives(&format!("Starting up\n{}^C\n", log(pattern)), json!({ "logFormat": format }), WHOLE);
    }
    for (format, cause) in
        [("$msec $status", "has no URL"), ("$msec|$request_uri", r#"lacks the format's "|""#)]
    {
        let error = try_read(log(COMBINED), json!({ "logFormat": format })).unwrap_err();
        assert!(error.field.as_deref() == Some("logFormat") && error.message.contains(cause), "{error}");
    }
}

#[test]
fn other_lines_are_counted_and_requests_in_another_format_are_doubted() {
    let error = r#"2025/03/14 09:00:18 [error] 31#31: *4 open() failed, client: 192.0.2.1, request: "GET /x HTTP/1.1", host: "a.example""#;
    let text = format!("{}{}{error}\n^C\n", "start worker process 31\n".repeat(30), log(COMBINED));
    assert_gives(&text, json!({}), WHOLE);
    assert!(
        try_read(&text, json!({})).unwrap().summary().warnings.join(" ").contains("Passed over 32 lines")
    );
    let doubts = try_read(format!("{text}GET /x 200 12ms\n"), json!({})).unwrap().summary().doubts;
    assert!(doubts.len() == 1 && doubts[0].message.contains("from line 45"), "{doubts:?}");
}

#[test]
fn methods_statuses_and_queries_can_be_left_out() {
    let requests = [
        ("GET /a?x=1", 200, 900),
        ("POST /a", 200, 5),
        ("GET /a?x=2", 304, 7),
        ("HEAD /b", 200, 7),
        ("GET /b", 200, 40),
    ];
    let write = |line: fn(usize, &str, u32, u32) -> String| -> String {
        requests
            .iter()
            .enumerate()
            .map(|(row, &(request, status, size))| line(row, request, status, size) + "\n")
            .collect()
    };
    for text in [
        write(|row, request, status, size| {
            format!(r#"c - - [01/Jan/1970:00:00:0{row} +0000] "{request} HTTP/1.1" {status} {size}"#)
        }),
        write(|row, request, status, size| {
            format!(r#"{{"time":{row},"client":"c","request":"{request}","status":{status},"bytes":{size}}}"#)
        }),
    ] {
        let read = |options| rows(&try_read(&text, options).unwrap());
        assert_eq!(read(json!({ "methods": ["get"], "statuses": [200] })), ["0 c /a?x=1 900", "4 c /b 40"]);
        assert_eq!(
            read(json!({ "methods": ["GET", "HEAD"], "ignoreQuery": true })),
            ["0 c /a 900", "2 c /a 900", "3 c /b 40", "4 c /b 40"]
        );
        assert_eq!(
            try_read(&text, json!({ "statuses": [500] })).unwrap_err().message,
            "statuses keeps no request."
        );
    }
    assert_eq!(
        try_read("item\na\n", json!({ "statuses": [200] })).unwrap_err().field.as_deref(),
        Some("columns.status")
    );
}

#[test]
fn the_columns_that_a_preview_shows_give_the_same_requests_when_they_are_chosen() {
    for (name, bytes, case) in super::cases::cases() {
        let Ok(preview) = crate::trace::preview(&bytes[..], &Default::default()) else { continue };
        let (_, item) = &preview.roles[2];
        if case["reader"] == "readTrace"
            && case["mayAsk"] == false
            && case["options"].is_null()
            && !item.is_empty()
            && !name.starts_with("ref-")
            && !name.starts_with("rw-")
        {
            let ids = |options| try_read(&bytes, options).map(|trace| trace.items().to_vec());
            assert_eq!(ids(json!({ "columns": { "item": item } })), ids(json!({})), "{name}");
        }
    }
}

#[test]
fn an_item_by_position_still_counts_the_columns_of_the_plain_table() {
    let text = log("<epoch> GET <url> 200 <client> <size>");
    assert_gives(&text, json!({ "columns": { "time": 1, "item": 3, "server": 5, "size": 6 } }), WHOLE);
}

#[test]
fn what_asks_for_nothing_is_no_item() {
    let refused =
        "1700000001.5 0 a.example NONE/400 3900 NONE error:invalid-request - HIER_NONE/- text/html\n";
    assert_eq!(try_read(format!("{}{refused}", super::logs::SQUID), json!({})).unwrap().len(), 1);
    let bucket = log(
        r#"owner tiles [<clf>] <client> - ID<s> REST.GET.VERSIONING - "GET /tiles?versioning HTTP/1.1" 200 - 113 - 7 - "-" "Fern" -"#,
    );
    assert_eq!(
        try_read(bucket, json!({})).unwrap_err().message,
        "None of the log's 12 rows asks for a URL or an object."
    );
}
