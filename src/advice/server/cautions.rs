//! How far a server's settings can be trusted.

use super::ServerSetup;
use crate::advice::Advice;
use crate::advice::cautions::NOTICEABLE;
use crate::advice::study::Study;
use crate::eviction::Software;
use crate::support::words::{duration, percent};

/// In less time, nginx's cache manager runs fewer than ten times.
const SHORT_FOR_NGINX: f64 = 100.0;

/// By kind. `second_half` is the hit ratio there, with settings that were chosen on the first half.
pub fn of(
    advice: &Advice,
    study: &Study,
    setup: &ServerSetup,
    second_half: f64,
) -> [(&'static str, Option<String>); 4] {
    let (trace, is_nginx) = (study.trace, setup.options.software == Software::Nginx);
    let missed = (second_half < advice.target - NOTICEABLE).then(|| {
        format!(
            "Settings that are chosen on the first half of the trace alone answer only {} of its second half, and miss the aim of {}. So these may fall short on other days too. Try a longer trace, or give the cache more room.",
            percent(second_half),
            percent(advice.target)
        )
    });
    let short = (is_nginx && setup.seconds < SHORT_FOR_NGINX).then(|| {
        format!(
            "The trace lasts only {}, and nginx makes room only every 10 seconds. So it hardly tests max_size, and a longer one may need far more.",
            duration(setup.seconds)
        )
    });
    let purges = (is_nginx && (advice.sets > 0 || !trace.deletions().is_empty())).then(|| {
        "The trace sets or deletes items. Each is replayed as a purge, for which nginx needs an extra module.".into()
    });
    let ones = (!study.has_sizes).then(|| {
        "Every size in the trace is 1, which is taken for one byte. If the items are larger, state their size.".into()
    });
    [("second-half", missed), ("short-for-nginx", short), ("purges", purges), ("sizes-of-one", ones)]
}
