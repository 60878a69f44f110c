//! The first finding of a report for a real server: its lines, and what they gain.

use super::sizes::spelled;
use super::{PresentSetup, ServerSetup, lines};
use crate::advice::Advice;
use crate::advice::adviser::MOST_OF_CEILING;
use crate::advice::cautions::NOTICEABLE;
use crate::advice::report::{Finding, answered, ink};
use crate::eviction::Software;
use crate::plot::Panel;
use crate::plot::drawings::bars::Bars;
use crate::support::words::{bytes, count, duration, in_percent, percent};

pub fn of(advice: &Advice, present: &PresentSetup) -> Finding {
    let (server, is_nginx) = (present.options.software.label(), present.options.software == Software::Nginx);
    let (room, each) =
        (if is_nginx { "disk" } else { "memory" }, if advice.caches > 1 { " in each cache" } else { "" });
    let (settings, name) = match present.is_own {
        true => ("your present settings", "Your settings"),
        false => ("its defaults, which set no limit", "Defaults"),
    };
    let (share, used) = (answered(present.hit_ratio), bytes(present.peak_bytes));
    let bar =
        |name: &str, peak: f64, ratio: f64| (format!("{name}, {}", bytes(peak)), vec![in_percent(ratio)]);
    let mut bars = vec![(bar(name, present.peak_bytes, present.hit_ratio), ink(false))];
    let (sentence, caption) = match &advice.setup {
        Some(setup) => {
            bars.insert(0, (bar("These lines", setup.peak_bytes, setup.hit_ratio), ink(true)));
            let sentence = format!(
                "With these lines, {server} would answer {} of these requests, and use up to {} of {room}{each}. With {settings}, it answers {share} and uses up to {used}.",
                answered(setup.hit_ratio),
                bytes(setup.peak_bytes)
            );
            (sentence + &more_bytes(setup, present).unwrap_or_default(), caption(advice, setup, present))
        }
        None if advice.ceiling == 0.0 => (
            format!(
                "{server} would answer none of these requests: nothing is asked for again while it could be kept."
            ),
            String::new(),
        ),
        None => {
            let sentence = format!(
                "No settings let {server} answer {} of these requests. With {settings}, it answers {share} and uses up to {used} of {room}{each}.",
                percent(advice.target)
            );
            let stale = if advice.expire_after.is_some() { ", since items go stale" } else { "" };
            let most = answered(advice.ceiling);
            (
                sentence,
                format!(
                    "Even with room for everything it answers only about {most}{stale}. Ask for less, to get the lines for that."
                ),
            )
        }
    };
    let (bars, inks) = bars.into_iter().unzip();
    let figure = Bars {
        subject: "settings".into(),
        measure: "requests answered, %".into(),
        parts: vec!["requests answered, %".into()],
        bars,
        references: vec![("with room for everything".into(), in_percent(advice.ceiling))],
        inks,
    };
    Finding {
        sentence,
        lines: advice.setup.as_ref().map(|setup| lines::of(&setup.options, setup.peak_keys)),
        panel: Panel::new("setup", format!("What should {server} be set to?"), caption, figure),
    }
}

/// A gain in requests must not hide a loss in bytes.
fn more_bytes(setup: &ServerSetup, present: &PresentSetup) -> Option<String> {
    let loss = present.byte_hit_ratio - setup.byte_hit_ratio;
    (setup.hit_ratio >= present.hit_ratio && loss >= NOTICEABLE).then(|| {
        format!(
            " But the lines fetch {} more bytes from your origin.",
            percent(loss / (1.0 - present.byte_hit_ratio))
        )
    })
}

fn caption(advice: &Advice, setup: &ServerSetup, present: &PresentSetup) -> String {
    let (options, software) = (&setup.options, setup.options.software);
    let (typed, size) = (spelled(options.capacity), bytes(options.capacity));
    let why = match advice.target == MOST_OF_CEILING * advice.ceiling {
        true => format!(", which is {} of the hits with room for everything", percent(MOST_OF_CEILING)),
        false => String::new(),
    };
    let mut sentences =
        vec![format!("The aim is {}{why}, and the size is rounded up.", percent(advice.target))];
    if software == Software::Nginx {
        sentences.push(format!(
            "{typed} is {size}, but nginx makes room only every 10 seconds, and may use more in between."
        ));
        sentences.extend(
            options
                .min_uses
                .map(|uses| format!("A page is stored only after {}.", count(uses as usize, "request"))),
        );
        sentences.extend(options.max_item_size.map(|most| {
            format!("A page with a Content-Length of {} or more is not stored.", bytes(most + 1.0))
        }));
        sentences.push(match options.expire_after {
            Some(seconds) => format!(
                "Any visitor may get a copy that is {} old, so keep private pages out.",
                duration(seconds.floor())
            ),
            None if advice.uses_ttls => "Each page stays fresh for as long as the trace says.".into(),
            None => "Every page is taken to have a header that lets it be stored, and to stay fresh.".into(),
        });
    } else {
        sentences.push(format!(
            "{typed}b is {size}, of which the empty server takes {}. Many clients, or replicas, need more.",
            bytes(software.own_bytes())
        ));
        sentences.extend(
            options
                .expire_after
                .map(|seconds| format!("Your program must give each key its TTL of {}.", duration(seconds))),
        );
    }
    sentences.push(format!(
        "Of the bytes, it answers {} with these lines, and {} now.",
        percent(setup.byte_hit_ratio),
        percent(present.byte_hit_ratio)
    ));
    if advice.seconds.is_none() {
        sentences.push(format!("The trace is taken to last {}.", duration(setup.seconds)));
    }
    sentences.join(" ")
}
