//! The lower bound: charge rent for space in place of limiting it.
//!
//! Give each crowded moment a price for a unit of space. A stay then costs its size times the prices that it spans,
//! and earns one hit. A real cache pays at most the capacity times all the prices, so its hits are at most
//!
//! ```text
//! capacity × Σ prices + Σ over stays of max(0, 1 − cost)
//! ```
//!
//! That holds for any prices. One price for all moments gives the paper's PFOO-L, and the best prices give its FOO-L,
//! the linear program. They are approached as a market would: raise a moment's price while more is wanted than fits.
//! A round takes O(n).

use super::chain::Chain;
use super::stays::{Stay, Stays};
use crate::support::float::{greater, lesser, positive};

/// The share of a price's last change that it keeps.
const MOMENTUM: f64 = 0.9;
/// A stay is wanted to the degree 1 / (1 + cost^k). A soft edge settles quickly and a hard one gives a tight bound,
/// so k doubles after each of these rounds.
const HARDENS_AFTER: [usize; 5] = [0, 20, 60, 150, 400];

pub struct Prices<'a> {
    stays: &'a Stays,
    chains: Vec<Chain<'a>>,
    prices: Vec<f64>,
    /// Each price's last relative change.
    drift: Vec<f64>,
    /// The sum of the prices before each moment.
    before: Vec<f64>,
    rounds: usize,
    most_hits: f64,
}

impl<'a> Prices<'a> {
    /// Starts from the best single price: that at which the stays worth keeping just fill all moments together.
    pub fn new(stays: &'a Stays) -> Self {
        let mut areas: Vec<f64> =
            stays.competing().map(|stay| stay.size * stay.moments.len() as f64).collect();
        areas.sort_unstable_by(f64::total_cmp);
        let mut left = stays.capacity * stays.moments as f64;
        let marginal = areas.iter().find(|&&area| {
            left -= area;
            left < 0.0
        });
        let price = 1.0 / marginal.or(areas.last()).copied().filter(|&area| area > 1e-100).unwrap_or(1.0);
        Self {
            stays,
            chains: stays.chains.iter().map(|chain| Chain::new(chain, stays.capacity)).collect(),
            prices: vec![price; stays.moments],
            drift: vec![0.0; stays.moments],
            before: vec![0.0; stays.moments + 1],
            rounds: 0,
            most_hits: stays.competing().filter(|stay| stay.counts).count() as f64,
        }
    }

    /// The best bound that any round has given. It is rounded down, so that it also bounds a cache that may keep
    /// parts of items.
    pub fn fewest_misses(&self, requests: usize) -> usize {
        (requests as f64 - self.stays.free.len() as f64 - self.most_hits + 1e-7).max(0.0) as usize
    }

    /// Returns the profit of all stays together. `each` hears of every one: its size if it is kept, and its cost.
    #[inline(always)]
    fn appraise(&self, mut each: impl FnMut(&Stay, f64, f64)) -> f64 {
        let rent =
            |stay: &Stay| self.before[stay.moments.end as usize] - self.before[stay.moments.start as usize];
        let (mut profit, mut table) = (0.0, Vec::new());
        for stay in &self.stays.single {
            let cost = stay.size * rent(stay);
            profit += positive(1.0 - cost);
            each(stay, stay.size, cost);
        }
        for chain in &self.chains {
            profit +=
                chain.appraise(rent, &mut table, |stay, size, gain| each(stay, size, positive(1.0 - gain)));
        }
        profit
    }

    /// By row, what each stay that competes costs at the latest prices.
    pub fn costs(&self) -> Vec<f32> {
        let mut costs = vec![0.0; self.stays.rows];
        self.appraise(|stay, _, cost| costs[stay.row as usize] = cost as f32);
        costs
    }

    pub fn adjust(&mut self, rounds: usize) {
        let mut changes = vec![0.0; self.stays.moments + 1];
        for _ in 0..rounds {
            let doublings = HARDENS_AFTER.iter().filter(|&&after| after <= self.rounds).count();
            self.rounds += 1;
            self.survey(doublings, &mut changes);
            self.reprice(doublings, &changes);
        }
    }

    /// Takes the bound of the present prices, and writes how the space that is wanted changes at each moment.
    #[inline(never)]
    fn survey(&mut self, doublings: usize, changes: &mut [f64]) {
        let mut sum = 0.0;
        for (before, price) in self.before[1..].iter_mut().zip(&self.prices) {
            sum += price;
            *before = sum;
        }
        changes.fill(0.0);
        let profit = self.appraise(|stay, size, cost| {
            let wanted = size / (1.0 + (0..doublings).fold(cost, |power, _| power * power));
            changes[stay.moments.start as usize] += wanted;
            changes[stay.moments.end as usize] -= wanted;
        });
        self.most_hits = lesser(self.most_hits, self.stays.capacity * sum + profit);
    }

    #[inline(never)]
    fn reprice(&mut self, doublings: usize, changes: &[f64]) {
        let step = 2.0 / f64::from(1 << doublings);
        // A price that fell to nothing could never rise again.
        let least = self.before[self.stays.moments] / self.stays.moments as f64 * 1e-6;
        let mut wanted = 0.0;
        for ((price, drift), change) in self.prices.iter_mut().zip(&mut self.drift).zip(changes) {
            wanted += change;
            let excess = lesser(wanted / self.stays.capacity - 1.0, 1.0);
            *drift = greater(lesser(MOMENTUM * *drift + step * excess, 0.5), -0.5);
            *price = greater(*price * (1.0 + *drift), least);
        }
    }
}
