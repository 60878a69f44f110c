//! No bytes make a reader panic, and where a chunk ends makes no difference.

use super::containers::{gzip, record, zstd};
use super::{rows, try_read};
use crate::eviction::graph;
use crate::placement::read::{assignments, blocks, servers};
use crate::settings::Choice;
use crate::testing::seeded;
use crate::trace::Layout;
use crate::{preload, trace};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::json;

fn samples() -> Vec<Vec<u8>> {
    let texts = [
        "time,server,items,size\n0.5,\"a, b\",x;y,10\n\"1,234.5\",é,x,1e3 KB\n",
        "# note\ndate;time;item\n23.03.2019;8:21:09 PM;x\n3/23/2019;20:21:09.5+01:00;y\n",
        "109 26 1\n139 3 2\n158 3 2\n",
        "7\n*\n8\n",
        "{\"v\": [1], \"requests\": [{\"time\": 1, \"item\": [\"a\\u00e9\", 2], \"o\": {\"p\": null}}, {\"time\": 2, \"item\": 3}]}",
        "{\"time\": \"2019-03-23T20:21:09Z\", \"item\": 1}\n[1, 2]\n",
        "59.9100 10.7500 0 1700000000\n59.9200 10.7600 1 1700000060\n",
        super::logs::COMMON,
        super::logs::SQUID,
        "a,b,0.5\nb,c,1\n",
        "id,size,accesses,updates,ttl\na,2 KB,3,1,\nb,4,1,0,2\n",
        "2 10\n6 4\n5 2.5\n1 0\n",
        "1\n2 2\n4 2\n3 6\n2 2\n1 3\n5 4\n",
        "id,accesses,first,last,capacity,bandwidth,distance,residents\nb,3,0,2,4,1,1,2\n",
    ];
    // Workbooks and Parquet are parsed by libraries.
    let is_ours = |name: &str| !name.ends_with("xlsx") && !name.ends_with("parquet");
    let layouts =
        super::cases::cases().into_iter().filter(|(name, ..)| is_ours(name)).map(|(_, bytes, _)| bytes);
    let binary =
        [gzip(texts[0].as_bytes()), zstd(texts[0].as_bytes()), [record(1, 2, 3), record(4, 5, 6)].concat()];
    texts.map(|text| text.as_bytes().to_vec()).into_iter().chain(binary).chain(layouts).collect()
}

fn assert_survives(bytes: &[u8]) {
    match try_read(bytes, json!({})) {
        Ok(trace) => assert!(trace.times().is_sorted() && trace.times().iter().all(|time| time.is_finite())),
        Err(error) => assert!(!error.message.is_empty()),
    }
    let errors = [
        try_read(bytes, json!({ "skipBadRows": true, "topItems": 1, "jointWindow": 1, "edgeServers": 2 }))
            .err(),
        try_read(bytes, json!({ "skipBadRows": true, "blockSize": 1e6, "sample": 0.9, "operations": ["read", "delete"] })).err(),
        try_read(bytes, json!({ "layout": Layout::ALL[bytes.len() % Layout::ALL.len()].about().name, "header": bytes.len().is_multiple_of(5).then_some(true) })).err(),
        graph::read(bytes, &Default::default()).err(),
        preload::read(bytes, &Default::default())
            .and_then(|table| preload::preload(&table.items, &Default::default()))
            .err(),
        blocks::read(bytes, &Default::default()).err(),
        servers::read(bytes, &Default::default()).err(),
        assignments::read(bytes, &Default::default()).err(),
    ];
    assert!(errors.iter().flatten().all(|error| error.message.ends_with('.')), "{errors:?}");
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
        sample in select(samples()),
        edits in prop::collection::vec((any::<Index>(), 0..4usize, prop_oneof![any::<u8>(), select(&b"\"\\,;:.#[]{} \r\n-+09e"[..])]), 1..6),
    ) {
        let mut bytes = sample;
        for (place, removed, byte) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..(at + removed).min(bytes.len()), [byte]);
        }
        assert_survives(&bytes);
    }
}

#[test]
fn a_file_may_end_anywhere() {
    for sample in samples() {
        (0..sample.len().min(400)).step_by(7).for_each(|length| assert_survives(&sample[..length]));
    }
}

#[test]
fn characters_and_line_ends_may_straddle_chunks() {
    for padding in 0..12 {
        let text = format!("item{}\r\n{}bad,row\r\n", " ".repeat(padding), "é😀\r\n".repeat(20_000));
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for bytes in [text.as_bytes(), &utf16] {
            let trace = try_read(bytes, json!({})).unwrap();
            assert_eq!((trace.summary().items, &rows(&trace)[19_999][..]), (2, "20000 server é😀"));
            assert_eq!(try_read(bytes, json!({ "format": "csv" })).unwrap_err().line, Some(20_002));
        }
    }
}
