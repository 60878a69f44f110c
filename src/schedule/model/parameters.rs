//! The options of a run as algorithms see them.

use super::PriceList;
use crate::settings::choices;

choices! {
    /// How long a copy is paid for, if its item is never requested again.
    pub enum BillUntil {
        /// As in the papers: an item costs nothing after its last request.
        LastRequest = ("last-request", "Each item's last request"),
        /// As on a real bill: a copy is paid for until it expires or the trace ends.
        End = ("end", "The end of the trace"),
    }
}

choices! {
    /// Who tells `predicted` whether a copy will be wanted again soon.
    pub enum Predictor {
        /// It looks at the future, and then gives a wrong answer by chance. No real cache can do that.
        Simulated = ("simulated", "Simulated: looks at the future"),
        /// It asks the learned expiry, which sees only the past.
        Learned = ("learned", "Learned from the past"),
    }
}

/// In seconds: 730 hours, as price lists have it.
pub const MONTH: f64 = 730.0 * 3600.0;
/// In bytes.
pub const GB: f64 = 1e9;

/// The lab's options after they have been checked, without the choice of algorithm. That choice is left out so that the model
/// and the algorithms need not know the list of algorithms. Each field is described with the option of its name.
#[derive(Debug, Clone)]
pub struct Parameters {
    /// In the model's units, however the user gave them.
    pub prices: PriceList,
    /// Whether they were given in dollars for a GB.
    pub is_quoted: bool,
    pub discount: f64,
    pub min_similarity: f64,
    pub min_support: f64,
    pub max_package: u32,
    /// An origin that keeps everything always has a name.
    pub origin: Option<String>,
    pub start: Option<f64>,
    pub use_sizes: bool,
    pub origin_keeps: bool,
    pub bill_until: BillUntil,
    pub keep_for: Option<f64>,
    pub caution: f64,
    pub predictor: Predictor,
    pub accuracy: f64,
    pub seed: u32,
    /// Dates need none.
    pub time_name: Option<String>,
    pub currency: String,
}
