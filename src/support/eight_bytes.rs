//! Searching and comparing short text eight bytes at a time. For a cell or an id, a call of the standard library's
//! routines costs more than the work, and in wasm they go byte by byte.

/// The eight bytes from `offset` on, with the first lowest, and zeros past the end.
#[inline(always)]
pub fn word_at(bytes: &[u8], offset: usize) -> u64 {
    let rest = &bytes[offset..];
    match (rest.first_chunk(), bytes.last_chunk()) {
        (Some(word), _) => u64::from_le_bytes(*word),
        (None, Some(last)) if !rest.is_empty() => u64::from_le_bytes(*last) >> (64 - 8 * rest.len()),
        _ => match (rest.first_chunk(), rest.last_chunk()) {
            (Some(&low), Some(&high)) => {
                u64::from(u32::from_le_bytes(low))
                    | u64::from(u32::from_le_bytes(high)) << (8 * (rest.len() - 4))
            }
            _ => rest.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte)),
        },
    }
}

/// The highest bit of each byte of `word` that equals `byte`.
#[inline(always)]
pub fn matches(word: u64, byte: u8) -> u64 {
    const LOW: u64 = u64::from_le_bytes([0x7f; 8]);
    let difference = word ^ u64::from_le_bytes([byte; 8]);
    !(((difference & LOW) + LOW) | difference | LOW)
}

/// The number that eight digits spell, if they are digits. Neighbours are joined, then pairs, then fours.
#[inline(always)]
pub fn eight_digits(word: u64) -> Option<u32> {
    const ONES: u64 = u64::from_le_bytes([1; 8]);
    let digits = word ^ (ONES * u64::from(b'0'));
    if (digits | digits.wrapping_add(ONES * 6)) & (ONES * 0xf0) != 0 {
        return None;
    }
    let pairs = (digits * 10 + (digits >> 8)) & 0x00ff_00ff_00ff_00ff;
    let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
    Some(fours as u32 * 10_000 + (fours >> 32) as u32)
}

#[inline(always)]
pub fn are_equal(a: &[u8], b: &[u8]) -> bool {
    if a.len() != b.len() {
        return false;
    }
    let whole = a.as_chunks().0.iter().zip(b.as_chunks().0);
    let difference = whole.fold(0, |bits, (&a, &b)| bits | (u64::from_le_bytes(a) ^ u64::from_le_bytes(b)));
    difference == 0 && last_word(a) == last_word(b)
}

/// The last eight bytes, or all of fewer.
#[inline(always)]
fn last_word(bytes: &[u8]) -> u64 {
    word_at(bytes, bytes.len().saturating_sub(8))
}

/// For hash tables only. Both halves are well mixed, since wasm's tables use the lower.
#[inline(always)]
pub fn hash(bytes: &[u8]) -> u64 {
    let whole = bytes
        .as_chunks()
        .0
        .iter()
        .fold(bytes.len() as u64, |hash, &word| mix(hash ^ u64::from_le_bytes(word)));
    mix(whole ^ mix(last_word(bytes)).rotate_left(17))
}

#[inline(always)]
fn mix(word: u64) -> u64 {
    let product = (word ^ word >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_agree_with_bytes() {
        let mut random = crate::support::random::Random::new(1);
        for _ in 0..20_000 {
            let a: Vec<u8> =
                (0..1 + random.below(20)).map(|_| [b',', b'-', 0xac, 0xff][random.below(4)]).collect();
            let (mut b, offset) = (a.clone(), random.below(a.len()));
            b[offset] = b',';
            assert_eq!(are_equal(&a, &b), a == b);
            let expected = std::array::from_fn(|place| u8::from(a.get(offset + place) == Some(&b',')) << 7);
            assert_eq!(matches(word_at(&a, offset), b',').to_le_bytes(), expected);
        }
    }
}
