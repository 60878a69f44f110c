//! The units of a bandwidth. A small b is a bit, so 100 Mbps is 12.5 MB a second.

use crate::settings::Size;

/// The bytes a second in a unit such as Mbps, Mbit/s or MB/s.
pub fn unit(name: &str) -> Option<f64> {
    let lower = name.to_ascii_lowercase();
    let ending = ["/s", "/sec", "ps"].into_iter().find(|ending| lower.ends_with(ending)).unwrap_or_default();
    let stem = &name[..name.len() - ending.len()];
    let bits = |prefix: &str| Size::unit(&format!("{prefix}b")).map(|bytes| bytes / 8.0);
    if let Some(prefix) = ["bit", "bits"].iter().find_map(|word| lower[..stem.len()].strip_suffix(word)) {
        return bits(prefix);
    }
    // In one case throughout, the ending tells: mbps and MBPS are bits, and mb/s and MB/S are bytes.
    let is_bits = match name == lower || name == name.to_ascii_uppercase() {
        true => ending == "ps" || name == "kb/s",
        false => stem.ends_with('b'),
    };
    match stem.strip_suffix(['b', 'B']).filter(|_| !ending.is_empty())? {
        prefix if is_bits => bits(prefix),
        _ => Size::unit(stem),
    }
}

/// The unit in a heading such as `bandwidth (Mbps)` or `speedMbps`.
pub fn unit_in(heading: &str) -> Option<f64> {
    let words = heading.split(|c: char| !c.is_ascii_alphabetic() && c != '/');
    words
        .filter_map(unit)
        .next()
        .or_else(|| super::columns::words(heading).iter().find_map(|word| unit(word)))
}

/// Splits "100 Mbps" or "12 MB" into its number and the bytes in its unit.
pub fn split(text: &str) -> Option<(&str, f64)> {
    let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic() || c == '/');
    unit(&text[number.len()..]).map(|unit| (number.trim_end(), unit)).or_else(|| Size::split(text))
}

#[test]
fn bits_and_bytes_are_told_apart() {
    for name in ["Mbps", "mbps", "MBPS", "Mb/s", "Mbit/s", "MBit/s", "Mbits/sec", "Mbit"] {
        assert_eq!(unit(name), Some(125e3), "{name}");
    }
    for name in ["MB/s", "MBps", "mb/s", "MB/sec"] {
        assert_eq!(unit(name), Some(1e6), "{name}");
    }
    assert_eq!(
        ["bps", "Gibit/s", "MiB/s", "hops", "MB"].map(unit),
        [Some(0.125), Some(134_217_728.0), Some(1_048_576.0), None, None]
    );
    assert_eq!(["bandwidth (Mbps)", "bandwidth_mbps", "bandwidthMbps"].map(unit_in), [Some(125e3); 3]);
    assert_eq!(["1 Gbps", "3MB"].map(split), [Some(("1", 125e6)), Some(("3", 1e6))]);
}
