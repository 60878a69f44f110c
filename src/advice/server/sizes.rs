//! The sizes that a person would type: two digits and then zeros, in the servers' units of 1,024.

pub const KIB: f64 = 1024.0;

/// Rung 0 is nothing. Then come 10k, 11k, … 99k, 100k, 110k, … 9900k, 10m, and so on.
pub fn size(rung: u64) -> f64 {
    let Some(above) = rung.checked_sub(1) else { return 0.0 };
    let (digits, decade) = (10 + above % 90, above / 90);
    // There is no unit above g.
    let factor = |place: u64| if place == 2 || place == 5 { KIB / 100.0 } else { 10.0 };
    (0..decade).fold(digits as f64 * KIB, |size, place| (size * factor(place)).round())
}

/// The first rung with at least so many bytes.
pub fn rung(bytes: f64) -> u64 {
    (0..).take_while(|&rung| size(rung) < bytes).count() as u64
}

/// "1700k", "17m": in the largest unit that leaves a whole number.
pub fn spelled(bytes: f64) -> String {
    let units = [(KIB * KIB * KIB, "g"), (KIB * KIB, "m")];
    let (unit, letter) = units.into_iter().find(|&(unit, _)| bytes % unit == 0.0).unwrap_or((KIB, "k"));
    format!("{}{letter}", (bytes / unit).ceil() as u64)
}
