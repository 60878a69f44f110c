//! For inner loops. `f64::min` and `f64::max` look out for NaN, which in wasm takes a call to a library.

pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

pub fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The number, or 0 if it is negative. Never −0.
pub fn positive(number: f64) -> f64 {
    greater(0.0, number)
}
