//! A policy uses all the room that it is given.

use super::worlds::{requests, world};
use crate::eviction::{Policy, Unit, evict};
use crate::settings::Choice;
use crate::testing::{options, read, seeded};
use proptest::prelude::*;
use serde_json::json;

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn with_just_room_for_everything_each_item_misses_once(requests in requests(), by_size: bool) {
        let sized: Vec<_> = requests.iter().map(|&(item, _)| (item, (1 + item.pow(3) % 50) as f64)).collect();
        let (trace, graph) = world(&sized, &[0.0; 30]);
        let unit = if by_size { Unit::Bytes } else { Unit::Items };
        for policy in Policy::ALL.iter().map(|policy| policy.about().name) {
            let settings = options(json!({ "policy": policy, "capacity": "100%", "unit": unit.about().name }));
            prop_assert_eq!(evict(&trace, Some(&graph), &settings).unwrap().misses, trace.item_names().len(), "{}", policy);
        }
    }
}

#[test]
fn a_full_cache_stores_items_that_are_over_a_hundredth_of_it() {
    // Three popular items, and between them items that never come back.
    let rows: String =
        (0..600).map(|row| format!("{},50\n", if row % 2 == 0 { row % 6 } else { row })).collect();
    let trace = read(&format!("key,size\n{rows}"));
    for policy in ["w-tinylfu", "lirs"] {
        let tally =
            evict(&trace, None, &options(json!({ "policy": policy, "capacity": 500, "unit": "bytes" })));
        assert_eq!(tally.unwrap().hits, 297, "{policy}");
    }
}
