//! A user's program that uses every item in the crate's reference.
//!
//! It is frozen. If a change to the crate makes it fail, or stop compiling, that change would break our users too, so mend
//! the crate. A new documented item gets a new function at the end.

use cache_playground::contents::{self, Contents};
use cache_playground::eviction::{self, Event, graph, social};
use cache_playground::input::{self, Column, DateOrder, Decimal, Doubt, Encoding, Format, Moment, Preview};
use cache_playground::names::Names;
use cache_playground::placement::{self, assignment};
use cache_playground::schedule::{self, worst_case};
use cache_playground::settings::{About, Choice, Settings, Size, Value};
use cache_playground::trace::{self, ItemId, ServerId, Trace};
use cache_playground::workload::{looping, pages, scan, shift, taxis, zipf};
use cache_playground::{Code, Error, Result, preload, profile, sweep};
use serde_json::json;

const MAPS: &str = "time,server,item,size\n0,oslo,map,5\n0.5,paris,map,5\n3,oslo,map,5\n";

fn read(text: &str) -> Result<Trace> {
    trace::read(text.as_bytes(), &Default::default())
}

#[test]
fn reads_a_trace() -> Result<()> {
    let trace = read(MAPS)?;
    assert_eq!((trace.len(), trace.is_empty(), trace.has_dates()), (3, false, false));
    assert_eq!((trace.times(), trace.sizes()), (&[0.0, 0.5, 3.0][..], Some(&[5.0; 3][..])));
    assert_eq!((trace.items(), trace.item_sizes()), (&[ItemId(0); 3][..], Some(vec![5.0])));

    let trace::Row { time, server, item, .. } = trace.rows().nth(1).unwrap();
    let servers: &Names = trace.server_names();
    assert_eq!((time, server, server.index(), item.index()), (0.5, ServerId(1), 1, 0));
    assert_eq!((servers.len(), servers.is_empty(), servers.find("paris")), (2, false, Some(1)));
    assert_eq!(
        (servers.iter().collect::<Vec<_>>(), trace.item_names().name(0)),
        (vec!["oslo", "paris"], "map")
    );

    let summary: trace::Summary = trace.summary();
    assert_eq!((summary.rows, summary.servers, summary.items, summary.end), (3, 2, 1, 3.0));
    assert!(summary.doubts.iter().map(|Doubt { message, .. }| message).next().is_none());

    let later = trace.reshaped(&trace::Reshape { from: Some(Moment(0.5)), ..Default::default() })?;
    assert_eq!(later.times(), [0.5, 3.0]);
    let files = [(None, MAPS.as_bytes()), (Some("more.csv".into()), MAPS.as_bytes())];
    assert_eq!(trace::read_files(files, &Default::default())?.len(), 6);
    let preview: Preview = trace::preview(MAPS.as_bytes(), &Default::default())?;
    assert_eq!(preview.columns, ["time", "server", "item", "size"]);
    assert_eq!(contents::recognise("maps.csv", || MAPS.as_bytes()), Some(Contents::Trace));
    assert_eq!((input::MAX_ROWS, input::MAX_BYTES, input::MAX_LINE), (20_000_000, 1 << 30, 1 << 20));
    Ok(())
}

#[test]
fn says_how_to_read_a_file() -> Result<()> {
    let options = trace::ReadOptions {
        time: Some(Column::at(&[0])),
        server: Some(Column::none()),
        time_unit: Some(trace::TimeUnit::Milliseconds),
        operations: Some(vec![trace::Operation::Read]),
        file: input::Options {
            format: Some(Format::Semicolon),
            decimal: Some(Decimal::Comma),
            encoding: Some(Encoding::Utf8),
            date_order: Some(DateOrder::DayFirst),
            ..Default::default()
        },
        ..Default::default()
    };
    let trace = trace::read("time;key;op\n500,0;a;get\n1000,0;b;set\n1500,0;a;get\n".as_bytes(), &options)?;
    assert_eq!((trace.times(), trace.server_names().len()), (&[0.5, 1.5][..], 1));
    assert!(trace::Layout::ALL.iter().all(|layout| trace::Layout::named(layout.about().name).is_some()));
    Ok(())
}

