//! The 0/1 knapsack with real weights, by an expanding core with dominance.
//!
//! Sort the goods by value for weight, and take them until one does not fit. The optimum differs from that
//! prefix mostly near its end. So the search grows a core outwards from there, one good at a time, and keeps the
//! (weight, value) states that flipping goods of the core can reach. A state goes when a lighter one is worth as
//! much, or when even a fractional filling cannot lift it above the best so far. No table over the capacity is needed.

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Good {
    pub value: f64,
    pub weight: f64,
}

impl Good {
    fn density(self) -> f64 {
        self.value / self.weight
    }
}

#[derive(Debug, Clone, PartialEq)]
pub struct Packing {
    /// Places among the goods, rising.
    pub chosen: Vec<usize>,
    /// No packing is worth more. It is the value of `chosen` unless the search reached its limit.
    pub bound: f64,
}

/// A gain of less than this share is taken for rounding.
const TOLERANCE: f64 = 1e-12;
/// With this many states, the bound on the number of goods is worth its price.
const MANY_STATES: usize = 1000;
/// Bounds the memory: states at one time, and flips in all.
const MOST_STATES: usize = 2_000_000;
const MOST_FLIPS: usize = 12_000_000;
const NO_FLIP: u32 = u32::MAX;

#[derive(Debug, Clone, Copy)]
struct State {
    weight: f64,
    value: f64,
    /// The latest of the flips that lead here from the prefix.
    flip: u32,
}

/// The goods that can be of use, each with its place, by falling density.
fn useful(goods: &[Good], capacity: f64) -> Vec<(Good, usize)> {
    let mut useful: Vec<_> = goods
        .iter()
        .copied()
        .zip(0..)
        .filter(|(good, _)| good.value > 0.0 && good.weight <= capacity)
        .collect();
    useful.sort_by(|a, b| b.0.density().total_cmp(&a.0.density()));
    useful
}

/// The best value if goods could be cut, and how many goods that takes.
fn fill(goods: &[Good], capacity: f64) -> (f64, f64) {
    let (mut room, mut value, mut count) = (capacity, 0.0, 0.0);
    for (good, _) in useful(goods, capacity) {
        let share = if good.weight <= room { 1.0 } else { room / good.weight };
        (room, value, count) = (room - share * good.weight, value + share * good.value, count + share);
        if share < 1.0 {
            break;
        }
    }
    (value, count)
}

pub fn fractional_bound(goods: &[Good], capacity: f64) -> f64 {
    fill(goods, capacity).0
}

/// No packing has more goods than the lightest that fit. So for any toll on each good, that many tolls plus the
/// fractional value after tolls is a bound. It closes the gap when value is weight plus a constant, where dominance is weakest.
fn count_bound(goods: &[Good], capacity: f64) -> f64 {
    let most =
        fill(&goods.iter().map(|good| Good { value: 1.0, ..*good }).collect::<Vec<_>>(), capacity).1.floor();
    // The bound is convex in the toll. This gives its value and slope.
    let at = |toll: f64| {
        let (value, count) = fill(
            &goods.iter().map(|good| Good { value: good.value - toll, ..*good }).collect::<Vec<_>>(),
            capacity,
        );
        (toll, value + toll * most, most - count)
    };
    let (mut low, mut high) = (at(0.0), at(goods.iter().map(|good| good.value).fold(0.0, f64::max)));
    for _ in 0..30 {
        if low.2 >= 0.0 || high.2 <= 0.0 {
            break;
        }
        // Where the two tangents cross.
        let toll = (high.1 - low.1 + low.2 * low.0 - high.2 * high.0) / (low.2 - high.2);
        if !(low.0 < toll && toll < high.0) {
            break;
        }
        let next = at(toll);
        *(if next.2 < 0.0 { &mut low } else { &mut high }) = next;
    }
    low.1.min(high.1)
}

struct Search {
    goods: Vec<Good>,
    capacity: f64,
    /// The goods before `core.start` are in every state, and those from `core.end` on in none.
    core: std::ops::Range<usize>,
    /// By rising weight and value. Some may be too heavy, until a flip takes a good out.
    states: Vec<State>,
    /// A good, and the flip before it.
    flips: Vec<(u32, u32)>,
    best: State,
}

impl Search {
    /// The most that a state can come to, with the goods outside the core.
    fn promise(&self, state: &State) -> f64 {
        let room = self.capacity - state.weight;
        if room >= 0.0 {
            state.value + self.goods.get(self.core.end).map_or(0.0, |good| room * good.density())
        } else {
            self.core
                .start
                .checked_sub(1)
                .map_or(f64::NEG_INFINITY, |last| state.value + room * self.goods[last].density())
        }
    }

