//! The arithmetic of movement. A share runs from 0, before a move, to 1, after it.

use super::At;

pub fn lerp(from: f64, to: f64, share: f64) -> f64 {
    if share >= 1.0 { to } else { from + (to - from) * share }
}

pub fn between(from: At, to: At, share: f64) -> At {
    (lerp(from.0, to.0, share), lerp(from.1, to.1, share))
}

/// How far a move that lasts from `start` to `end` has come at `now`.
pub fn share_of(now: f64, start: f64, end: f64) -> f64 {
    if now >= end { 1.0 } else { ((now - start) / (end - start)).max(0.0) }
}

/// The same for a move that starts and stops gently.
pub fn eased(now: f64, start: f64, end: f64) -> f64 {
    let share = share_of(now, start, end);
    share * share * (3.0 - 2.0 * share)
}

/// A point on the curve from `from` to `to` that bends towards `pull`.
pub fn along(from: At, pull: At, to: At, share: f64) -> At {
    between(between(from, pull, share), between(pull, to, share), share)
}

/// That curve as a path, as far as `share`.
pub fn curve(from: At, pull: At, to: At, share: f64) -> Vec<At> {
    (0..=16).map(|step| along(from, pull, to, share * f64::from(step) / 16.0)).collect()
}
