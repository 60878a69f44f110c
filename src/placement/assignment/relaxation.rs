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
        for _ in 0..STEPS.min(MOST_WORK / self.profit.len().max(1)).max(20) {
            let (value, excess) = self.with_tolls(&tolls);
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

    /// The total, and for each server how much more space is wanted than sold.
    fn with_tolls(&self, tolls: &[f64]) -> (f64, Vec<f64>) {
        let (mut total, mut wanted) = (0.0, vec![0.0; self.servers()]);
        let mut gains = vec![0.0; self.servers()];
        let stride = self.servers() * self.copies;
        for (profits, sizes) in self.profit.chunks(stride).zip(self.size.chunks(stride)) {
            for (server, gain) in gains.iter_mut().enumerate() {
                let fits = sizes[server] <= self.rooms[server].limit();
                *gain =
                    if fits { profits[server] - tolls[server] * sizes[server] } else { f64::NEG_INFINITY };
            }
            for _ in 0..self.copies {
                let best = (0..gains.len())
                    .fold(0, |best, server| if gains[server] > gains[best] { server } else { best });
                total += gains[best];
                wanted[best] += sizes[best];
                if self.cloud != Some(best) {
                    gains[best] = f64::NEG_INFINITY;
                }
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
