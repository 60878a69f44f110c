//! The schedule lab.

mod algorithms;
mod auditor;
mod cases;
mod expiries;
mod exploration;
mod figures;
mod packed;
mod plain;
mod plain_rates;
mod predictions;
mod random;
mod rates;
mod real_bill;
mod steps;
