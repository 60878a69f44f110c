//! What a policy declares about itself.

use super::replay::Replay;
use super::setup::Setup;
use super::watch::Watch;
use crate::Result;
use crate::plot::Colour;
use crate::settings::About;

pub(super) type Start = for<'a> fn(&Setup<'a>) -> Result<Box<dyn Watch + 'a>>;
pub(super) type StartTuned = for<'a> fn(&Setup<'a>) -> Box<dyn Replay + 'a>;

/// A way to choose what to evict. Each is a file of `policies/` and a line of the list there.
#[derive(Debug, Clone, Copy)]
pub struct Policy {
    pub(super) about: About,
    pub(super) colour: Colour,
    /// Which of the optional settings in `policies/mod.rs` can change its result.
    pub(super) reads: &'static [&'static str],
    /// The heading under which a menu lists it.
    pub(super) family: &'static str,
    pub(super) start: Start,
    /// A faster way to the same counts, which cannot be watched.
    pub(super) tuned: Option<StartTuned>,
}

pub(super) const TEXTBOOK: &str = "Textbook";
pub(super) const SCAN_RESISTANT: &str = "Scan-resistant";
pub(super) const INFORMED: &str = "Knowing more";
