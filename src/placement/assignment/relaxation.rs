//! An upper bound, from charging for space instead of limiting it.
//!
//! Give each server a toll on each unit of size. Let every block take its best servers after tolls, and let every
//! server sell as much space as pays. Whatever the tolls, the total is at least the optimum. Subgradient steps
//! then lower it, towards the value of the linear relaxation.

use super::Assignment;

const STEPS: usize = 300;
/// On large problems there are fewer steps, to stay within about this many sums.
const MOST_WORK: usize = 30_000_000;

pub struct Relaxation {
    pub bound: f64,
    /// What a unit of each server's space is worth.
    pub tolls: Vec<f64>,
}

impl Assignment {
    pub(in crate::placement) fn relax(&self) -> Relaxation {
        let mut tolls = vec![0.0; self.servers()];
        let mut best = Relaxation { bound: f64::INFINITY, tolls: tolls.clone() };
        // How far below the best so far each step aims. It shrinks when steps stop helping.
        let (mut ambition, mut idle) =
            (self.profit.iter().map(|profit| profit.abs()).sum::<f64>() / self.servers() as f64 * 0.2, 0);
        let mut rankings: Vec<usize> =
            (0..self.servers()).cycle().take(self.profit.len() / self.copies).collect();
        for _ in 0..STEPS.min(MOST_WORK / self.profit.len().max(1)).max(20) {
            let (value, excess) = self.with_tolls(&tolls, &mut rankings);
            if value < best.bound {
                (best, idle) = (Relaxation { bound: value, tolls: tolls.clone() }, 0);
            } else if idle == 5 {
                (ambition, idle) = (ambition / 2.0, 0);
            } else {
                idle += 1;
            }
            let length: f64 = excess.iter().map(|excess| excess * excess).sum();
            if length == 0.0 {
                break;
            }
            let step = (value - best.bound + ambition) / length;
            tolls.iter_mut().zip(excess).for_each(|(toll, excess)| *toll = (*toll + step * excess).max(0.0));
        }
        if self.profit.iter().all(|profit| profit.fract() == 0.0)
            && !self.rooms.iter().any(|room| room.has_residents())
        {
            best.bound = (best.bound + best.bound.abs() * 1e-12).floor();
        }
        best
    }

    /// The total, and for each server how much more space is wanted than sold. `rankings` has the servers once for each block.
    fn with_tolls(&self, tolls: &[f64], rankings: &mut [usize]) -> (f64, Vec<f64>) {
        let (mut total, mut wanted) = (0.0, vec![0.0; self.servers()]);
        let mut gains = vec![0.0; self.servers()];
        let stride = self.servers() * self.copies;
        let limits: Vec<f64> = self.rooms.iter().map(|room| room.limit()).collect();
        let blocks = self.profit.chunks(stride).zip(self.size.chunks(stride));
        for ((profits, sizes), ranking) in blocks.zip(rankings.chunks_mut(self.servers())) {
            for (gain, ((profit, size), (toll, limit))) in
                gains.iter_mut().zip(profits.iter().zip(sizes).zip(tolls.iter().zip(&limits)))
            {
                *gain = if size <= limit { profit - toll * size } else { f64::NEG_INFINITY };
            }
            put_best_first(ranking, &gains, self.copies);
            // The cloud takes all the remaining copies, which gain nothing there.
            for &server in ranking.iter().take(self.copies).take_while(|&&server| self.cloud != Some(server))
            {
                total += gains[server];
                wanted[server] += sizes[server];
            }
        }
        for ((room, &toll), wanted) in self.rooms.iter().zip(tolls).zip(&mut wanted) {
            let sold = if toll > room.price { room.capacity } else { room.free };
            total += toll * sold - room.least_eviction_cost(sold);
            // A toll cannot fall below 0.
            *wanted = if toll > 0.0 { *wanted - sold } else { (*wanted - sold).max(0.0) };
        }
        (total, wanted)
    }
}

/// Brings the `count` servers with the highest gains to the front, best first. Of two that tie, the earlier is the better.
/// Tolls change little from step to step, so the last step's ranking is nearly right, and few servers move.
fn put_best_first(ranking: &mut [usize], gains: &[f64], count: usize) {
    let is_better = |a: usize, b: usize| gains[a] > gains[b] || (gains[a] == gains[b] && a < b);
    for mut place in 1..ranking.len() {
        let mut ahead = place.min(count);
        while ahead > 0 && is_better(ranking[place], ranking[ahead - 1]) {
            ranking.swap(place, ahead - 1);
            (place, ahead) = (ahead - 1, ahead - 1);
        }
    }
}

#[cfg(test)]
proptest::proptest! {
    #![proptest_config(crate::testing::seeded(200))]

    #[test]
    fn the_best_come_first_as_in_a_full_sort(gains in proptest::collection::vec(-3..4i8, 1..12), count in 1..12usize, seed: u32) {
        let gains: Vec<f64> = gains.into_iter().map(f64::from).collect();
        let (mut sorted, count) = ((0..gains.len()).collect::<Vec<_>>(), count.min(gains.len()));
        sorted.sort_by(|&a, &b| gains[b].total_cmp(&gains[a]));
        let mut ranking = sorted.clone();
        crate::support::random::Random::new(seed).shuffle(&mut ranking);
        put_best_first(&mut ranking, &gains, count);
        proptest::prop_assert_eq!(&ranking[..count], &sorted[..count]);
    }
}
