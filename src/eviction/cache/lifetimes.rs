//! How long an item may stay in one cache, from the row that stores it.

use crate::eviction::setup::Setup;
use crate::trace::{ItemId, RowKind};

pub struct Lifetimes<'a> {
    ttls: Option<&'a [f64]>,
    /// For each item, the latest TTL that this cache has been told, or 0. Another cache's rows tell it nothing.
    latest: Vec<f64>,
    /// For an item without a TTL. It may be infinite.
    otherwise: f64,
}

impl<'a> Lifetimes<'a> {
    pub fn new(setup: &Setup<'a>) -> Self {
        let expiry = setup.design.expiry;
        let ttls = setup.trace.ttls().filter(|_| expiry.uses_ttls);
        Self {
            ttls,
            latest: vec![0.0; ttls.map_or(0, |_| setup.items())],
            otherwise: expiry.after.unwrap_or(f64::INFINITY),
        }
    }

    /// Hears of each row in turn, and gives the lifetime that would begin with it. `None` if the row does nothing.
    #[inline(always)]
    pub fn at(&mut self, item: ItemId, row: usize, kind: RowKind) -> Option<f64> {
        let Some(ttls) = self.ttls.filter(|_| kind != RowKind::Pass) else {
            return kind.stores().then_some(self.otherwise);
        };
        let latest = &mut self.latest[item.index()];
        if ttls[row] > 0.0 {
            *latest = ttls[row];
        }
        // A set or a renewal says in full how long its value lives.
        let ttl = if matches!(kind, RowKind::Set | RowKind::Renewal) { ttls[row] } else { *latest };
        Some(if ttl > 0.0 { ttl } else { self.otherwise })
    }
}
