//! A server's settings in its own words. They are made from numbers alone, so that neither a log nor a link can put text into them.

use super::ServerOptions;
use super::sizes::{KIB, spelled};
use crate::eviction::Software;

/// nginx's manual gives about so many keys to a MB of its zone.
const KEYS_IN_A_MB: usize = 8000;
const LEAST_ZONE_MB: usize = 10;
/// The answers that a trace's reader takes to be cacheable. nginx makes a 206 or a 304 out of a stored 200.
const STATUSES: &str = "200 203 204 300 301 308 404 405 410 414 501";

/// `keys` is the most that it knows at one time.
pub fn of(options: &ServerOptions, keys: usize) -> String {
    match options.software {
        Software::Nginx => nginx(options, keys),
        software => {
            let policy = software.policies().iter().find(|&&name| name == options.policy).unwrap_or(&"lru");
            format!("maxmemory {}b\nmaxmemory-policy allkeys-{policy}\n", spelled(options.capacity))
        }
    }
}

fn nginx(options: &ServerOptions, keys: usize) -> String {
    let zone = keys.div_ceil(KEYS_IN_A_MB / 2).max(1).next_multiple_of(LEAST_ZONE_MB);
    let [zone, size] = [zone as f64 * KIB * KIB, options.capacity].map(spelled);
    let inactive = time(options.idle_after.unwrap_or(crate::eviction::software::nginx::INACTIVE));
    let mut lines = vec![
        "# In the http block:".into(),
        format!(
            "proxy_cache_path /var/cache/nginx-pages levels=1:2 use_temp_path=off keys_zone=pages:{zone} max_size={size} inactive={inactive};"
        ),
    ];
    let large = options.max_item_size.map(|largest| at_least(largest as u64 as f64 + 1.0));
    lines.extend(
        large
            .iter()
            .map(|digits| format!("map $upstream_http_content_length $too_large {{ \"~^{digits}$\" 1; }}")),
    );
    lines.push("# In the http block too, or only in the server or location to be cached:".into());
    lines.push("proxy_cache pages;".into());
    // The default key names the origin and not the site, so two sites with one origin would get each other's pages.
    lines.push("proxy_cache_key $scheme://$host$request_uri;".into());
    lines.extend(options.min_uses.map(|uses| format!("proxy_cache_min_uses {uses};")));
    lines.extend(large.map(|_| "proxy_no_cache $too_large;".into()));
    lines.push(match options.expire_after {
        Some(seconds) => format!("proxy_cache_valid {STATUSES} {};", time(seconds)),
        None => "# nginx stores a page only if a Cache-Control or Expires header says for how long.".into(),
    });
    lines.join("\n") + "\n"
}

/// A regular expression for the numbers from one such as 200,000 on, which is a digit and then zeros.
fn at_least(least: f64) -> String {
    let digits = (least as u64).to_string();
    match (&digits[..1], digits.len()) {
        ("1", length) => format!("\\d{{{length},}}"),
        (first, length) => format!("([{first}-9]\\d{{{}}}|\\d{{{},}})", length - 1, length + 1),
    }
}

/// "90s", "10m", "7d". It is rounded down, so that a page is never staler than the user said, and nginx takes no more than 60 years.
fn time(seconds: f64) -> String {
    let seconds = (seconds as u64).min(60 * 365 * 86_400);
    let units = [(86_400, "d"), (3600, "h"), (60, "m")];
    let whole = units.into_iter().find(|&(unit, _)| seconds > 0 && seconds.is_multiple_of(unit));
    let (unit, letter) = whole.unwrap_or((1, "s"));
    format!("{}{letter}", seconds / unit)
}
