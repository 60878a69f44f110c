//! The traces that caching papers use.

use super::layout::{Kind, Layout, Sign, TABLE, about};
use super::shape::Shape;
use crate::input::cell::{Holds, is_whole};
use crate::input::syntax::lines::Grammar;
use crate::input::{Doubt, Format, Table, rough_value};
use crate::settings::Value;
use crate::trace::read::evidence::{
    Returns, distinct, holds_dates, holds_flags, holds_ratings, looks_like_times, mostly,
};
use crate::trace::read::time_unit::TimeUnit;

fn or_a_table(message: &str) -> Doubt {
    Doubt::new(message, &[("layout", Value::Text("table".into()))])
}

/// How the third column behaves when the second comes again.
fn sizes_by_id(table: &Table) -> Returns {
    Returns::of(&table.cells(1), &table.cells(2))
}

fn has_ids_and_sizes(table: &Table) -> bool {
    let (returns, times) = (sizes_by_id(table), table.cells(0));
    let holds = |column: usize| Holds::of_column(&table.cells(column));
    let has_later_dates =
        !looks_like_times(&times) && (1..table.columns.len()).any(|column| holds_dates(&table.cells(column)));
    (returns.is_steady() || returns.drifts || (returns.is_unknown() && table.format == Format::Space))
        && !table.has_header
        && !has_later_dates
        && !(holds(1).is_web_item() && holds(2) == Holds::Status)
        && !holds_flags(&table.cells(1))
}

fn doubt_of_ids_and_sizes(table: &Table) -> Option<Doubt> {
    let is_small = mostly(&table.cells(2), |cell| cell.len() <= 2);
    match sizes_by_id(table) {
        _ if !looks_like_times(&table.cells(0)) => Some(Doubt::new(
            "Took the first column as the time and sorted the rows by it, though it is not in order. They could keep the file's order.",
            &[("columns.time", Value::Flag(false))],
        )),
        returns if returns.is_steady() && !(table.columns.len() > 3 && is_small) => None,
        returns if returns.is_unknown() && !is_small => None,
        _ => Some(or_a_table(
            "Took the second column as the item and the third as its size. They could be a server and an item.",
        )),
    }
}

pub const WEBCACHESIM: Layout = Layout {
    about: about("webcachesim", "webcachesim: time, id, size"),
    sign: Sign::Cells(Shape("time:value id:any size:size"), has_ids_and_sizes),
    time: "time",
    item: "id",
    size: "size",
    doubt: doubt_of_ids_and_sizes,
    ..TABLE
};

pub const LRB: Layout = Layout {
    about: about("lrb", "LRB: time, id, size, features"),
    sign: Sign::Cells(Shape("time:whole id:whole size:whole feature:whole …"), |table| {
        // A feature is a small category. In `time server item size` the last column is none.
        let is_category = mostly(&table.cells(3), |cell| cell.len() <= 2);
        table.sample().count() > 2
            && is_category
            && looks_like_times(&table.cells(0))
            && has_ids_and_sizes(table)
    }),
    ..WEBCACHESIM
};

pub const ARC: Layout = Layout {
    about: about("arc", "The ARC paper's block runs"),
    sign: Sign::Cells(Shape("first:whole blocks:whole unused:whole request:whole"), |table| {
        let requests: Vec<f64> = table.cells(3).into_iter().filter_map(rough_value).collect();
        let are_numbered = requests.iter().all(|&request| request == 0.0)
            || requests.windows(2).all(|pair| pair[1] == pair[0] + 1.0);
        let is_unused = mostly(&table.cells(2), |cell| cell == "0")
            || (distinct(&table.cells(2)) == 1 && !looks_like_times(&table.cells(0)));
        are_numbered && is_unused && !table.cells(1).contains(&"0")
    }),
    item: "first",
    size: "blocks",
    size_unit: 512.0,
    kind: Kind::Runs,
    ..TABLE
};

pub const TWITTER: Layout = Layout {
    about: about("twitter", "Twitter's cache trace"),
    sign: Sign::Cells(
        Shape(
            "timestamp|time:value key:any key_size:whole value_size:whole client|client_id:any operation|op:op ttl:value",
        ),
        |_| true,
    ),
    time: "timestamp",
    server: "client",
    item: "key",
    size: "key_size+value_size",
    operation: "operation",
    kind: Kind::KeyValue,
    ..TABLE
};

pub const CACHELIB: Layout = Layout {
    about: about("cachelib", "CacheLib's key-value trace"),
    sign: Sign::Names("key op op_count|op_time"),
    time: "op_time",
    item: "key",
    size: "key_size+size|size",
    operation: "op",
    count: "op_count",
    kind: Kind::KeyValue,
    ..TABLE
};

pub const META_CDN: Layout = Layout {
    about: about("meta-cdn", "Meta's CDN trace"),
    sign: Sign::Names("timestamp cacheKey objectSize"),
    time: "timestamp",
    item: "cacheKey",
    size: "objectSize",
    has_origin: true,
    ..TABLE
};

pub const IBM: Layout = Layout {
    about: about("ibm", "IBM's object store trace"),
    sign: Sign::Lines(Grammar {
        columns: "time operation object size",
        looks: "a line of IBM's object store trace: time, REST.GET.OBJECT or the like, object, size",
        split: |line, rows| {
            let mut words = line.split_ascii_whitespace();
            let (time, operation, object) = (words.next()?, words.next()?, words.next()?);
            (is_whole(time) && operation.starts_with("REST.")).then_some(())?;
            rows.add(&[time, operation, object, words.next().unwrap_or("-")])
        },
    }),
    format: Some(Format::Space),
    time: "time",
    item: "object",
    size: "size",
    operation: "operation",
    tick: Some(TimeUnit::Milliseconds),
    unsized_responses: "",
    kind: Kind::KeyValue,
    has_origin: true,
    ..TABLE
};

