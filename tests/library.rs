//! A user's program, which sees only the crate's public API. The programs of docs/rust.md are tests too.

use cache_playground::eviction::{self, graph};
use cache_playground::placement::{self, synthetic};
use cache_playground::schedule::{self, Hold, Plan, Transfer};
use cache_playground::settings::{Amount, Choice};
use cache_playground::trace::{self, Column, DateOrder, Decimal, Encoding, Format, Trace};
use cache_playground::workload::{looping, pages, scan, shift, taxis, zipf};
use cache_playground::{Code, Error, Result};

const MAPS: &str = "time,server,item,size\n0,oslo,map,5\n0.5,paris,map,5\n3,oslo,map,5\n";

fn read(text: &str) -> Result<Trace> {
    trace::read(text.as_bytes(), &Default::default())
}

#[test]
fn says_how_to_read_a_file() -> Result<()> {
    let options = trace::ReadOptions {
        time: Some(Column::at(&[0])),
        server: Some(Column::none()),
        time_unit: Some(trace::TimeUnit::Milliseconds),
        operations: Some(vec![trace::Operation::Read]),
        file: trace::FileOptions {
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
    assert_eq!(builder.finish().times(), [1.0, 2.0]);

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
fn evicts_from_edges_and_a_parent() -> Result<()> {
    let trace = read("time,server,item,ttl\n0,oslo,a,5\n1,paris,a,\n5,oslo,a,\n")?;
    assert_eq!((trace.summary().has_ttls, trace.ttls()), (true, Some(&[5.0, 0.0, 0.0][..])));
    let options = eviction::Options {
        expire_after: Some(60.0),
        use_ttls: Some(true),
        per_server: true,
        parent_capacity: Some(Amount::from(10.0)),
        parent_policy: eviction::Policy::named("fifo").filter(|policy| policy.is_online()),
        ..Default::default()
    };
    let eviction::Tally { hits, expirations, parent_hits, .. } = eviction::evict(&trace, None, &options)?;
    assert_eq!((hits, expirations, parent_hits), (0, 1, 1));
    Ok(())
}

#[test]
fn pays_the_real_bill() -> Result<()> {
    let options = schedule::Options {
        origin_keeps: Some(true),
        bill_until: Some(schedule::BillUntil::End),
        ..Default::default()
    };
    assert_eq!(schedule::solve(&read(MAPS)?, &options)?.no_cache, Some(3.0));
    Ok(())
}

#[test]
fn sends_taxis_anywhere() -> Result<()> {
    let in_first_zone = |mobility| {
        let trace = taxis::generate(&taxis::Options { mobility, correlation: 0.0, ..Default::default() })?;
        Ok(trace.servers().iter().filter(|server| trace.server_names().name(server.0) == "s1").count())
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
        schedule::solve(&trace, &schedule::Options { storage_rates, ..Default::default() })?.cost.total,
        7.0
    );
    let algorithm = schedule::Algorithm::named("predicted").unwrap();
    let options =
        schedule::Options { algorithm, predictor: schedule::Predictor::Learned, ..Default::default() };
    assert_eq!(schedule::solve(&trace, &options)?.cost.total, 10.0);
    Ok(())
}

#[test]
fn audits_a_plan_of_its_own() -> Result<()> {
    let mut plan = Plan::default();
    plan.holds.push(Hold::new("oslo", &["map"], 0.0, 3.0));
    assert_eq!(schedule::audit(&read(MAPS)?, &plan, &Default::default())?.unserved[0].server, "paris");
    plan.transfers.push(Transfer::new("oslo", "paris", &["map"], 0.5));
    assert_eq!(plan, schedule::plan(&read(MAPS)?, &Default::default())?);
    Ok(())
}

#[test]
fn evicts_by_closeness_and_bounds_the_misses() -> Result<()> {
    let friends = graph::read("from,to,weight\na,b,0.8\nb,c,0.5\n".as_bytes(), &Default::default())?;
    assert_eq!(friends.closeness("a", "c", &graph::Reach::default())?, 0.4);
    // LRU would evict the page of the close friend, b, which is then asked for again.
    let trace = read("item\nb/1\nc/1\nc/2\nb/1\n")?;
    let policy = eviction::Policy::named("urb").unwrap();
    let options = eviction::Options {
        policy,
        capacity: Amount::from(2.0),
        owner: Some("a".into()),
        ..Default::default()
    };
    assert_eq!(eviction::evict(&trace, Some(&friends), &options)?.misses, 3);
    assert_eq!(eviction::fewest_misses(&trace, &options)?.lower, 3);
    Ok(())
}

#[test]
fn places_a_trace_in_rounds() -> Result<()> {
    let trace = zipf::generate(&zipf::Options { requests: 400, servers: 2, ..Default::default() })?;
    assert_eq!(placement::simulate(&trace, None, &Default::default(), &|_| ())?.rounds.len(), 2);
    Ok(())
}

#[test]
fn names_the_option_at_fault() {
    let options = synthetic::BlockOptions { blocks: u32::MAX, ..Default::default() };
    let Error { code, field, .. } = synthetic::blocks(&options).unwrap_err();
    assert_eq!((code, field.as_deref()), (Code::InvalidOption, Some("blocks")));
}

#[test]
fn advises_on_a_server() -> Result<()> {
    use cache_playground::advice::{self, PresentSetup, ServerOptions, ServerSetup};
    let trace = trace::read("time,item,size\n0,a,900\n20,a,900\n".as_bytes(), &Default::default())?;
    let options = advice::Options { software: Some(eviction::Software::Nginx), ..Default::default() };
    let advice = advice::advise(&trace, &options)?;
    let (setup, present): (ServerSetup, PresentSetup) = advice.setup.zip(advice.present).unwrap();
    let own: &ServerOptions = &setup.options;
    assert_eq!(eviction::evict(&trace, None, &own.into())?.hit_ratio, setup.hit_ratio);
    assert!(setup.config.contains("max_size=10k") && present.hit_ratio == 0.5);
    Ok(())
}
