//! Numbers a set of OpenStreetMap ids from 0, so that what is known of them fits in an array.
//!
//! Nodes that were drawn together have ids close together. So the set is a sparse bitmap with rank:
//! a hash table of words, each with a bit for 64 ids in a row and the number of its first id. That
//! is a fraction of the size of a table of ids, and mostly stays in the processor's cache.

/// A set of ids, numbered in ascending order.
pub(super) struct IdIndex {
    words: foldhash::HashMap<i64, Word>,
    len: usize,
}

#[derive(Default)]
struct Word {
    bits: u64,
    first_number: u32,
}

impl IdIndex {
    /// An id may be given many times.
    pub(super) fn new(ids: impl IntoIterator<Item = i64>) -> Self {
        let mut words = foldhash::HashMap::<i64, Word>::default();
        for id in ids {
            words.entry(id >> 6).or_default().bits |= bit(id);
        }
        let mut ascending: Vec<_> = words.iter_mut().map(|(&key, word)| (key, word)).collect();
        ascending.sort_unstable_by_key(|&(key, _)| key);
        let mut len = 0;
        for (_, word) in ascending {
            word.first_number = len as u32;
            len += word.bits.count_ones() as usize;
        }
        Self { words, len }
    }

    #[inline]
    pub(super) fn get(&self, id: i64) -> Option<u32> {
        let word = self.words.get(&(id >> 6))?;
        let lower_ids = word.bits & (bit(id) - 1);
        (word.bits & bit(id) != 0).then(|| word.first_number + lower_ids.count_ones())
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }
}

#[inline]
fn bit(id: i64) -> u64 {
    1 << (id & 63)
}

#[cfg(test)]
mod tests {
    use super::IdIndex;

    #[test]
    fn ids_are_numbered_in_order_once_each() {
        let ids = [i64::MIN, -65, -1, 0, 63, 64, 1 << 40, i64::MAX];
        let index = IdIndex::new(ids.into_iter().rev().chain(ids));
        assert_eq!(index.len(), ids.len());
        for (number, id) in (0..).zip(ids) {
            assert_eq!(index.get(id), Some(number));
        }
        assert_eq!([-2, 1, 65, 1000].map(|id| index.get(id)), [None; 4]);
    }
}
