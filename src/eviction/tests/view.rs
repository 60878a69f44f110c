//! What the page is given to show.

use crate::eviction::view::{Comparison, Outlook, Trial};
use crate::eviction::{Options, Policy, evict, graph};
use crate::plot::{Figure, Panel, Staging};
use crate::settings::Choice;
use crate::testing::{assert_moves_soundly, at, named, options, read, seeded, texts};
use crate::trace::Trace;
use crate::workload::zipf;
use proptest::prelude::*;
use serde_json::{Value, json};

const TEXTBOOK: &str = "7 0 1 2 0 3 0 4 2 3 0 3 2 1 2 0 1 7 0 1";

fn compare(trace: Trace, settings: Value, policies: &str) -> Comparison {
    let policies: Vec<_> = policies.split(' ').map(named).collect();
    Comparison::of_trace(trace.into(), None, options(settings), &policies, &|_| ()).unwrap()
}

fn textbook(policies: &str) -> Comparison {
    compare(read(TEXTBOOK), json!({ "capacity": 3 }), policies)
}

fn rows(panel: &Panel) -> Vec<String> {
    panel.figure.sheet().rows.iter().map(|row| row.join("|")).collect()
}

#[test]
fn the_grid_is_the_textbooks() {
    let comparison = textbook("fifo lru belady");
    let step = comparison.opening().unwrap();
    let grid = rows(&step.panels[1]);
    assert_eq!((step.step, grid.len()), (0, 60));
    assert_eq!(
        [0, 3, 4, 6, 19, 39, 59].map(|row| &grid[row]),
        [
            "FIFO|1|7|fault|1|7||",
            "FIFO|4|2|fault|4|2|0|1",
            "FIFO|5|0|hit|4|2|0|1",
            "FIFO|7|0|fault|6|2|3|0",
            "FIFO|20|1|fault|15|7|0|1",
            "LRU|20|1|hit|12|1|0|7",
            "Belady|20|1|hit|9|7|0|1"
        ]
    );
    let report = comparison.report().unwrap();
    assert_eq!(
        report.headline,
        "FIFO hits 25% of requests: 15 faults, against 12 for LRU. Belady's optimum has 9."
    );
}

#[test]
fn a_page_of_a_long_trace_goes_on_from_the_one_before() {
    let comparison =
        compare(read(&format!("{TEXTBOOK} ").repeat(5)), json!({ "capacity": 3, "warmup": 25 }), "lru");
    let last = rows(&comparison.step(99).unwrap().panels[1]).pop().unwrap();
    let misses =
        evict(comparison.trace(), None, &options(json!({ "capacity": 3, "warmup": 25 }))).unwrap().misses;
    assert!(last.starts_with(&format!("LRU|100|1|hit|{misses}|")), "{last}");
}

#[test]
fn each_policy_gives_its_own_reason() {
    for (policy, reason) in [
        ("fifo", "FIFO evicts 0: it came in first, and hits do not change the queue."),
        ("lru", "LRU evicts 1: it was used least recently, at request 3."),
        ("lfu", "LFU evicts 1: with 0 hits it has the fewest, and is the least recent of those."),
        ("clock", "CLOCK clears the bit of 0, then evicts 1: the hand finds its bit at 0."),
        ("belady", "Belady evicts 1: it is needed last, at request 14."),
    ] {
        assert_eq!(
            textbook(policy).step(5).unwrap().sentence,
            format!("Request 6 is for 3: a miss. {reason}")
        );
    }
    let ring = rows(&textbook("clock").step(5).unwrap().panels[0]);
    assert!(
        ring[0].ends_with("|1|0|bit 1, under the hand|spared") && ring[1].ends_with("|2|1|bit 0|evicted"),
        "{ring:?}"
    );
}

#[test]
fn a_step_names_the_block_that_goes_and_its_two_terms() {
    let graph = graph::read("me,near,0.8\nme,far,0.1\n".as_bytes(), &Default::default()).unwrap();
    let trace = read("author,page\nnear,1\nfar,1\nnear,2\n");
    let settings = options(json!({ "capacity": 2, "closenessWeight": 0.5 }));
    let comparison =
        Comparison::of_trace(trace.into(), Some(graph.into()), settings, &[named("urb")], &|_| ()).unwrap();
    let step = comparison.step(2).unwrap();
    assert_eq!(
        step.sentence,
        "Request 3 is for near:2: a miss. URB evicts far:1: it has the lowest score, 0.05 for closeness + 0.333 for recency."
    );
    assert_eq!(step.panels[0].figure.sheet().rows[1], ["near:1", "0.4", "0.16667", "0.56667"]);
}

