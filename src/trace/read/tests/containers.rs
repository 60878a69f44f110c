//! Compressed and binary files.

use super::{assert_reads, try_read};
use crate::Code;
use serde_json::json;
use std::io::Write;

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

pub fn zstd(bytes: &[u8]) -> Vec<u8> {
    ruzstd::encoding::compress_to_vec(bytes, ruzstd::encoding::CompressionLevel::Fastest)
}

/// One record of oracleGeneral.
pub fn record(time: u32, id: u64, size: u32) -> Vec<u8> {
    [&time.to_le_bytes()[..], &id.to_le_bytes(), &size.to_le_bytes(), &(-1i64).to_le_bytes()].concat()
}

#[test]
fn gzip_and_zstd_may_wrap_any_format_in_any_number_of_parts() {
    let binary = [record(1, u64::MAX, 512), record(2, 7, 9)].concat();
    for bytes in [&binary[..], b"time,item,size\n1,18446744073709551615,512\n2,7,9\n"] {
        let (head, tail) = bytes.split_at(13);
        let skippable = b"\x50\x2a\x4d\x18\x02\0\0\0hi".to_vec();
        for file in [
            bytes.to_vec(),
            gzip(bytes),
            zstd(bytes),
            gzip(&zstd(bytes)),
            [gzip(head), gzip(tail)].concat(),
            [gzip(head), vec![0; 5], gzip(tail), vec![0; 70_000]].concat(),
            [skippable, zstd(head), zstd(tail)].concat(),
        ] {
            assert_reads(file, json!({}), &["1 server 18446744073709551615 512", "2 server 7 9"]);
        }
    }
}

#[test]
fn a_truncated_file_is_never_accepted() {
    let text: String = (0..60).map(|row| format!("{row},item{}\n", row % 7)).collect();
    for whole in [gzip(text.as_bytes()), zstd(text.as_bytes())] {
        for length in 4..whole.len() {
            let error = try_read(&whole[..length], json!({ "skipBadRows": true })).unwrap_err();
            assert!(error.message.ends_with("data is damaged or cut short."), "{length}: {error}");
        }
        let mut flipped = whole.clone();
        *flipped.last_mut().unwrap() ^= 1;
        assert_eq!(try_read(flipped, json!({})).unwrap_err().code, Code::Format);
    }
    let records = record(1, 2, 3).repeat(5000);
    let error = try_read(&records[..records.len() - 5], json!({})).unwrap_err();
    assert_eq!(error.message, "Record 5000: it has 19 of its 24 bytes, so the file is cut short.");
}

#[test]
fn other_formats_are_named_with_what_to_do() {
    for (start, expected) in [
        (&b"PAR1\x15\x04\x15"[..], "The Parquet data is damaged or cut short."),
        (b"PK\x03\x04....trace.csv", "The zip data is damaged or cut short."),
        (b"7z\xbc\xaf\x27\x1c", "7z archive, which cannot be read here. Unpack it"),
        (b"<!DOCTYPE html>\n<p>404", "HTML or XML"),
    ] {
        for file in [start.to_vec(), gzip(start)] {
            let error = try_read(file, json!({})).unwrap_err();
            assert!(error.message.contains(expected), "{error}");
        }
    }
}

#[test]
fn a_small_file_cannot_unpack_past_the_limit() {
    let part = gzip(format!("{}\n", "x".repeat(1 << 19)).repeat(16).as_bytes());
    let error = try_read(part.repeat(129), json!({})).unwrap_err();
    assert!(error.code == Code::Limit && error.message.contains("1 GiB"), "{error}");
}

#[test]
fn a_window_past_the_limit_is_no_damage() {
    // A frame that asks for 2 GiB.
    let error = try_read(b"\x28\xb5\x2f\xfd\x00\xa8\x01\x00\x00", json!({})).unwrap_err();
    assert!(error.code == Code::Limit && error.message.contains("128 MiB"), "{error}");
}

