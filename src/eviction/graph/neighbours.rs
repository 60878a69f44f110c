//! People, and the edges between them.

use crate::support::names::dense_id;

dense_id! {
    /// People are numbered in order of first appearance.
    Person
}

/// Each person's neighbours, in rising order.
#[derive(Debug, Clone)]
pub struct Neighbours {
    pub starts: Vec<u32>,
    pub people: Vec<Person>,
}

impl Neighbours {
    /// Groups the edges by where they start, in linear time. Within a group they keep their order.
    pub fn new(people: usize, edges: impl Iterator<Item = (Person, Person)> + Clone) -> Self {
        let mut starts = vec![0; people + 1];
        edges.clone().for_each(|(from, _)| starts[from.index() + 1] += 1);
        (0..people).for_each(|person| starts[person + 1] += starts[person]);
        let (mut next, mut people) = (starts.clone(), vec![Person(0); starts[people] as usize]);
        for (from, to) in edges {
            people[next[from.index()] as usize] = to;
            next[from.index()] += 1;
        }
        Self { starts, people }
    }

    pub fn range(&self, person: Person) -> std::ops::Range<usize> {
        self.starts[person.index()] as usize..self.starts[person.index() + 1] as usize
    }

    pub fn of(&self, person: Person) -> &[Person] {
        &self.people[self.range(person)]
    }

    /// How many neighbours two people share, up to `enough`.
    pub fn common(&self, a: Person, b: Person, enough: usize) -> usize {
        let (a, b) = (self.of(a), self.of(b));
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        short.iter().filter(|person| long.binary_search(person).is_ok()).take(enough).count()
    }
}
