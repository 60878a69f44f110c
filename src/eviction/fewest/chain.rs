//! The best that an item whose size changes can do at given prices.
//!
//! A run of kept stays begins with a miss, and has the size of that request throughout. A pass forwards and one
//! backwards find the best choice of runs, and for each stay how much better it is to keep it than not.

use super::stays::Stay;
use crate::support::float::greater;

/// Sizes are rounded down to this many, which keeps the bound true.
const CLASSES: usize = 8;
const IMPOSSIBLE: f64 = f64::NEG_INFINITY;

pub struct Chain<'a> {
    stays: &'a [Stay],
    /// In rising order.
    sizes: Vec<f64>,
    /// For each stay, the class of a run that begins with it, if one can.
    class_of: Vec<Option<u8>>,
}

/// The most profit up to a stay: if it is kept in each class, and if it is not kept.
#[derive(Clone, Copy)]
pub struct Best {
    kept: [f64; CLASSES],
    dropped: f64,
}

impl<'a> Chain<'a> {
    pub fn new(stays: &'a [Stay], capacity: f64) -> Self {
        let mut sizes: Vec<f64> =
            stays.iter().map(|stay| stay.size).filter(|&size| size <= capacity).collect();
        sizes.sort_unstable_by(f64::total_cmp);
        sizes.dedup();
        if sizes.len() > CLASSES {
            sizes = (0..CLASSES).map(|class| sizes[class * sizes.len() / CLASSES]).collect();
        }
        let class =
            |size: f64| (size <= capacity).then(|| sizes.partition_point(|&other| other <= size) as u8 - 1);
        Self { stays, class_of: stays.iter().map(|stay| class(stay.size)).collect(), sizes }
    }

    /// Returns the most profit. `each` hears of every stay, last first: its size if it is kept, and what keeping it gains.
    pub fn appraise(
        &self,
        rent: impl Fn(&Stay) -> f64,
        table: &mut Vec<Best>,
        mut each: impl FnMut(&Stay, f64, f64),
    ) -> f64 {
        let profit = |stay: &Stay, size: f64| f64::from(stay.counts) - size * rent(stay);
        let either = |best: &Best| best.kept[..self.sizes.len()].iter().copied().fold(best.dropped, greater);
        let mut best = Best { kept: [IMPOSSIBLE; CLASSES], dropped: 0.0 };
        table.clear();
        for (stay, &class) in self.stays.iter().zip(&self.class_of) {
            let dropped = either(&best);
            if let Some(class) = class.map(usize::from) {
                best.kept[class] = greater(best.kept[class], best.dropped);
            }
            best.kept.iter_mut().zip(&self.sizes).for_each(|(kept, &size)| *kept += profit(stay, size));
            best.dropped = dropped;
            table.push(best);
        }

        // The most profit after a stay, in the same cases.
        let mut after = Best { kept: [0.0; CLASSES], dropped: 0.0 };
        for ((stay, &class), up_to) in self.stays.iter().zip(&self.class_of).zip(&*table).rev() {
            let (mut total, mut size, dropped) = (IMPOSSIBLE, 0.0, after.dropped);
            for (place, &own) in self.sizes.iter().enumerate() {
                if up_to.kept[place] + after.kept[place] > total {
                    (total, size) = (up_to.kept[place] + after.kept[place], own);
                }
                after.kept[place] = greater(after.kept[place] + profit(stay, own), dropped);
            }
            each(stay, size, total - (up_to.dropped + dropped));
            after.dropped = class.map_or(dropped, |class| after.kept[usize::from(class)]);
        }
        either(&best)
    }
}
