//! No text makes a reader panic or hang. The last byte chooses the options, and the first line is the text of one.
#![no_main]

use cache_playground::eviction::graph;
use cache_playground::settings::Choice;
use cache_playground::trace::{self, Layout, ReadOptions};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Some((&choice, file)) = bytes.split_last() else { return };
    let first_line = String::from_utf8_lossy(file.split(|&byte| byte == b'\n').next().unwrap_or(file));
    let (mut options, text) = (ReadOptions::default(), Some(first_line.into_owned()));
    options.file.skip_bad_rows = choice >= 128;
    match choice % 128 {
        0 => options.log_format = text,
        1 => options.file.lines_with = text,
        2 => options.file.date_format = text,
        3 => options.once_per = text,
        4 => options.file.lines_per_row = 2,
        5 => options.item = Some(trace::Column::at(&[1])),
        6 => drop(graph::read(file, &Default::default())),
        layout @ 64.. => options.layout = Layout::ALL.get(usize::from(layout - 64)).copied(),
        _ => {}
    }
    if let Ok(trace) = trace::read(file, &options) {
        assert!(trace.times().is_sorted() && trace.times().iter().all(|time| time.is_finite()));
    }
});