fn sample(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/containers/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

#[test]
fn every_container_gives_the_same_rows_or_says_that_it_is_cut_short() {
    let expected = ["1710000000 oslo a", "1710000000 oslo b", "1710000001.5 paris, east a"];
    for name in [
        "rows.csv.xz",
        "rows.csv.bz2",
        "bzip2.zip",
        "lzma.zip",
        "zstd-v1.parquet",
        "zstd-v2.parquet",
        "gzip.parquet",
        "sheets.xlsx",
        "rows.xls",
    ] {
        let bytes = sample(name);
        assert_reads(&bytes, json!({}), &expected);
        let error = try_read(&bytes[..bytes.len() * 2 / 3], json!({})).unwrap_err();
        assert!(error.code == Code::Format && error.message.contains("damaged"), "{name}: {error}");
    }
}

#[test]
fn a_wrong_byte_in_a_container_is_no_panic() {
    let mut random = crate::support::random::Random::new(1);
    for name in ["zstd-v1.parquet", "zstd-v2.parquet", "gzip.parquet", "rows.xls"] {
        let whole = sample(name);
        let is_refused = |_: &u32| {
            let mut bytes = whole.clone();
            bytes[random.below(whole.len())] = random.below(256) as u8;
            try_read(bytes, json!({})).is_err()
        };
        assert!((0..2000).filter(is_refused).count() > 0, "{name}");
    }
}

#[test]
fn part_chooses_among_sheets_and_files() {
    let doubts = try_read(sample("sheets.xlsx"), json!({})).unwrap().summary().doubts;
    assert!(doubts.len() == 1 && doubts[0].message.contains("\"Other\""), "{doubts:?}");
    assert_reads(sample("sheets.xlsx"), json!({ "part": "Other" }), &["1 server 7", "2 server 8"]);
    let error = try_read(sample("two.zip"), json!({})).unwrap_err();
    assert_eq!((error.code, error.field.as_deref()), (Code::Ambiguous, Some("part")));
    assert_reads(sample("two.zip"), json!({ "part": "a.csv" }), &["2 server a"]);
    assert_reads(sample("two.zip"), json!({ "part": "*.csv*" }), &["1 server b", "2 server a"]);
}

#[test]
fn parquet_keeps_the_meaning_of_its_types() {
    assert_reads(sample("arrow-types.parquet"), json!({}), &["1.5 server ab 1.5", r"61 server \xab 20"]);
}

#[test]
fn a_formula_without_a_value_is_an_error_only_where_it_is_needed() {
    let error = try_read(sample("formulas.xlsx"), json!({})).unwrap_err();
    assert!(
        (error.line, error.column) == (Some(3), Some(3)) && error.message.contains("no stored value"),
        "{error}"
    );
    assert_reads(
        sample("formulas.xlsx"),
        json!({ "columns": { "size": false } }),
        &["1 server a", "2 server b"],
    );
}

fn zip(members: impl IntoIterator<Item = (String, Vec<u8>)>) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(std::io::Cursor::new(Vec::new()));
    let stored = zip::write::SimpleFileOptions::default().compression_method(zip::CompressionMethod::Stored);
    for (name, content) in members {
        archive.start_file(name, stored).unwrap();
        archive.write_all(&content).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn the_limit_holds_for_the_sum_of_an_archive() {
    let member = gzip(format!("{}\n", "x".repeat(1 << 19)).repeat(16).as_bytes());
    let archive = |members: usize| zip((0..members).map(|place| (format!("{place}.gz"), member.clone())));
    assert_eq!(try_read(archive(3), json!({ "part": "*" })).unwrap().len(), 48);
    let error = try_read(archive(129), json!({ "part": "*" })).unwrap_err();
    assert!(error.code == Code::Limit && error.message.contains("1 GiB"), "{error}");
}

#[test]
fn a_workbook_is_measured_before_its_strings_are_loaded() {
    let strings = format!("<sst><si><t>{}</t></si></sst>", "x".repeat(2 << 20));
    let book =
        zip([("xl/workbook.xml".into(), vec![]), ("xl/sharedStrings.xml".into(), strings.into_bytes())]);
    let error = try_read(book, json!({})).unwrap_err();
    assert!(error.code == Code::Limit && error.message.contains("a cell past the limit"), "{error}");
}

#[test]
fn a_wrong_checksum_is_damage() {
    let mut archive = zip([("a.txt".into(), b"apple\npear\n".to_vec())]);
    let place = archive.windows(4).position(|word| word == b"pear").unwrap();
    archive[place] = b'b';
    assert_eq!(try_read(archive, json!({})).unwrap_err().message, "The zip data is damaged or cut short.");
}
