//! Plain rows are read many at a time, and rows with quotes one by one. Both must give the same.

use crate::settings::{Settings, Value};
use crate::testing::seeded;
use crate::trace::{self, ReadOptions};
use proptest::collection::vec;
use proptest::prelude::*;

const ODD_CELLS: [&str; 16] = [
    "",
    " ",
    "-",
    "12 ",
    " x",
    "é",
    "1.234",
    "0.5",
    "-3",
    "2 KB",
    "1e3",
    "20250102030405",
    "x\u{1f}",
    "#7",
    "=1",
    "2025-01-02",
];

fn everything(text: &str, options: &ReadOptions) -> String {
    let read = trace::read(text.as_bytes(), options).map(|trace| {
        let names = [trace.server_names(), trace.item_names()].map(|names| names.iter().collect::<Vec<_>>());
        format!("{:?}", (trace.rows().collect::<Vec<_>>(), trace.sizes(), names, trace.summary()))
    });
    format!("{read:?}")
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn quotes_make_no_difference(
        oddities in vec((1100..2500usize, 0..7usize, 0..ODD_CELLS.len()), 0..12),
        ending in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        (time_style, first_column, skips) in (0..4, 0..3usize, any::<bool>()),
    ) {
        let header = ["time", "server", "item", "size"].map(String::from).to_vec();
        let time = |row: usize| match time_style {
            0 => row.to_string(),
            1 => format!("{:.3}", row as f64 / 7.0),
            2 => format!("2025-01-02 03:{:02}:{:02}.{:03}+01:00", row / 600, row / 10 % 60, row % 10 * 97),
            _ => format!("2025-01-02T03:{:02}:{:02}Z", row / 60, row % 60),
        };
        let row = |row: usize| vec![time(row), format!("s{}", row % 7), format!("/a/long/path/{}", row * row % 1009), (row % 1009 + 1).to_string()];
        let mut rows: Vec<Vec<String>> = [header.clone()].into_iter().chain((1..2500).map(row)).collect();
        for (row, column, cell) in oddities {
            match column {
                4 => rows[row].push(ODD_CELLS[cell].into()),
                5 => rows[row].clone_from(&header),
                6 => rows[row].truncate(3),
                _ if column < rows[row].len() => rows[row][column] = ODD_CELLS[cell].into(),
                _ => {}
            }
        }
        let write = |quote: &str| -> String {
            let line = |row: &Vec<String>| {
                let (last, others) = row[first_column..].split_last().unwrap();
                let quote = if others.is_empty() { "" } else { quote };
                format!("{}{quote}{last}{quote}{ending}", others.iter().map(|cell| format!("{cell},")).collect::<String>())
            };
            rows.iter().map(line).collect()
        };
        let options = ReadOptions::from_value(&Value::Map(vec![("skipBadRows".into(), Value::Flag(skips))])).unwrap();
        prop_assert_eq!(everything(&write(""), &options), everything(&write("\""), &options));
    }
}

const ODD_LINES: [&str; 10] = [
    "",
    "# note",
    "2025/03/14 09:00:18 [warn] 31#31: a response is buffered",
    r#"c - - [14/Mar/2025:09:00:00 +0000] "-" 408 0"#,
    r#"c - Ann Lee [14/Mar/2025:09:00:00 +0000] "GET /a" b HTTP/1.1" 200 -"#,
    r#"a.example:80 c - - [14/Mar/2025:09:00:00 +0000] "GET /a HTTP/1.1" 200 7"#,
    r#"b.example c, 192.0.2.1 - - [14/Mar/2025:09:00:00 +0000] "GET /é HTTP/1.1" 200 7"#,
    r#"192.0.2.1:80 - - [14/Mar/2025:09:00:00 +0000] "GET /a HTTP/1.1" 200 1,5"#,
    r#"c - - [14/Mar/2025:09:61:00 +0000] "GET /a HTTP/1.1" 200 7"#,
    r#"c - - [14/Mar/2025:09:00:00 +0000] "GET /a HT"#,
];

proptest! {
    #![proptest_config(seeded(60))]

    /// A sample goes row by row, even one that keeps everything.
    #[test]
    fn a_log_reads_the_same_row_by_row(
        oddities in vec((300..1500usize, 0..ODD_LINES.len()), 0..8),
        ending in prop::sample::select(vec!["\n", "\r\n", "\r"]),
        (has_sites, filters, skips) in any::<(bool, bool, bool)>(),
    ) {
        let line = |row: usize| {
            let site = if has_sites { ["a.example ", "b.example:443 "][row % 5 % 2] } else { "" };
            let (method, status, page) = (["GET", "GET", "HEAD"][row % 3], [200, 200, 304, 404][row % 7 % 4], row * row % 101);
            let time = format!("14/Mar/2025:09:{:02}:{:02} +0000", row / 120, row / 2 % 60);
            format!(r#"{site}192.0.2.{} - - [{time}] "{method} /{page}?{} HTTP/1.1" {status} {} "-" "Fern" HIT"#, row % 9, row % 2, page + row % 2)
        };
        let mut lines: Vec<String> = (0..1500).map(line).collect();
        oddities.into_iter().for_each(|(row, odd)| lines[row] = ODD_LINES[odd].into());
        let (text, mut options) = (lines.join(ending), ReadOptions::default());
        (options.ignore_query, options.statuses, options.file.skip_bad_rows) = (filters, filters.then(|| vec![200, 304]), skips);
        prop_assert_eq!(everything(&text, &options), everything(&text, &ReadOptions { sample: Some(1.0), ..options.clone() }));
    }
}
