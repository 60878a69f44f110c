//! Telling a legacy encoding from its bytes.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, WINDOWS_1252};

/// The likeliest code page for some bytes that are not UTF-8.
pub fn detect(bytes: &[u8]) -> &'static Encoding {
    // A trace repeats its names, and each should count once.
    let mut cells: Vec<&[u8]> =
        bytes.split(|byte| b"\r\n\t,;\"".contains(byte)).filter(|cell| !cell.is_ascii()).collect();
    cells.sort_unstable();
    cells.dedup();
    // A few accents among Latin letters fit many code pages, and the Western one is by far the commonest.
    if cells.iter().all(|cell| looks_western(cell)) {
        return WINDOWS_1252;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&cells.join(&b' '), false);
    detector.feed(b" ", true);
    detector.guess(None, Utf8Detection::Deny)
}

fn looks_western(cell: &[u8]) -> bool {
    const USUAL: &str = "àáâãäåæçèéêëíîïñóôõöøùúûüßœÀÁÄÅÆÇÈÉÖØÜ€£°–—‘’“”";
    let foreign = || cell.iter().filter(|byte| !byte.is_ascii());
    foreign().all(|&byte| USUAL.contains(western(byte))) && foreign().count() <= cell.len().div_ceil(2)
}

/// Windows-1252, which stray bytes among UTF-8 are taken for one at a time. Outside these 32 it is Latin-1.
pub fn western(byte: u8) -> char {
    const FROM_128: &str = "€\u{81}‚ƒ„…†‡ˆ‰Š‹Œ\u{8d}Ž\u{8f}\u{90}‘’“”•–—˜™š›œ\u{9d}žŸ";
    byte.checked_sub(128).and_then(|place| FROM_128.chars().nth(place.into())).unwrap_or(byte.into())
}
