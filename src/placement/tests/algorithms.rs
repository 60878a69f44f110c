//! The algorithms against brute force.

use crate::placement::view::Comparison;
use crate::placement::{Algorithm, Block, Model, Options, Problem, Server, place, synthetic, tabu};
use crate::plot::Figure;
use crate::settings::Choice;
use crate::testing::{assert_close, assert_moves_soundly, named, seeded};
use proptest::prelude::*;

/// With `largest` 1, all blocks and residents have the same size.
fn problem(largest: u32) -> impl Strategy<Value = (Problem, Options)> {
    let size = move || (1..=largest).prop_map(f64::from);
    let block = (size(), 1.0..30.0, 0.0..5.0, 5.0..9.0).prop_map(|(size, accesses, first, last)| Block {
        size,
        accesses,
        first,
        last,
        ..Block::default()
    });
    let server = (0..=2 * largest, prop::collection::vec(size(), 0..3), 1.0..5.0, 0.0..9.0, 0.0..4.0)
        .prop_map(|(free, residents, bandwidth, distance, replaced)| {
            let capacity = f64::from(free) + residents.iter().sum::<f64>();
            Server { capacity, residents, bandwidth, distance, replaced: Some(replaced), ..Server::default() }
        });
    (prop::collection::vec(block, 0..=5), prop::collection::vec(server, 1..=3), 1..=2u32).prop_map(
        |(mut blocks, mut servers, replicas)| {
            blocks.iter_mut().zip(0..).for_each(|(block, id)| block.id = id.to_string());
            servers.iter_mut().zip(0..).for_each(|(server, id)| server.id = id.to_string());
            let mut options = Options { replicas, ..Options::default() };
            options.search.iterations = Some(1000);
            (Problem { blocks, servers, ..Problem::default() }, options)
        },
    )
}

/// Tries every set of servers for every block.
fn brute_force(problem: &Problem, options: &Options) -> f64 {
    let (model, servers) = (Model::new(problem, options).unwrap(), problem.servers.len());
    let utility = |choice: usize| {
        let holders = |block: usize| choice >> (block * servers) & ((1 << servers) - 1);
        let blocks = 0..problem.blocks.len();
        if blocks.clone().any(|block| holders(block).count_ones() > options.replicas) {
            return None;
        }
        let placement: Vec<Vec<usize>> = (0..servers)
            .map(|server| blocks.clone().filter(|&block| holders(block) >> server & 1 == 1).collect())
            .collect();
        placement
            .iter()
            .zip(&problem.servers)
            .all(|(blocks, server)| model.load(blocks) <= server.capacity)
            .then(|| model.utility(&placement))
    };
    (0..1 << (servers * problem.blocks.len())).filter_map(utility).fold(0.0, f64::max)
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn exact_equals_brute_force_at_equal_sizes((problem, options) in problem(1)) {
        let placed = place(&problem, &Options { algorithm: named("exact"), ..options.clone() }).unwrap();
        assert_close(placed.utility, brute_force(&problem, &options));
        prop_assert!(placed.optimal);
    }

    #[test]
    fn every_placement_fits_and_stays_under_the_bound((problem, options) in prop_oneof![problem(1), problem(4)]) {
        let best = brute_force(&problem, &options);
        for &algorithm in Algorithm::ALL {
            let placed = place(&problem, &Options { algorithm, ..options.clone() }).unwrap();
            for server in &problem.servers {
                let mut blocks: Vec<usize> = placed.copies.iter().filter(|copy| copy.server == server.id).map(|copy| copy.block.parse().unwrap()).collect();
                prop_assert!(blocks.iter().map(|&block| problem.blocks[block].size).sum::<f64>() <= server.capacity);
                blocks.sort_unstable();
                prop_assert!(blocks.windows(2).all(|pair| pair[0] != pair[1]));
            }
            for block in &problem.blocks {
                prop_assert!(placed.copies.iter().filter(|copy| copy.block == block.id).count() <= options.replicas as usize);
            }
            assert_close(placed.utility, placed.copies.iter().map(|copy| copy.value - copy.acquisition - copy.placement).sum::<f64>() - placed.replacement);
            prop_assert!(placed.utility <= best + 1e-9 && best <= placed.upper_bound + 1e-6, "{}", algorithm.about().name);
        }
    }

    #[test]
    fn tabu_search_finds_the_optimum_of_small_problems((problem, options) in problem(4)) {
        assert_close(place(&problem, &options).unwrap().utility, brute_force(&problem, &options));
    }
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn a_step_moves_and_never_shows_more_than_is_possible((problem, options) in problem(3), step in 0..12usize) {
        for &algorithm in Algorithm::ALL {
            let mut comparison = Comparison::new(problem.clone(), &options, &[algorithm]).unwrap();
            comparison.search().into_iter().for_each(|search| search.advance(20));
            for panel in comparison.step(step).panels {
                assert_moves_soundly(&panel.figure);
                let Figure::Bins(bins) = panel.figure else { panic!("it has no bins") };
                let meters = bins.change.unwrap().scores.meters;
                prop_assert!(meters[0].total() <= meters[1].total() + 1e-6, "{meters:?}");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn tabu_search_makes_the_same_moves_if_it_tries_every_swap(seed: u32, blocks in 4..40u32, replicas in 1..=4u32, capacity in 2..12u32) {
        let options: Options = crate::testing::options(serde_json::json!({ "replicas": replicas, "capacity": capacity, "iterations": 150 }));
        let blocks = synthetic::blocks(&synthetic::BlockOptions { blocks, seed, ..Default::default() }).unwrap();
        let model = Model::new(&Problem::new(blocks, None, &options.edge).unwrap(), &options).unwrap();
        let (mut quick, mut plain) = (tabu::begin(&model, &options), tabu::begin(&model, &options));
        prop_assert!(std::mem::take(&mut plain.swaps_keep_loads));
        while !plain.is_done() {
            quick.advance(1);
            plain.advance(1);
            prop_assert_eq!(quick.server_of(), plain.server_of());
        }
    }
}
