//! Web logs whose fields have names, and S3's. In all of them the client is the server, unless the log names an edge.

mod har;
mod w3c;

pub use {har::HAR, w3c::W3C};

use super::layout::{Layout, Sign, TABLE, WEB, about, boxed};
use super::log::split_request;
use crate::input::Format;
use crate::input::syntax::lines::{Grammar, Rows};
use crate::input::syntax::pairs::Pairs;

/// The size is the object's, and not what was sent of it. An operation on the bucket itself has the key `-`.
fn split_s3(line: &str, rows: &mut Rows) -> Option<()> {
    let (names, rest) = line.split_once(" [")?;
    let ((_, bucket), (time, rest)) = (names.split_once(' ')?, rest.split_once("] ")?);
    let [client, _, _, operation, key, rest] = rest.splitn(6, ' ').collect::<Vec<_>>()[..] else {
        return None;
    };
    (operation.contains('.') && operation.starts_with(char::is_uppercase)).then_some(())?;
    let after = rest.strip_prefix("- ").or_else(|| Some(split_request(rest)?.1))?;
    let mut after = after.split(' ');
    let (status, size) = (after.next()?, after.nth(2)?);
    rows.add(&[client, time, operation, key, status, size, bucket])
}

pub const S3: Layout = Layout {
    about: about("s3", "S3's access log"),
    sign: Sign::Lines(Grammar {
        columns: "client time operation key status size bucket",
        looks: "a line of S3's access log: owner, bucket, [time], client, requester, id, operation, key, \"request\"",
        split: split_s3,
    }),
    format: Some(Format::Space),
    roles: "time server=client item=key scope=bucket size operation status",
    unsized_responses: "",
    ..WEB
};

/// Its JSON has whatever keys the operator chose, so the values tell their roles.
pub const NGINX: Layout = Layout {
    about: about("nginx", "nginx's JSON log"),
    sign: Sign::Names("remote_addr|remote_ip|body_bytes_sent request_uri|request|uri|url|path"),
    roles: "",
    ..WEB
};

pub const CADDY: Layout = Layout {
    about: about("caddy", "Caddy's JSON log"),
    sign: Sign::Names("ts request.uri request.host"),
    ..NGINX
};

pub const PAIRS: Layout = Layout {
    about: about("name-value", "Lines of name=value"),
    sign: Sign::Loose(|sample, asked| Pairs::of(sample, asked.is_told).map(boxed)),
    is_weak: true,
    format: Some(Format::Space),
    has_own_names: true,
    ..TABLE
};