#[test]
fn makes_a_trace() -> Result<()> {
    let mut builder = trace::Builder::default();
    builder.add(2.0, "oslo", "map");
    builder.add(1.0, "paris", "map");
    assert_eq!(builder.finish(trace::Provenance::default()).times(), [1.0, 2.0]);

    let ordinary = zipf::Options { requests: 50, ..Default::default() };
    let traces = [
        zipf::generate(&ordinary)?,
        taxis::generate(&taxis::Options { requests: 50, ..Default::default() })?,
        pages::generate(&pages::Options { requests: 50, ..Default::default() })?,
        looping::generate(&looping::Options { requests: 50, ..Default::default() })?,
        scan::generate(&scan::Options { ordinary: ordinary.clone(), ..Default::default() })?,
        shift::generate(&shift::Options { each: ordinary.clone(), ..Default::default() })?,
    ];
    assert!(traces.iter().all(|trace| trace.len() >= 50));
    Ok(())
}

#[test]
fn profiles_a_trace() -> Result<()> {
    let profile::Profile { requests, items, popularity, once, reuse, sizes, rate, .. } =
        profile::profile(&read(MAPS)?)?;
    let (profile::Popularity { top_share, .. }, profile::Once { items: read_once, .. }) = (popularity, once);
    let profile::Reuse { repeats, .. } = reuse;
    assert_eq!((requests, items, top_share, read_once, repeats), (3, 1, 1.0, 0, 2));
    assert_eq!(sizes.map(|profile::Sizes { total, .. }| total), Some(5.0));
    assert_eq!(rate.map(|profile::Rate { mean, .. }| mean), Some(1.0));
    Ok(())
}

#[test]
fn sets_options_by_name_and_handles_errors() -> Result<()> {
    let mut options = schedule::Options::from_value(&json!({ "algorithm": "ttl" }).into())?;
    options.set("keepFor", &Value::Number(2.0))?;
    options.check()?;
    let About { name, label, help, .. } = options.algorithm.about();
    assert_eq!((name, label, help.is_empty(), options.keep_for), ("ttl", "Fixed expiry", false, Some(2.0)));

    let Error { code, field, message, line, column, .. } =
        options.set("discount", &Value::Flag(true)).unwrap_err();
    assert_eq!((code, field.as_deref(), line, column), (Code::InvalidOption, Some("discount"), None, None));
    assert!(message.starts_with("discount must be"));
    Ok(())
}

#[test]
fn schedules() -> Result<()> {
    let trace = read(MAPS)?;
    let options =
        schedule::Options { algorithm: schedule::Algorithm::named("optimal").unwrap(), ..Default::default() };
    let schedule::Solution { cost, lower_bound, per_month, .. } = schedule::solve(&trace, &options)?;
    let schedule::Cost { total, storage, transfer, .. } = cost;
    assert_eq!((total, storage, transfer, lower_bound, per_month), (4.0, 3.0, 1.0, 3.2, None));
    assert_eq!((schedule::cost(&trace, &options)?, options.lifetime()), (cost, 1.0));

    let mut plan: schedule::Plan = schedule::plan(&trace, &options)?;
    let schedule::Transfer { from, to, time, .. } = plan.transfers.remove(0);
    assert_eq!((from.as_str(), to.as_str(), time), ("oslo", "paris", 0.5));
    assert!(plan.holds.iter().all(|schedule::Hold { server, .. }| server == "oslo"));
    let schedule::Audit { feasible, unserved, .. } = schedule::audit(&trace, &plan, &options)?;
    let schedule::Unserved { server, .. } = &unserved[0];
    assert_eq!((feasible, server.as_str()), (false, "paris"));

    let schedule::Prices { storage_rate, transfer_price, .. } = schedule::suggest_prices(&trace);
    assert_eq!((storage_rate, transfer_price), (1.0, 1.0));
    let pieces: Vec<schedule::Piece> = schedule::price_curve(&trace, &options)?;
    assert_eq!(pieces[0].at(1.0), 4.0);
    let curve: schedule::ExpiryCurve = schedule::expiry_curve(&trace, &options)?;
    let schedule::Expiry { keep_for, cost, .. } = curve.cheapest;
    assert_eq!((keep_for, cost, curve.cost_at(0.0)), (0.0, 5.0, 5.0));
    Ok(())
}

#[test]
fn finds_a_worst_case() -> Result<()> {
    let options = worst_case::Options { trials: 40, ..Default::default() };
    let mut finder = worst_case::Finder::new(options.clone())?;
    finder.run_until(40)?;
    let found: worst_case::WorstCase = finder.worst_case();
    assert!(finder.is_done() && found.ratio > 1.0 && found.claimed == Some(2.5));
    assert_eq!(worst_case::Finder::finished(options)?.trace().times(), read(&found.csv)?.times());
    Ok(())
}

