//! A quick way to the ids of many names at once, for reading a large file. [`Names`] is small, but a look-up there waits
//! for memory four times and loops over the name twice. Here it waits once, and a short name needs no loop.

use super::eight_bytes::{are_equal, hash, word_at};
use super::names::Names;

/// Up to this many bytes, a key is the name itself.
const WHOLE: usize = 32;
/// So that the index takes at most 40 MB. Later names are looked up in [`Names`].
const MOST_SLOTS: usize = 1 << 20;
const UNKNOWN: u32 = u32::MAX;

#[derive(Clone, Copy, Default)]
struct Key {
    words: [u64; 4],
    /// One more than the name's, so that 0 marks a free slot.
    length: u32,
    id: u32,
}

impl Key {
    #[inline(always)]
    fn of(name: &[u8]) -> Self {
        let at =
            |offset: usize| u64::from_le_bytes(*name[offset..].first_chunk().expect("eight bytes are left"));
        let words = match name.len() {
            0..8 => [word_at(name, 0), 0, 0, 0],
            // The words overlap in a shorter name.
            length @ 8..=WHOLE => [at(0), at(8.min(length - 8)), at(16.min(length - 8)), at(length - 8)],
            _ => [hash(name), 0, 0, 0],
        };
        Self { words, length: name.len() as u32 + 1, id: UNKNOWN }
    }

    #[inline(always)]
    fn equals(&self, other: &Self) -> bool {
        let ([a, b, c, d], [e, f, g, h]) = (self.words, other.words);
        (a ^ e) | (b ^ f) | (c ^ g) | (d ^ h) | u64::from(self.length ^ other.length) == 0
    }

    /// Its first place among a power of two of slots.
    #[inline(always)]
    fn home(&self, slots: usize) -> usize {
        const ODD: [u64; 4] =
            [0x9e37_79b9_7f4a_7c15, 0xff51_afd7_ed55_8ccd, 0xc4ce_b9fe_1a85_ec53, 0xd6e8_feb8_6659_fd93];
        let part = |word: usize| (self.words[word] ^ self.words[word] >> 29).wrapping_mul(ODD[word]);
        (part(0).wrapping_add(part(1)).wrapping_add(part(2)).wrapping_add(part(3)) >> 40) as usize
            & (slots - 1)
    }
}

/// Open addressing. It must always be given the same [`Names`].
#[derive(Default)]
pub struct NameIndex {
    slots: Vec<Key>,
    filled: usize,
    keys: Vec<Key>,
}

impl NameIndex {
    /// As [`Names::intern`] for each of some names.
    pub fn intern_all(&mut self, names: &mut Names, new: &[&str]) -> impl Iterator<Item = u32> {
        self.slots.resize(self.slots.len().max(256), Key::default());
        let mut keys = std::mem::take(&mut self.keys);
        keys.clear();
        keys.extend(new.iter().map(|name| Key::of(name.as_bytes())));
        // This loop has no branch, so that many look-ups wait for memory at once.
        for key in &mut keys {
            let slot = &self.slots[key.home(self.slots.len())];
            key.id = slot.id | u32::from(slot.equals(key)).wrapping_sub(1);
        }
        for (key, name) in keys.iter_mut().zip(new) {
            if key.id == UNKNOWN {
                key.id = self.intern(names, name, *key);
            }
            if name.len() > WHOLE && !are_equal(names.name(key.id).as_bytes(), name.as_bytes()) {
                key.id = names.intern(name);
            }
        }
        self.keys = keys;
        self.keys.iter().map(|key| key.id)
    }

    /// The slot that holds a key, or else the one for it. `None` if the search grows long.
    #[inline(always)]
    fn place_of(&self, key: &Key) -> Option<usize> {
        let (home, mask) = (key.home(self.slots.len()), self.slots.len() - 1);
        (home..home + 16)
            .map(|place| place & mask)
            .find(|&place| self.slots[place].length == 0 || self.slots[place].equals(key))
    }

    #[inline(never)]
    fn intern(&mut self, names: &mut Names, name: &str, key: Key) -> u32 {
        if let Some(slot) = self.place_of(&key).map(|place| &self.slots[place]).filter(|slot| slot.length > 0)
        {
            return slot.id;
        }
        let id = names.intern(name);
        if 2 * self.filled >= self.slots.len() && self.slots.len() < MOST_SLOTS {
            let larger = vec![Key::default(); 4 * self.slots.len()];
            self.filled = 0;
            std::mem::replace(&mut self.slots, larger)
                .into_iter()
                .filter(|slot| slot.length > 0)
                .for_each(|slot| self.insert(slot));
        }
        self.insert(Key { id, ..key });
        id
    }

    fn insert(&mut self, key: Key) {
        if let Some(place) = self.place_of(&key).filter(|_| 2 * self.filled < self.slots.len()) {
            self.slots[place] = key;
            self.filled += 1;
        }
    }
}

#[test]
fn gives_the_ids_that_names_would() {
    let mut random = super::random::Random::new(1);
    let (mut index, mut quick, mut plain) = (NameIndex::default(), Names::default(), Names::default());
    for _ in 0..200 {
        let mut name = || {
            let mut letters = vec![b'a'; 1 + random.below(45)];
            let place = random.below(letters.len());
            letters[place] += random.below(6) as u8;
            String::from_utf8(letters).unwrap()
        };
        let names: Vec<String> = (0..100).map(|_| name()).collect();
        let names: Vec<&str> = names.iter().map(String::as_str).collect();
        assert!(index.intern_all(&mut quick, &names).eq(names.iter().map(|name| plain.intern(name))));
    }
}
