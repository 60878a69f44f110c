//! The list of schedule algorithms, in the order of the menus.

use super::model::Algorithm;
use super::offline::{dp_greedy, greedy, optimal, package_served, packed};
use super::online::{anticipatory, break_even, learned, own, packcache, predicted, ttl};
use crate::algorithms::algorithms;

algorithms!(Algorithm: [
    optimal::OPTIMAL,
    greedy::GREEDY,
    dp_greedy::DP_GREEDY,
    package_served::PACKAGE_SERVED,
    packcache::PACKCACHE,
    anticipatory::ANTICIPATORY,
    packcache::PACKCACHE_TIGHT,
    packed::search::PACKED_SEARCH,
    packed::exact::PACKED_EXACT,
    ttl::TTL,
    learned::LEARNED,
    break_even::BREAK_EVEN,
    predicted::PREDICTED,
], own: own::OWN, optional_settings: ["discount", "minSimilarity", "minSupport", "maxPackage", "keepFor", "caution", "accuracy", "seed"]);
