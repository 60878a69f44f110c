//! What a policy is: a rule that decides, says why, and can show its state.

use crate::trace::ItemId;

/// One request, as a policy sees it.
#[derive(Debug, Clone, Copy)]
pub struct Access {
    pub item: ItemId,
    /// Its number among the requests that reach this cache, and among those of the trace.
    pub place: usize,
    pub row: usize,
    /// In the capacity's unit, so 1 when that is items.
    pub size: f64,
}

/// The part of a cache that differs between policies. A miss is `miss`, then `evict` until the item
/// fits, then `admit`. The policy never sees a miss that admission turns away, nor an item larger than the whole cache.
pub trait Rule {
    /// If so, `admit` comes before `evict`, which may then choose the newcomer itself.
    const ADMITS_FIRST: bool = false;
    /// Whether a cache that is full of equal items evicts just one on a miss, before it admits, and none on a hit.
    const IS_STEADY: bool = !Self::ADMITS_FIRST;
    /// Whether a set of a cached item is a new load even if its size stays. Otherwise the item keeps its standing, so that
    /// the set which follows a miss neither counts as a second use nor wipes out what the policy knew.
    const RELOADS_ON_SET: bool = false;

    fn hit(&mut self, access: Access);

    /// Why a missed item is turned away before anything is evicted for it, if it is. That counts once the cache has been full.
    fn refuses(&self, _: Access) -> Option<&'static str> {
        None
    }

    fn miss(&mut self, _: Access, _: &mut impl Why) {}

    /// Forgets one cached item and returns it. The cache is not empty.
    fn evict(&mut self, why: &mut impl Why) -> ItemId;

    fn admit(&mut self, access: Access);

    /// Forgets a cached item that the trace deletes, or that has expired.
    fn remove(&mut self, item: ItemId);

    /// Whether one of its parts has outgrown its share, so that it must evict although the cache has room.
    fn is_overfull(&self) -> bool {
        false
    }

    /// Serves a request in a full cache of equal items, if the rule [`IS_STEADY`](Self::IS_STEADY). Returns whether it hit.
    #[inline(always)]
    fn serve_steadily(&mut self, access: Access, is_cached: &mut [bool]) -> bool {
        if is_cached[access.item.index()] {
            self.hit(access);
            return true;
        }
        self.miss(access, &mut Unheard);
        is_cached[self.evict(&mut Unheard).index()] = false;
        self.admit(access);
        is_cached[access.item.index()] = true;
        false
    }
}

/// Hears a policy's reasons while it decides.
pub trait Why {
    /// Why the item that `evict` is about to return goes, as in "it came in first".
    fn because(&mut self, reason: impl FnOnce() -> String);
    /// An item was looked at and stays. `how` fits "The policy … the item", as "clears the bit of" does.
    fn spares(&mut self, item: ItemId, how: &'static str);
    /// Anything else, as a whole sentence.
    fn notes(&mut self, sentence: impl FnOnce() -> String);
}

/// In a replay nobody listens, and the reasons compile to nothing.
pub struct Unheard;

impl Why for Unheard {
    fn because(&mut self, _: impl FnOnce() -> String) {}
    fn spares(&mut self, _: ItemId, _: &'static str) {}
    fn notes(&mut self, _: impl FnOnce() -> String) {}
}

/// A rule's own book-keeping, laid open.
pub trait Shown {
    /// `cached` is in no useful order.
    fn state(&self, cached: Vec<ItemId>) -> State;

    /// What it knows of an item in its state, such as "2 hits".
    fn label(&self, _: ItemId) -> String {
        String::new()
    }

    /// The same, where a drawing has a sign of its own for it.
    fn sign(&self, _: ItemId) -> Sign {
        Sign::None
    }

    /// If its only list is a ring, how many times the hand has moved on.
    fn turns(&self) -> Option<usize> {
        None
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    None,
    Bit(bool),
    /// The row of the item's next request.
    NextUse(usize),
}

#[derive(Debug, Clone, PartialEq, Default)]
pub struct State {
    pub lists: Vec<List>,
    /// The item that a hand points at.
    pub hand: Option<ItemId>,
    /// A sentence on what the lists do not show.
    pub remark: String,
}

#[derive(Debug, Clone, PartialEq)]
pub struct List {
    pub name: String,
    /// From the end at which items leave.
    pub items: Vec<ItemId>,
    /// Whether they are only remembered, and not cached.
    pub is_ghosts: bool,
}

impl List {
    pub(crate) fn of(name: impl Into<String>, items: Vec<ItemId>) -> Self {
        Self { name: name.into(), items, is_ghosts: false }
    }

    pub(crate) fn of_ghosts(name: impl Into<String>, items: Vec<ItemId>) -> Self {
        Self { is_ghosts: true, ..Self::of(name, items) }
    }
}

impl State {
    pub(crate) fn of(lists: impl Into<Vec<List>>) -> Self {
        Self { lists: lists.into(), ..Self::default() }
    }
}

/// A row as the page counts it: "request 1" is the first.
pub fn request(row: usize) -> String {
    format!("request {}", crate::support::words::number(row as f64 + 1.0))
}
