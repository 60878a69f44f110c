//! The cache as a bag that is packed item by item, beside the best one.

use super::exact::EXACT;
use super::{Algorithm, ItemTable, Options, Selection};
use crate::algorithms::Declared;
use crate::plot::drawings::bag::{Bag, Bags, Turn};
use crate::plot::drawings::meters::{Meter, Meters};
use crate::plot::{Colour, Panel};
use crate::settings::Choice;
use crate::support::words::{count, shorten};

/// Of the items before and after the one in hand.
const MOST_LISTED: usize = 8;
/// In a bag with more, neighbours that are too thin to see become one piece.
const MOST_PIECES: usize = 200;

/// An algorithm's choice, and the order in which it came to the items.
pub struct Packing<'a> {
    pub table: &'a ItemTable,
    pub options: &'a Options,
    pub algorithm: Algorithm,
    pub selection: &'a Selection,
    /// All items, each with its score. Those that the algorithm did not rank come last, by falling A − U.
    pub turns: Vec<(f64, usize)>,
}

impl<'a> Packing<'a> {
    pub fn new(
        table: &'a ItemTable,
        options: &'a Options,
        algorithm: Algorithm,
        selection: &'a Selection,
    ) -> Self {
        let mut is_ranked = vec![false; table.items.len()];
        selection.ranked.iter().for_each(|&(_, place)| is_ranked[place] = true);
        let margins = table.items.iter().map(|item| item.accesses - item.updates);
        let mut others: Vec<(f64, usize)> =
            margins.zip(0..).filter(|&(_, place)| !is_ranked[place]).collect();
        others.sort_by(|a, b| b.0.total_cmp(&a.0));
        Self { table, options, algorithm, turns: [selection.ranked.clone(), others].concat(), selection }
    }

    pub fn takes(&self, place: usize) -> bool {
        self.selection.chosen.binary_search(&place).is_ok()
    }

    /// The items that are taken in the first turns.
    pub fn taken(&self, turns: usize) -> Vec<usize> {
        self.turns[..turns].iter().map(|&(_, place)| place).filter(|&place| self.takes(place)).collect()
    }

    fn saving(&self, taken: &[usize]) -> f64 {
        taken.iter().fold(0.0, |sum, &place| sum + self.options.saving(&self.table.items[place]))
    }

    /// The last piece is always one item.
    fn bag(&self, label: &str, ink: usize, taken: &[usize], full: f64) -> Bag {
        let mut pieces: Vec<(String, f64, usize)> = Vec::new();
        for (nth, item) in taken.iter().map(|&place| &self.table.items[place]).enumerate() {
            let may_merge = taken.len() > MOST_PIECES && nth + 1 < taken.len();
            match pieces.last_mut().filter(|last| may_merge && last.1 + item.size < full / MOST_PIECES as f64)
            {
                Some(last) => *last = (count(last.2 + 1, "small item"), last.1 + item.size, last.2 + 1),
                None => pieces.push((shorten(&item.id, 40), item.size, 1)),
            }
        }
        Bag {
            label: label.into(),
            ink,
            pieces: pieces.into_iter().map(|(label, size, _)| (label, size)).collect(),
        }
    }

    /// After one item's turn, or without one after all. `best` is the choice of `exact`.
    pub fn panel(&self, turn: Option<usize>, best: &Selection) -> Panel {
        let (items, label) = (&self.table.items, self.algorithm.about().label);
        let most = self.saving(&best.chosen);
        let name = if best.bound.is_some_and(|bound| bound <= most + most.abs() * 1e-9) {
            "Best possible"
        } else {
            "Best found"
        };
        let full =
            self.options.capacity.0.min(items.iter().map(|item| item.size).sum()).max(f64::MIN_POSITIVE);
        let [before, after] =
            turn.map_or([self.turns.len(); 2], |turn| [turn, turn + 1]).map(|turns| self.taken(turns));
        let mut bags = vec![self.bag(label, self.algorithm.ink(), &after, full)];
        let mut meters =
            vec![Meter::new(label, self.algorithm.ink(), self.saving(&before), self.saving(&after))];
        if self.algorithm != EXACT {
            let in_order: Vec<usize> = self
                .turns
                .iter()
                .map(|turn| turn.1)
                .filter(|place| best.chosen.binary_search(place).is_ok())
                .collect();
            bags.push(self.bag(name, Colour::Green as usize, &in_order, full));
            meters.push(Meter::new(name, Colour::Green as usize, most, most));
        }
        let first = turn.unwrap_or(0).saturating_sub(MOST_LISTED);
        let listed = |&(_, place): &(f64, usize)| {
            let item = &items[place];
            Turn {
                label: shorten(&item.id, 40),
                size: item.size,
                saving: self.options.saving(item),
                is_taken: self.takes(place),
            }
        };
        let queue: Vec<Turn> = self.turns[first..].iter().take(2 * MOST_LISTED).map(listed).collect();
        let figure = Bags {
            full,
            capacity: self.options.capacity.0,
            in_bytes: self.table.in_bytes,
            unlisted: items.len() - first - queue.len(),
            queue,
            current: turn.map(|turn| turn - first),
            bags,
            scores: Meters {
                title: "Cost saved each day".into(),
                meters,
                most: [most; 2],
                ..Meters::default()
            },
        };
        let caption = if full < self.options.capacity.0 { "There is room for everything." } else { "" };
        Panel::new("bag", format!("How {label} fills the cache"), caption, figure)
    }
}
