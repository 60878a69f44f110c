//! Learning the real bill, on which a copy that nobody wants again is paid for until it expires.
//!
//! 1. A request gets a class from how often its item has been requested lately, on this server and on any.
//! 2. Its copy then waits for the next request. For each class and each bin of ages, we count the waits that ended with a
//!    return, and the time spent waiting. Waits that are still open count too, or the copies that never return would be left out.
//! 3. Returns over waiting time is the hazard: the rate at which such a copy is requested at that age. A return saves 1, or
//!    less if it has fewer bytes than its item, as a 304 has. It takes 1/hazard of holding. The class's expiry is the one with the greatest expected saving.
//!
//! Steps 2 and 3 are done again whenever the trace has grown by 2%, which comes to O(1) for each request.

use super::method::Method;
use crate::schedule::online::copies::directory::Directory;
use crate::trace::{ItemId, ServerId};
use rustc_hash::FxHashMap;
use std::collections::BTreeMap;

const BINS: usize = 16;
/// 0, and then doubling up to Δt. Waiting longer than that costs more than a return saves.
const AGES: [f32; BINS + 1] = {
    let (mut ages, mut place) = ([0.0; BINS + 1], 1);
    while place <= BINS {
        ages[place] = 1.0 / (1 << (BINS - place)) as f32;
        place += 1;
    }
    ages
};

/// A request counts half after this long. The count here shows lasting demand, and the count anywhere what is wanted just now.
const HALF_LIFE_HERE: f64 = 2.0;
const HALF_LIFE_ANYWHERE: f64 = 0.25;
/// The hazard that is assumed with no evidence. Above 1 keeping pays, so a copy is then kept for Δt, which is never worse than twice the optimum.
const FIRST_GUESS: f64 = 2.0;
const GROWTH_BETWEEN_FITS: f64 = 1.02;

/// A count of requests in which old ones fade.
#[derive(Clone, Copy, Default)]
struct Recent {
    count: f64,
    latest: f64,
}

impl Recent {
    /// Adds a request, and gives the rounded log₂ of the count.
    fn add(&mut self, now: f64, half_life: f64) -> u8 {
        self.count = self.count * libm::exp2((self.latest - now) / half_life) + 1.0;
        self.latest = now;
        libm::round(libm::log2(self.count)) as u8
    }
}

/// How some copies have fared, by the bin in which their wait stopped. The last bin is for all that waited past Δt.
#[derive(Clone, Default)]
struct Waits([Bin; BINS + 1]);

#[derive(Clone, Copy, Default)]
struct Bin {
    stopped: f64,
    /// Those of them that stopped because the item was requested again.
    returns: f64,
    /// What hits would have saved on those.
    worth: f64,
    /// The time that they spent in this bin.
    time: f64,
}

type Hazards = [f64; BINS];

impl Waits {
    /// A wait that stopped with a return has that return's worth.
    fn add(&mut self, age: f64, worth: Option<f64>) {
        let place = AGES[1..].partition_point(|&end| f64::from(end) < age);
        let bin = &mut self.0[place];
        bin.stopped += 1.0;
        bin.returns += f64::from(worth.is_some());
        bin.worth += worth.unwrap_or(0.0);
        bin.time += age - f64::from(AGES[place]);
    }

    fn merge(&mut self, other: &Self) {
        for (bin, other) in self.0.iter_mut().zip(other.0) {
            *bin = Bin {
                stopped: bin.stopped + other.stopped,
                returns: bin.returns + other.returns,
                worth: bin.worth + other.worth,
                time: bin.time + other.time,
            };
        }
    }

    /// Each bin begins with one imagined return at a guessed rate, which matters only while it has few real ones. The guess is the
    /// hazard of the bin before, or where a `wider` class is known, the geometric mean of that and the wider class's hazard.
    fn hazards(&self, wider: Option<&Hazards>) -> Hazards {
        let mut waiting: f64 = self.0.iter().map(|bin| bin.stopped).sum();
        let mut before = wider.map_or(FIRST_GUESS, |wider| wider[0]);
        std::array::from_fn(|place| {
            let Bin { stopped, returns, time, .. } = self.0[place];
            waiting -= stopped;
            let guess = wider.map_or(before, |wider| (before * wider[place]).sqrt());
            before = (returns + 1.0) / (time + waiting * width(place) + 1.0 / guess);
            before
        })
    }

    /// The mean worth of a return in each bin. The imagined one is worth as much as those of the bin before.
    fn worths(&self) -> [f64; BINS] {
        let mut before = 1.0;
        std::array::from_fn(|place| {
            before = (self.0[place].worth + before) / (self.0[place].returns + 1.0);
            before
        })
    }
}

fn width(bin: usize) -> f64 {
    f64::from(AGES[bin + 1] - AGES[bin])
}

