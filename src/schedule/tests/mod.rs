//! The schedule lab.
#![warn(dead_code, unused_imports)]

mod algorithms;
mod auditor;
mod cases;
mod expiries;
mod exploration;
mod figures;
mod own_bytes;
mod packed;
mod plain;
mod plain_rates;
mod predictions;
mod random;
mod rates;
mod real_bill;
mod steps;
mod verbs;
