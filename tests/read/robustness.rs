//! No bytes make a reader panic, and where a chunk ends makes no difference.

use crate::common::seeded;
use crate::{rows, try_read};
use cache_playground::trace;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::json;

const SAMPLES: [&str; 6] = [
    "time,server,items,size\n0.5,\"a, b\",x;y,10\n\"1,234.5\",é,x,1e3\n",
    "# note\ndate;time;item\n23.03.2019;8:21:09 PM;x\n3/23/2019;20:21:09.5+01:00;y\n",
    "109 26 1\n139 3 2\n158 3 2\n",
    "7\n*\n8\n",
    "{\"v\": [1], \"requests\": [{\"time\": 1, \"item\": [\"a\\u00e9\", 2], \"o\": {\"p\": null}}, {\"time\": 2, \"item\": 3}]}",
    "{\"time\": \"2019-03-23T20:21:09Z\", \"item\": 1}\n[1, 2]\n",
];

fn assert_survives(bytes: &[u8]) {
    match try_read(bytes, json!({})) {
        Ok(trace) => assert!(trace.times().is_sorted() && trace.times().iter().all(|time| time.is_finite())),
        Err(error) => assert!(!error.message.is_empty()),
    }
    if let Ok(preview) = trace::preview(bytes, &Default::default()) {
        assert!(preview.rows.iter().all(|row| row.len() == preview.columns.len()));
    }
}

proptest! {
    #![proptest_config(seeded(3000))]

    #[test]
    fn arbitrary_bytes(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        assert_survives(&bytes);
    }

    #[test]
    fn mutated_files(
        sample in select(&SAMPLES[..]),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, prop_oneof![any::<u8>(), select(&b"\"\\,;:.#[]{} \r\n-+09e"[..])]), 1..6),
    ) {
        let mut bytes = sample.as_bytes().to_vec();
        for (place, removed, byte) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..(at + removed).min(bytes.len()), [byte]);
        }
        assert_survives(&bytes);
    }
}

#[test]
fn characters_and_line_ends_may_straddle_chunks() {
    for padding in 0..12 {
        let text = format!("item{}\r\n{}bad,row\r\n", " ".repeat(padding), "é😀\r\n".repeat(20_000));
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let trace = try_read(bytes, json!({})).unwrap();
            assert_eq!((trace.summary().items, &rows(&trace)[19_999][..]), (2, "20000 server é😀"));
            assert_eq!(try_read(bytes, json!({ "format": "csv" })).unwrap_err().line, Some(20_002));
        }
    }
}
