use super::number::{in_any_style, plain};
use super::units::{split, unit, unit_in};

#[test]
fn the_plain_reading_equals_the_general_one() {
    let mut random = crate::support::random::Random::new(1);
    let mut taken = 0;
    for _ in 0..50_000 {
        let letter =
            |random: &mut crate::support::random::Random| char::from(b"00123456789."[random.below(12)]);
        let cell: String = (0..random.below(19)).map(|_| letter(&mut random)).collect();
        if let Some(reading) = plain(cell.as_bytes()) {
            assert_eq!(Some(reading), in_any_style(&cell), "{cell}");
            taken += 1;
        }
    }
    assert!(taken > 20_000);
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
