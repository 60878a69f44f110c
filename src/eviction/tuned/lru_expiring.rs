//! The tuned LRU of `lru.rs`, for equal items that all expire after the same time. O(1) amortised a request.
//!
//! Items then expire in the order in which they were loaded, so a queue of the loads is enough. The requests are served
//! in runs that are shorter than an item's life. So the loads that fall due during a run are known before it begins,
//! and those whose item has left already are struck out in one quick pass.
//!
//! A run takes several passes, each of which is simple. Looking up an item is slow, since the table is large. In a pass
//! of its own, the processor can do many such look-ups at once.

use crate::eviction::cache::{Departures, Serve};
use crate::eviction::replay::feed::{Batch, Feed};
use crate::eviction::setup::Setup;
use crate::trace::ItemId;

const LONGEST_RUN: usize = 512;

/// The time at which an item must leave, and the place of its latest request up to the end of the run.
#[derive(Clone, Copy)]
struct Due {
    time: f64,
    latest: u32,
    /// False if the item has been loaded again since, and so has a later deadline.
    is_current: bool,
}

const NEVER: Due = Due { time: f64::INFINITY, latest: 0, is_current: false };

pub struct ExpiringLru<'a> {
    feed: Feed<'a>,
    times: &'a [f64],
    lifetime: f64,
    capacity: usize,
    cached: usize,
    /// By item, the places of its latest request and of its latest load.
    latest: Vec<u32>,
    loaded: Vec<u32>,
    /// One bit for each place, set at the latest request of each cached item.
    marks: Vec<u32>,
    /// The words of `marks` before this one are all 0.
    first: usize,
    /// The places of the loads. Those before `next_load` have had their time.
    loads: Vec<u32>,
    next_load: usize,
    /// The items that fall due in this run, and then one that never does.
    due: Vec<Due>,
    /// Room for finding them.
    latest_of_due: Vec<u32>,
    /// For each request of this run, the place of the one before it for the same item.
    previous: Vec<u32>,
    /// The times of a batch, if the feed is not the whole trace.
    gathered: Vec<f64>,
    expirations: usize,
    evictions: usize,
}

/// Clears a place's mark. Returns 1 if it had one, and otherwise 0.
#[inline(always)]
fn unmark(marks: &mut [u32], place: u32) -> usize {
    let word = &mut marks[place as usize / 32];
    let before = std::mem::replace(word, *word & !(1 << (place % 32)));
    (before >> (place % 32) & 1) as usize
}

impl<'a> ExpiringLru<'a> {
    pub fn new(setup: &Setup<'a>, slots: u32, lifetime: f64) -> Self {
        // The place past the end is never marked.
        let never = setup.feed.len() as u32;
        Self {
            feed: setup.feed,
            times: setup.trace.times(),
            lifetime,
            capacity: slots as usize,
            cached: 0,
            latest: vec![never; setup.items()],
            loaded: vec![never; setup.items()],
            marks: vec![0; setup.feed.len() / 32 + 1],
            first: 0,
            loads: Vec::new(),
            next_load: 0,
            due: Vec::new(),
            latest_of_due: Vec::new(),
            previous: Vec::new(),
            gathered: Vec::new(),
            expirations: 0,
            evictions: 0,
        }
    }

    #[inline(never)]
    fn look_up(&mut self, start: usize, length: usize) {
        self.previous.resize(length, 0);
        let (latest, items) = (&mut self.latest[..], &self.feed.items[start..]);
        for (place, (previous, item)) in (start as u32..).zip(self.previous.iter_mut().zip(items)) {
            *previous = std::mem::replace(&mut latest[item.index()], place);
        }
    }

    /// Takes the loads that fall due up to a time out of the queue, and keeps those whose item may still be cached.
    #[inline(never)]
    fn find_due(&mut self, start: u32, until: f64) {
        let Self { feed, times, lifetime, .. } = *self;
        let deadline = |place: u32| times[feed.row(place as usize)] + lifetime;
        let (waiting, marks) = (&self.loads[self.next_load..], &self.marks[..]);
        // Few are due as a rule, so the search doubles its way from the front.
        let mut most = 1;
        while waiting.get(most).is_some_and(|&place| deadline(place) <= until) {
            most *= 2;
        }
        let count = waiting[..most.min(waiting.len())].partition_point(|&place| deadline(place) <= until);
        let item = |place: u32| feed.items[place as usize].index();
        let (loads, latest, loaded) =
            (&mut self.loads[self.next_load..][..count], &self.latest[..], &self.loaded[..]);
        self.latest_of_due.clear();
        self.latest_of_due.extend(loads.iter().map(|&place| latest[item(place)]));
        let mut kept = 0;
        for (index, &latest) in self.latest_of_due.iter().enumerate() {
            loads[kept] = loads[index];
            kept += usize::from((marks[latest as usize / 32] >> (latest % 32) & 1 == 1) | (latest >= start));
        }
        self.due.resize(kept, NEVER);
        for (due, &place) in self.due.iter_mut().zip(&*loads) {
            *due = Due {
                time: deadline(place),
                latest: latest[item(place)],
                is_current: loaded[item(place)] == place,
            };
        }
        self.due.retain(|due| due.is_current);
        self.due.push(NEVER);
        self.next_load += count;
    }

