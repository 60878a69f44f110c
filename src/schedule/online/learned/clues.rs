//! What the past says of one item on one server, in a form that [`hazards`](super::hazards) can learn from.
//!
//! A clue is a small whole number, such as "requested here about every 2 Δt". Copies with the same value of a clue are
//! expected to fare alike. Times are in Δt, and so rates are in requests for each Δt.

/// How many clues a copy has.
pub const KINDS: usize = 5;
/// No clue has more values than this.
pub const VALUES: usize = 40;

pub struct Clues {
    /// The mean rate of its requests. A first guess, were they a Poisson process.
    pub rate: f32,
    /// One value of each kind, from the most general to the most particular.
    pub values: [u8; KINDS],
    /// How long it is likely to stay anyway, as the last copy.
    pub alone_for: f32,
    /// What holding it costs, as a share of the full price. The bill of an item that never comes back ends here.
    pub price: f32,
}

/// What is known at one request.
pub struct Facts {
    pub rate: f32,
    /// Whether no other server keeps the item.
    pub is_last: bool,
    /// Whether the item's previous request was on this server too.
    pub stays_put: bool,
    /// The log₂ of the usual gap between the item's requests, on this server and on any. A first request has none.
    pub log_gap_here: Option<f32>,
    pub log_gap_anywhere: Option<f32>,
    /// The share of items that were requested again, of those that have had as many requests as this one.
    pub chance_of_more: f32,
}

/// Sorts positive numbers into classes by their log₂. What lies outside goes to the first class or the last.
struct Classes {
    /// The log₂ at which the first class begins.
    lowest: f32,
    /// How many doublings a class spans.
    width: f32,
    count: u8,
}

/// From once in 64 Δt to 32 times in one Δt.
const RATES: Classes = Classes { lowest: -6.0, width: 1.0, count: 12 };
/// From Δt/128 to 16 Δt.
const GAPS_HERE: Classes = Classes { lowest: -7.0, width: 1.0, count: 12 };
/// From Δt/256 to 64 Δt. They are wider, because this clue is combined with two others.
const GAPS_ANYWHERE: Classes = Classes { lowest: -8.0, width: 2.0, count: 8 };

impl Classes {
    #[inline(always)]
    fn of(&self, log: f32) -> u8 {
        (((log - self.lowest) / self.width) as u8).min(self.count - 1)
    }

    /// The same from 1 up, with class 0 for no number.
    #[inline(always)]
    fn of_optional(&self, log: Option<f32>) -> u8 {
        log.map_or(0, |log| 1 + self.of(log))
    }
}

/// An `f32` holds its exponent plus this bias, above this many bits of fraction.
const EXPONENT_BIAS: f32 = 127.0;
const FRACTION_BITS: u32 = 23;

/// Within 0.09 of log₂, straight from the bits.
pub fn rough_log(value: f32) -> f32 {
    value.to_bits() as f32 / (1 << FRACTION_BITS) as f32 - EXPONENT_BIAS
}

/// The inverse of [`rough_log`].
fn rough_power(log: f32) -> f32 {
    f32::from_bits(((log + EXPONENT_BIAS) * (1 << FRACTION_BITS) as f32) as u32)
}

impl Clues {
    #[inline(always)]
    pub fn new(facts: Facts) -> Self {
        let is_last = u8::from(facts.is_last);
        // Two clues become one as digits do: `is_last` has 2 values, and `standing` has 4.
        let standing = 2 * is_last + u8::from(facts.stays_put);
        Self {
            rate: facts.rate,
            values: [
                // The same for all copies, so that it learns what they have in common.
                0,
                standing,
                RATES.of(rough_log(facts.rate)),
                2 * GAPS_HERE.of_optional(facts.log_gap_here) + is_last,
                4 * GAPS_ANYWHERE.of_optional(facts.log_gap_anywhere) + standing,
            ],
            alone_for: facts.log_gap_anywhere.filter(|_| facts.is_last).map_or(0.0, rough_power),
            // Squaring makes holding look cheaper still for an item that is likely to end soon.
            price: facts.chance_of_more * facts.chance_of_more,
        }
    }
}
