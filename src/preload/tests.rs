//! The preload lab.
#![warn(dead_code, unused_imports)]

use crate::preload::knapsack::{self, Good};
use crate::preload::{self, Algorithm, Item, Options, preload, synthetic, view};
use crate::settings::{Choice, Size};
use crate::support::random::Random;
use crate::testing::{assert_close, named, options, seeded};
use proptest::prelude::*;
use serde_json::json;

fn items() -> impl Strategy<Value = Vec<Item>> {
    let size = prop_oneof![(0..8).prop_map(f64::from), 0.0..8.0];
    let rows = prop::collection::vec((size, 0..12u32, 0..6u32), 0..12);
    rows.prop_map(|rows| {
        rows.into_iter()
            .zip(0..)
            .map(|((size, reads, writes), id)| Item::new(&id.to_string(), size, reads.into(), writes.into()))
            .collect()
    })
}

fn brute_force(items: &[Item], options: &Options) -> f64 {
    let subsets = (0..1 << items.len()).map(|subset| {
        items.iter().enumerate().filter(move |(place, _)| subset >> place & 1 == 1).map(|(_, item)| item)
    });
    let fitting =
        subsets.filter(|subset| subset.clone().map(|item| item.size).sum::<f64>() <= options.capacity.0);
    fitting.map(|subset| subset.map(|item| options.saving(item)).sum()).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn exact_equals_brute_force_and_nothing_beats_it(items in items(), capacity in 0..30u32, cache_price in 0.0..5000.0) {
        let options = Options { capacity: Size(capacity.into()), cache_price, ..Options::default() };
        let (best, bare) = (brute_force(&items, &options), preload(&items, &Options { capacity: Size(0.0), ..options.clone() }).unwrap());
        let exact = preload(&items, &options).unwrap();
        assert_close(exact.saving, best);
        prop_assert_eq!(exact.gap, 0.0);
        for &algorithm in Algorithm::ALL {
            let result = preload(&items, &Options { algorithm, ..options.clone() }).unwrap();
            prop_assert!(result.used <= options.capacity.0 && result.saving <= best + 1e-6 && best <= result.upper_bound + 1e-6);
            assert_close(result.cost + result.saving, bare.cost);
        }
    }

    #[test]
    fn a_search_cut_short_brackets_the_optimum(items in items(), capacity in 0..30u32, max_states in 1..10u32) {
        let options = Options { capacity: Size(capacity.into()), max_states, ..Options::default() };
        let (result, best) = (preload(&items, &options).unwrap(), brute_force(&items, &options));
        prop_assert!(result.saving <= best + 1e-6 && best <= result.saving + result.gap + 1e-6);
    }
}

/// These have enough states to call for the bound on the number of goods.
#[test]
fn correlated_knapsacks_equal_a_table_over_the_capacity() {
    for seed in 0..12 {
        let mut random = Random::new(seed);
        let good = |weight: usize, noise: usize| Good {
            value: (weight + 200 + noise) as f64,
            weight: weight as f64,
        };
        let goods: Vec<Good> =
            (0..80).map(|_| good(1 + random.below(2000), random.below(1 + seed as usize % 3))).collect();
        let mut best = vec![0.0f64; 30_001];
        for Good { value, weight } in &goods {
            for room in (*weight as usize..best.len()).rev() {
                best[room] = best[room].max(best[room - *weight as usize] + value);
            }
        }
        let packing = knapsack::solve(&goods, 30_000.0, usize::MAX);
        assert_eq!(packing.chosen.iter().map(|&good| goods[good].value).sum::<f64>(), best[30_000]);
        assert_eq!(packing.bound, best[30_000]);
    }
}

#[test]
fn table_2_gives_its_mobility_coefficient() {
    assert_eq!(format!("{:.2}", Options::default().mobility_coefficient()), "186.34");
}

#[test]
fn the_threshold_is_strict_and_passes_over_what_does_not_fit() {
    let items = [
        Item::new("at", 1.0, 7.0, 2.0),
        Item::new("large", 9.0, 90.0, 0.0),
        Item::new("above", 1.0, 6.0, 0.0),
    ];
    let link = json!({ "bandwidth": 1, "price": 1, "availability": 1 });
    let settings = options(
        json!({ "algorithm": "threshold", "capacity": 5, "cachePrice": 5, "mobile": link, "base": link }),
    );
    assert_eq!(preload(&items, &settings).unwrap().chosen, ["above"]);
}

