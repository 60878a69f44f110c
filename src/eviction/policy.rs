//! What a policy declares about itself.

use super::replay::watch::Inspect;
use super::setup::Setup;
use crate::Result;
use crate::plot::Colour;
use crate::settings::About;

pub(super) type Start = for<'a> fn(&Setup<'a>) -> Result<Box<dyn Inspect + 'a>>;

/// A way to choose what to evict. Each is a file of `policies/` and a line of the list there.
#[derive(Debug, Clone, Copy)]
pub struct Policy {
    pub(super) about: About,
    pub(super) colour: Colour,
    /// Which of the optional settings in `policies/mod.rs` can change its result.
    pub(super) reads: &'static [&'static str],
    /// The heading under which a menu lists it.
    pub(super) family: &'static str,
    /// Whether it looks at requests that are still to come. The others could run in a real cache.
    pub(super) needs_whole_trace: bool,
    pub(super) start: Start,
}

impl Policy {
    /// Whether it decides from past requests alone, as a real cache must.
    pub fn is_online(self) -> bool {
        !self.needs_whole_trace
    }

    /// Whether any cache could use it: it needs neither the future nor a graph.
    pub(crate) fn is_general(self) -> bool {
        self.is_online() && !self.reads.contains(&"closenessWeight")
    }
}

pub(super) const TEXTBOOK: &str = "Textbook";
pub(super) const SCAN_RESISTANT: &str = "Scan-resistant";
pub(super) const INFORMED: &str = "Knowing more";
