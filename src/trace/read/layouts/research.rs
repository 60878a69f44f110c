//! The traces that caching papers use.

use super::layout::{Kind, Layout, Sign, TABLE, about, or_a_table};
use super::shape::Shape;
use crate::input::cell::{Holds, is_whole};
use crate::input::syntax::lines::Grammar;
use crate::input::{Doubt, Format};
use crate::trace::read::evidence::Sample;
use crate::trace::read::recipe::time_unit::TimeUnit;

fn has_ids_and_sizes(sample: &Sample) -> bool {
    let returns = sample[1].returns(&sample[2]);
    let has_later_dates =
        !sample[0].looks_like_times() && sample.columns[1..].iter().any(|cells| cells.holds_dates());
    let is_web = sample[1].holds.is_web_item() && sample[2].holds == Holds::Status;
    (returns.is_steady() || returns.drifts || (returns.is_unknown() && sample.table.format == Format::Space))
        && !(sample.table.has_header || has_later_dates || is_web || sample[1].holds_flags())
}

pub const WEBCACHESIM: Layout = Layout {
    about: about("webcachesim", "webcachesim: time, id, size"),
    sign: Sign::Cells(Shape("time:value id:any size:size"), has_ids_and_sizes),
    is_weak: true,
    roles: "time item=id size",
    doubt: |sample| {
        if !sample[0].looks_like_times() {
            let cause =
                "Took the first column as the time and sorted the rows by it, though it is not in order.";
            return Some(Doubt::new(cause).or("They could keep the file's order.", "columns.time", false));
        }
        let (returns, is_small) = (sample[1].returns(&sample[2]), sample[2].mostly(|cell| cell.len() <= 2));
        let is_shown = returns.is_steady() && !(sample.columns.len() > 3 && is_small);
        let cause = "Took the second column as the item and the third as its size.";
        (!is_shown && (is_small || !returns.is_unknown()))
            .then(|| or_a_table(cause, "They could be a server and an item."))
    },
    ..TABLE
};

pub const LRB: Layout = Layout {
    about: about("lrb", "LRB: time, id, size, features"),
    sign: Sign::Cells(Shape("time:whole id:whole size:whole feature:whole …"), |sample| {
        // A feature is a small category. In `time server item size` the last column is none.
        let is_category = sample[3].mostly(|cell| cell.len() <= 2);
        sample.rows() > 2 && is_category && sample[0].looks_like_times() && has_ids_and_sizes(sample)
    }),
    ..WEBCACHESIM
};

pub const ARC: Layout = Layout {
    about: about("arc", "The ARC paper's block runs"),
    sign: Sign::Cells(Shape("first:whole blocks:whole unused:whole request:whole"), |sample| {
        let are_numbered =
            !sample[3].any(|cell| cell != "0") || sample[3].values().is_sorted_by(|a, b| a + 1.0 == *b);
        let is_unused =
            sample[2].mostly(|cell| cell == "0") || !(sample[2].varies() || sample[0].looks_like_times());
        are_numbered && is_unused && !sample[1].all.contains(&"0")
    }),
    roles: "item=first size=blocks",
    size_unit: 512.0,
    kind: Kind::Runs,
    ..TABLE
};

const TWITTER_COLUMNS: &str = "timestamp|time:value key:loose key_size:whole value_size:whole client|client_id:any operation|op:op ttl:value";

pub const TWITTER: Layout = Layout {
    about: about("twitter", "Twitter's cache trace"),
    sign: Sign::Cells(Shape(TWITTER_COLUMNS), |_| true),
    roles: "time=timestamp server=client item=key size=key_size+value_size operation",
    tick: Some(TimeUnit::Seconds),
    kind: Kind::KeyValue,
    ..TABLE
};

pub const CACHELIB: Layout = Layout {
    about: about("cachelib", "CacheLib's key-value trace"),
    sign: Sign::Names("key op op_count|op_time"),
    roles: "time=op_time item=key size=key_size+size|size operation=op count=op_count",
    kind: Kind::KeyValue,
    ..TABLE
};

pub const META_CDN: Layout = Layout {
    about: about("meta-cdn", "Meta's CDN trace"),
    sign: Sign::Names("timestamp cacheKey objectSize"),
    roles: "time=timestamp item=cacheKey size=objectSize",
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
    roles: "time item=object size operation",
    tick: Some(TimeUnit::Milliseconds),
    unsized_responses: "",
    kind: Kind::KeyValue,
    has_origin: true,
    ..TABLE
};