    /// Whether a request hits cannot be predicted, so that has no branch.
    #[inline(never)]
    fn serve_run(&mut self, start: usize, times: &[f64], is_hit: &mut [bool]) {
        let (marks, mut due, previous) = (&mut self.marks[..], &self.due[..], &self.previous[..times.len()]);
        let (mut room, mut first, mut soonest) = (self.capacity - self.cached, self.first, due[0].time);
        let (is_hit, end) = (&mut is_hit[..times.len()], start + times.len());
        // Nothing looks at a mark before its request is served, so all can be set at once.
        for (word, marks) in (start / 32..).zip(&mut marks[start / 32..end.div_ceil(32)]) {
            let before = |place: usize| !u32::MAX.unbounded_shl(place.saturating_sub(32 * word) as u32);
            *marks |= before(end) & !before(start);
        }
        for (index, (&now, &before)) in times.iter().zip(previous).enumerate() {
            while soonest <= now {
                let latest = latest_so_far(due[0].latest, start, previous, &is_hit[..index]);
                let goes = latest.map_or(0, |latest| unmark(marks, latest));
                (room, self.expirations) = (room + goes, self.expirations + goes);
                (soonest, due) = (due[1].time, &due[1..]);
            }
            let hits = unmark(marks, before);
            is_hit[index] = hits == 1;
            while marks[first] == 0 {
                first += 1;
            }
            // This clears the first mark if a miss finds no room, and otherwise changes nothing.
            let evicts = room + hits == 0;
            marks[first] &= marks[first] - u32::from(evicts);
            room = room + hits + usize::from(evicts) - 1;
        }
        (self.cached, self.first) = (self.capacity - room, first);
    }

    /// Puts the misses of a run into the queue, and returns their number.
    #[inline(never)]
    fn note_loads(&mut self, start: usize, is_hit: &[bool]) -> usize {
        if self.next_load > self.loads.len() / 2 {
            self.loads.drain(..std::mem::take(&mut self.next_load));
        }
        let (before, mut added) = (self.loads.len(), 0);
        self.loads.resize(before + is_hit.len(), 0);
        let (loads, loaded, items) = (&mut self.loads[before..], &mut self.loaded[..], self.feed.items);
        for (place, &is_hit) in (start as u32..).zip(is_hit) {
            loads[added] = place;
            added += usize::from(!is_hit);
        }
        loads[..added].iter().for_each(|&place| loaded[items[place as usize].index()] = place);
        self.loads.truncate(before + added);
        added
    }
}

/// An item's latest request among those that have been served, given its `last` up to the end of the run, and the run's
/// outcomes so far. `None` if it has missed in this run, for it then has a new deadline.
#[inline(always)]
fn latest_so_far(last: u32, start: usize, previous: &[u32], is_hit: &[bool]) -> Option<u32> {
    let (mut place, mut latest) = (last, None);
    // An item that falls due has been requested before this run, so its places lead out of it.
    while let Some(index) = (place as usize).checked_sub(start) {
        if let Some(&is_hit) = is_hit.get(index) {
            is_hit.then_some(())?;
            latest.get_or_insert(place);
        }
        place = previous[index];
    }
    latest.or(Some(place))
}

impl Serve for ExpiringLru<'_> {
    fn serve(&mut self, batch: &Batch, mut is_hit: &mut [bool]) {
        let (mut gathered, mut start) = (std::mem::take(&mut self.gathered), batch.first);
        let mut times = if self.feed.rows.is_some() {
            gathered.clear();
            gathered.extend((0..is_hit.len()).map(|index| self.times[batch.row(index)]));
            &gathered[..]
        } else {
            &self.times[start..][..is_hit.len()]
        };
        while let [now, later @ ..] = times {
            let (later, limit) = (&later[..later.len().min(LONGEST_RUN - 1)], now + self.lifetime);
            let length = 1 + later.partition_point(|&time| time < limit);
            let (run, outcomes);
            ((run, times), (outcomes, is_hit)) = (times.split_at(length), is_hit.split_at_mut(length));
            let before = self.cached + self.expirations;
            self.look_up(start, length);
            self.find_due(start as u32, run[length - 1]);
            self.serve_run(start, run, outcomes);
            self.evictions += before + self.note_loads(start, outcomes) - self.cached - self.expirations;
            start += length;
        }
        self.gathered = gathered;
    }

    fn delete(&mut self, item: ItemId) {
        self.cached -= unmark(&mut self.marks, self.latest[item.index()]);
    }

    fn departures(&self) -> Departures {
        Departures { evictions: self.evictions, expirations: self.expirations }
    }
}
