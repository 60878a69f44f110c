//! GPS traces.

use super::{assert_reads, rows, try_read};
use crate::testing;
use crate::trace::read_files;
use serde_json::json;

const FIXES: [(&str, u32, f64, f64); 3] =
    [("a", 0, 10.001, 120.001), ("b", 30, 10.101, 120.101), ("a", 60, 10.091, 120.091)];
const ROWS: [&str; 3] = ["1700000000 r2c1 a", "1700000030 r1c2 b", "1700000060 r1c2 a"];

#[test]
fn zones_become_servers_and_vehicles_items() {
    let lines = |line: fn(&str, u32, f64, f64) -> String| {
        FIXES.map(|(id, time, north, east)| line(id, 1_700_000_000 + time, north, east)).concat()
    };
    let named = format!(
        "Taxi ID,Lng,Lat,time\n{}",
        lines(|id, time, north, east| format!("{id},{east},{north},{time}\n"))
    );
    assert_reads(&named, json!({ "zones": 4 }), &ROWS);
    assert_reads(
        lines(|id, time, north, east| format!("{id},{time},{east},{north}\n")),
        json!({ "zones": 4 }),
        &ROWS,
    );
    assert_reads(&named, json!({ "zones": 4, "jointWindow": 30 }), &[ROWS[0], ROWS[1], "1700000030 r1c2 a"]);

    let map = try_read(&named, json!({ "zones": 4 })).unwrap().zone_map().unwrap();
    assert_eq!(
        map.figure.sheet().rows,
        [["r1", "c1", "0"], ["r1", "c2", "2"], ["r2", "c1", "1"], ["r2", "c2", "0"]]
    );
    let error = try_read(named.replace("10.101", "100.101"), json!({})).unwrap_err();
    assert_eq!(error.message, r#"Line 3, column 3 ("Lat"): "100.101" is out of range."#);
}

#[test]
fn one_file_for_each_vehicle() {
    let file = |vehicle: &str| -> String {
        FIXES
            .iter()
            .filter(|fix| fix.0 == vehicle)
            .map(|(_, time, north, east)| format!("{north} {east} 0 {}\r\n", 1_700_000_000 + time))
            .collect()
    };
    let read = |second: &str| {
        read_files(
            [(Some("cabs/a.txt".into()), file("a").as_bytes()), (Some("b.txt".into()), second.as_bytes())],
            &testing::options(json!({ "zones": 4 })),
        )
    };
    assert_eq!(rows(&read(&file("b")).unwrap()), ROWS);
    assert_eq!(
        read("time,item\n1,x\n").unwrap_err().message,
        "b.txt: Files that are read together must all have positions, or none."
    );
}

#[test]
fn a_stray_fix_does_not_stretch_the_grid() {
    let fixes: String = (0..1000)
        .map(|fix| {
            format!("{fix},a,{},{}\n", 50.0 + f64::from(fix % 10) / 100.0, f64::from(fix / 10 % 10) / 64.0)
        })
        .collect();
    assert_eq!(
        try_read(format!("time,vehicle,lat,lon\n{fixes}0,a,0,0\n"), json!({ "zones": 25 }))
            .unwrap()
            .summary()
            .servers,
        25
    );
}

#[test]
fn a_server_column_comes_before_positions_unless_they_are_chosen() {
    let text = "time,server,item,lat,lon\n1,oslo,x,59.9,10.7\n";
    assert_reads(text, json!({}), &["1 oslo x"]);
    assert_reads(text, json!({ "columns": { "latitude": "lat" } }), &["1 r1c1 x"]);
}
