//! The output of Redis's MONITOR.

use super::layout::{Kind, Layout, Sign, TABLE, about, boxed};
use crate::Result;
use crate::input::account::Reason;
use crate::input::cell::web::without_port;
use crate::input::cell::{is_among, is_value, is_whole};
use crate::input::syntax::Syntax;
use crate::input::syntax::fields::ends_in_escape;
use crate::input::syntax::lines::{Rows, filled_lines};
use crate::input::{Format, Row, Text};
use rustc_hash::{FxHashMap, FxHashSet};
use std::sync::LazyLock;

pub const REDIS: Layout = Layout {
    about: about("redis", "Redis's MONITOR"),
    sign: Sign::Own(|sample, asked| {
        let lines = filled_lines(sample).take(100).filter(|line| !matches!(*line, "OK" | "^C"));
        let fits = lines.clone().filter(|line| Command::of(line).is_some()).count() * 2 > lines.count();
        (asked.is_told || fits).then(|| boxed(Monitor::default()))
    }),
    format: Some(Format::Space),
    roles: "time server=client item=key scope=database operation=command",
    legend: "del|unlink|flushdb|flushall:delete set|setex|psetex|setnx|mset|msetnx|getset|restore:set \
             expire|pexpire|expireat|pexpireat|persist:expire \
             get|mget|getex|getdel|getrange|substr|strlen|exists|touch|ttl|pttl|expiretime|pexpiretime|type|dump|sort|sort_ro|\
             getbit|bitcount|bitpos|bitfield_ro|pfcount|hget|hmget|hgetall|hexists|hkeys|hvals|hlen|hstrlen|hscan|hrandfield|httl|hgetex|\
             lrange|lindex|llen|lpos|smembers|sismember|smismember|scard|sscan|srandmember|sinter|sunion|sdiff|\
             zrange|zrevrange|zrangebyscore|zrevrangebyscore|zrangebylex|zrevrangebylex|zscore|zmscore|zrank|zrevrank|zcard|zcount|\
             zlexcount|zscan|zrandmember|xlen|xrange|xrevrange|xpending|geopos|geodist|geohash|geosearch|georadius|georadiusbymember|\
             json|mexists|range:read *:append",
    unsized_responses: "",
    kind: Kind::KeyValue,
    ..TABLE
};

const KEYLESS: Reason = Reason("Passed over {commands} not known to name a key: {examples}.");

/// The commands whose arguments are all keys, those of which every other one is, and those whose first is.
const ALL_KEYS: &str = "mget del unlink exists touch sinter sunion sdiff pfcount";
const KEYS_AND_VALUES: &str = "mset msetnx";
static ONE_KEY: LazyLock<FxHashSet<&str>> = LazyLock::new(|| ONE_KEY_NAMES.split_whitespace().collect());
const ONE_KEY_NAMES: &str = "get getex getdel getset getrange substr strlen set setex psetex setnx setrange append incr incrby incrbyfloat decr decrby \
    expire expireat pexpire pexpireat expiretime pexpiretime persist ttl pttl type dump restore rename renamenx copy move sort sort_ro \
    getbit setbit bitcount bitpos bitfield bitfield_ro pfadd pfmerge \
    hget hmget hgetall hexists hkeys hvals hlen hstrlen hscan hrandfield hset hsetnx hmset hdel hincrby hincrbyfloat hexpire hpexpire \
    httl hpersist hgetex hgetdel hsetex \
    lrange lindex llen lpos lpush rpush lpushx rpushx lpop rpop blpop brpop lset lrem ltrim linsert lmove blmove rpoplpush brpoplpush \
    smembers sismember smismember scard sscan srandmember sadd srem spop smove sinterstore sunionstore sdiffstore \
    zrange zrevrange zrangebyscore zrevrangebyscore zrangebylex zrevrangebylex zscore zmscore zrank zrevrank zcard zcount zlexcount \
    zscan zrandmember zadd zincrby zrem zremrangebyrank zremrangebyscore zremrangebylex zpopmin zpopmax bzpopmin bzpopmax \
    zunionstore zinterstore zdiffstore zrangestore \
    xadd xlen xrange xrevrange xdel xtrim xack xpending xclaim xautoclaim \
    geoadd geopos geodist geohash geosearch georadius georadiusbymember json bf cf ts";

struct Command<'a> {
    time: &'a str,
    database: &'a str,
    client: &'a str,
    name: &'a str,
    /// The rest of the line.
    arguments: &'a str,
}

impl<'a> Command<'a> {
    fn of(line: &'a str) -> Option<Self> {
        let (time, rest) = line.trim_start_matches('+').split_once(" [")?;
        let (who, rest) = rest.split_once("] \"")?;
        let (database, client) =
            who.split_once(' ').filter(|(database, _)| is_whole(database) && is_value(time))?;
        let (name, arguments) = rest.split_once('"')?;
        Some(Self { time, database, client: without_port(client), name, arguments })
    }

