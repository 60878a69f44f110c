//! A trace as it is handed on: only what the labs use of it, and under new names.
//!
//! It is CSV, with the columns `server` and `item`, then `kind`, `size`, `ttl` and `sent` where the trace has them, and the time
//! first. That is headed `date` for seconds since 1970, `row` for the numbers of rows, and otherwise `time`.
//! Links and scenario files hold this, so it must read the same in every later release.

use super::optional::COUNT;
use super::{Builder, Deletion, ItemId, Provenance, RowKind, Trace};
use crate::support::csv::lines;
use crate::support::names::Names;
use crate::{Code, Error, Result};
use std::io::Read;

/// In the order of [`RowKind::ALL`].
const KINDS: [&str; 6] = ["read", "write", "pass", "set", "update", "renewal"];
const DELETE: &str = "delete";
/// In the order of the optional columns.
const OPTIONAL: [&str; COUNT] = ["size", "ttl", "sent"];
const GREATEST_NUMBER: f64 = 1e30;

/// "server 1", "server 2" and so on, or the same for items, in the order of the ids.
///
/// Names stay if all are as short as "7", "A" or "e12", which tell nothing. One that is among `known` stays too, since another
/// file that goes along refers to it, and so does the author in "author/page".
pub fn new_names(names: &Names, noun: &str, known: &Names) -> Vec<String> {
    let are_short =
        names.iter().all(|name| name.len() <= 3 && name.chars().all(|c| c.is_ascii_alphanumeric()));
    let mut numbered =
        (1..).map(|number| format!("{noun} {number}")).filter(|name| known.find(name).is_none());
    let rename = |name: &str| {
        if are_short || known.find(name).is_some() {
            return name.to_owned();
        }
        let author = name.rmatch_indices(['/', ':']).find(|&(end, _)| known.find(&name[..end]).is_some());
        author.map_or("", |(end, _)| &name[..=end]).to_owned() + &numbered.next().unwrap_or_default()
    };
    names.iter().map(rename).collect()
}

/// `servers` and `items` are the names to write, by id. `None` as soon as the text passes `most` bytes.
pub fn write(trace: &Trace, servers: &[String], items: &[String], most: usize) -> Option<String> {
    let has_kinds = !trace.kinds.by_row.is_empty() || !trace.deletions.is_empty();
    let optional: Vec<_> =
        (0..COUNT).filter_map(|place| Some((OPTIONAL[place], trace.optional_column(place)?))).collect();
    let clock = if trace.has_dates() {
        "date"
    } else if trace.has_clock() {
        "time"
    } else {
        "row"
    };
    let header = [clock, "server", "item"].into_iter().chain(has_kinds.then_some("kind"));
    let mut text = lines([header.chain(optional.iter().map(|column| column.0))]);
    let (mut deletions, mut rows) = (trace.deletions.iter().peekable(), trace.rows());
    let mut batch: Vec<Vec<String>> = Vec::new();
    for place in 0..=trace.len() {
        while let Some(Deletion { time, item, .. }) =
            deletions.next_if(|deletion| deletion.row as usize <= place)
        {
            batch.push(vec![time.to_string(), String::new(), items[item.index()].clone(), DELETE.into()]);
        }
        if let Some(row) = rows.next() {
            let mut cells = vec![
                row.time.to_string(),
                servers[row.server.index()].clone(),
                items[row.item.index()].clone(),
            ];
            cells.extend(has_kinds.then(|| KINDS[trace.kind(place) as usize].into()));
            cells.extend(optional.iter().map(|column| column.1[place].to_string()));
            batch.push(cells);
        }
        if batch.len() >= 4096 || place == trace.len() {
            text += &lines(batch.drain(..));
            (text.len() <= most).then_some(())?;
        }
    }
    Some(text)
}

pub fn read(source: impl Read) -> Result<Trace> {
    parse(source).ok_or_else(|| Error::new(Code::Format, "The shared trace is damaged."))
}

