//! The frame of the online algorithms. It owns the trace, and shows a policy one request at a time.

use super::Ledger;
use super::copies::Copies;
use super::problem::{Point, Problem};
use crate::trace::{ItemId, Request, ServerId};

/// Decides how missing items reach a server. It is never given the trace, so it cannot look ahead.
pub trait Policy {
    /// Called once for every request, in order. `missing` is the part of it that the server lacks.
    /// Returns the packages to send, with their sources. The other missing items travel alone.
    fn pack(&mut self, request: Request, missing: &[ItemId], copies: &Copies)
    -> Vec<([ItemId; 2], ServerId)>;
}

pub fn run(problem: &Problem, mut policy: impl Policy, ledger: &mut Ledger) {
    let mut copies = Copies::new(problem.origin, problem.options.lifetime());
    let (mut missing, mut packed) = (Vec::new(), Vec::new());
    for request in problem.requests.iter() {
        let point = Point { time: request.time, server: request.server };
        missing.clear();
        for &item in request.items {
            copies.advance(item, point.time, ledger);
            if !copies.holds(point.server, item) {
                missing.push(item);
            }
        }
        packed.clear();
        for (pair, source) in policy.pack(request, &missing, &copies) {
            ledger.transfer(&pair, source, point);
            packed.extend(pair);
        }
        packed.sort_unstable();
        for &item in missing.iter().filter(|item| packed.binary_search(item).is_err()) {
            ledger.transfer(&[item], copies.newest_holder(item), point);
        }
        for &item in request.items {
            copies.touch(item, point);
        }
    }
    copies.close(ledger);
}