#[test]
fn each_score_ranks_by_its_own_formula() {
    let table = "id,size,accesses,updates,ttl,distance,accessDelay,validationDelay,accessCost\n\
                 seldom changed,1,10,0.01,1,,1,,1\n\
                 slow,1,100,50,1,,40,20,1\n\
                 slow to check,1,100,100,1,,30,,1\n\
                 dear,1,10,10,1,,1,,900\n\
                 far,1,10,10,1,500,1,,1\n\
                 lasting,1,10,10,99,,9,,1\n\
                 quick,1,10,10,1,,0.001,,1\n";
    let items = preload::read(table.as_bytes(), &Default::default()).unwrap().items;
    for (score, first) in [
        ("saiu", "seldom changed"),
        ("min-saud", "slow to check"),
        ("r-lpv", "slow to check"),
        ("yin", "dear"),
        ("luv-mi", "far"),
        ("irp", "lasting"),
        ("dimokas", "quick"),
    ] {
        assert_eq!(
            preload(&items, &Options { algorithm: named(score), capacity: Size(1.0), ..Options::default() })
                .unwrap()
                .chosen,
            [first],
            "{score}"
        );
    }
}

#[test]
fn tables_take_units_and_read_back_after_editing() {
    let sizes = |text: &str| {
        preload::read(text.as_bytes(), &Default::default())
            .unwrap()
            .items
            .iter()
            .map(|item| item.size)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        sizes("id;size;accesses;updates\na;0,78 KB;1;1\nb;2GiB;1;1\nc;12 B;1;1\n"),
        [780.0, 2_147_483_648.0, 12.0]
    );
    assert_eq!(sizes("Name,Size (MB),Reads,Writes\na,1.5,1,1\nb,3 kb,1,1\n"), [1.5e6, 3000.0]);

    assert_eq!(sizes("id,size,accesses,updates\na,1,1,1\nb,2,1,1\nTotal,3,2,2\n"), [1.0, 2.0]);

    let table = synthetic::generate(&Default::default()).unwrap();
    let sheet = view::sheet(&table);
    let text: String =
        [&sheet.columns].into_iter().chain(&sheet.rows).map(|row| row.join(",") + "\n").collect();
    assert_eq!(preload::read(text.as_bytes(), &Default::default()).unwrap(), table);
}

#[test]
fn knapsack_files_and_their_faults() {
    let read = |text: &str| preload::read(text.as_bytes(), &Default::default());
    let table = read("2 10\r\n6 4\r\n5 2.5\r\n1 0\r\n").unwrap();
    assert_eq!((table.capacity, &table.items[1]), (Some(10.0), &Item::new("2", 2.5, 2.0, 0.0)));
    for (text, expected) in [
        ("3 10\n6 4\n5 2\n", "Line 1: 3 items are announced, but the file has 2."),
        ("1 10\n6 4\n5 2\n", "Line 3: there is more after"),
        ("id,size,accesses,updates\na,-2,1,1\n", r#"Line 2, column 2 ("size"): "-2" is negative."#),
        ("id,size,accesses,updates\na,1,1,1\na,2,1,1\n", r#"Line 3, column 1 ("id"): "a" is on line 2 too."#),
        ("id,size,accesses\na,1,1\n", "No column is known to be the updates."),
    ] {
        let message = read(text).unwrap_err().message;
        assert!(message.starts_with(expected), "{message}");
    }
}

#[test]
fn a_bag_fills_to_its_algorithms_choice_beside_the_best() {
    use crate::plot::Figure;
    use crate::preload::{Options, preload, steps, synthetic};
    for items in [1, 28, 3000] {
        let table =
            synthetic::generate(&crate::testing::options(serde_json::json!({ "items": items }))).unwrap();
        let settings = |name| {
            crate::testing::options::<Options>(
                serde_json::json!({ "algorithm": name, "capacity": 1e5 * f64::from(items) }),
            )
        };
        let bag = |step| steps::step(&table, &settings("threshold"), step).unwrap().panels.remove(1).figure;
        crate::testing::assert_moves_soundly(&bag(2));
        let Figure::Bags(last) = bag(usize::MAX) else { panic!("it has no bags") };
        for ((bag, meter), name) in last.bags.iter().zip(&last.scores.meters).zip(["threshold", "exact"]) {
            let choice = preload(&table.items, &settings(name)).unwrap();
            crate::testing::assert_close(bag.pieces.iter().map(|piece| piece.1).sum(), choice.used);
            crate::testing::assert_close(meter.total(), choice.saving);
        }
    }
}

#[test]
fn preloads() -> crate::Result<()> {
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
    assert_eq!(preload::synthetic::generate(&too_many).unwrap_err().code, crate::Code::InvalidOption);
    Ok(())
}
