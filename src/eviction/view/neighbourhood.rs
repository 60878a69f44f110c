//! The people closest to the owner.

use crate::Result;
use crate::eviction::design::Model;
use crate::eviction::graph::{Graph, Person};
use crate::plot::Panel;
use crate::plot::drawings::network::{Network, Node};
use crate::support::words::{count, number, shorten};

const MOST_PEOPLE: usize = 14;

pub fn panel(graph: &Graph, model: &Model) -> Result<Panel> {
    let owner = graph.owner(model.owner.as_deref())?;
    let closeness = graph.closeness_from(owner, &model.reach)?;
    let mut people: Vec<Person> = graph.people().collect();
    people.sort_by(|a, b| closeness[b.index()].total_cmp(&closeness[a.index()]));
    let close = people.iter().filter(|person| closeness[person.index()] > 0.0).count() - 1;
    people.truncate(MOST_PEOPLE + 1);

    let place = |person: Person| people.iter().position(|&shown| shown == person);
    let is_friend = |person: Person| graph.edges(owner).any(|(to, _)| to == person);
    // Of the edges between others, only those that bring in someone new: the rest would be a tangle.
    let edges = |(from, &person): (usize, &Person)| {
        let wanted = move |&(to, _): &(Person, f64)| from == 0 || (to != owner && !is_friend(to));
        graph.edges(person).filter(wanted).filter_map(move |(to, weight)| Some((from, place(to)?, weight)))
    };
    let node = |person: &Person| Node {
        label: shorten(graph.names().name(person.0), 40),
        value: closeness[person.index()],
    };
    let network = Network {
        measure: "closeness".into(),
        nodes: people.iter().map(node).collect(),
        edges: people.iter().enumerate().flat_map(edges).collect(),
    };
    let caption = format!(
        "Closeness sums the products of weights along paths of up to {}. It is above 0 for {} of the {} others{}.",
        count(model.reach.max_hops as usize, "hop"),
        number(close as f64),
        number(graph.names().len() as f64 - 1.0),
        if graph.names().len() > people.len() {
            format!(", and the closest {MOST_PEOPLE} are shown")
        } else {
            String::new()
        },
    );
    Ok(Panel::new(
        "neighbourhood",
        format!("Who is close to {}", shorten(graph.names().name(owner.0), 40)),
        caption,
        network,
    ))
}