/// As a place in [`AGES`].
fn best_expiry(hazards: &Hazards, worths: &[f64; BINS]) -> usize {
    let (mut still_waiting, mut saving, mut most, mut best) = (1.0, 0.0, 0.0, 0);
    for (bin, hazard) in hazards.iter().enumerate() {
        let returns = -libm::expm1(-hazard * width(bin));
        saving += still_waiting * returns * (worths[bin] - 1.0 / hazard);
        still_waiting *= 1.0 - returns;
        if saving > most {
            (most, best) = (saving, bin + 1);
        }
    }
    best
}

struct Class {
    /// The level of the count anywhere. Classes that share it lend each other their evidence.
    anywhere: u8,
    closed: Waits,
    /// As of the latest fit.
    rates: [f32; BINS],
    expiry: usize,
}

/// One item on one server.
#[derive(Clone, Copy, Default)]
struct Watched {
    requests: Recent,
    class: u16,
    /// Whether its present wait has yet to be counted among its class's closed ones.
    is_open: bool,
}

pub struct ByCounts {
    place_of: Directory,
    watched: Vec<Watched>,
    /// The places in `watched` of the open waits.
    open: Vec<u32>,
    /// By item.
    anywhere: Vec<Recent>,
    classes: Vec<Class>,
    class_of: FxHashMap<(u8, u8), u16>,
    requests: f64,
    next_fit: f64,
    latest_class: Option<usize>,
}

impl ByCounts {
    fn class(&mut self, here: u8, anywhere: u8) -> u16 {
        *self.class_of.entry((here, anywhere)).or_insert_with(|| {
            self.classes.push(Class {
                anywhere,
                closed: Waits::default(),
                rates: [FIRST_GUESS as f32; BINS],
                expiry: BINS,
            });
            self.classes.len() as u16 - 1
        })
    }

    fn fit(&mut self, now: f64) {
        let mut waits: Vec<Waits> = self.classes.iter().map(|class| class.closed.clone()).collect();
        self.open.retain(|&place| {
            let watched = &mut self.watched[place as usize];
            let (class, age) = (usize::from(watched.class), now - watched.requests.latest);
            waits[class].add(age, None);
            // Past Δt, what becomes of it changes no bin.
            watched.is_open = age <= 1.0;
            if !watched.is_open {
                self.classes[class].closed.add(age, None);
            }
            watched.is_open
        });
        let mut wider = BTreeMap::<u8, Waits>::new();
        self.classes
            .iter()
            .zip(&waits)
            .for_each(|(class, waits)| wider.entry(class.anywhere).or_default().merge(waits));
        let wider: BTreeMap<u8, Hazards> =
            wider.into_iter().map(|(level, waits)| (level, waits.hazards(None))).collect();
        for (class, waits) in self.classes.iter_mut().zip(&waits) {
            let hazards = waits.hazards(wider.get(&class.anywhere));
            (class.rates, class.expiry) =
                (hazards.map(|hazard| hazard as f32), best_expiry(&hazards, &waits.worths()));
        }
    }
}

impl Method for ByCounts {
    const AGES: &'static [f32] = &AGES;

    fn new(servers: usize) -> Self {
        Self {
            place_of: Directory::new(servers),
            watched: Vec::new(),
            open: Vec::new(),
            anywhere: Vec::new(),
            classes: Vec::new(),
            class_of: FxHashMap::default(),
            requests: 0.0,
            next_fit: 0.0,
            latest_class: None,
        }
    }

    fn choose(&mut self, item: ItemId, server: ServerId, now: f64, _: bool, worth: f64) -> usize {
        let place = self.place_of.get(item, server).unwrap_or_else(|| {
            self.place_of.set(item, server, Some(self.watched.len() as u32));
            self.watched.push(Watched::default());
            self.watched.len() as u32 - 1
        });
        let Watched { mut requests, class, is_open } = self.watched[place as usize];
        if is_open {
            self.classes[usize::from(class)].closed.add(now - requests.latest, Some(worth));
        } else {
            self.open.push(place);
        }
        self.anywhere.resize(self.anywhere.len().max(item.index() + 1), Recent::default());
        let anywhere = self.anywhere[item.index()].add(now, HALF_LIFE_ANYWHERE);
        let class = self.class(requests.add(now, HALF_LIFE_HERE), anywhere);
        self.watched[place as usize] = Watched { requests, class, is_open: true };

        self.requests += 1.0;
        if self.requests >= self.next_fit {
            self.next_fit = self.requests * GROWTH_BETWEEN_FITS;
            self.fit(now);
        }
        self.latest_class = Some(class.into());
        self.classes[usize::from(class)].expiry
    }

    fn rates(&self) -> &[f32] {
        self.latest_class.map_or(&[], |class| &self.classes[class].rates)
    }
}
