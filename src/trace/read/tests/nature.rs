//! Telling what kind of system a trace comes from.

use crate::trace::read::nature::{Nature, examine};

/// Forty rows under a header.
fn of(header: &str, row: impl Fn(usize) -> String) -> Nature {
    let text: String = (0..40).map(|number| row(number) + "\n").collect();
    examine(format!("{header}{text}").as_bytes(), &Default::default()).unwrap().nature
}

fn flags(nature: Nature) -> [bool; 3] {
    [nature.is_web, nature.has_clients, nature.is_of_one_cache]
}

#[test]
fn a_web_log_is_told_by_its_values() {
    let items = ["/a/{}.html", "https://example.org/{}", "example.org/{}.png", "GET /{} HTTP/1.1"];
    let clients = ["pc{}.example.org", "192.0.2.{}", "2001:db8::{}", "3f{}c"];
    for (item, client) in items.into_iter().flat_map(|item| clients.map(|client| (item, client))) {
        let table = of("host,logname,time,method,url,response,bytes\n", |row| {
            let (client, item) =
                (client.replace("{}", &row.to_string()), item.replace("{}", &(row % 7).to_string()));
            format!("{client},-,{},GET,{item},200,512", 804_571_200 + row)
        });
        assert_eq!(flags(table), [true, true, false], "{item} {client}");
    }
    let lines = of("", |row| {
        format!("192.0.2.{row} - - [01/Jul/1995:00:00:{row:02} -0400] \"GET /a HTTP/1.0\" 200 5")
    });
    assert_eq!(flags(lines), [true, true, false]);
}

#[test]
fn named_edges_and_places_are_no_clients() {
    let edges = of("time,edge,url\n", |row| format!("{row},cache{row}.example.org,/{}", row % 7));
    assert_eq!(flags(edges), [true, false, false]);
    let friends = of("time,server,item\n", |row| format!("{row},s{},ana/{}", row % 3, row % 7));
    assert_eq!(flags(friends), [false; 3]);
    let undecided = of("time,from_zone,to_zone,item\n", |row| format!("{row},{},{},d1", row % 3, row % 7));
    assert_eq!(flags(undecided), [false; 3]);
}

#[test]
fn block_and_key_value_traces_are_of_one_cache() {
    for nature in [
        of("version,time,op,size,lbn\n", |row| format!("1,{row},28,512,{}", row % 7)),
        of("", |row| format!("{row},key{},4,100,{},get,0", row % 7, row % 3)),
        of("time,key\n", |row| format!("{row},k{}", row % 7)),
        of("", |row| (row % 7).to_string()),
    ] {
        assert!(nature.is_of_one_cache && !nature.is_web, "{nature:?}");
    }
}

#[test]
fn only_files_of_one_shape_with_times_can_be_one_trace() {
    let shape = |header: &str| of(header, |row| format!("{row},s{},d{}", row % 3, row % 7)).shape;
    assert!(shape("time,server,item\n").is_some());
    assert_ne!(shape("time,server,item\n"), shape("time,zone,taxi\n"));
    assert_eq!(of("", |row| (row % 7).to_string()).shape, None);
}