const SECTORS: Layout = Layout { kind: Kind::Sectors, ..TABLE };
const MSR_COLUMNS: &str =
    "timestamp:whole hostname:any disk|DiskNumber:whole type:op offset:whole size:whole response_time:value";

pub const MSR: Layout = Layout {
    about: about("msr", "MSR Cambridge's block trace"),
    sign: Sign::Cells(Shape(MSR_COLUMNS), |_| true),
    roles: "time=timestamp item=offset scope=hostname+disk size operation=type",
    kind: Kind::Bytes,
    ..TABLE
};

pub const UMASS: Layout = Layout {
    about: about("umass", "UMass's SPC block trace"),
    sign: Sign::Cells(Shape("asu:whole lba:whole size:whole opcode:op timestamp:value …"), |_| true),
    roles: "time=timestamp item=lba scope=asu size operation=opcode",
    ..SECTORS
};

pub const ALIBABA: Layout = Layout {
    about: about("alibaba", "Alibaba's block trace"),
    // `time op id size client` has the same types.
    sign: Sign::Cells(
        Shape("device_id:whole opcode:op offset:whole length:whole timestamp:whole"),
        |sample| sample.table.has_header || sample[4].holds_dates(),
    ),
    roles: "time=timestamp item=offset scope=device_id size=length operation=opcode",
    tick: Some(TimeUnit::Microseconds),
    ..MSR
};

const TENCENT_COLUMNS: &str =
    "timestamp:epoch offset:whole size:whole type|IOType:flag volume|VolumeID:whole";

pub const TENCENT: Layout = Layout {
    about: about("tencent", "Tencent's block trace"),
    sign: Sign::Cells(Shape(TENCENT_COLUMNS), |sample| sample.table.format != Format::Space),
    roles: "time=timestamp item=offset scope=volume size operation=type",
    size_unit: 512.0,
    legend: "0:read 1:write",
    ..SECTORS
};

const FIU_COLUMNS: &str =
    "timestamp:whole pid:whole process:any lba:whole size:whole type:op major:whole minor:whole hash:any";

pub const FIU: Layout = Layout {
    about: about("fiu", "FIU's block trace"),
    sign: Sign::Cells(Shape(FIU_COLUMNS), |_| true),
    roles: "time=timestamp item=lba scope=major+minor size operation=type",
    size_unit: 512.0,
    tick: Some(TimeUnit::Nanoseconds),
    ..SECTORS
};

pub const CLOUD_PHYSICS: Layout = Layout {
    about: about("cloudphysics", "CloudPhysics's block trace"),
    sign: Sign::Names("version time op size lbn"),
    roles: "time item=lbn size operation=op",
    // SCSI's commands.
    legend: "8|08|28|88|a8:read a|0a|2a|8a|aa:write",
    ..SECTORS
};

pub const WIKIPEDIA: Layout = Layout {
    about: about("wikipedia", "Wikipedia's CDN trace"),
    sign: Sign::Names("relative_unix hashed_path_query|hashed_host_path_query"),
    roles: "time=relative_unix item=hashed_path_query|hashed_host_path_query size=response_size",
    tick: Some(TimeUnit::Seconds),
    ..META_CDN
};

pub const WIKIBENCH: Layout = Layout {
    about: about("wikibench", "WikiBench's trace"),
    sign: Sign::Cells(Shape("counter:whole time:epoch url:url save:any"), |sample| {
        sample[3].holds == Holds::Nothing || sample[3].mostly(|cell| cell == "save")
    }),
    roles: "time item=url",
    ..META_CDN
};

pub const MOONCAKE: Layout = Layout {
    about: about("mooncake", "Mooncake's prompt blocks"),
    sign: Sign::Names("timestamp hash_ids input_length"),
    roles: "time=timestamp item=hash_ids",
    tick: Some(TimeUnit::Milliseconds),
    ..TABLE
};

pub const MOVIELENS: Layout = Layout {
    about: about("movielens", "MovieLens's ratings"),
    sign: Sign::Cells(Shape("user|userId:any movie|movieId:any rating:value timestamp:epoch"), |sample| {
        // Positions and a flag have these types too.
        let are_ids = (0..2).all(|column| !sample[column].mostly(|cell| cell.contains(['.', ','])));
        are_ids && sample[2].holds_ratings() && !sample[0].holds_dates()
    }),
    is_weak: true,
    roles: "time=timestamp server=user item=movie",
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
    is_weak: false,
    ..MOVIELENS
};
