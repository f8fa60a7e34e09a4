//! Keeps each distinct value once, so that the many streets that share it hold only its number.

use std::hash::Hash;

/// Values, numbered from 0 in the order in which they first came.
pub(super) struct Catalogue<T>(foldhash::HashMap<T, u32>);

impl<T> Default for Catalogue<T> {
    fn default() -> Self {
        Self(foldhash::HashMap::default())
    }
}

impl<T: Eq + Hash> Catalogue<T> {
    pub(super) fn number(&mut self, value: T) -> u32 {
        let next = self.0.len() as u32;
        *self.0.entry(value).or_insert(next)
    }

    /// The values, each at its number.
    pub(super) fn into_list(self) -> Vec<T> {
        let mut entries: Vec<(T, u32)> = self.0.into_iter().collect();
        entries.sort_unstable_by_key(|&(_, number)| number);
        entries.into_iter().map(|(value, _)| value).collect()
    }
}
