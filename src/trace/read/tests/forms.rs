//! However a trace was saved, it reads as the clean file does.

use super::{assert_reads, try_read};
use serde_json::json;

const CLEAN: &str = "time,server,item\n0.5,Zürich,007\n1.25,oslo,7\n1.25,oslo,18446744073709551615\n";
const ROWS: [&str; 3] = ["0.5 Zürich 007", "1.25 oslo 7", "1.25 oslo 18446744073709551615"];

#[test]
fn layouts_of_delimited_text() {
    for text in [
        CLEAN.into(),
        CLEAN.replace('\n', "\r\n"),
        CLEAN.replace('\n', "\r"),
        CLEAN.trim_end().into(),
        CLEAN.replace(',', "\t"),
        CLEAN.replace(',', "|"),
        CLEAN.replace(',', "   "),
        CLEAN.replace(',', " , "),
        CLEAN.replace(',', ";").replace('.', ","),
        format!("sep=;\n{}", CLEAN.replace(',', ";")),
        CLEAN.replace('\n', ",,\n"),
        CLEAN.replace('\n', "\n\n,,\n"),
        CLEAN.replace("item\n", "item,note\n"),
        CLEAN.replace("time,server,item", " TIME ,Server ID,Item_Id"),
        CLEAN.replace("time,server,item\n", ""),
        CLEAN.replace("oslo", " \"oslo\"").replace("007", "=\"007\""),
        format!("#{CLEAN}"),
        format!(
            "+------+---+\n{}+------+---+\n3 rows in set (0.00 sec)\n",
            CLEAN.lines().map(|line| format!("| {} |\n", line.replace(',', " | "))).collect::<String>()
        ),
        "   time server item\n0   0.5 Zürich 007\n1  1.25 oslo 7\n2  1.25 oslo 18446744073709551615\n".into(),
        format!("```csv\n{CLEAN}```\n"),
        format!("# {}", CLEAN.replace(',', " ")),
        format!("\u{feff}Requests, March\nExported by hand,,\n\n{CLEAN}"),
        format!("# the time of each item, \"quoted\n{CLEAN}# end\n"),
        CLEAN.replace("1.25,oslo,7", "time,server,item\n1.25,oslo,7"),
        "item,time,server\n7,1.25,oslo\n007,0.5,Zürich\n18446744073709551615,1.25,oslo\n".into(),
        "time,server,items\n0.5,Zürich,007\n1.25,oslo,7;18446744073709551615\n".into(),
        "time,server,items\n0.5,Zürich,['007']\n1.25,oslo,\"['7', '18446744073709551615']\"\n".into(),
    ] {
        assert_reads(text, json!({}), &ROWS);
    }
}