#[test]
fn places_blocks() -> Result<()> {
    use placement::read::{blocks, servers};
    use placement::synthetic::{self, BlockOptions, EdgeOptions};

    let table = "id,size,accesses,first,last\nfilm,1,30,0,9\nsong,1,2,0,1\n";
    let edges = "id,capacity,bandwidth,distance\noslo,1,10,5\n";
    assert_eq!(blocks::preview(table.as_bytes(), &blocks::ReadOptions::default())?.rows.len(), 2);
    assert_eq!(servers::preview(edges.as_bytes(), &servers::ReadOptions::default())?.rows.len(), 1);
    let blocks: Vec<placement::Block> = blocks::read(table.as_bytes(), &Default::default())?.0;
    let servers: Vec<placement::Server> = servers::read(edges.as_bytes(), &Default::default())?.0;

    let options =
        placement::Options { algorithm: placement::Algorithm::named("exact").unwrap(), ..Default::default() };
    let problem = placement::Problem::new(blocks, Some(servers), &EdgeOptions::default())?;
    let placement::Placed { optimal, copies, .. } = placement::place(&problem, &options)?;
    let placement::PlacedCopy { block, server, .. } = &copies[0];
    assert_eq!((optimal, copies.len(), block.as_str(), server.as_str()), (true, 1, "film", "oslo"));
    assert_eq!(synthetic::blocks(&BlockOptions { blocks: 7, ..Default::default() })?.len(), 7);

    let trace = zipf::generate(&zipf::Options { requests: 400, servers: 2, ..Default::default() })?;
    assert_eq!(placement::Problem::from_trace(&trace, None, &options)?.servers.len(), 2);
    let placement::Simulated { rounds, service_rate, .. } =
        placement::simulate(&trace, None, &options, &|_| ())?;
    assert!(rounds.len() == 2 && service_rate > 0.0);
    Ok(())
}

#[test]
fn solves_an_assignment_problem() -> Result<()> {
    let file = "1\n2 2\n5 1\n2 7\n1 1\n1 1\n1 1\n";
    let problems: Vec<assignment::AssignmentProblem> =
        placement::read::assignments::read(file.as_bytes(), &Default::default())?;
    let options = assignment::Options {
        search: assignment::SearchOptions { seed: 2, ..Default::default() },
        ..Default::default()
    };
    let assignment::Assigned { profit, server_of, .. } = assignment::assign(&problems[0], &options.search)?;
    assert_eq!((profit, server_of), (12.0, vec![0, 1]));
    Ok(())
}

#[test]
fn evicts() -> Result<()> {
    let trace = read("a\nb\na\nc\na\n")?;
    let options = eviction::Options {
        policy: eviction::Policy::named("fifo").unwrap(),
        capacity: Size(2.0),
        unit: eviction::Unit::Items,
        ..Default::default()
    };
    let eviction::Tally { hits, misses, evictions, .. } = eviction::evict(&trace, None, &options)?;
    let eviction::FewestMisses { lower, upper, .. } = eviction::fewest_misses(&trace, &options)?;
    assert_eq!((hits, misses, evictions, lower, upper), (1, 4, 2, 3, 3));
    assert_eq!((options.capacity_for(&trace)?, options.unit.everything(&trace)?), (2.0, 3.0));
    assert_eq!(eviction::miss_ratios(&trace, None, &[Value::Number(2.0)], &options)?, [0.8]);
    assert_eq!(
        eviction::miss_ratio_curve(&trace, &[1.0, 2.0], eviction::CurveOptions::default().warmup)?,
        [1.0, 0.6]
    );

    let mut cache: Box<dyn eviction::Watch> = eviction::watch(&trace, None, &options)?;
    cache.skip_to(3);
    let decision: eviction::Decision = cache.decide();
    assert_eq!((decision.is_hit, decision.victims().collect::<Vec<_>>()), (false, vec![ItemId(0)]));
    assert!(matches!(decision.events[..], [Event::Evicted(ItemId(0), _)]));
    let eviction::State { lists, .. } = cache.state();
    let eviction::List { items, .. } = &lists[0];
    assert_eq!((items, cache.holds(ItemId(0))), (&cache.cached(), false));
    assert_eq!(cache.label(ItemId(1)), "", "FIFO knows nothing of an item but its place");
    assert_eq!(eviction::Replay::replay(&mut *cache, 5).misses, 1);
    Ok(())
}

