//! Results that are kept for the visit, within a bound.

use std::collections::VecDeque;

const MOST_ENTRIES: usize = 32;
const MOST_BYTES: usize = 100_000_000;

/// Work that took fewer milliseconds than this is not kept. It is soon done again, and a drag makes so much of it that
/// it would push out everything else.
pub const WORTH_KEEPING: f64 = 500.0;

/// The entry that was used longest ago goes first.
pub struct Kept<K, V>(VecDeque<(K, V, usize)>);

impl<K, V> Default for Kept<K, V> {
    fn default() -> Self {
        Self(VecDeque::new())
    }
}

impl<K: PartialEq, V> Kept<K, V> {
    /// `bytes` is about what the value takes.
    pub fn keep(&mut self, key: K, value: V, bytes: usize) {
        self.0.retain(|entry| entry.0 != key);
        if bytes <= MOST_BYTES {
            self.0.push_back((key, value, bytes));
        }
        while self.0.len() > MOST_ENTRIES || self.0.iter().map(|entry| entry.2).sum::<usize>() > MOST_BYTES {
            self.0.pop_front();
        }
    }

    pub fn get(&mut self, key: &K) -> Option<&V> {
        let entry = self.0.remove(self.0.iter().position(|entry| entry.0 == *key)?)?;
        self.0.push_back(entry);
        self.0.back().map(|entry| &entry.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_longest_unused_goes_when_there_are_too_many_or_they_are_too_large() {
        let mut kept = Kept::default();
        for key in 0..=MOST_ENTRIES {
            kept.get(&0);
            kept.keep(key, key, 1);
        }
        assert_eq!([0, 1, 2].map(|key| kept.get(&key).copied()), [Some(0), None, Some(2)]);
        kept.keep(98, 98, MOST_BYTES + 1);
        kept.keep(99, 99, MOST_BYTES - 1);
        assert_eq!([0, 2, 98, 99].map(|key| kept.get(&key).copied()), [None, Some(2), None, Some(99)]);
    }
}