#[test]
fn layouts_of_json() {
    let records = [
        r#"{"time": 0.5, "server": "Z\u00fcrich", "item": "007"}"#,
        r#"{"server": "oslo", "time": "1.25", "item": [7, 18446744073709551615], "more": {"a": [1]}}"#,
    ];
    for text in [
        format!("[{}]", records.join(",")),
        format!("[\r\n{}\r\n]\r\n", records.join(",\r\n").replace(", ", ",\r\n")),
        records.join("\n"),
        format!("# exported\n{}\n", records.join("\n")),
        format!("```json\n[{}]\n```\n", records.join(",")),
        format!(r#"{{"servers": [{{"id": 1}}], "requests": [{}], "version": 2}}"#, records.join(",")),
        r#"{"columns":["time","server","item"],"index":[0,1],"data":[[0.5,"Zürich","007"],[1.25,"oslo",[7,18446744073709551615]]]}"#.into(),
        r#"{"time":[0.5,1.25,1.25],"server":["Zürich","oslo","oslo"],"item":["007",7,18446744073709551615]}"#.into(),
        format!(r#"{{"0": {}, "1": {}}}"#, records[0], r#"{"time": 1.25, "server": "oslo", "item": [7, 18446744073709551615]}"#),
        r#"[["time","server","item"],[0.5,"Zürich","007"],[1.25,"oslo",[7,18446744073709551615]]]"#.into(),
    ] {
        assert_reads(text, json!({}), &ROWS);
    }
    assert!(try_read("[]", json!({})).unwrap().is_empty());
}

#[test]
fn encodings() {
    for (encoding, bytes) in
        [("utf-16le", u16::to_le_bytes as fn(u16) -> [u8; 2]), ("utf-16be", u16::to_be_bytes)]
    {
        let saved = |mark: &str| format!("{mark}{CLEAN}").encode_utf16().flat_map(bytes).collect::<Vec<u8>>();
        assert_reads(saved("\u{feff}"), json!({}), &ROWS);
        assert_reads(saved(""), json!({ "encoding": encoding }), &ROWS);
        assert!(
            try_read(saved(""), json!({})).unwrap_err().message.contains("UTF-16 without a byte-order mark")
        );
    }
    let mixed = ["item\nKöln\n".as_bytes(), &b"plain\n".repeat(50_000), b"K\xf6ln\n"].concat();
    assert!(try_read(mixed, json!({})).unwrap().summary().doubts[0].message.contains("Set encoding"));
    let latin: Vec<u8> = CLEAN.chars().map(|letter| letter as u8).collect();
    assert_reads(&latin, json!({}), &ROWS);
    assert!(try_read(&latin, json!({})).unwrap().summary().warnings[0].contains("windows-1252"));
    assert_reads(b"item\n\x95\x5c\n", json!({ "encoding": "shift_jis" }), &["1 server 表"]);
    assert_reads(b"item\n\xe4\xe0\n", json!({ "encoding": "windows-1251" }), &["1 server да"]);
}

#[test]
fn legacy_code_pages_are_detected() {
    for (label, names) in [
        ("shift_jis", "東京 大阪 名古屋"),
        ("gbk", "北京 上海 广州"),
        ("euc-kr", "서울 부산 인천"),
        ("windows-1251", "Москва Казань Омск"),
        ("windows-1250", "Łódź Kraków Gdańsk"),
        // A few Western names fit many code pages, and chardetng may take another.
        ("windows-1252", "Zürich Köln München Düsseldorf Gießen"),
    ] {
        // The first chunk shows nothing yet.
        let text = format!("item\n{}{}\n", "plain\n".repeat(20_000), names.replace(' ', "\n"));
        let bytes = encoding_rs::Encoding::for_label(label.as_bytes()).unwrap().encode(&text).0;
        assert!(
            try_read(bytes, json!({})).unwrap().item_names().iter().skip(1).eq(names.split(' ')),
            "{label}"
        );
    }
}

#[test]
fn spellings_of_a_date() {
    for date in [
        "2019-03-23T20:21:09Z",
        "2019-03-23 20:21:09",
        "2019-03-23T21:21:09.000+01:00",
        "2019/03/23 15:21:09 -0500",
        "23.03.2019 20:21:09",
        "23/03/19 20:21:09",
        "3/23/2019 8:21:09 PM",
        "23-Mar-2019 20:21:09",
        "March 23rd, 2019 at 8:21:09 p.m.",
        "Sat, 23 Mar 2019 20:21:09 GMT",
        "Sat Mar 23 16:21:09 EDT 2019",
        "23/Mar/2019:16:21:09 -0400",
        "23/Mär/2019:21:21:09 +0100",
        "23 mars 2019 20:21:09",
        "2019-03-23 21:21:09.000000000000 +0100 CET m=+0.5",
        "Sat Mar 23 2019 21:21:09 GMT+1 (Central European Time)",
        "2019-03-23 21.21.09+01",
        "20190323T202109",
        "20190323202109",
        "1553372469",
        "1553372469000",
        "1553372469000000",
    ] {
        assert_reads(format!("time,item\n\"{date}\",x\n"), json!({}), &["1553372469 server x"]);
    }
    assert_reads("date,item\n43547.8480208333,x\n", json!({}), &["1553372469 server x"]);
    assert_reads("date,time,item\n2019-03-23,20:21:09,x\n", json!({}), &["1553372469 server x"]);
}

#[test]
fn a_date_may_have_the_user_s_own_format() {
    let told = |format| json!({ "dateFormat": format });
    assert_reads("time,item\n2019.082 202109,x\n", told("%Y.%j %H%M%S"), &["1553372469 server x"]);
    assert_reads("time,item\n190323 8h21 pm,x\n", told("%y%m%d %Ih%M %p"), &["1553372460 server x"]);
    assert_reads("time,item\n[02:00:00:05],x\n", told("[%d:%H:%M:%S]"), &["86405 server x"]);
    let error = try_read("time,item\n2019-03-23,x\n", told("%d/%m/%Y")).unwrap_err();
    assert_eq!((error.line, error.field.as_deref()), (Some(2), Some("dateFormat")));
}

#[test]
fn the_dates_of_one_column_may_change_their_spelling() {
    let text = "time,item\n1970-01-01 24:00,a\n1970-01-02,b\n2 Jan 1970 01:00:01 CET,c\n2 Jan 1970 02:00:02 CEST,d\n";
    assert_reads(text, json!({}), &["86400 server a", "86400 server b", "86401 server c", "86402 server d"]);
    assert_reads("time,item\n23:59:59,a\n25:00:00,b\n", json!({}), &["86399 server a", "90000 server b"]);
}

#[test]
fn digits_that_all_spell_dates_are_dates() {
    for zeros in ["", "00", "0000", "000000"] {
        let text = format!("time,item\n20250131{zeros},x\n20250201{zeros},y\n");
        assert_reads(text, json!({}), &["1738281600 server x", "1738368000 server y"]);
    }
    assert_reads("time,item\n2025013123,x\n", json!({}), &["1738364400 server x"]);
    assert_reads("time,item\n20250131,x\n", json!({ "timeUnit": "seconds" }), &["20250131 server x"]);
    let counts = "time,item\n20250131,x\n20250132,y\n";
    assert_reads(counts, json!({}), &["20250131 server x", "20250132 server y"]);
    let error = try_read(counts, json!({ "timeUnit": "packed-dates" })).unwrap_err();
    assert!(error.message.contains("20250132 spells no date"), "{error}");
}

#[test]
fn a_reference_string_is_one_request_a_cell() {
    let expected = ["1 server 7", "2 server 0", "3 server 1", "4 server 2", "5 server 0"];
    for text in ["7 0 1 2 0", "7,0,1,2,0\n", "7, 0, 1, 2, 0", "# Lecture 3\n7\t0\t1\t2\t0\r\n"] {
        assert_reads(text, json!({}), &expected);
    }
    assert_reads("A B A", json!({}), &["1 server A", "2 server B", "3 server A"]);
    assert_reads("map legend map", json!({}), &["1 server map", "2 server legend", "3 server map"]);
}

#[test]
fn a_later_row_or_an_option_settles_a_doubt() {
    let dates = "time,item\n01/02/1970,x\n";
    assert_reads(format!("{dates}01/13/1970,y\n"), json!({}), &["86400 server x", "1036800 server y"]);
    assert_reads(dates, json!({ "dateOrder": "day-first" }), &["2678400 server x"]);
    assert_reads("time;item\n1.250;x\n2.500,5;y\n", json!({}), &["1250 server x", "2500.5 server y"]);
    assert_reads("time,item\n\"1,250\",x\n", json!({ "decimal": "point" }), &["1250 server x"]);
    assert_reads("time,item\n1.250,x\n", json!({}), &["1.25 server x"]);
}

#[test]
fn columns_can_be_told() {
    let text = "a,b,c,d\n5,x,1,p\n4,x,2,p\n";
    assert_reads(
        text,
        json!({ "columns": { "time": "A", "server": 4, "item": ["b", "c"] } }),
        &["4 p x:2", "5 p x:1"],
    );
    assert_reads(
        CLEAN,
        json!({ "columns": { "time": false, "server": false, "item": "server" } }),
        &["1 server Zürich", "2 server oslo", "3 server oslo"],
    );
}

#[test]
fn ids_are_split_only_on_evidence() {
    assert_reads(
        "time,item\n1,a;b\n2,New York\n3,York\n",
        json!({}),
        &["1 server a;b", "2 server New York", "3 server York"],
    );
    assert_reads("time,item\n1,a;b\n2,a\n", json!({}), &["1 server a", "1 server b", "2 server a"]);
    assert_reads(
        "time,item\n1,a;b\n2,a\n",
        json!({ "itemSeparator": "none" }),
        &["1 server a;b", "2 server a"],
    );
    assert_reads("item,time\n#rust,1\n", json!({}), &["1 server #rust"]);
}

#[test]
fn a_row_of_units_and_a_row_of_totals_are_no_requests() {
    let text = "time,item,size\n[s],,[KB]\n1,a,2\n2,b,3\n3,a,2\nTotal,,7\n";
    assert_reads(text, json!({}), &["1 server a 2000", "2 server b 3000", "3 server a 2000"]);
}
