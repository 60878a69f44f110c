//! The frame of the online algorithms. It owns the trace, and shows a policy one request at a time.

use super::copies::Copies;
use crate::Result;
use crate::schedule::model::story::Moment;
use crate::schedule::model::{Ledger, Point, Problem};
use crate::support::words::list;
use crate::trace::{ItemId, Request, ServerId};

/// Decides how missing items reach a server. It is never given the trace, so it cannot look ahead.
pub trait Packing {
    /// Called once for every request, in order. `missing` is the part of it that the server lacks.
    /// Adds the packages to send. The other missing items travel alone.
    fn pack(&mut self, request: Request, missing: &[ItemId], copies: &Copies, packages: &mut Vec<Package>);
}

/// Decides how long copies stay. It is never given the trace either.
pub trait Timer {
    /// Whether a renewed last copy goes as soon as there is another.
    fn is_tight(&self) -> bool {
        true
    }

    /// Whether a timer's length depends on nothing but its server. Such a timer may be shown the items one after the other.
    fn is_fixed_by_server(&self) -> bool {
        false
    }

    /// How long the copy stays with which an item begins. It is asked just before the item's first `keep`.
    fn keep_first(&mut self, item: ItemId, first: Point) -> f64;

    /// How long a copy stays after a request. `is_last` says that no other has time left, so that it stays anyway
    /// until the item is next requested. `worth` is what a hit saves on this request, as a share of sending the whole item.
    fn keep(&mut self, item: ItemId, point: Point, is_last: bool, worth: f64) -> f64;

    /// Where a last copy goes when its time runs out on this server. By default it stays.
    fn parking_for(&self, _: ServerId) -> Option<ServerId> {
        None
    }

    /// Whether the latest choice followed a prediction that is known to be wrong.
    fn was_misled(&self) -> bool {
        false
    }

    /// A sentence on the latest choice.
    fn reason(&self) -> String {
        String::new()
    }
}

/// Some items, and a server that has them all.
pub type Package = (Vec<ItemId>, ServerId);

pub struct NeverPack;

impl Packing for NeverPack {
    fn pack(&mut self, _: Request, _: &[ItemId], _: &Copies, _: &mut Vec<Package>) {}
}

/// The same time for every copy.
pub struct Fixed {
    pub keep_for: f64,
    pub is_tight: bool,
}

impl Timer for Fixed {
    fn is_tight(&self) -> bool {
        self.is_tight
    }

    fn is_fixed_by_server(&self) -> bool {
        true
    }

    fn keep_first(&mut self, _: ItemId, _: Point) -> f64 {
        self.keep_for
    }

    fn keep(&mut self, _: ItemId, _: Point, _: bool, _: f64) -> f64 {
        self.keep_for
    }
}

