//! The page's own examples, for the light module, which has no readers.

use super::{Builder, Provenance, Trace};

/// A header, and then lines of `time,server,item;item`. It gives the rows that [`super::read`] would.
pub fn read_example(text: &str) -> Option<Trace> {
    let mut builder = Builder::default();
    for line in text.lines().skip(1) {
        let mut cells = line.split(',');
        let (time, server) = (cells.next()?.parse().ok()?, cells.next()?);
        cells.next()?.split(';').for_each(|item| builder.add(time, server, item));
    }
    Some(builder.finish_with(Provenance { format: "csv".into(), ..Provenance::default() }))
}

#[test]
fn agrees_with_the_reader() {
    let text = "time,server,items\n0.8,s3,d1;d2\n0.5,s2,d2\n";
    let (example, read) =
        (read_example(text).unwrap(), super::read(text.as_bytes(), &Default::default()).unwrap());
    assert_eq!(example.snapshot(), read.snapshot());
}