#[test]
fn a_visitor_picks_the_victims() {
    let comparison = textbook("lru");
    let play =
        |picks: &str| comparison.play(&picks.split_whitespace().map(String::from).collect::<Vec<_>>(), false);
    let first = play("").unwrap();
    assert_eq!((first.choices, first.faults), (vec!["7".into(), "0".into(), "1".into()], 3));
    assert_eq!(rows(&first.panel).len(), 6, "LRU's answer to request 4 is hidden");
    let perfect = play("7 1 0 4 3 2").unwrap();
    assert_eq!(
        (perfect.sentence.as_str(), perfect.choices.len()),
        ("You had 9 faults: 3 fewer than LRU, as many as Belady.", 0)
    );
    assert_eq!(play("7 7").unwrap_err().message, r#"victims has "7", which is not cached at request 6."#);
    assert!(play("7 1 0 4 3 2 1").unwrap_err().message.contains("too many"));
}

fn filled(comparison: &Comparison, settings: &Options, target: f64) -> Outlook {
    let mut known: Vec<Trial> = Vec::new();
    loop {
        let outlook = comparison.outlook(&known, &options(json!({ "target": target })));
        if outlook.wanted.is_empty() {
            return outlook;
        }
        known.extend(
            outlook
                .wanted
                .into_iter()
                .map(|trial| trial.measure(comparison.trace(), None, settings).unwrap()),
        );
    }
}

#[test]
fn the_advice_names_the_least_capacity_that_reaches_the_target() {
    let trace = zipf::generate(&options(json!({ "requests": 5000, "items": 300 }))).unwrap();
    let hits = |policy, capacity: u32| {
        evict(&trace, None, &options(json!({ "policy": policy, "capacity": capacity }))).unwrap().hit_ratio
    };
    let [lru, fifo] =
        ["lru", "fifo"].map(|policy| (1..).find(|&capacity| hits(policy, capacity) >= 0.5).unwrap());
    let comparison = compare(trace.clone(), json!({ "capacity": 30 }), "fifo lru belady");
    let sentence = |target| filled(&comparison, &Options::default(), target).sentence;
    let best = crate::support::words::percent(hits("lru", 30));
    assert_eq!(
        sentence(50.0),
        format!(
            "At 30 items, LRU is best of the 2 policies compared, and hits {best}; to hit 50%, LRU needs {lru} items, FIFO {fifo} items."
        )
    );
    assert!(sentence(99.0).contains("no cache can hit 99%"));
    let choosy = compare(read("a a a a"), json!({ "minUses": 3 }), "lru");
    let sentence = filled(&choosy, &options(json!({ "minUses": 3 })), 50.0).sentence;
    assert!(
        sentence.contains("items are turned away, so even a cache with room for everything hits only 25%"),
        "{sentence}"
    );
}

#[test]
fn the_curves_show_beladys_anomaly_above_the_optimum() {
    let comparison = compare(read("1 2 3 4 1 2 5 1 2 3 4 5"), json!({ "capacity": 3 }), "fifo");
    let points = rows(&filled(&comparison, &Options::default(), 20.0).panel);
    assert_eq!([&points[2], &points[3], &points[8]], ["FIFO|3|75", "FIFO|4|83.3333", "optimum|4|50"]);
}

#[test]
fn with_sizes_the_best_possible_is_not_beladys() {
    // Belady makes room for the large item, and so loses both small ones.
    let trace = read("item,size\na,1\nb,1\nlarge,2\na,1\nb,1\n");
    let report = compare(trace, json!({ "capacity": 2, "unit": "bytes" }), "belady").report().unwrap();
    assert_eq!(report.headline, "Belady hits 0% of requests. The best possible is 40%.");
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn every_policy_moves_and_keeps_the_right_score(
        mut requests in super::worlds::requests(), closeness in super::worlds::closeness(), capacity in 0..20u32, by_size: bool, row in 0..200usize,
    ) {
        requests.iter_mut().skip(1).filter(|request| request.1 > 20.0).for_each(|request| request.1 = super::plain::DELETE);
        let (trace, graph) = super::worlds::world(&requests, &closeness);
        let (trace, graph) = (std::rc::Rc::new(trace), std::rc::Rc::new(graph));
        for &policy in Policy::ALL {
            let settings: Options = options(json!({ "capacity": capacity, "unit": if by_size { "bytes" } else { "items" } }));
            let comparison = Comparison::of_trace(trace.clone(), Some(graph.clone()), settings.clone(), &[policy], &|_| ()).unwrap();
            assert_moves_soundly(&comparison.step(row % trace.len()).unwrap().panels[0].figure);
            let Figure::Shelves(last) = comparison.step(usize::MAX).unwrap().panels.remove(0).figure else { panic!("it has no shelves") };
            let misses = evict(&trace, Some(&graph), &Options { policy, ..settings }).unwrap().misses;
            prop_assert_eq!(last.scores.meters[0].total(), misses as f64);
        }
    }
}

#[test]
fn clocks_bit_is_cleared_as_the_hand_passes_and_its_variant_is_named() {
    let ring = textbook("clock").step(5).unwrap().panels.remove(0).figure;
    let has = |progress, text: &str| texts(&ring, &at(progress)).iter().any(|drawn| drawn == text);
    assert_eq!(
        [0.0, 1.0].map(|progress| [has(progress, "spared"), has(progress, "evicted")]),
        [[false; 2], [true; 2]]
    );
    assert!(has(1.0, "A new item gets the bit 0. A hit sets it to 1."));
    assert_eq!(
        rows(&textbook("clock").step(5).unwrap().panels[0])[3..]
            .iter()
            .map(|row| row.rsplit("|").take(3).collect::<Vec<_>>().join(" "))
            .collect::<Vec<_>>(),
        [" bit 0, under the hand 2", "spared bit 0 0", "loaded bit 0 3"]
    );
}

#[test]
fn a_step_hides_its_future_until_that_is_asked_for() {
    let grid = textbook("fifo").step(3).unwrap().panels.remove(1).figure;
    let says =
        |shows_future, text: &str| texts(&grid, &Staging { shows_future, ..at(1.0) }).contains(&text.into());
    assert!(says(false, "4 faults so far") && !says(false, "15") && !says(false, "15 faults"));
    assert!(says(true, "15") && says(true, "15 faults"));
}

#[test]
fn three_frames_and_four_run_in_step() {
    let comparison = compare(read("1 2 3 4 1 2 5 1 2 3 4 5"), json!({ "capacity": 4 }), "fifo");
    let step = comparison.anomaly(Some(7)).unwrap();
    assert_eq!(
        step.sentence,
        "Request 8 is for 1. With 3 frames it is a hit. With 4 frames it is a miss, and 2 is evicted."
    );
    assert_moves_soundly(&step.panels[0].figure);
    let whole = rows(&comparison.anomaly(None).unwrap().panels[0]);
    assert!(
        whole[11].starts_with("FIFO, 3 frames|12|5|hit|9|")
            && whole[23].starts_with("FIFO, 4 frames|12|5|fault|10|"),
        "{whole:?}"
    );
}

#[test]
fn a_game_ends_with_a_score_to_share() {
    let game = |picks: &str| {
        textbook("lru").play(&picks.split_whitespace().map(String::from).collect::<Vec<_>>(), false).unwrap()
    };
    ["", "7", "7 1 0 4 3 2"].into_iter().for_each(|picks| assert_moves_soundly(&game(picks).cache.figure));
    assert_eq!(
        [game("7").score, game("7 1 0 4 3 2").score],
        [None, Some("You 9, LRU 12, best possible 9".into())]
    );
}

#[test]
fn a_cache_that_reaches_the_target_is_never_told_that_it_needs_more() {
    let trace = zipf::generate(&options(json!({ "requests": 20_000, "items": 3000 }))).unwrap();
    for capacity in 700..708 {
        let settings: Options = options(json!({ "capacity": capacity }));
        let target = 100.0 * evict(&trace, None, &settings).unwrap().hit_ratio;
        let said = filled(&compare(trace.clone(), json!({ "capacity": capacity }), "lru"), &settings, target)
            .sentence;
        let needed: u32 = said.rsplit(' ').nth(1).unwrap().parse().unwrap();
        assert!(needed <= capacity, "{said}");
    }
}
