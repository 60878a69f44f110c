//! A synthetic follower graph: circles of friends, with some ties between circles.

use super::{Graph, Neighbours, Person};
use crate::Result;
use crate::settings::{Settings, named, settings};
use crate::support::names::Names;
use crate::support::random::Random;

settings! {
    pub struct Options {
        /// They are called u1, u2 and so on, and form circles of twice as many as each follows.
        people: u32 = 1000 => named("people", "People").range(2.0, 100_000.0).log_slider(10.0, 10_000.0),
        /// How many people each one picks to follow.
        follows: u32 = 15 => named("follows", "Follows").range(1.0, 100.0).slider(1.0, 50.0, 1.0),
        /// The same seed gives the same graph.
        seed: u32 = 1 => named("seed", "Graph seed"),
    }
}

const WITHIN_CIRCLE: f64 = 0.8;
const FOLLOWS_BACK: f64 = 0.5;

/// A synthetic graph. The same options give the same graph.
pub fn generate(options: &Options) -> Result<Graph> {
    options.check()?;
    let (people, circle) = (options.people as usize, 2 * options.follows as usize);
    let mut random = Random::new(options.seed);
    let mut names = Names::default();
    let mut edges = Vec::new();
    for person in 0..people {
        let from = Person(names.intern(&format!("u{}", person + 1)));
        let first = person - person % circle;
        for _ in 0..options.follows {
            let to = if random.chance(WITHIN_CIRCLE) {
                first + random.below(circle.min(people - first))
            } else {
                random.below(people)
            };
            edges.push((from, Person(to as u32)));
            if random.chance(FOLLOWS_BACK) {
                edges.push((Person(to as u32), from));
            }
        }
    }
    // Sorting each person's few edges is several times quicker than sorting them all together.
    let mut follows = Neighbours::new(people, edges.iter().copied().filter(|(from, to)| from != to));
    edges.clear();
    for from in (0..options.people).map(Person) {
        let own = follows.range(from);
        follows.people[own].sort_unstable();
        edges.extend(follows.of(from).iter().map(|&to| (from, to)));
    }
    edges.dedup();
    Ok(Graph::new(names, &edges, None, Vec::new()))
}
