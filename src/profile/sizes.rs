//! How large the items are. Each counts with the largest size that any of its rows gives.

use super::{series, share, shares_chart};
use crate::plot::Panel;
use crate::plot::drawings::chart::Look;
use crate::support::words::{bytes, percent};
use crate::trace::Trace;

const STEPS: u32 = 40;

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct Sizes {
    pub min: f64,
    pub median: f64,
    pub mean: f64,
    pub max: f64,
    /// Of all items, each once.
    pub total: f64,
    pub below: Vec<UpTo>,
    pub meaning: String,
}

/// The shares that belong to the items up to a size.
#[derive(Debug, Clone, Copy, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub struct UpTo {
    pub size: f64,
    pub items: f64,
    pub requests: f64,
    pub bytes: f64,
}

impl Sizes {
    /// `counts` are each item's requests.
    pub(super) fn of(trace: &Trace, counts: &[u32]) -> Option<Self> {
        let mut items: Vec<(f64, u32)> =
            trace.item_sizes()?.into_iter().zip(counts.iter().copied()).collect();
        items.sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        let (min, max, median) = (items.first()?.0, items.last()?.0, items[(items.len() - 1) / 2].0);
        let sums = |items: &[(f64, u32)]| {
            items.iter().fold((0.0, 0.0), |sums, &(size, count)| (sums.0 + size, sums.1 + f64::from(count)))
        };
        let (total, requests) = sums(&items);
        let up_to = |size: f64| {
            let smaller = &items[..items.partition_point(|item| item.0 <= size)];
            let (bytes, asked) = sums(smaller);
            UpTo {
                size,
                items: smaller.len() as f64 / items.len() as f64,
                requests: asked / requests,
                bytes: share(bytes, total),
            }
        };
        let least = items.iter().map(|item| item.0).find(|&size| size > 0.0).unwrap_or(max);
        let between = (0..STEPS)
            .filter(|_| least < max)
            .map(|step| least * libm::pow(max / least, f64::from(step) / f64::from(STEPS)));
        let half = up_to(median);
        let meaning = match half.requests > 2.0 * half.bytes {
            _ if min == max => {
                format!("Every item takes {}, so counting bytes is the same as counting items.", bytes(max))
            }
            favours_small => format!(
                "Items of up to {} take {} of the bytes and draw {} of the requests, so favouring small items {}.",
                bytes(median),
                percent(half.bytes),
                percent(half.requests),
                if favours_small { "raises the hit ratio" } else { "gains little" }
            ),
        };
        Some(Self {
            min,
            median,
            mean: total / items.len() as f64,
            max,
            total,
            below: between.chain([max]).map(up_to).collect(),
            meaning,
        })
    }

    pub(super) fn panel(&self) -> Panel {
        let line = |name, ink, share: fn(&UpTo) -> f64| {
            series(name, Look::Line, ink, self.below.iter().map(|up_to| (up_to.size, 100.0 * share(up_to))))
        };
        let lines = vec![
            line("items", 0, |up_to| up_to.items),
            line("requests", 1, |up_to| up_to.requests),
            line("bytes", 2, |up_to| up_to.bytes),
        ];
        let mut chart = shares_chart("size", "up to this size, %", lines);
        chart.x.in_bytes = true;
        Panel::new("sizes", "Sizes", &self.meaning, chart)
    }
}
