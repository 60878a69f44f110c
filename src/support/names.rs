//! Users' ids, kept as exact text and numbered densely from 0.

use crate::support::eight_bytes::{are_equal, hash};
use crate::support::words::quote;
use hashbrown::HashTable;
use std::ops::Range;

/// Declares a newtype for a dense id.
macro_rules! dense_id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
        pub struct $name(pub u32);

        impl $name {
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}
pub(crate) use dense_id;

/// All names lie in one string, because a trace may have millions of short ones.
#[derive(Debug, Clone, Default)]
pub struct Names {
    text: String,
    ends: Vec<u32>,
    ids: HashTable<u32>,
}

#[inline(always)]
fn span(ends: &[u32], id: u32) -> Range<usize> {
    let start = id.checked_sub(1).map_or(0, |before| ends[before as usize]);
    start as usize..ends[id as usize] as usize
}

impl Names {
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    pub fn is_empty(&self) -> bool {
        self.ends.is_empty()
    }

    /// The length of all names together.
    pub(crate) fn bytes(&self) -> usize {
        self.text.len()
    }

    /// All names, one after another.
    pub(crate) fn text(&self) -> &str {
        &self.text
    }

    pub fn name(&self, id: u32) -> &str {
        &self.text[span(&self.ends, id)]
    }

    pub fn iter(&self) -> impl Iterator<Item = &str> {
        (0..self.len() as u32).map(|id| self.name(id))
    }

    pub fn find(&self, name: &str) -> Option<u32> {
        let is_it = |&id: &u32| are_equal(&self.text.as_bytes()[span(&self.ends, id)], name.as_bytes());
        self.ids.find(hash(name.as_bytes()), is_it).copied()
    }

    /// A warning about two names that differ only in case, a kind of space or a last full stop, as typed ones may by mistake.
    /// Long lists come from programs, and are not looked at.
    pub(crate) fn look_alikes(&self) -> Option<String> {
        let mut folded = Self::default();
        let names = self.iter().take(if self.len() <= 10_000 { self.len() } else { 0 }).zip(0..);
        let (name, earlier, _) = names
            .map(|(name, id)| {
                (
                    name,
                    folded
                        .intern(&name.trim_end_matches('.').to_lowercase().replace(char::is_whitespace, " ")),
                    id,
                )
            })
            .find(|(_, first, id)| first < id)?;
        Some(format!("{} and {} look alike, but are kept apart.", quote(self.name(earlier)), quote(name)))
    }

    /// The id of a name, which is added if it is new.
    #[inline]
    pub(crate) fn intern(&mut self, name: &str) -> u32 {
        self.find(name).unwrap_or_else(|| self.add(name))
    }

    #[inline(never)]
    fn add(&mut self, name: &str) -> u32 {
        let Self { text, ends, ids } = self;
        let id = ends.len() as u32;
        text.push_str(name);
        ends.push(text.len() as u32);
        ids.insert_unique(hash(name.as_bytes()), id, |&id| hash(text[span(ends, id)].as_bytes()));
        id
    }
}

/// A sort key that puts `s2` before `s10`.
pub fn natural_key(name: &str) -> (&str, usize, &str) {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    (stem, name.len(), name)
}
