//! Compressed and binary files.

use crate::{assert_reads, try_read};
use cache_playground::Code;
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
    let mut random = cache_playground::random::Random::new(1);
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
