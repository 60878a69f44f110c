//! A known trace, written in a random layout, is read rightly or doubted. It is never misread.

use super::{rows, try_read};
use crate::Code;
use crate::settings::Settings;
use crate::support::random::Random;
use crate::testing::seeded;
use crate::trace::{self, ReadOptions, Trace};
use proptest::prelude::*;
use serde_json::json;

/// Each field with its usual headings, and its spellings. The first four are the request's own.
const FIELDS: [(&[&str], &[&str]); 10] = [
    (
        &["time", "timestamp", "ts", "logged_at"],
        &["<iso>", "<epoch>", "<epoch>000", "2025-03-14 09:<m>:<s>", "[<clf>]"],
    ),
    (&["client", "remote_addr", "ip", "src"], &["<client>"]),
    (&["url", "path", "request", "uri"], &["<url>", "GET <url> HTTP/1.1"]),
    (&["size", "bytes", "body_bytes_sent", "length"], &["<size>"]),
    (&["status", "code"], &["200"]),
    (&["duration", "request_time", "took_ms"], &["0.0<n>", "<n>ms", "<n>"]),
    (&["agent", "user_agent"], &["Fern/2.1", "Fern/2.1 (X11; a, b)"]),
    (&["level", "ident"], &["INFO", "-"]),
    (&["cache", "x_cache"], &["HIT"]),
    (&["request_id", "trace"], &["r<row>x<n>"]),
];
const PREFIXES: [&str; 4] = [
    "web-1  | ",
    "[pod/web-7d9/nginx] ",
    "Mar 14 10:11:12 gate1 nginx[811]: ",
    "2025-03-15T10:11:12.123Z stdout F ",
];
const MESSAGES: [&str; 4] = [
    "",
    "starting worker 31",
    "# rotated",
    "2025/03/14 09:00:18 [warn] 31#31: a response is buffered, 12 ms",
];

fn pick<T: Copy>(random: &mut Random, all: &[T]) -> T {
    all[random.below(all.len())]
}

/// A file, and its requests as [`rows`] gives them.
fn write(random: &mut Random) -> (String, Vec<String>) {
    let mut fields: Vec<(&str, &str)> = Vec::new();
    for (place, (headings, spellings)) in FIELDS.into_iter().enumerate() {
        let (field, at) = ((pick(random, headings), pick(random, spellings)), random.below(fields.len() + 1));
        (place < 4 || random.below(2) == 0).then(|| fields.insert(at, field));
    }
    let (style, separator) =
        (pick(random, &["table", "bare", "pairs", "json"]), pick(random, &[" ", "\t", ",", ";", "|"]));
    let is_whole = |value: &str| value.starts_with('[') && separator == " ";
    let cell =
        |&(heading, value): &(&str, &str)| match (style, value.contains([' ', ',', ';']) && !is_whole(value))
        {
            ("json", _) => format!("\"{heading}\":\"{value}\""),
            ("pairs", true) => format!("{heading}=\"{value}\""),
            ("pairs", false) => format!("{heading}={value}"),
            (_, true) => format!("\"{value}\""),
            (_, false) => value.into(),
        };
    let cells: Vec<String> = fields.iter().map(cell).collect();
    let line = if style == "json" { format!("{{{}}}", cells.join(",")) } else { cells.join(separator) };
    let (is_log, headings) = (style != "table", Vec::from_iter(fields.iter().map(|field| field.0)));
    let prefix = if is_log && random.below(3) == 0 { pick(random, &PREFIXES) } else { "" };
    let has_messages = is_log && random.below(2) == 0;
    let (mut text, mut requests) =
        (if is_log { String::new() } else { headings.join(separator) + "\n" }, Vec::new());
    for row in 0..pick(random, &[30, 60, 300]) {
        let (page, client, seconds) =
            (random.below(8), format!("192.0.2.{}", 1 + random.below(5)), 7 * row + random.below(7));
        let [url, size, epoch] =
            [format!("/p{page}.png"), (1000 + 777 * page).to_string(), (1_741_942_800 + seconds).to_string()];
        let line = (line
            .replace("<iso>", "2025-03-14T09:<m>:<s>Z")
            .replace("<clf>", "14/Mar/2025:09:<m>:<s> +0000"))
        .replace("<m>", &format!("{:02}", seconds / 60))
        .replace("<s>", &format!("{:02}", seconds % 60))
        .replace("<n>", &(10 + random.below(80)).to_string())
        .replace("<row>", &row.to_string());
        let line = line
            .replace("<url>", &url)
            .replace("<size>", &size)
            .replace("<epoch>", &epoch)
            .replace("<client>", &client);
        text += &format!("{prefix}{line}\n");
        if has_messages && random.below(3) == 0 {
            text += &format!("{prefix}{}\n", pick(random, &MESSAGES));
        }
        requests.push(format!("{epoch} {client} {url} {size}"));
    }
    (text, requests)
}

#[derive(Debug, PartialEq)]
enum Outcome {
    Right,
    /// With whether an offered answer gives the right requests.
    Doubted(bool),
    Asked,
    Misread(String),
}

fn outcome(seed: u32) -> Outcome {
    let (text, right) = write(&mut Random::new(seed));
    let is_right = |trace: &Trace| rows(trace) == right;
    match try_read(&text, json!({})) {
        Err(error) if error.code != Code::Limit => Outcome::Asked,
        Ok(trace) if is_right(&trace) => Outcome::Right,
        Ok(trace) if !trace.summary().doubts.is_empty() => {
            let answer = |doubt: &trace::Doubt| {
                trace::read(text.as_bytes(), &ReadOptions::from_value(&doubt.options).unwrap())
            };
            Outcome::Doubted(
                trace.summary().doubts.iter().any(|doubt| answer(doubt).is_ok_and(|other| is_right(&other))),
            )
        }
        other => {
            let read = other.map(|trace| (trace.summary().layout, trace.len(), rows(&trace).swap_remove(0)));
            Outcome::Misread(format!(
                "{read:?} of {} from\n{}",
                right.len(),
                text.lines().take(2).collect::<Vec<_>>().join("\n")
            ))
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_layout_is_misread(seed in any::<u32>()) {
        let outcome = outcome(seed);
        prop_assert!(!matches!(outcome, Outcome::Misread(_)), "{outcome:?}");
    }
}

/// A reader that doubted everything would pass the test above.
#[test]
fn most_layouts_are_read_rightly() {
    let right = (0..200).filter(|&seed| outcome(seed) == Outcome::Right).count();
    assert!(right >= 160, "{right}");
}