    fn to_beat(&self) -> f64 {
        self.best.value * (1.0 + TOLERANCE)
    }

    /// Merges the states with their twins in which `good` is put in (`sign` 1) or taken out (−1).
    fn branch(&mut self, good: usize, sign: f64, merged: &mut Vec<State>) {
        let Good { value, weight } = self.goods[good];
        let (mut plain, mut flipped, mut top) = (0, 0, f64::NEG_INFINITY);
        merged.clear();
        while plain < self.states.len() || flipped < self.states.len() {
            let twin = self.states.get(flipped).map(|state| State {
                weight: state.weight + sign * weight,
                value: state.value + sign * value,
                ..*state
            });
            let (mut state, is_twin) = match (self.states.get(plain), twin) {
                (Some(&state), twin)
                    if twin.is_none_or(|twin| (state.weight, twin.value) <= (twin.weight, state.value)) =>
                {
                    (state, false)
                }
                (_, twin) => (twin.expect("one list has more"), true),
            };
            *(if is_twin { &mut flipped } else { &mut plain }) += 1;
            if state.value <= top {
                continue;
            }
            top = state.value;
            if self.promise(&state) <= self.to_beat() {
                continue;
            }
            if is_twin {
                self.flips.push((good as u32, state.flip));
                state.flip = self.flips.len() as u32 - 1;
            }
            if state.weight <= self.capacity && state.value > self.best.value {
                self.best = state;
            }
            merged.push(state);
        }
        std::mem::swap(&mut self.states, merged);
    }
}

/// Looks at no more than about `max_states` states. Weights must not be negative.
pub fn solve(goods: &[Good], capacity: f64, max_states: usize) -> Packing {
    let (goods, places): (Vec<Good>, Vec<usize>) = useful(goods, capacity).into_iter().unzip();
    let (mut prefix, mut length) = (State { weight: 0.0, value: 0.0, flip: NO_FLIP }, 0);
    while let Some(good) = goods.get(length).filter(|good| prefix.weight + good.weight <= capacity) {
        (prefix.weight, prefix.value, length) =
            (prefix.weight + good.weight, prefix.value + good.value, length + 1);
    }
    let density = goods.get(length).map_or(0.0, |good| good.density());
    let fractional = prefix.value + (capacity - prefix.weight) * density;
    let mut search = Search {
        goods,
        capacity,
        core: length..length,
        states: vec![prefix],
        flips: Vec::new(),
        best: prefix,
    };
    // Topping the prefix up at once keeps an early stop from being worse than plain greed.
    for (place, good) in search.goods.iter().enumerate().skip(length) {
        if search.best.weight + good.weight <= capacity {
            search.flips.push((place as u32, search.best.flip));
            search.best = State {
                weight: search.best.weight + good.weight,
                value: search.best.value + good.value,
                flip: search.flips.len() as u32 - 1,
            };
        }
    }

    let (mut ceiling, mut is_tightened, mut seen, mut spare) = (fractional, false, 0, Vec::new());
    while !search.states.is_empty() && search.to_beat() < ceiling && search.core.len() < search.goods.len() {
        if seen >= max_states || search.states.len() > MOST_STATES || search.flips.len() > MOST_FLIPS {
            break;
        }
        let puts_in = search.core.start == 0
            || (search.core.end < search.goods.len() && search.core.len().is_multiple_of(2));
        let (place, sign) = if puts_in { (search.core.end, 1.0) } else { (search.core.start - 1, -1.0) };
        search.core = search.core.start.min(place)..search.core.end.max(place + 1);
        // Flipping a good loses at least this much against the fractional filling.
        let loss = (search.goods[place].value - density * search.goods[place].weight).abs();
        if fractional - loss > search.to_beat() {
            seen += search.states.len();
            search.branch(place, sign, &mut spare);
        }
        if search.states.len() > MANY_STATES && !std::mem::replace(&mut is_tightened, true) {
            ceiling = ceiling.min(count_bound(&search.goods, capacity));
        }
    }

    let open = search.states.iter().map(|state| search.promise(state)).fold(0.0, f64::max).min(ceiling);
    let mut taken: Vec<bool> = (0..places.len()).map(|good| good < length).collect();
    for &(good, _) in std::iter::successors(search.flips.get(search.best.flip as usize), |flip| {
        search.flips.get(flip.1 as usize)
    }) {
        taken[good as usize] ^= true;
    }
    let mut chosen: Vec<usize> =
        places.into_iter().zip(taken).filter_map(|(place, taken)| taken.then_some(place)).collect();
    chosen.sort_unstable();
    Packing { chosen, bound: if open > search.to_beat() { open } else { search.best.value } }
}