    /// As they are escaped.
    fn arguments(&self) -> Vec<&'a str> {
        let text = self.arguments;
        let quotes: Vec<usize> =
            text.match_indices('"').map(|(at, _)| at).filter(|&at| !ends_in_escape(&text[..at])).collect();
        quotes.as_chunks().0.iter().map(|&[open, close]| &text[open + 1..close]).collect()
    }

    /// The seconds that it gives its key to live, if it gives any. `name` is in lower case.
    fn ttl(&self, name: &str, arguments: &[&str]) -> Option<f64> {
        let (option, amount) = match (name, arguments) {
            ("setex" | "expire", [_, amount, ..]) => ("ex".into(), amount),
            ("psetex" | "pexpire", [_, amount, ..]) => ("px".into(), amount),
            ("expireat", [_, amount, ..]) => ("exat".into(), amount),
            ("pexpireat", [_, amount, ..]) => ("pxat".into(), amount),
            ("set", [_, _, options @ ..]) | ("getex", [_, options @ ..]) => {
                let pair = options.windows(2).find(|pair| is_among(pair[0], "ex px exat pxat"))?;
                (pair[0].to_ascii_lowercase(), &pair[1])
            }
            _ => return None,
        };
        let seconds = amount.parse::<i64>().ok()? as f64 / if option.starts_with('p') { 1e3 } else { 1.0 };
        Some(if option.ends_with("at") { seconds - self.time.parse::<f64>().ok()? } else { seconds })
    }
}

#[derive(Default)]
struct Monitor {
    rows: Rows,
    /// By database and key, when each key that has a TTL expires. RENAME hands that on.
    deadlines: Deadlines,
}

type Deadlines = FxHashMap<(String, String), f64>;

/// A command gives one row for each of its keys.
fn split(command: Command, deadlines: &mut Deadlines, rows: &mut Rows) -> Option<()> {
    let (name, arguments) = (command.name.to_ascii_lowercase(), command.arguments());
    // A module's commands begin with its name, as JSON.GET does.
    let (keys, step) = match name.split('.').next()? {
        "flushdb" | "flushall" => (&["*"][..], 1),
        name if ONE_KEY.contains(name) => (&arguments[..], usize::MAX),
        name if is_among(name, ALL_KEYS) => (&arguments[..], 1),
        name if is_among(name, KEYS_AND_VALUES) => (&arguments[..], 2),
        _ => {
            rows.add_row().pass_over(KEYLESS, &name.to_ascii_uppercase());
            return Some(());
        }
    };
    let mut add = |name: &str, key: &str, ttl: Option<f64>| {
        let ttl = ttl.map(|ttl| ttl.to_string()).unwrap_or_default();
        rows.add(&[command.time, command.database, command.client, name, key, &ttl])
    };
    let (ttl, now) = (command.ttl(&name, &arguments), command.time.parse::<f64>().unwrap_or(0.0));
    let place = |key: &str| (command.database.into(), key.into());
    let has = |option, after| arguments.iter().skip(after).any(|word| is_among(word, option));
    // With a path, JSON.DEL deletes only a part of the value.
    let has_path = arguments.get(1).is_some_and(|path| !matches!(*path, "$" | "."));
    for key in keys.iter().step_by(step).filter(|key| !key.trim().is_empty()) {
        match &name[..] {
            "set" if has("keepttl", 2) => add("SET_KEEPTTL", key, None)?,
            // A read renews nothing, so what it does besides is a row of its own.
            "getex" if ttl.is_some() || has("persist", 1) => {
                add(command.name, key, None).and(add("EXPIRE", key, ttl))?
            }
            "rename" | "renamenx" if let Some(new) = arguments.get(1) => {
                let deadline = deadlines.remove(&place(key)).filter(|&deadline| deadline > now);
                deadlines.remove(&place(new));
                deadlines.extend(deadline.map(|deadline| (place(new), deadline)));
                add("DEL", key, None).and(add("SET", new, deadline.map(|deadline| deadline - now)))?;
            }
            "json.del" if has_path => add("JSON_DEL_PATH", key, None)?,
            _ => add(command.name, key, ttl)?,
        }
        let ends_deadline =
            || is_among(&name, "set mset getset del unlink getdel persist") && !has("keepttl", 2);
        if let Some(ttl) = ttl {
            deadlines.insert(place(key), now + ttl);
        } else if !deadlines.is_empty() && ends_deadline() {
            deadlines.remove(&place(key));
        }
        if name == "getdel" || ttl.is_some_and(|ttl| ttl <= 0.0) {
            add("DEL", key, None)?;
        }
    }
    Some(())
}

impl Syntax for Monitor {
    fn next(&mut self, text: &mut Text, row: &mut Row) -> Result<bool> {
        let looks = "a line of Redis's MONITOR: time [database client] \"command\" \"key\"";
        self.rows.next(text, row, looks, |line, rows| match Command::of(line) {
            Some(command) => split(command, &mut self.deadlines, rows),
            // What the client itself prints, such as `OK`.
            None => (!line.starts_with(|first: char| first.is_ascii_digit())).then_some(()),
        })
    }

    fn columns(&self) -> Option<Vec<String>> {
        Some(["time", "database", "client", "command", "key", "ttl"].map(String::from).into())
    }
}
