//! How far a server's settings can be trusted.

use super::ServerSetup;
use crate::advice::Advice;
use crate::advice::cautions::NOTICEABLE;
use crate::advice::study::Study;
use crate::eviction::Software;
use crate::eviction::software::nginx::MANAGER_PERIOD;
use crate::support::words::percent;

/// The greatest share of the rows that come between two runs of nginx's cache manager.
fn busiest(times: &[f64]) -> f64 {
    let (mut first, mut most) = (0, 0);
    for (row, &time) in times.iter().enumerate() {
        while time - times[first] >= MANAGER_PERIOD {
            first += 1;
        }
        most = most.max(row + 1 - first);
    }
    most as f64 / times.len() as f64
}

/// By kind. `second_half` is the hit ratio there, with settings that were chosen on the first half.
pub fn of(
    advice: &Advice,
    study: &Study,
    setup: &ServerSetup,
    second_half: f64,
) -> [(&'static str, Option<String>); 5] {
    let (trace, is_nginx) = (study.trace, setup.options.software == Software::Nginx);
    let missed = (second_half < advice.target - NOTICEABLE).then(|| {
        format!(
            "Settings that are chosen on the first half of the trace alone answer only {} of its second half, and miss the aim of {}. So these may fall short on other days too. Try a longer trace, or give the cache more room.",
            percent(second_half),
            percent(advice.target)
        )
    });
    let burst = is_nginx.then(|| busiest(trace.times())).filter(|&share| share > 0.1).map(|share| {
        format!(
            "nginx makes room only every 10 seconds, and {} of the requests come within that time. So the hits depend on just when it does, and hardly test max_size. Try a longer trace.",
            percent(share)
        )
    });
    let purges = (is_nginx && (advice.sets > 0 || !trace.deletions().is_empty())).then(|| {
        "The trace sets or deletes items. Each is replayed as a purge, for which nginx needs an extra module.".into()
    });
    let query = (is_nginx && trace.provenance.ignores_query).then(|| {
        "The log was read without its queries, but these lines keep a page for each query. If no page depends on its query, write $uri for $request_uri. Otherwise read the log with them.".into()
    });
    let ones = (!study.has_sizes).then(|| {
        "Every size in the trace is 1, which is taken for one byte. If the items are larger, state their size.".into()
    });
    [("second-half", missed), ("burst", burst), ("purges", purges), ("query", query), ("sizes-of-one", ones)]
}
