//! The advice as at most four findings, each a sentence with one figure. It needs no trace, so a shared report can be drawn too.

use super::cautions::NOTICEABLE;
use super::study::{label, spell};
use super::{Advice, Bill, CostlyItem, PolicyResult, server};
use crate::eviction::{Policy, costly, sizing};
use crate::plot::drawings::bars::Bars;
use crate::plot::drawings::chart::{Axis, Chart, Look, Point, Series};
use crate::plot::{Colour, Panel};
use crate::settings::Choice;
use crate::support::words::{count, duration, in_percent, list, money, percent, three_digits};

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Finding {
    pub sentence: String,
    /// To paste into a server's configuration.
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    pub lines: Option<String>,
    /// Its id says which finding this is: "setup", "size", "policy", "bill" or "items".
    pub panel: Panel,
}

/// The figure of policies has the best ones, and the user's.
const POLICIES_SHOWN: usize = 5;

pub fn findings(advice: &Advice) -> Vec<Finding> {
    let has_hits = advice.ceiling > 0.0;
    // A plain cache's size and idle timeout would only mislead the owner of a real server.
    let (first, costs) = match &advice.present {
        Some(present) => (server::finding::of(advice, present), None),
        None => (size(advice), advice.bill.as_ref().filter(|_| has_hits)),
    };
    let others = [has_hits.then(|| policy(advice)), costs.map(|costs| bill(advice, costs)), items(advice)];
    [first].into_iter().chain(others.into_iter().flatten()).collect()
}

/// Only the policy that a sentence recommends has a colour.
pub(super) fn ink(is_advised: bool) -> usize {
    (if is_advised { Colour::Blue } else { Colour::Grey }) as usize
}

/// A cache that misses at all must not be said to answer 100%.
pub(super) fn answered(hit_ratio: f64) -> String {
    if hit_ratio > 0.9995 { "over 99.9%".into() } else { percent(hit_ratio) }
}

/// "LRU: Evicts the item …", for a reader who has never met the name.
fn explained(policy: &str) -> Option<String> {
    let about = Policy::named(policy)?.about();
    Some(format!("{}: {}", about.label, about.help.split_inclusive(". ").next()?.trim_end()))
}

/// "A cache of 17.6 MB", or "8 caches of 17.6 MB each".
fn caches_of(advice: &Advice, capacity: f64) -> String {
    match (advice.caches, spell(&advice.unit, capacity)) {
        (1, size) => format!("A cache of {size}"),
        (caches, size) => format!("{} of {size} each", count(caches, "cache")),
    }
}

