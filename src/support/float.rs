//! For inner loops, on numbers that are never NaN. In wasm, `f64::min` and `f64::max` are calls to a library.

/// In wasm a comparison is a branch, and the least of two priorities is hard to predict. SIMD has no branch.
#[cfg(target_feature = "simd128")]
pub fn lesser(a: f64, b: f64) -> f64 {
    use core::arch::wasm32::{f64x2_extract_lane, f64x2_pmin, f64x2_splat};
    f64x2_extract_lane::<0>(f64x2_pmin(f64x2_splat(a), f64x2_splat(b)))
}

#[cfg(not(target_feature = "simd128"))]
pub fn lesser(a: f64, b: f64) -> f64 {
    if b < a { b } else { a }
}

/// Its callers' branches are easy to predict, and SIMD measured slower.
pub fn greater(a: f64, b: f64) -> f64 {
    if b > a { b } else { a }
}

/// The number, or 0 if it is negative. Never −0.
pub fn positive(number: f64) -> f64 {
    greater(0.0, number)
}

/// The same, for numbers whose sign is hard to predict.
#[inline(always)]
pub fn positive_without_branch(number: f64) -> f64 {
    (number + number.abs()) * 0.5
}
