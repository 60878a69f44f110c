//! The URB paper's synthetic workload: an owner reads other people's pages by Zipf's law.

use super::Unit;
use super::graph::{Graph, Person};
use super::replay::player::Counts;
use super::{Options, Tally, evict};
use crate::settings::{Settings, named, settings};
use crate::support::memo::Memo;
use crate::support::random::{Random, Zipf};
use crate::trace::{Builder, ItemId, Provenance, ServerId, Trace};
use crate::{Code, Error, Result};

settings! {
    pub struct Workload {
        /// How many requests each owner makes.
        requests: u32 = 20_000 => named("requests", "Requests").symbol("n").range(1.0, 10e6).log_slider(10.0, 1e6),
        /// At 1 the closest authors are the most read, as in the paper. At 0 there is no link, and at −1 the reverse.
        correlation: f64 = 1.0 => named("correlation", "Closeness predicts reading").range(-1.0, 1.0).slider(-1.0, 1.0, 0.05),
        /// At 0 all pages are equally popular. The higher, the more the first few dominate.
        skew: f64 = 0.9 => named("skew", "Zipf skew").range(0.0, 10.0).slider(0.0, 2.0, 0.05),
        /// How many pages each author has.
        pages: u32 = 5 => named("pages", "Pages per author").range(1.0, 10_000.0).log_slider(1.0, 100.0),
        /// How many owners to average over. The first is the chosen owner, and the others are drawn at random.
        owners: u32 = 1 => named("owners", "Owners").range(1.0, 10_000.0).log_slider(1.0, 100.0),
        /// The same seed gives the same requests.
        seed: u32 = 1 => named("seed", "Seed"),
    }
}

/// Only the most popular pages are ever drawn, if there are more than this.
const MOST_PAGES: usize = 1_000_000;
const MOST_REQUESTS: u64 = 200_000_000;

settings! {
    /// Everything that [`evict_many`] needs, under one set of names.
    pub struct Study {
        ..workload: Workload,
        ..cache: Options,
    }
}

/// The owners to average over: the chosen one, then others who are close to somebody.
pub fn owners(graph: &Graph, workload: &Workload, options: &Options) -> Result<Vec<Person>> {
    workload.check()?;
    if u64::from(workload.owners) * u64::from(workload.requests) > MOST_REQUESTS {
        return Err(Error::new(Code::Limit, "owners times requests is beyond the limit of 200 million.")
            .about("owners"));
    }
    let first = graph.owner(options.owner.as_deref())?;
    let mut others: Vec<Person> = graph.people().filter(|&person| person != first).collect();
    Random::new(workload.seed).shuffle(&mut others);
    let sociable = others.into_iter().filter(|&person| graph.edges(person).next().is_some());
    let owners: Vec<Person> = [first].into_iter().chain(sociable).take(workload.owners as usize).collect();
    if owners.len() < workload.owners as usize {
        return Err(Error::option(
            "owners",
            format!("must be at most {}, since nobody else in the graph is close to anyone", owners.len()),
        ));
    }
    Ok(owners)
}

/// One owner's requests, for pages named `author/page`.
pub fn generate(graph: &Graph, owner: Person, workload: &Workload, options: &Options) -> Result<Trace> {
    workload.check()?;
    let closeness = graph.closeness_from(owner, &options.reach)?;
    let mut random = Random::on_stream(workload.seed, owner.0 + 1);
    let mut authors: Vec<Person> = graph.people().filter(|&person| person != owner).collect();
    if authors.is_empty() {
        return Err(Error::option("graph", "needs somebody besides the owner"));
    }
    // An author's popularity mixes their place by closeness with a random place.
    random.shuffle(&mut authors);
    authors.sort_by(|a, b| closeness[b.index()].total_cmp(&closeness[a.index()]));
    let noise = (1.0 - workload.correlation.abs()) * authors.len() as f64;
    let mut ranked: Vec<(f64, Person)> = (0..)
        .zip(authors)
        .map(|(place, author)| (workload.correlation * f64::from(place) + noise * random.unit(), author))
        .collect();
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));

    let pages = workload.pages as usize;
    let mut ids: Vec<Option<ItemId>> = vec![None; ranked.len().saturating_mul(pages).min(MOST_PAGES)];
    let popularity = Zipf::new(ids.len(), workload.skew);
    let mut builder = Builder::default();
    let device = ServerId(builder.server_names.intern(graph.names().name(owner.0)));
    for request in 1..=workload.requests {
        let rank = popularity.draw(&mut random);
        let name = || format!("{}/{}", graph.names().name(ranked[rank / pages].1.0), rank % pages + 1);
        let page = *ids[rank].get_or_insert_with(|| ItemId(builder.item_names.intern(&name())));
        builder.push(request.into(), device, page);
    }
    Ok(builder.finish_with(Provenance { format: "synthetic".into(), ..Default::default() }))
}

/// The options for one owner's cache.
pub fn for_owner(graph: &Graph, owner: Person, options: &Options) -> Options {
    Options { owner: Some(graph.names().name(owner.0).into()), ..options.clone() }
}

/// The counts of all owners together. Each makes as many requests, so the hit ratio is also their mean.
pub fn evict_many(graph: &Graph, study: &Study) -> Result<Tally> {
    evict_many_remembering(graph, study, &Memo::default())
}

/// The same, with the latest owner's trace kept in `memo`, which must serve only this graph and this workload.
pub(crate) fn evict_many_remembering(
    graph: &Graph,
    Study { workload, cache }: &Study,
    memo: &Memo,
) -> Result<Tally> {
    // One seed serves the workload and the policy.
    let cache = &Options { seed: workload.seed, ..cache.clone() };
    let run = |owner: Person| {
        let key = u64::from(owner.0) << 32 | u64::from(cache.reach.max_hops);
        let trace = memo.get(key, || generate(graph, owner, workload, cache))?;
        evict(&trace, Some(graph), &for_owner(graph, owner, cache))
    };
    owners(graph, workload, cache)?
        .into_iter()
        .try_fold(Counts::default().tally(false, Unit::Items), |sum, owner| Ok(combine(sum, run(owner)?)))
}

pub(super) fn combine(a: Tally, b: Tally) -> Tally {
    let (hits, misses) = (a.hits + b.hits, a.misses + b.misses);
    Tally {
        hits,
        misses,
        hit_ratio: hits as f64 / (hits + misses).max(1) as f64,
        byte_hit_ratio: None,
        evictions: a.evictions + b.evictions,
        expirations: a.expirations + b.expirations,
        parent_hits: a.parent_hits + b.parent_hits,
        peak_bytes: None,
        unit: b.unit,
    }
}