fn size(advice: &Advice) -> Finding {
    let (size, ceiling) = (|capacity| spell(&advice.unit, capacity), answered(advice.ceiling));
    let sentence = match &advice.needed {
        Some(needed) => {
            let (caches, share) = (caches_of(advice, needed.capacity), answered(needed.hit_ratio));
            let rest = match &needed.policy[..] {
                "lru" => "No other policy needs less.".into(),
                _ => format!("LRU needs {}.", size(needed.lru_capacity)),
            };
            format!("{caches} with {} would answer {share} of these requests. {rest}", label(&needed.policy))
        }
        None if advice.ceiling == 0.0 => {
            "No cache would answer any of these requests: nothing is asked for again while it could be kept."
                .into()
        }
        None => format!(
            "No cache is large enough to answer {} of these requests. One that never evicts answers {ceiling}.",
            percent(advice.target)
        ),
    };
    let series = advice.curve.chunk_by(|a, b| a.policy == b.policy).map(|points| Series {
        name: label(&points[0].policy).into(),
        look: Look::Line,
        ink: ink(advice.needed.as_ref().is_some_and(|needed| needed.policy == points[0].policy)),
        points: points.iter().map(|point| Point::at(point.capacity, 100.0 * point.hit_ratio)).collect(),
    });
    let in_bytes = advice.unit == "bytes";
    let chart = Chart {
        x: Axis {
            log: true,
            in_bytes,
            ..Axis::new(if in_bytes { "size of the cache" } else { "size of the cache, in items" })
        },
        y: Axis::new("requests answered, %").with_zero(),
        series: series.collect(),
        levels: vec![("with room for everything".into(), in_percent(advice.ceiling))],
        focus: advice.needed.as_ref().map(|needed| (needed.capacity, 100.0 * needed.hit_ratio)),
        ..Chart::default()
    };
    let first =
        match (advice.uses_ttls || advice.expire_after.or(advice.idle_after).is_some(), advice.sets > 0) {
            (true, false) => "an item's first request is a miss, and so is the first after it expires",
            (false, false) => "the first request for an item is always a miss",
            (true, true) => "an item misses until it is loaded or set, and again after it expires",
            (false, true) => "an item misses until it is loaded or set",
        };
    let passes = (advice.passes > 0).then(|| {
        let share = percent(advice.passes as f64 / advice.requests as f64);
        format!(", and {share} of the requests are POSTs, errors or the like")
    });
    let reasons = first.to_owned() + &passes.unwrap_or_default();
    let aim = if advice.ceiling > 0.0 {
        format!(" The aim here is {}.", percent(advice.target))
    } else {
        String::new()
    };
    let of_lru = advice.curve.iter().filter(|point| point.policy == "lru" && in_bytes);
    let dip =
        sizing::about_dip("It", &of_lru.map(|point| (point.capacity, point.hit_ratio)).collect::<Vec<_>>());
    let dip = dip.map(|dip| format!(" {dip}")).unwrap_or_default();
    let caption = format!(
        "Even a cache of {}, with room for everything, answers no more than {ceiling}, because {reasons}.{aim} LRU is the usual policy: it drops what has gone unused longest.{dip}",
        size(advice.everything)
    );
    Finding {
        sentence,
        lines: None,
        panel: Panel::new("size", "How large should the cache be?", caption, chart),
    }
}

fn policy(advice: &Advice) -> Finding {
    let Advice { best, current, .. } = advice;
    let size = spell(&advice.unit, advice.capacity) + if advice.caches > 1 { " for each cache" } else { "" };
    let at = if advice.is_own_capacity {
        format!("At your size of {size}")
    } else if advice.capacity < 0.12 * advice.everything {
        format!("At {size}, a tenth of everything")
    } else {
        format!("At {size}")
    };
    let [(best_name, most), (own_name, own)] =
        [best, current].map(|result| (label(&result.policy), answered(result.hit_ratio)));
    let sentence = match best.hit_ratio - current.hit_ratio {
        gain if gain <= 0.0 => {
            format!("{at}, keep {own_name}: it answers {own}, and no other policy answers more.")
        }
        gain if gain < NOTICEABLE => {
            format!("{at}, keep {own_name}: it answers {own}, and the best policy, {best_name}, only {most}.")
        }
        gain => format!(
            "{at}, {best_name} would answer {most} where {own_name} answers {own}. Switching would cut the requests to your origin by {}.",
            percent(gain / (1.0 - current.hit_ratio))
        ),
    };
    let server = advice.present.as_ref().map(|present| present.options.software);
    let sentence = match server {
        Some(server) => {
            let own = list(server.policies().iter().map(|name| label(name)), 3);
            format!("{} has only {own}. If you could choose any policy: a{}", server.label(), &sentence[1..])
        }
        None => sentence,
    };
    let is_shown =
        |(place, result): &(usize, &PolicyResult)| *place < POLICIES_SHOWN || result.policy == current.policy;
    let shown: Vec<&PolicyResult> =
        advice.policies.iter().enumerate().filter(is_shown).map(|(_, result)| result).collect();
    let name = |result: &PolicyResult| {
        format!(
            "{}{}",
            label(&result.policy),
            if result.policy == current.policy && server.is_none() { " (yours)" } else { "" }
        )
    };
    let bars = Bars {
        subject: "policy".into(),
        measure: "requests answered, %".into(),
        parts: vec!["requests answered, %".into()],
        bars: shown.iter().map(|result| (name(result), vec![in_percent(result.hit_ratio)])).collect(),
        references: vec![(
            "best possible at this size".into(),
            (1000.0 * advice.best_possible).ceil() / 10.0,
        )],
        inks: shown.iter().map(|result| ink(result.policy == best.policy)).collect(),
    };
    let of_bytes =
        best.byte_hit_ratio.zip(current.byte_hit_ratio).filter(|_| best != current && advice.unit == "bytes");
    let caption = [
        Some(format!("A policy decides what a full cache drops. We tried {}.", advice.policies.len())),
        server.map(|server| format!("This is a plain cache, without the overheads of {}.", server.label())),
        explained(&best.policy),
        of_bytes.map(|(most, own)| {
            format!("Of the bytes, {best_name} answers {} and {own_name} {}.", percent(most), percent(own))
        }),
        advice
            .logged_hit_ratio
            .map(|ratio| format!("The log's own cache marked {} of these requests as hits.", percent(ratio))),
    ];
    let caption = caption.into_iter().flatten().collect::<Vec<_>>().join(" ");
    Finding { sentence, lines: None, panel: Panel::new("policy", "Which policy?", caption, bars) }
}

