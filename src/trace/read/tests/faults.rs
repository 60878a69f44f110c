//! A file that cannot be read says why and where.

use super::try_read;
use crate::Code;
use serde_json::json;

#[test]
fn a_bad_row_gives_its_line_column_and_cause() {
    for (row, column, cause) in [
        ("soon,a,x,1", 1, r#"("time"): "soon" is not a number or a date"#),
        ("NaN,a,x,1", 1, "is not a number"),
        ("2019-02-30,a,x,1", 1, "is not a number or a date"),
        ("2019-02-03,a,x,1", 1, "do not mix"),
        ("1e300,a,x,1", 1, "beyond the limit"),
        ("2,,x,1", 2, "the server is missing"),
        ("2,a", 3, "the item is missing"),
        ("2,a,x,-2", 4, "is negative"),
        ("2,a,x,1,9", 5, "beyond the table's 4 columns"),
    ] {
        for ending in ["\n", "\r\n", "\r"] {
            let error =
                try_read(["time,server,item,size", "1,a,x,1", "", row, "3,a,x,1"].join(ending), json!({}))
                    .unwrap_err();
            assert_eq!(
                (error.code, error.line, error.column),
                (Code::BadRow, Some(4), Some(column)),
                "{error}"
            );
            assert!(
                error.message.starts_with(&format!("Line 4, column {column}"))
                    && error.message.contains(cause),
                "{error}"
            );
        }
    }
}

#[test]
fn faults_of_a_whole_file() {
    for (text, code, cause) in [
        ("", Code::Format, "empty"),
        ("time,item\n1,\"x\n2,y\n", Code::Format, "Line 2: a quote opens here"),
        ("time,item\n1,\0\n", Code::Format, "not a text file"),
        ("[{\"item\": 1},\n{\"item\": 2", Code::Format, "Line 2: the file ends before"),
        ("[{\"item\": 1}] x", Code::Format, "more text after"),
        ("{\"item\": 1}\n{\"item\": }\n", Code::BadRow, "Line 2: the JSON is malformed"),
        ("[{\"item\": 1, \"item\": 2}]", Code::BadRow, "appears twice"),
        (
            "time,colour\n1,red\n",
            Code::Columns,
            r#"The columns are "time", "colour". Choose one with columns.item"#,
        ),
        ("start_time,end_time,item\n1,2,x\n", Code::Columns, "Several columns could be the time"),
        ("time,item,item\n1,x,y\n", Code::Columns, "Several columns could be the item"),
        ("time,item\n03/04/2025,x\n05/04/2025,y\n", Code::Ambiguous, "Set dateOrder"),
        ("time;item\n1,250;x\n", Code::Ambiguous, "Set decimal"),
    ] {
        let error = try_read(text, json!({ "name": "my.csv" })).unwrap_err();
        assert!(
            error.code == code && error.message.starts_with("my.csv: ") && error.message.contains(cause),
            "{error:?}"
        );
    }
}

#[test]
fn limits_stop_even_an_endless_file() {
    use std::io::Read;
    for (start, filler, cause) in
        [("item\n", b'x', "1 MiB"), ("[", b'[', "nested deeper"), ("[\"", b'x', "1 MiB")]
    {
        let error = crate::trace::read(start.as_bytes().chain(std::io::repeat(filler)), &Default::default())
            .unwrap_err();
        assert!(error.code == Code::Limit && error.message.contains(cause), "{error}");
    }
}
