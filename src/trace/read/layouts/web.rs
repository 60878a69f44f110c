//! The logs of web servers, proxies and stores. The client is the server, unless the log names an edge.

use super::layout::{Kind, Layout, Sign, TABLE, about};
use super::shape::is_whole;
use super::web_lines;
use crate::input::Format;
use crate::input::syntax::lines::Grammar;

pub(super) const LOG: Layout = Layout {
    time: "time",
    server: "client",
    item: "url",
    scope: "site",
    size: "size",
    operation: "method",
    kind: Kind::Web,
    has_origin: true,
    ..TABLE
};

/// The URL of a cell that may be a whole request line, such as `GET /a HTTP/1.1`.
pub fn url_in(cell: &str) -> &str {
    match cell.split_once(' ') {
        Some((method, target)) if method.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            target.split(' ').next().unwrap_or(target)
        }
        _ => cell,
    }
}

/// A site without its port.
pub fn site_in(cell: &str) -> &str {
    // The groups of a bare IPv6 address are no ports.
    let is_host = |host: &str| !host.contains(':') || host.ends_with(']');
    cell.rsplit_once(':')
        .filter(|&(host, port)| is_whole(port) && is_host(host))
        .map_or(cell, |(host, _)| host)
}

/// The first of some forwarded addresses, without its port.
pub fn client_in(cell: &str) -> &str {
    site_in(cell.split(',').next().unwrap_or(cell))
}

pub const COMMON_LOG: Layout = Layout {
    about: about("common-log", "Common or Combined Log Format"),
    sign: Sign::Lines(Grammar {
        columns: "client time method url status size site",
        looks: "a line of Common Log Format: client - - [time] \"request\" status size",
        split: web_lines::common,
    }),
    format: Some(Format::CommonLog),
    ..LOG
};

pub const SQUID: Layout = Layout {
    about: about("squid", "Squid's log"),
    sign: Sign::Lines(Grammar {
        columns: "client time method url status size",
        looks: "a line of a Squid log: time, duration, client, code/status, size, method, URL",
        split: web_lines::squid,
    }),
    format: Some(Format::Squid),
    ..LOG
};

pub const ALB: Layout = Layout {
    about: about("alb", "An AWS load balancer's log"),
    sign: Sign::Lines(Grammar {
        columns: "client time method url status size",
        looks: "a line of an AWS load balancer's log: type, time, balancer, client, … \"request\"",
        split: web_lines::balancer,
    }),
    format: Some(Format::Space),
    ..LOG
};

pub const S3: Layout = Layout {
    about: about("s3", "S3's access log"),
    sign: Sign::Lines(Grammar {
        columns: "client time operation key status size bucket",
        looks: "a line of S3's access log: owner, bucket, [time], client, requester, id, operation, key, \"request\"",
        split: web_lines::bucket,
    }),
    format: Some(Format::Space),
    item: "key",
    scope: "bucket",
    operation: "operation",
    ..LOG
};

/// Its JSON has whatever keys the operator chose, and they are usually the names of its variables.
pub const NGINX: Layout = Layout {
    about: about("nginx", "nginx's JSON log"),
    sign: Sign::Names("remote_addr|remote_ip|body_bytes_sent request_uri|request|uri|url|path"),
    time: "time_iso8601|time_local|msec",
    server: "remote_addr|remote_ip",
    item: "request_uri|request|url|uri|path",
    scope: "host|http_host|vhost|server_name",
    size: "body_bytes_sent|bytes_sent",
    operation: "request_method|method|request",
    ..LOG
};

pub const CADDY: Layout = Layout {
    about: about("caddy", "Caddy's JSON log"),
    sign: Sign::Names("ts request.uri request.host"),
    time: "ts",
    server: "request.client_ip|request.remote_ip|request.remote_addr",
    item: "request.uri",
    scope: "request.host",
    operation: "request.method",
    ..LOG
};

pub const REDIS: Layout = Layout {
    about: about("redis", "Redis's MONITOR"),
    sign: Sign::Lines(Grammar {
        columns: "time database client command key",
        looks: "a line of Redis's MONITOR: time [database client] \"command\" \"key\"",
        split: |line, rows| web_lines::redis(line, rows, site_in),
    }),
    format: Some(Format::Space),
    time: "time",
    server: "client",
    item: "key",
    scope: "database",
    operation: "command",
    legend: "del|unlink:delete get|mget|getex|getrange|strlen|exists|touch|ttl|pttl|type|hget|hmget|hgetall|hexists|hkeys|hvals|hlen|hscan|\
             lrange|lindex|llen|smembers|sismember|scard|sscan|zrange|zrevrange|zrangebyscore|zscore|zrank|zcard|zcount|getbit|json:read *:write",
    kind: Kind::KeyValue,
    ..TABLE
};
