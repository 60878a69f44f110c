//! A social graph, and the closeness of one person to another.

mod layouts;
mod matrix;
mod neighbours;
mod read;
mod signs;
mod snapshot;
pub(crate) mod synthetic;

pub(crate) use neighbours::Person;
pub(crate) use read::preview;
pub use read::{ReadOptions, read};
pub(crate) use signs::recognises;

use crate::input::Doubt;
use crate::settings::{Settings, named, settings};
use crate::support::names::Names;
use crate::support::words::quote;
use crate::{Error, Result};
use neighbours::Neighbours;
use std::cell::OnceCell;

settings! {
    pub struct Reach {
        /// The most edges on a path that counts towards closeness.
        max_hops: u32 = 2 => named("maxHops", "Most hops").range(1.0, 3.0).slider(1.0, 3.0, 1.0),
    }
}

#[derive(Debug, Clone)]
pub struct Graph {
    names: Names,
    follows: Neighbours,
    /// Only a follower graph has these.
    followers: Option<Neighbours>,
    /// For each edge of `follows`. A follower graph works them out when first needed.
    weights: Vec<OnceCell<f64>>,
    doubts: Vec<Doubt>,
    warnings: Vec<String>,
}

#[derive(Debug, Clone, PartialEq, serde::Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify), tsify(hashmap_as_object))]
#[non_exhaustive]
pub struct GraphSummary {
    pub people: usize,
    /// Not counting self-loops and repeats.
    pub edges: usize,
    /// Whether the file gave the weights. If not, they follow from who follows whom.
    pub weighted: bool,
    pub warnings: Vec<String>,
    /// Where the file could be read in another way. Empty for a clean file.
    pub doubts: Vec<Doubt>,
}

impl Graph {
    /// `edges` are sorted, distinct, and free of self-loops. `weights`, if given, has one for each.
    fn new(
        names: Names,
        edges: &[(Person, Person)],
        weights: Option<Vec<f64>>,
        warnings: Vec<String>,
    ) -> Self {
        let followers = weights
            .is_none()
            .then(|| Neighbours::new(names.len(), edges.iter().map(|&(from, to)| (to, from))));
        let weights = weights.map_or_else(
            || vec![OnceCell::new(); edges.len()],
            |known| known.into_iter().map(OnceCell::from).collect(),
        );
        Self {
            follows: Neighbours::new(names.len(), edges.iter().copied()),
            names,
            followers,
            weights,
            doubts: Vec::new(),
            warnings,
        }
    }

    pub(crate) fn names(&self) -> &Names {
        &self.names
    }

    pub(crate) fn people(&self) -> impl Iterator<Item = Person> + use<> {
        (0..self.names.len() as u32).map(Person)
    }

    pub fn summary(&self) -> GraphSummary {
        GraphSummary {
            people: self.names.len(),
            edges: self.weights.len(),
            weighted: self.followers.is_none(),
            warnings: self.warnings.clone(),
            doubts: self.doubts.clone(),
        }
    }

    /// `field` names the argument in the error.
    pub(crate) fn person(&self, name: &str, field: &str) -> Result<Person> {
        self.names
            .find(name)
            .map(Person)
            .ok_or_else(|| Error::option(field, format!("is {}, who is not in the graph", quote(name))))
    }

    /// The person named, or by default the first of those who follow the most people.
    pub(crate) fn owner(&self, name: Option<&str>) -> Result<Person> {
        match name {
            Some(name) => self.person(name, "owner"),
            None => self
                .people()
                .min_by_key(|&person| std::cmp::Reverse(self.follows.of(person).len()))
                .ok_or_else(|| Error::option("graph", "has nobody in it")),
        }
    }

    /// A page is named `author`, `author/page` or `author:page`.
    pub(crate) fn author_of(&self, page: &str) -> Option<Person> {
        self.names
            .find(page)
            .or_else(|| page.rmatch_indices(['/', ':']).find_map(|(end, _)| self.names.find(&page[..end])))
            .map(Person)
    }

    /// The edges from a person that weigh more than 0.
    pub(crate) fn edges(&self, from: Person) -> impl Iterator<Item = (Person, f64)> {
        self.follows
            .range(from)
            .map(move |edge| (self.follows.people[edge], self.weight_at(from, edge)))
            .filter(|&(_, weight)| weight > 0.0)
    }

    fn edge(&self, from: Person, to: Person) -> Option<usize> {
        self.follows.of(from).binary_search(&to).ok().map(|place| self.follows.range(from).start + place)
    }

    /// The paper's table, in which the 9.0 is a misprint for 0.9.
    fn weight_at(&self, from: Person, edge: usize) -> f64 {
        *self.weights[edge].get_or_init(|| {
            let to = self.follows.people[edge];
            let common = [&self.follows]
                .into_iter()
                .chain(&self.followers)
                .map(|side| side.common(from, to, 10))
                .max();
            match (self.edge(to, from).is_some(), common.unwrap_or(0)) {
                (true, 10..) => 0.9,
                (true, 5..) => 0.8,
                (true, _) => 0.6,
                (false, 10..) => 0.4,
                (false, _) => 0.0,
            }
        })
    }

    /// Everyone's closeness to `owner`: the sum over simple paths of the product of their weights.
    /// The owner's own is infinite. It takes one pass over the edges for each hop, without listing paths.
    pub(crate) fn closeness_from(&self, owner: Person, reach: &Reach) -> Result<Vec<f64>> {
        reach.check()?;
        let mut total = vec![0.0; self.names.len()];
        // The weight of the walks of the current length that end at each person, and never return to the owner.
        let mut walks = total.clone();
        walks[owner.index()] = 1.0;
        for _ in 0..reach.max_hops {
            let mut longer = vec![0.0; walks.len()];
            for (via, &weight) in self.people().zip(&walks).filter(|&(_, &weight)| weight > 0.0) {
                self.edges(via)
                    .filter(|&(to, _)| to != owner)
                    .for_each(|(to, step)| longer[to.index()] += weight * step);
            }
            total.iter_mut().zip(&longer).for_each(|(total, weight)| *total += weight);
            walks = longer;
        }
        // Within three hops, the only such walks that are not simple are owner → a → b → a.
        for (a, first) in self.edges(owner).filter(|_| reach.max_hops == 3) {
            for (b, there) in self.edges(a).filter(|&(b, _)| b != owner) {
                total[a.index()] -=
                    first * there * self.edge(b, a).map_or(0.0, |edge| self.weight_at(b, edge));
            }
        }
        // Equal sums must tie, whatever the order in which they were added.
        for value in total.iter_mut().filter(|value| **value > 1e-200) {
            let scale = libm::pow(10.0, 11.0 - libm::floor(libm::log10(*value)));
            *value = (*value * scale).round() / scale;
        }
        total[owner.index()] = f64::INFINITY;
        Ok(total)
    }

    /// The closeness of one pair. Someone who is not in the graph is a stranger, at 0.
    pub fn closeness(&self, from: &str, to: &str, reach: &Reach) -> Result<f64> {
        let all = self.closeness_from(self.person(from, "from")?, reach)?;
        Ok(self.names.find(to).map_or(0.0, |to| all[to as usize]))
    }
}
