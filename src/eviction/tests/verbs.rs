//! Each verb once, on an input that is small enough to work out by hand.

use crate::Result;
use crate::eviction::cache::rule::{List, State};
use crate::eviction::replay::watch::{Decision, Event, Watch};
use crate::eviction::{self, graph, social};
use crate::settings::{Amount, Choice, Value};
use crate::testing::read;
use crate::trace::ItemId;

#[test]
fn evicts() -> Result<()> {
    let trace = read("a\nb\na\nc\na\n");
    let options = eviction::Options {
        policy: eviction::Policy::named("fifo").unwrap(),
        capacity: Amount::from(2.0),
        unit: eviction::Unit::Items,
        ..Default::default()
    };
    let eviction::Tally { hits, misses, evictions, .. } = eviction::evict(&trace, None, &options)?;
    let eviction::FewestMisses { lower, upper, .. } = eviction::fewest_misses(&trace, &options)?;
    assert_eq!((hits, misses, evictions, lower, upper), (1, 4, 2, 3, 3));
    assert_eq!((options.capacity_for(&trace)?.amount, options.unit.everything(&trace, false)?), (2.0, 3.0));
    assert_eq!(eviction::curve::miss_ratios(&trace, None, &[Value::Number(2.0)], &options)?, [0.8]);
    assert_eq!(super::miss_ratio_curve(&trace, &[1.0, 2.0], 0)?, [1.0, 0.6]);

    let mut cache: Box<dyn Watch> = super::watch(&trace, None, &options)?;
    cache.skip_to(3);
    let decision: Decision = cache.decide();
    assert_eq!((decision.is_hit, decision.victims().collect::<Vec<_>>()), (false, vec![ItemId(0)]));
    assert!(matches!(decision.events[..], [Event::Evicted(ItemId(0), _)]));
    let State { lists, .. } = cache.state();
    let List { items, .. } = &lists[0];
    assert_eq!((items, cache.holds(ItemId(0))), (&cache.cached(), false));
    assert_eq!(cache.label(ItemId(1)), "", "FIFO knows nothing of an item but its place");
    assert_eq!(cache.replay(5).misses(), 1);
    Ok(())
}

#[test]
fn evicts_among_friends() -> Result<()> {
    let file = "from,to,weight\na,b,0.8\nb,c,0.5\n";
    assert_eq!(graph::preview(file.as_bytes(), &graph::ReadOptions::default())?.rows.len(), 2);
    let friends: graph::Graph = graph::read(file.as_bytes(), &Default::default())?;
    let graph::GraphSummary { people, edges, weighted, .. } = friends.summary();
    assert_eq!((people, edges, weighted, friends.people().count()), (3, 2, true, 3));
    assert_eq!(friends.closeness("a", "c", &graph::Reach::default())?, 0.4);
    let person: graph::Person = friends.person("b", "owner")?;
    assert_eq!(friends.names().iter().nth(person.index()), Some("b"));

    let town = graph::synthetic::generate(&graph::synthetic::Options { people: 30, ..Default::default() })?;
    let workload = social::Workload { requests: 100, ..Default::default() };
    assert_eq!(social::generate(&town, town.owner(None)?, &workload, &Default::default())?.len(), 100);
    let tally = social::evict_many(&town, &social::Study { workload, ..Default::default() })?;
    assert_eq!(tally.hits + tally.misses, 100);
    Ok(())
}
