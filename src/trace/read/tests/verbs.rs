//! Each verb once, on an input that is small enough to work out by hand.

use crate::Result;
use crate::contents::{self, Contents};
use crate::input::{self, Doubt, Moment, Preview};
use crate::testing::{MAPS, read};
use crate::trace::{self, ItemId, Names, ServerId};

#[test]
fn reads_a_trace() -> Result<()> {
    let trace = read(MAPS);
    assert_eq!((trace.len(), trace.is_empty(), trace.has_dates()), (3, false, false));
    assert_eq!((trace.times(), trace.sizes()), (&[0.0, 0.5, 3.0][..], Some(&[5.0; 3][..])));
    assert_eq!((trace.items(), trace.item_sizes()), (&[ItemId(0); 3][..], Some(vec![5.0])));

    let trace::Row { time, server, item, .. } = trace.rows().nth(1).unwrap();
    let servers: &Names = trace.server_names();
    assert_eq!((time, server, server.index(), item.index()), (0.5, ServerId(1), 1, 0));
    assert_eq!((servers.len(), servers.is_empty(), servers.find("paris")), (2, false, Some(1)));
    assert_eq!(
        (servers.iter().collect::<Vec<_>>(), trace.item_names().name(0)),
        (vec!["oslo", "paris"], "map")
    );

    let summary: trace::Summary = trace.summary();
    assert_eq!((summary.rows, summary.servers, summary.items, summary.end), (3, 2, 1, 3.0));
    assert!(summary.doubts.iter().map(|Doubt { message, .. }| message).next().is_none());

    let later = trace.reshaped(&trace::Reshape { from: Some(Moment(0.5)), ..Default::default() })?;
    assert_eq!(later.times(), [0.5, 3.0]);
    let files = [(None, MAPS.as_bytes()), (Some("more.csv".into()), MAPS.as_bytes())];
    assert_eq!(trace::read_files(files, &Default::default())?.len(), 6);
    let preview: Preview = trace::preview(MAPS.as_bytes(), &Default::default())?;
    assert_eq!(preview.columns, ["time", "server", "item", "size"]);
    assert_eq!(contents::recognise("maps.csv", || MAPS.as_bytes()), Some(Contents::Trace));
    assert_eq!(
        (input::MAX_ROWS, input::limits::MAX_BYTES, input::limits::MAX_LINE),
        (20_000_000, 1 << 30, 1 << 20)
    );
    Ok(())
}