fn parse(source: impl Read) -> Option<Trace> {
    let mut reader = csv::ReaderBuilder::new().flexible(true).from_reader(source);
    let header = reader.headers().ok()?.clone();
    let place_of = |name| header.iter().position(|heading| heading == name);
    let (kinds, places) = (place_of("kind"), OPTIONAL.map(place_of));
    let (mut builder, mut optional) = (Builder::default(), places.map(|place| place.map(|_| Vec::new())));
    for record in reader.records() {
        let record = record.ok()?;
        let number =
            |place| record.get(place)?.parse().ok().filter(|number: &f64| number.abs() <= GREATEST_NUMBER);
        let (time, item) = (number(0)?, record.get(2)?);
        let kind = kinds.map_or(Some(KINDS[0]), |place| record.get(place))?;
        if kind == DELETE {
            let item = ItemId(builder.item_names.intern(item));
            builder.deletions.push(Deletion { row: builder.items.len() as u32, time, item });
            continue;
        }
        builder.add(time, record.get(1)?, item);
        builder.kinds.push(RowKind::ALL[KINDS.iter().position(|&known| known == kind)?]);
        for (column, place) in optional.iter_mut().flatten().zip(places.into_iter().flatten()) {
            column.push(number(place).filter(|&number| number >= 0.0)?);
        }
    }
    builder.put_optional(optional);
    let clock = header.get(0)?;
    Some(builder.finish_with(Provenance {
        format: "csv".into(),
        dates: clock == "date",
        lacks_clock: clock == "row",
        ..Provenance::default()
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::read as read_text;

    fn own(names: &Names) -> Vec<String> {
        names.iter().map(String::from).collect()
    }

    #[test]
    fn every_trace_reads_back_as_it_was() {
        let log = |request, answer| {
            format!("192.0.2.1 - - [03/Mar/2025:09:00:00 +0000] \"{request} HTTP/1.1\" {answer}\n")
        };
        let web = [
            log("GET /a,b", "200 900"),
            log("GET /a,b", "304 -"),
            log("PURGE /a,b", "200 0"),
            log("POST /c", "200 7"),
        ]
        .concat();
        let made = [
            &web[..],
            "time,op,key,ttl\n0.1,set,a,5\n1,delete,a,\n1,touch,a,2.5\n2,incr,b,\n3,delete,b,\n",
            "7 0 1 2 0",
        ]
        .map(read_text);
        let cases = crate::trace::read::tests::cases::cases();
        let files =
            cases.iter().filter_map(|(_, bytes, _)| crate::trace::read(&bytes[..], &Default::default()).ok());
        for trace in made.into_iter().chain(files) {
            let text = write(&trace, &own(&trace.server_names), &own(&trace.item_names), usize::MAX).unwrap();
            assert!(read(text.as_bytes()).unwrap().snapshot() == trace.snapshot(), "{text}");
            assert_eq!(
                write(&trace, &own(&trace.server_names), &own(&trace.item_names), text.len() - 1),
                None
            );
        }
    }

    #[test]
    fn names_go_unless_they_are_short_or_another_file_has_them() {
        let renamed = |names: &[&str], known: &[&str]| {
            let [names, known] = [names, known].map(|all| {
                let mut names = Names::default();
                all.iter().for_each(|name| _ = names.intern(name));
                names
            });
            new_names(&names, "item", &known)
        };
        assert_eq!(renamed(&["7", "A", "e12"], &[]), ["7", "A", "e12"]);
        assert_eq!(renamed(&["7", "/a"], &[]), ["item 1", "item 2"]);
        assert_eq!(
            renamed(&["ana/diary", "ana", "ben/diary"], &["ana", "item 2"]),
            ["ana/item 1", "ana", "item 3"]
        );
    }

    #[test]
    fn damage_is_an_error() {
        for rows in ["x,s,a,read,1", "NaN,s,a,read,1", "1,s,a,zap,1", "1,s,a,read,-1", "1,s"] {
            assert_eq!(
                read(format!("time,server,item,kind,size\n{rows}").as_bytes()).unwrap_err().code,
                Code::Format
            );
        }
    }
}
