//! Telling which lab a file is for.

use crate::contents::{Contents, recognise};

#[test]
fn every_sample_goes_to_its_own_reader() {
    let mut wrong = Vec::new();
    for (name, bytes, case) in super::cases::cases() {
        let right = match case["reader"].as_str().unwrap() {
            "readTrace" => Contents::Trace,
            "readGraph" => Contents::Graph,
            _ => Contents::Items,
        };
        let found = recognise(&name, || &bytes[..]);
        // Bare edges with a time look like `user item time`, and are left to the lab that is open.
        let is_open = found.is_none() && (right == Contents::Trace || name.starts_with("snap-"));
        wrong.extend((found != Some(right) && !is_open).then_some((name, found)));
    }
    assert_eq!(wrong, []);
}

#[test]
fn the_content_decides_where_the_name_says_nothing() {
    let by_source: String = (0..40).map(|edge| format!("{} {}\n", edge / 10, edge + 1)).collect();
    let coarse_times: String = (0..40).map(|row| format!("{} {}\n", row / 10, row * 37 % 101)).collect();
    for (text, right) in [
        ("ana ben\nben cy\ncy ana\n", Some(Contents::Graph)),
        ("me,near,0.8\nme,far,0.1\n", Some(Contents::Graph)),
        ("follower,followee\n1,2\n", Some(Contents::Graph)),
        ("source,target,time\n1,2,1700000000\n", Some(Contents::Graph)),
        (&by_source, Some(Contents::Graph)),
        (&coarse_times, Some(Contents::Trace)),
        ("1 2\n2 3\n3 1\n4 2\n", Some(Contents::Trace)),
        ("7 0 1 2 0 3", Some(Contents::Trace)),
        ("time,user,url,requests\n1,a,/x,2\n", Some(Contents::Trace)),
        ("3 10\n6 4\n5 3\n2 2\n", Some(Contents::Items)),
        ("id,size,accesses,updates\nmap,3 MB,9,1\n", Some(Contents::Items)),
        ("id,accesses,first,last\nintro,40,0,95\n", Some(Contents::Blocks)),
        ("id,capacity,bandwidth,distance\nonly,1,5,2\n", Some(Contents::Servers)),
        ("1\n2 3\n4 2 5\n3 6 1\n2 2 3\n1 3 2\n5 4", Some(Contents::Assignments)),
        ("100,200,3\n5000,70,1\n", None),
    ] {
        assert_eq!(recognise("data.txt", || text.as_bytes()), right, "{text}");
    }
}