fn bill(advice: &Advice, bill: &Bill) -> Finding {
    let (factor, period) = bill.to_month.map_or((1.0, "for these requests"), |factor| (factor, "a month"));
    let [none, fixed, optimal] =
        [bill.no_cache, bill.cheapest_expiry, bill.optimal].map(|cost| cost * factor);
    let sentence = match (bill.keep_for >= 1.0, fixed < none * (1.0 - 1e-9)) {
        (true, _) => format!(
            "Dropping each item when it has gone unused for {} would cost {} {period}, against {} with no cache. That saves {}.",
            duration(bill.keep_for),
            money(fixed),
            money(none),
            percent(1.0 - fixed / none)
        ),
        (false, true) => format!(
            "Keeping each item for only a second after its use would cost {} {period}, against {} with no cache. That saves {}, on requests that come together.",
            money(fixed),
            money(none),
            percent(1.0 - fixed / none)
        ),
        (false, false) => format!(
            "At these prices no fixed expiry pays for its storage. Fetching everything from the origin costs {} {period}.",
            money(none)
        ),
    };
    let measure = format!("dollars {period}");
    let bars = Bars {
        subject: "plan".into(),
        parts: vec![measure.clone()],
        measure,
        bars: [("No cache", none), ("Best expiry", fixed), ("Knowing the future", optimal)]
            .map(|(name, cost)| (name.into(), vec![three_digits(cost)]))
            .into(),
        inks: [Colour::Grey, Colour::Blue, Colour::Green].map(|colour| colour as usize).into(),
        ..Bars::default()
    };
    let scaled = advice.seconds.filter(|&seconds| seconds > 0.0).map(|seconds| match bill.to_month {
        Some(_) => format!(" The trace's {} were scaled to a month.", duration(seconds)),
        None => format!(
            " Most of the trace's {} are long pauses, so it cannot stand for a month.",
            duration(seconds)
        ),
    });
    let caption = format!(
        "That is an idle timeout, not a max-age. Here the cache has no fixed size: it pays for the memory that it uses, and for each fetch from the origin.{}",
        scaled.unwrap_or_default()
    );
    Finding {
        sentence,
        lines: None,
        panel: Panel::new("bill", "What expiry, and what does it save?", caption, bars),
    }
}

fn items(advice: &Advice) -> Option<Finding> {
    let (costly, what) = costly::leading(&advice.most_misses, &advice.most_bytes, advice.unit == "bytes");
    let sum = |items: &[CostlyItem]| items.iter().map(|item| item.share).sum::<f64>();
    (advice.items > 2 * costly.len() && !costly.is_empty()).then_some(())?;
    let (most, own, share) =
        (count(costly.len(), "item"), label(&advice.current.policy), percent(sum(costly)));
    let sentence = match sum(costly) < 0.05 {
        true => format!(
            "No single item is worth special care: with {own}, the costliest {most} make up only {share} of {what}."
        ),
        false => format!("With {own}, just {most} make up {share} of {what}."),
    };
    let caption = format!("In a cache of {}.", spell(&advice.unit, advice.capacity));
    Some(Finding { sentence, lines: None, panel: costly::panel("items", costly, what, caption) })
}
