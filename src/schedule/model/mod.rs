//! What every schedule algorithm starts from and writes to: the problem, the prices, the ledger and the plan. The auditor,
//! which judges plans, is here too. Nothing here knows any one algorithm.

mod algorithm;
pub mod audit;
mod ledger;
pub mod numbered_plan;
mod parameters;
mod plan;
mod price_list;
mod prices;
mod problem;
pub mod record;
pub mod story;

mod month;
mod traffic;

pub use algorithm::{Algorithm, Family, everywhere, not_in_light};
pub use ledger::{Heard, Ledger};
pub use month::{stands_for_a_month, to_month};
pub use parameters::{BillUntil, GB, MONTH, Parameters, Predictor};
pub use plan::{Cost, Hold, Plan, Transfer};
pub use price_list::PriceList;
pub use prices::Prices;
pub(crate) use problem::{Point, Problem};
