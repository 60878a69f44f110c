//! What the two ways of learning have in common. Times are in Δt, from the start of the trace.

use crate::trace::{ItemId, ServerId};

pub trait Method {
    /// The expiries that it chooses among, rising from 0. Between each two lies one bin of ages.
    const AGES: &'static [f32];

    fn new(servers: usize) -> Self;

    /// Hears of a request, and gives its copy's expiry as a place in [`Method::AGES`].
    fn choose(&mut self, item: ItemId, server: ServerId, now: f64, is_last: bool, worth: f64) -> usize;

    /// For the latest copy, the rate of a return that it expects in each bin. Empty if it has no opinion.
    fn rates(&self) -> &[f32];
}
