//! Sizes that a file does not know.

use super::containers::record;
use super::{assert_reads, try_read};
use crate::{placement, preload};
use serde_json::json;

#[test]
fn an_unknown_size_is_the_largest_of_its_item_or_else_the_median() {
    for unknown in ["-", "0", "-1", "-1.0", "0.0", "", "NA", "NaN"] {
        let text = format!("item,size\na,{unknown}\na,50\na,70\nb,10\nc,900\nd,{unknown}\n");
        let expected = [
            "1 server a 70",
            "2 server a 50",
            "3 server a 70",
            "4 server b 10",
            "5 server c 900",
            "6 server d 70",
        ];
        assert_reads(&text, json!({}), &expected);
        let warnings = try_read(&text, json!({})).unwrap().summary().warnings.join(" ");
        assert!(warnings.contains("The size is unknown in 2 rows"), "{warnings}");
    }
    assert_reads("item,size\na,-\na,5\n", json!({ "firstRows": 1 }), &["1 server a 5"]);
    assert_reads("item,size\na,-\nb,0\n", json!({}), &["1 server a", "2 server b"]);
}

#[test]
fn oracle_general_records_of_size_0_are_no_requests() {
    let file = [record(1, 7, 0), record(2, 8, 30), record(3, 7, 20)].concat();
    assert_reads(file, json!({}), &["2 server 8 30", "3 server 7 20"]);
    assert_reads([record(1, 7, 0), record(2, 8, 0)].concat(), json!({}), &["1 server 7", "2 server 8"]);
}

/// A filter that keeps everything makes the reader build every column at once.
#[test]
fn oracle_general_columns_are_the_same_when_they_are_built_late() {
    let mut random = crate::support::random::Random::new(1);
    for case in 0..300 {
        let mut below = |end: u32| (random.unit() * f64::from(end)) as u32;
        let start = [0, 1_700_000_000][case % 2];
        let mut one = |row: u32| {
            let (id, falls, changes, is_empty) = (below(6), below(60) == 0, below(9) == 0, below(80) == 0);
            record(
                start + if falls { 0 } else { row / 2 },
                id.into(),
                if is_empty { 0 } else { 10 + id * (case as u32 % 3) + u32::from(changes) },
            )
        };
        let file: Vec<u8> = (0..=case as u32 % 30).flat_map(&mut one).collect();
        let [late, at_once] =
            [json!({}), json!({ "firstRows": 100 })].map(|options| try_read(&file, options).unwrap());
        assert_eq!(late.summary(), at_once.summary());
        for cache in [json!({ "capacity": 2 }), json!({ "capacity": 2, "parent": { "capacity": "40 B" } })] {
            let [one, other] = [&late, &at_once].map(|trace| {
                crate::eviction::evict(trace, None, &crate::testing::options(cache.clone())).ok()
            });
            assert_eq!(one, other);
        }
        assert!(late.rows().eq(at_once.rows()));
        assert_eq!(late.sizes(), at_once.sizes());
    }
}

#[test]
fn tables_give_the_median_too() {
    let text = "id,size,accesses,updates,first,last\na,-,1,1,0,1\nb,0,1,1,0,1\nc,-1,1,1,0,1\nd,2,1,1,0,1\ne,4,1,1,0,1\nf,9,1,1,0,1\n";
    let expected = (
        [4.0, 4.0, 4.0, 2.0, 4.0, 9.0].to_vec(),
        ["The size is unknown in 3 rows, and was taken as the median, 4.".to_owned()].to_vec(),
    );
    let table = preload::read(text.as_bytes(), &Default::default()).unwrap();
    assert_eq!((table.items.iter().map(|item| item.size).collect(), table.warnings), expected);
    let (blocks, warnings) = placement::read::blocks::read(text.as_bytes(), &Default::default()).unwrap();
    assert_eq!((blocks.iter().map(|block| block.size).collect(), warnings), expected);
}

#[test]
fn a_stated_rate_and_size_stand_in_for_times_and_sizes() {
    let stated = json!({ "requestsPerSecond": 4, "itemSize": "2 KB" });
    let dated = "date,op,key,size\n2025-01-01,get,a,1\n2025-01-02,delete,a,1\n2025-01-03,get,b,9\n2025-01-04,get,a,1\n";
    for (text, deletions) in [("a\nb\na\n", &[][..]), (dated, &[(1, 0.25)])] {
        let trace = try_read(text.as_bytes(), stated.clone()).unwrap();
        assert_eq!((trace.times(), trace.sizes()), (&[0.0, 0.25, 0.5][..], Some(&[2000.0; 3][..])));
        assert!(trace.has_clock() && !trace.has_dates());
        assert_eq!(Vec::from_iter(trace.deletions().iter().map(|gone| (gone.row, gone.time))), deletions);
    }
}

#[test]
fn a_long_oracle_general_file_reads_as_its_csv_does() {
    let mut random = crate::support::random::Random::new(5);
    let rows: Vec<(u32, u64, u32)> = (0..9000)
        .map(|row| {
            let id = (random.below(1500) as u64).wrapping_mul(0xd6e8_feb8_6659_fd93).rotate_left(23);
            (row, id, 1 + id as u32 % 90 + u32::from(random.chance(0.02)))
        })
        .collect();
    let file: Vec<u8> = rows.iter().flat_map(|&(time, id, size)| record(time, id, size)).collect();
    let csv: String = rows.iter().map(|(time, id, size)| format!("{time},{id},{size}\n")).collect();
    for options in [json!({}), json!({ "sample": 0.4 })] {
        let [binary, text] = [file.clone(), format!("time,item,size\n{csv}").into()]
            .map(|file| try_read(&file, options.clone()).unwrap());
        assert_eq!(
            (binary.times(), binary.items(), binary.sizes()),
            (text.times(), text.items(), text.sizes())
        );
    }
}
