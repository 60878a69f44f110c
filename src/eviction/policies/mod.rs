//! The policies, one in each file.

pub(super) mod arc;
mod belady;
mod clock;
mod fifo;
mod gdsf;
mod lfu;
mod lirs;
mod lru;
mod mru;
mod own;
mod random;
mod s3_fifo;
mod sieve;
pub(super) mod slru;
mod two_q;
pub(super) mod urb;
mod w_tinylfu;

pub(super) use {belady::BELADY, clock::CLOCK, lru::LRU};

use super::Policy;
use crate::algorithms::algorithms;

algorithms!(Policy: [
    urb::URB,
    lru::LRU,
    fifo::FIFO,
    lfu::LFU,
    clock::CLOCK,
    arc::ARC,
    sieve::SIEVE,
    s3_fifo::S3_FIFO,
    belady::BELADY,
    random::RANDOM,
    mru::MRU,
    slru::SLRU,
    two_q::TWO_Q,
    lirs::LIRS,
    w_tinylfu::W_TINYLFU,
    gdsf::GDSF,
], own: own::OWN, optional_settings: ["closenessWeight", "seed", "setBitOnLoad"]);