#[test]
fn evicts_from_edges_and_a_parent() -> Result<()> {
    let trace = read("time,server,item,ttl\n0,oslo,a,5\n1,paris,a,\n5,oslo,a,\n")?;
    assert_eq!((trace.summary().has_ttls, trace.ttls()), (true, Some(&[5.0, 0.0, 0.0][..])));
    let options = eviction::Options {
        expire_after: Some(60.0),
        use_ttls: true,
        per_server: true,
        parent_capacity: Some(Size(10.0)),
        parent_policy: eviction::Policy::named("fifo").filter(|policy| policy.is_online()),
        ..Default::default()
    };
    let eviction::Tally { hits, expirations, parent_hits, .. } = eviction::evict(&trace, None, &options)?;
    assert_eq!((hits, expirations, parent_hits), (0, 1, 1));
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

#[test]
fn preloads() -> Result<()> {
    let file = "id,size,accesses,updates\nprices,20,90,2\nstock,5,10,400\n";
    assert_eq!(preload::preview(file.as_bytes(), &preload::ReadOptions::default())?.rows.len(), 2);
    let preload::ItemTable { items, .. } = preload::read(file.as_bytes(), &Default::default())?;
    assert_eq!(items[0], preload::Item::new("prices", 20.0, 90.0, 2.0));

    let options =
        preload::Options { algorithm: preload::Algorithm::named("threshold").unwrap(), ..Default::default() };
    let preload::Preload { chosen, saving, threshold, .. } = preload::preload(&items, &options)?;
    assert_eq!(
        (chosen, saving, threshold),
        (vec!["prices".into()], options.saving(&items[0]), options.threshold())
    );
    assert_eq!(format!("{:.2}", options.mobility_coefficient()), "186.34");

    let too_many = preload::synthetic::Options { items: preload::MAX_ITEMS as u32 + 1, ..Default::default() };
    assert_eq!(preload::synthetic::generate(&too_many).unwrap_err().code, Code::InvalidOption);
    Ok(())
}

#[test]
fn sweeps() -> Result<()> {
    let data = sweep::Data { trace: Some(read(MAPS)?.into()), ..Default::default() };
    let spec = sweep::Spec::from_value(&json!({ "axes": { "transferPrice": [1, 2] } }).into())?;
    let rows = sweep::sweep(data, &spec)?;
    assert!(matches!(&rows[1], Value::Map(row) if row.contains(&("total".into(), Value::Number(5.0)))));
    assert_eq!(sweep::MAX_ROWS, 50_000);
    Ok(())
}

#[test]
fn pays_the_real_bill() -> Result<()> {
    let options =
        schedule::Options { origin_keeps: true, bill_until: schedule::BillUntil::End, ..Default::default() };
    assert_eq!(schedule::solve(&read(MAPS)?, &options)?.no_cache, Some(3.0));
    Ok(())
}

#[test]
fn sends_taxis_anywhere() -> Result<()> {
    let in_first_zone = |mobility| {
        let trace = taxis::generate(&taxis::Options { mobility, correlation: 0.0, ..Default::default() })?;
        Ok(trace.rows().filter(|row| trace.server_names().name(row.server.0) == "s1").count())
    };
    // Of 1,000 trips to 50 zones, that is a fiftieth, or by Zipf's law 22%.
    assert!((8..35).contains(&in_first_zone(taxis::Mobility::Uniform)?));
    assert!((180..260).contains(&in_first_zone(taxis::Mobility::Zipf)?));
    Ok(())
}

#[test]
fn prices_each_server_and_takes_predictions() -> Result<()> {
    let trace = read("time,server,item\n0,oslo,map\n10,oslo,map\n")?;
    let storage_rates = vec![("iceland".into(), 0.5)];
    assert_eq!(
        schedule::cost(&trace, &schedule::Options { storage_rates, ..Default::default() })?.total,
        7.0
    );
    let algorithm = schedule::Algorithm::named("predicted").unwrap();
    let options =
        schedule::Options { algorithm, predictor: schedule::Predictor::Learned, ..Default::default() };
    assert_eq!(schedule::cost(&trace, &options)?.total, 10.0);
    Ok(())
}
