//! The two ways of finding items that belong together: DP_Greedy's similarities and PackCache's FP-tree.

use crate::plot::Panel;
use crate::plot::drawings::heat_map::HeatMap;
use crate::plot::drawings::tree::{Node, Tree};
use crate::schedule::model::Problem;
use crate::schedule::pairing::fp_tree::FpTree;
use crate::schedule::pairing::similarity::Similarity;
use crate::support::order::Arrange;
use crate::support::words::{count, list, number, shorten};
use crate::trace::ItemId;
use std::cmp::Reverse;

const MOST_ITEMS: usize = 16;
const MOST_NODES: usize = 20;
const MOST_DEPTH: usize = 4;

/// None when no request names two items, or when there are too many pairs to look at.
pub fn panels(problem: &Problem) -> Vec<Panel> {
    if problem.requests.accesses() == problem.requests.len() {
        return Vec::new();
    }
    let pairs = problem.pairs();
    pairs.map_or(Vec::new(), |pairs| vec![similarities(problem, &pairs), fp_tree(problem)])
}

/// The busiest items that are ever requested with another, each beside its partner. Paired ones come first.
fn items_to_show(problem: &Problem, pairs: &[[ItemId; 2]]) -> Vec<ItemId> {
    let requests = problem.requests;
    let traffic = |item: ItemId| Reverse(requests.for_item(item).len());
    let mut pairs = pairs.to_vec();
    pairs.arrange_by_key(|&[a, b]| traffic(a).min(traffic(b)));
    let mut shown: Vec<ItemId> = pairs.into_iter().flatten().take(MOST_ITEMS).collect();
    let has_company =
        |item: &ItemId| requests.for_item(*item).iter().any(|&request| requests.get(request).items.len() > 1);
    let mut others: Vec<ItemId> =
        requests.item_ids().filter(|item| !shown.contains(item)).filter(has_company).collect();
    others.arrange_by_key(|&item| traffic(item));
    shown.extend(others.into_iter().take(MOST_ITEMS - shown.len()));
    let key = |item: ItemId| crate::support::names::natural_key(problem.item_name(item));
    if shown.len() < MOST_ITEMS {
        shown.arrange_by_key(|&item| key(item));
    }
    shown
}

fn similarities(problem: &Problem, pairs: &[[ItemId; 2]]) -> Panel {
    let items = items_to_show(problem, pairs);
    let names: Vec<String> = items.iter().map(|&item| shorten(problem.item_name(item), 80)).collect();
    let place = |item: ItemId| items.iter().position(|&shown| shown == item);
    let mut cells = vec![Some(0.0); items.len() * items.len()];
    let mut similarity = Similarity::new(problem.requests);
    for (row, &item) in items.iter().enumerate() {
        cells[row * items.len() + row] = None;
        similarity.for_each_neighbour(item, |other, score| {
            if let Some(column) = place(other) {
                cells[row * items.len() + column] = Some(score);
            }
        });
    }
    let places = pairs.iter().filter_map(|&[a, b]| place(a).zip(place(b)));
    let outlined = places.flat_map(|(a, b)| [a * items.len() + b, b * items.len() + a]).collect();

    let threshold = number(problem.parameters.min_similarity);
    let mut caption = format!("DP_Greedy finds {} above θ = {threshold}.", count(pairs.len(), "pair"));
    if items.len() < problem.trace.item_names().len() {
        caption +=
            &format!(" Shown: {} of {}.", items.len(), count(problem.trace.item_names().len(), "item"));
    }
    let (measure, outline) = ("Jaccard similarity".into(), "chosen pair".into());
    let map = HeatMap {
        measure,
        columns: names.clone(),
        rows: names,
        cells,
        range: (0.0, 1.0),
        outlined,
        outline,
        ..HeatMap::default()
    };
    Panel::new("similarity", "Which items are requested together", caption, map)
}

fn fp_tree(problem: &Problem) -> Panel {
    let tree = FpTree::new(problem.requests, problem.parameters.min_support);
    let mut depths: Vec<usize> = Vec::with_capacity(tree.nodes.len());
    for node in &tree.nodes {
        depths.push(node.parent.map_or(1, |parent| depths[parent] + 1));
    }
    // A parent is older than its children and counts at least as much, so it always sorts before them.
    let mut heaviest: Vec<usize> = (0..tree.nodes.len()).filter(|&node| depths[node] <= MOST_DEPTH).collect();
    heaviest.arrange_by_key(|&node| Reverse(tree.nodes[node].count));
    heaviest.truncate(MOST_NODES);

    let name = |item: ItemId| shorten(problem.item_name(item), 40);
    let mut nodes = vec![Node { label: "root".into(), count: tree.requests, parent: None }];
    nodes.extend(heaviest.iter().map(|&node| {
        let node = tree.nodes[node];
        let parent = heaviest.iter().position(|&kept| Some(kept) == node.parent).map_or(0, |place| place + 1);
        Node { label: name(tree.items[node.rank]), count: node.count, parent: Some(parent) }
    }));

    const TOP_ITEMS: usize = 100;
    let pairs = tree.frequent_pairs(TOP_ITEMS);
    let listed = list(
        pairs.iter().map(|&([a, b], times)| format!("{} + {} ({})", name(a), name(b), number(times.into()))),
        4,
    );
    let among = if tree.items.len() > TOP_ITEMS {
        format!(", among the {TOP_ITEMS} commonest items")
    } else {
        String::new()
    };
    let mut caption = format!(
        "After the last request, a pair is frequent if it is in {} of the {}. Frequent{among}: {}.",
        number(tree.min_count.into()),
        count(tree.requests as usize, "joint request"),
        if pairs.is_empty() { "none" } else { &listed },
    );
    if heaviest.len() < tree.nodes.len() {
        caption +=
            &format!(" Shown: the heaviest {} of {}.", heaviest.len(), count(tree.nodes.len(), "node"));
    }
    Panel::new("fp-tree", "PackCache's FP-tree", caption, Tree { measure: "joint requests".into(), nodes })
}