pub fn run(
    problem: &Problem,
    mut packing: impl Packing,
    timer: &mut impl Timer,
    ledger: &mut Ledger,
) -> Result<()> {
    // Nothing is packed under unequal rates, so with such a timer no item affects another.
    let are_independent = timer.is_fixed_by_server() && !problem.prices().are_equal();
    let mut copies = Copies::new(problem, are_independent);
    let (mut missing, mut packed, mut packages, mut keeps) = (Vec::new(), Vec::new(), Vec::new(), Vec::new());
    let mut serve = |request: Request, copies: &mut Copies, ledger: &mut Ledger| {
        let point = Point { time: request.time, server: request.server };
        missing.clear();
        let mut parked = None;
        for &item in request.items {
            if copies.is_new(item) {
                let keep = problem.keeper().is_none().then(|| timer.keep_first(item, point));
                copies.begin(item, keep);
                keep.into_iter().for_each(|keep| ledger.lease(item, problem.origin, keep));
            }
            if let Some(at) = copies.advance(item, point.time, |server| timer.parking_for(server), ledger) {
                parked = Some((item, at));
            }
            if !copies.is_hit(item, point, ledger) {
                missing.push(item);
            }
        }

        packed.clear();
        packing.pack(request, &missing, copies, &mut packages);
        for (items, source) in packages.drain(..) {
            ledger.transfer(&items, source, point);
            packed.extend(items);
        }
        packed.sort_unstable();
        for &item in missing.iter().filter(|item| packed.binary_search(item).is_err()) {
            ledger.transfer(&[item], copies.best_holder(item), point);
        }

        if problem.keeper() == Some(point.server) {
            ledger.tell(|| Moment { is_online: true, ..Moment::at_origin(problem, request.items, point) });
            return;
        }
        keeps.clear();
        for &item in request.items {
            if timer.is_tight() {
                copies.drop_lingering(item, point, ledger);
            }
            let keep =
                timer.keep(item, point, copies.is_last(item, point), problem.share_sent(&[item], point));
            copies.touch(item, point, keep);
            ledger.lease(item, point, keep);
            keeps.push(keep);
            if timer.was_misled() {
                ledger.wrong_prediction(item, point);
            }
        }
        ledger.tell(|| tell(problem, request, [&missing, &packed], &keeps, parked, timer.reason()));
    };

    if are_independent && !ledger.is_listening() {
        // One item's copies fit in the processor's cache, where those of all items may not. Steps must keep to the order of time.
        for item in problem.requests.item_ids() {
            for &Point { time, server } in problem.requests.points_of(item) {
                serve(Request { time, server, items: &[item] }, &mut copies, ledger);
            }
            copies.close([item].into_iter(), problem.billed_until(), ledger);
            copies.forget(item);
        }
    } else {
        problem.requests.iter().for_each(|request| serve(request, &mut copies, ledger));
        copies.close(problem.requests.item_ids(), problem.billed_until(), ledger);
    }
    Ok(())
}

fn tell(
    problem: &Problem,
    request: Request,
    [missing, packed]: [&[ItemId]; 2],
    keeps: &[f64],
    parked: Option<(ItemId, Point)>,
    reason: String,
) -> Moment {
    let point = Point { time: request.time, server: request.server };
    let alone: Vec<ItemId> =
        missing.iter().copied().filter(|item| packed.binary_search(item).is_err()).collect();
    let price = |weight: f64| problem.say_price(weight * problem.prices().transfer());
    let sent = |items: &[ItemId], how: &str, weight: f64| match items {
        [] => None,
        _ if items == request.items => Some(format!(
            "{} {how}, for {}",
            if items.len() > 1 { "They are" } else { "It is" },
            price(weight)
        )),
        [_] => Some(format!("{} is {how}, for {}", problem.say_items(items), price(weight))),
        _ => Some(format!("{} are {how}, for {}", problem.say_items(items), price(weight))),
    };
    let ways = [
        missing.is_empty().then(|| "A copy is there already".into()),
        sent(packed, "sent as a package", problem.load(packed, point)),
        sent(
            &alone,
            if alone.len() > 1 { "sent one by one" } else { "sent" },
            alone.iter().map(|&item| problem.load(&[item], point)).sum(),
        ),
    ];
    let ways: Vec<String> = ways.into_iter().flatten().collect();
    let until = |keep: &f64| problem.say_time(point.time + keep);
    let timer = match keeps[0] {
        keep if keeps.iter().any(|&other| other != keep) => {
            format!("The timers now run until {}", list(keeps.iter().map(until), 4))
        }
        0.0 => "The timer runs out at once".into(),
        f64::INFINITY => "Nothing expires".into(),
        keep => format!("The timer now runs until {}", until(&keep)),
    };
    let meanwhile = parked.map_or(String::new(), |(item, at)| {
        let (what, server, time) =
            (problem.say_items(&[item]), problem.say_server(at), problem.say_time(at.time));
        format!("At {time}, the last copy of {what} was parked on {server}, where keeping is cheapest. ")
    });
    let needs = problem.needs(request.items, point);
    let sentence = format!("{meanwhile}{needs}. {}. {timer}. {reason}", ways.join(", and "));
    Moment { is_online: true, ..Moment::new(point, sentence.trim_end().into()) }
}
