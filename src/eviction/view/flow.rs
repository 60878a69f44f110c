//! Where the requests are answered: at the edges, at their parent, or at the origin.

use super::Comparison;
use crate::eviction::design::Partition;
use crate::eviction::replay::player::Counts;
use crate::plot::Panel;
use crate::plot::drawings::flow::{Flow, Node, Tier};
use crate::settings::Choice;
use crate::support::names::natural_key;
use crate::support::words::{count, number};
use crate::trace::ServerId;
use std::cmp::Reverse;

/// With more edges than this, the last bar stands for all the less busy ones.
const MOST_BARS: usize = 6;

fn node(name: String, counts: Counts) -> Node {
    Node { name, answered: counts.hits, passed_on: counts.misses() }
}

fn alone(name: &str, answered: usize, passed_on: usize) -> Tier {
    Tier { name: name.into(), nodes: vec![Node { name: String::new(), answered, passed_on }] }
}

impl Comparison {
    /// Under the first policy. With one cache and no parent there is nothing to show.
    pub(super) fn flow(&self) -> Option<Panel> {
        let (run, has_parent) = (&self.runs[0], self.design.parent.is_some());
        if self.design.partition == Partition::None && !has_parent {
            return None;
        }
        let (hits, to_origin) =
            (run.caches.iter().map(|cache| cache.hits).sum(), run.first_misses - run.parent_hits);
        let mut tiers = vec![match self.is_split() {
            true => Tier { name: "Edges".into(), nodes: self.edges(&run.caches) },
            false => alone("Cache", hits, run.first_misses),
        }];
        tiers.extend(has_parent.then(|| alone("Parent", run.parent_hits, to_origin)));
        tiers.push(alone("Origin", to_origin, 0));
        let caption = format!(
            "{} enter at the top, and widths count requests. {}The origin has every item.",
            count(hits + run.first_misses, "request"),
            if self.is_split() { "An edge is one server's cache. " } else { "" }
        );
        let title = format!("Where requests are answered, with {}", run.policy.about().label);
        Some(Panel::new("flow", title, caption, Flow { tiers }))
    }

    /// In order of their names.
    fn edges(&self, caches: &[Counts]) -> Vec<Node> {
        let mut edges: Vec<(u32, Counts)> = (0..).zip(caches.iter().copied()).collect();
        edges.sort_by_key(|(_, counts)| Reverse(counts.requests));
        let (named, others) =
            edges.split_at_mut(if caches.len() > MOST_BARS { MOST_BARS - 1 } else { caches.len() });
        named.sort_by_key(|&(server, _)| natural_key(self.trace.server_names().name(server)));
        let mut sum = Counts::default();
        others.iter().for_each(|&(_, counts)| sum += counts);
        let rest = (!others.is_empty()).then(|| node(format!("{} others", number(others.len() as f64)), sum));
        named
            .iter()
            .map(|&(server, counts)| node(self.server_name(ServerId(server)), counts))
            .chain(rest)
            .collect()
    }
}
