//! A server's space, and the cost of making more of it.

#[derive(Debug, Clone, PartialEq)]
pub struct Room {
    pub capacity: f64,
    /// The space that no resident takes.
    pub free: f64,
    /// The space won by evicting the first resident, the first two, and so on. The cheapest go first.
    freed: Vec<f64>,
    /// The acquisition cost of a unit of size, which is what evicting it costs.
    pub price: f64,
}

impl Room {
    /// Slack for sums that round: 0.1 + 0.2 must fit in 0.3.
    const SLACK: f64 = 1e-13;

    pub fn empty(capacity: f64) -> Self {
        Self::new(capacity, &[], 0.0)
    }

    pub fn new(capacity: f64, residents: &[f64], price: f64) -> Self {
        let mut freed = residents.to_vec();
        freed.sort_by(f64::total_cmp);
        for place in 1..freed.len() {
            freed[place] += freed[place - 1];
        }
        Self { capacity, free: (capacity - freed.last().unwrap_or(&0.0)).max(0.0), freed, price }
    }

    /// The most that may be put in.
    pub fn limit(&self) -> f64 {
        self.capacity * (1.0 + Self::SLACK)
    }

    pub fn has_residents(&self) -> bool {
        !self.freed.is_empty()
    }

    /// How many residents must go for `load` of new blocks, and their size.
    pub fn evicted(&self, load: f64) -> (usize, f64) {
        let lacking = load - self.free - self.capacity * Self::SLACK;
        if lacking <= 0.0 || self.freed.is_empty() {
            return (0, 0.0);
        }
        let last = self.freed.partition_point(|&freed| freed < lacking).min(self.freed.len() - 1);
        (last + 1, self.freed[last])
    }

    pub fn eviction_cost(&self, load: f64) -> f64 {
        self.price * self.evicted(load).1
    }

    /// What eviction would cost if residents could be cut. It is convex in the load, and never more than the real cost.
    pub fn least_eviction_cost(&self, load: f64) -> f64 {
        self.price * (load - self.free).max(0.0)
    }
}
