//! With equal sizes: begin every stay, and whenever there is one too many, give up the one that ends last. That is
//! Belady's rule with the newcomer among the candidates, and it is exact. O(n log M).

use super::stays::{Plan, Stays};
use std::collections::BinaryHeap;

/// The best plan for a cache of `places` items.
pub fn keep(stays: &Stays, places: usize) -> Plan {
    let mut kept = stays.free_plan().kept;
    // A stay that has ended is left in the heap, where it never comes first.
    let mut open = BinaryHeap::new();
    let (mut ending, mut moment, mut held) = (vec![0; stays.moments + 1], 0, 0);
    for stay in &stays.single {
        while moment < stay.moments.start {
            moment += 1;
            held -= ending[moment as usize];
        }
        if open.len() > 2 * held + 64 {
            open.retain(|&(end, _)| end > moment);
        }
        open.push((stay.moments.end, stay.row));
        kept[stay.row as usize] = true;
        ending[stay.moments.end as usize] += 1;
        held += 1;
        if held > places
            && let Some((end, row)) = open.pop()
        {
            kept[row as usize] = false;
            ending[end as usize] -= 1;
            held -= 1;
        }
    }
    Plan { hits: kept.iter().filter(|&&kept| kept).count(), kept }
}
