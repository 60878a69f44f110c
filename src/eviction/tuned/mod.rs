//! Faster replays of some policies. They give the counts of the plain rules in `policies/`, but cannot be watched.

mod arc;
mod counted_lists;
mod lru;
mod lru_expiring;
mod slru;

use super::cache::Serve;
use super::policies::LRU;
use super::policies::arc::ARC;
use super::policies::slru::{SEGMENTS, SLRU};
use super::setup::Setup;
use super::shortcuts::Shortcuts;
use crate::Result;

/// An empty cache: a tuned one where that is valid, and otherwise one under its plain rule.
pub fn start<'a>(setup: &Setup<'a>) -> Result<Box<dyn Serve + 'a>> {
    let policy = setup.design.model.policy;
    Ok(match setup.shortcuts() {
        Shortcuts { expiring_slots: Some((slots, lifetime)), .. } if policy == LRU => {
            Box::new(lru_expiring::ExpiringLru::new(setup, slots, lifetime))
        }
        Shortcuts { requests_give_recency: true, .. } if policy == LRU => Box::new(lru::start(setup)),
        Shortcuts { lasting_slots: Some(slots), .. } if policy == ARC => {
            Box::new(arc::start(setup.items(), slots))
        }
        Shortcuts { lasting_slots: Some(slots), .. } if policy == SLRU && slots as usize >= SEGMENTS => {
            Box::new(slru::start(setup.items(), slots))
        }
        _ => setup.start()?,
    })
}
