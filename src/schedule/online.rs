//! The frame of the online algorithms. It owns the trace, and shows a policy one request at a time.

use super::Ledger;
use super::copies::Copies;
use super::problem::{Point, Problem};
use super::story::Moment;
use crate::trace::{ItemId, Request, ServerId};
use crate::words::number;

/// Decides how missing items reach a server. It is never given the trace, so it cannot look ahead.
pub trait Policy {
    /// Called once for every request, in order. `missing` is the part of it that the server lacks.
    /// Adds the packages to send. The other missing items travel alone.
    fn pack(&mut self, request: Request, missing: &[ItemId], copies: &Copies, packages: &mut Vec<Package>);

    /// Whether a renewed last copy goes as soon as there is another.
    fn is_tight(&self) -> bool {
        false
    }
}

/// Some items, and a server that has them all.
pub type Package = (Vec<ItemId>, ServerId);

pub fn run(problem: &Problem, mut policy: impl Policy, ledger: &mut Ledger) {
    let mut copies = Copies::new(problem.origin, problem.options.lifetime(), problem.server_slots());
    let (mut missing, mut packed, mut packages) = (Vec::new(), Vec::new(), Vec::new());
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
        policy.pack(request, &missing, &copies, &mut packages);
        for (items, source) in packages.drain(..) {
            ledger.transfer(&items, source, point);
            packed.extend(items);
        }
        packed.sort_unstable();
        for &item in missing.iter().filter(|item| packed.binary_search(item).is_err()) {
            ledger.transfer(&[item], copies.newest_holder(item), point);
        }
        ledger.tell(|| tell(problem, request, &missing, &packed));
        for &item in request.items {
            copies.touch(item, point);
            if policy.is_tight() {
                copies.drop_lingering(item, point.time, ledger);
            }
        }
    }
    copies.close(ledger);
}

fn tell(problem: &Problem, request: Request, missing: &[ItemId], packed: &[ItemId]) -> Moment {
    let point = Point { time: request.time, server: request.server };
    let alone: Vec<ItemId> =
        missing.iter().copied().filter(|item| packed.binary_search(item).is_err()).collect();
    let price = |weight: f64| number(weight * problem.options.transfer_price);
    let ways = [
        (missing.is_empty(), "a hit".into()),
        (
            !packed.is_empty(),
            format!("{} arrive packed, for {}", problem.say_items(packed), price(problem.weight(packed))),
        ),
        (
            !alone.is_empty(),
            format!(
                "{} must come unpacked, for {}",
                problem.say_items(&alone),
                price(alone.iter().map(|&item| problem.weight(&[item])).sum())
            ),
        ),
    ];
    let ways: Vec<String> = ways.into_iter().filter_map(|(applies, way)| applies.then_some(way)).collect();
    let expiry = point.time + problem.options.lifetime();
    let timer = if expiry.is_finite() {
        format!("the timer now runs until {}", problem.say_time(expiry))
    } else {
        "nothing expires".into()
    };
    Moment {
        is_online: true,
        ..Moment::new(
            point,
            format!("{}: {}, and {timer}.", problem.needs(request.items, point), ways.join(", ")),
        )
    }
}
