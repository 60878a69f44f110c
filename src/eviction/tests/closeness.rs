//! Closeness against a listing of all paths.

use crate::eviction::graph::{self, Graph, Reach};
use crate::testing::{assert_close, options, seeded};
use proptest::prelude::*;
use serde_json::json;

fn read(text: &str) -> Graph {
    graph::read(text.as_bytes(), &Default::default()).unwrap()
}

const PEOPLE: usize = 14;

fn weight(follows: &[Vec<bool>], a: usize, b: usize) -> f64 {
    let edge = |a: usize, b: usize| a != b && follows[a][b];
    let common = |shared: &dyn Fn(usize) -> bool| (0..PEOPLE).filter(|&other| shared(other)).count();
    let common = common(&|other| edge(a, other) && edge(b, other))
        .max(common(&|other| edge(other, a) && edge(other, b)));
    match (edge(a, b), edge(b, a)) {
        (true, true) => [0.6, 0.8, 0.9][common / 5],
        (true, false) if common >= 10 => 0.4,
        _ => 0.0,
    }
}

fn sum_of_paths(weights: &[Vec<f64>], path: &[usize], to: usize, hops: u32) -> f64 {
    let here = path[path.len() - 1];
    if here == to || hops == 0 {
        return f64::from(here == to);
    }
    (0..PEOPLE)
        .filter(|next| !path.contains(next))
        .map(|next| weights[here][next] * sum_of_paths(weights, &[path, &[next]].concat(), to, hops - 1))
        .sum()
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn closeness_sums_the_simple_paths(
        follows in (0.1..1.0).prop_flat_map(|density| prop::collection::vec(prop::collection::vec(prop::bool::weighted(density), PEOPLE), PEOPLE)),
        max_hops in 1..=3u32,
    ) {
        let pairs = (0..PEOPLE).flat_map(|a| (0..PEOPLE).map(move |b| (a, b)));
        let graph = read(&pairs.filter(|&(a, b)| follows[a][b] || a == b).map(|(a, b)| format!("{a} {b}\n")).collect::<String>());
        let weights: Vec<Vec<f64>> = (0..PEOPLE).map(|a| (0..PEOPLE).map(|b| weight(&follows, a, b)).collect()).collect();
        for to in 1..PEOPLE {
            assert_close(graph.closeness("0", &to.to_string(), &Reach { max_hops }).unwrap(), sum_of_paths(&weights, &[0], to, max_hops));
        }
    }
}

#[test]
fn the_papers_example() {
    let graph = read("from,to,weight\nA,D,0.8\nD,G,0.5\nA,E,0.6\nE,G,0.5\n");
    let closeness = |to, hops| graph.closeness("A", to, &options(json!({ "maxHops": hops }))).unwrap();
    assert_eq!(
        [closeness("G", 2), closeness("G", 1), closeness("nobody", 2), closeness("A", 2)],
        [0.7, 0.0, 0.0, f64::INFINITY]
    );
}

#[test]
fn faults_in_a_graph_are_located() {
    for (text, expected) in [
        ("a,b,1\nb,c,1\na,b,2\n", r#"Line 3: the edge from "a" to "b" has another weight on line 1."#),
        ("a,b,1\nb,c,-1\n", r#"Line 2, column 3: "-1" is negative."#),
        ("a b\nc d\ne\n", "Line 3, column 2: the target is missing."),
    ] {
        assert_eq!(graph::read(text.as_bytes(), &Default::default()).unwrap_err().message, expected);
    }
}