const BLOCK_DEVICE: Layout =
    Layout { time: "timestamp", item: "offset", size: "size", operation: "type", kind: Kind::Bytes, ..TABLE };

pub const MSR: Layout = Layout {
    about: about("msr", "MSR Cambridge's block trace"),
    sign: Sign::Cells(
        Shape(
            "timestamp:whole hostname:any disk|DiskNumber:whole type:op offset:whole size:whole response_time:value",
        ),
        |_| true,
    ),
    scope: "hostname+disk",
    ..BLOCK_DEVICE
};

pub const UMASS: Layout = Layout {
    about: about("umass", "UMass's SPC block trace"),
    sign: Sign::Cells(Shape("asu:whole lba:whole size:whole opcode:op timestamp:value …"), |_| true),
    item: "lba",
    scope: "asu",
    operation: "opcode",
    kind: Kind::Sectors,
    ..BLOCK_DEVICE
};

pub const ALIBABA: Layout = Layout {
    about: about("alibaba", "Alibaba's block trace"),
    sign: Sign::Cells(
        Shape("device_id:whole opcode:op offset:whole length:whole timestamp:whole"),
        |table| {
            // `time op id size client` has the same types.
            table.has_header || holds_dates(&table.cells(4))
        },
    ),
    scope: "device_id",
    size: "length",
    operation: "opcode",
    tick: Some(TimeUnit::Microseconds),
    ..BLOCK_DEVICE
};

pub const TENCENT: Layout = Layout {
    about: about("tencent", "Tencent's block trace"),
    sign: Sign::Cells(
        Shape("timestamp:epoch offset:whole size:whole type|IOType:flag volume|VolumeID:whole"),
        |table| table.format != Format::Space,
    ),
    scope: "volume",
    size_unit: 512.0,
    legend: "0:read 1:write",
    kind: Kind::Sectors,
    ..BLOCK_DEVICE
};

pub const FIU: Layout = Layout {
    about: about("fiu", "FIU's block trace"),
    sign: Sign::Cells(
        Shape(
            "timestamp:whole pid:whole process:any lba:whole size:whole type:op major:whole minor:whole hash:any",
        ),
        |_| true,
    ),
    item: "lba",
    scope: "major+minor",
    size_unit: 512.0,
    tick: Some(TimeUnit::Nanoseconds),
    kind: Kind::Sectors,
    ..BLOCK_DEVICE
};

pub const CLOUD_PHYSICS: Layout = Layout {
    about: about("cloudphysics", "CloudPhysics's block trace"),
    sign: Sign::Names("version time op size lbn"),
    time: "time",
    item: "lbn",
    operation: "op",
    // SCSI's commands.
    legend: "8|08|28|88|a8:read a|0a|2a|8a|aa:write",
    kind: Kind::Sectors,
    ..BLOCK_DEVICE
};

pub const WIKIPEDIA: Layout = Layout {
    about: about("wikipedia", "Wikipedia's CDN trace"),
    sign: Sign::Names("relative_unix hashed_path_query|hashed_host_path_query"),
    time: "relative_unix",
    item: "hashed_path_query|hashed_host_path_query",
    size: "response_size",
    tick: Some(TimeUnit::Seconds),
    has_origin: true,
    ..TABLE
};

pub const WIKIBENCH: Layout = Layout {
    about: about("wikibench", "WikiBench's trace"),
    sign: Sign::Cells(Shape("counter:whole time:epoch url:url save:any"), |table| {
        mostly(&table.cells(3), |cell| matches!(cell, "-" | "save"))
    }),
    time: "time",
    item: "url",
    has_origin: true,
    ..TABLE
};

pub const MOONCAKE: Layout = Layout {
    about: about("mooncake", "Mooncake's prompt blocks"),
    sign: Sign::Names("timestamp hash_ids input_length"),
    time: "timestamp",
    item: "hash_ids",
    tick: Some(TimeUnit::Milliseconds),
    ..TABLE
};

pub const MOVIELENS: Layout = Layout {
    about: about("movielens", "MovieLens's ratings"),
    sign: Sign::Cells(Shape("user|userId:any movie|movieId:any rating:value timestamp:epoch"), |table| {
        // Positions and a flag have these types too.
        let are_ids = (0..2).all(|column| !mostly(&table.cells(column), |cell| cell.contains(['.', ','])));
        are_ids && holds_ratings(&table.cells(2)) && !holds_dates(&table.cells(0))
    }),
    time: "timestamp",
    server: "user",
    item: "movie",
    ..TABLE
};

pub const MOVIELENS_COLONS: Layout = Layout {
    about: about("movielens-dat", "MovieLens's ratings.dat"),
    sign: Sign::Lines(Grammar {
        columns: "user movie rating timestamp",
        looks: "a line of MovieLens's ratings: user::movie::rating::time",
        split: |line, rows| {
            let cells: [&str; 4] = line.split("::").collect::<Vec<_>>().try_into().ok()?;
            (is_whole(cells[0]) && is_whole(cells[3])).then_some(())?;
            rows.add(&cells)
        },
    }),
    ..MOVIELENS
};
