//! Plain rows are read many at a time, and rows with quotes one by one. Both must give the same.

use crate::common::seeded;
use cache_playground::settings::{Settings, Value};
use cache_playground::trace::{self, ReadOptions};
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
        (time_style, first_column, skips) in (0..3, 0..3usize, any::<bool>()),
    ) {
        let header = ["time", "server", "item", "size"].map(String::from).to_vec();
        let time = |row: usize| match time_style {
            0 => row.to_string(),
            1 => format!("{:.3}", row as f64 / 7.0),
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
