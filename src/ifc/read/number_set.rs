//! Sets of instance numbers, for finding repeated and dangling ones without a table of all records.

use rustc_hash::FxHashMap;

/// Some of 64 neighbouring numbers.
#[derive(Clone, Copy, Default)]
pub(in crate::ifc) struct Word {
    /// What the numbers share: each divided by 64.
    key: u64,
    bits: u64,
}

impl Word {
    #[inline]
    pub fn of(number: u64) -> Word {
        Word { key: number / 64, bits: 1 << (number % 64) }
    }

    pub fn is_empty(self) -> bool {
        self.bits == 0
    }
}

const SLOTS: usize = 256;

/// Gathers numbers into words. Numbers in a file come in runs, so most land in a word that is still open.
pub(super) struct WordCollector {
    open: [Word; SLOTS],
    closed: Vec<Word>,
}

impl WordCollector {
    pub fn new() -> WordCollector {
        WordCollector { open: [Word::default(); SLOTS], closed: Vec::new() }
    }

    #[inline]
    pub fn insert(&mut self, number: u64) {
        let word = Word::of(number);
        let slot = &mut self.open[word.key as usize % SLOTS];
        if slot.key != word.key {
            if !slot.is_empty() {
                self.closed.push(*slot);
            }
            *slot = Word { key: word.key, bits: 0 };
        }
        slot.bits |= word.bits;
    }

    /// Inserts so that a repeated number ends up in two words.
    #[inline]
    pub fn push(&mut self, number: u64) {
        let word = Word::of(number);
        let slot = self.open[word.key as usize % SLOTS];
        if slot.key == word.key && slot.bits & word.bits != 0 {
            self.closed.push(word);
        } else {
            self.insert(number);
        }
    }

    pub fn into_words(mut self) -> Vec<Word> {
        self.closed.extend(self.open.into_iter().filter(|word| !word.is_empty()));
        self.closed
    }
}

#[derive(Default)]
pub(in crate::ifc) struct NumberSet(FxHashMap<u64, u64>);

impl NumberSet {
    pub fn with_capacity(words: usize) -> NumberSet {
        NumberSet(FxHashMap::with_capacity_and_hasher(words, Default::default()))
    }

    /// Adds the numbers, and gives those that were there already.
    pub fn insert(&mut self, word: Word) -> Word {
        let known = self.0.entry(word.key).or_default();
        let repeated = *known & word.bits;
        *known |= word.bits;
        Word { key: word.key, bits: repeated }
    }

    /// Those of the numbers that the set lacks.
    pub fn lacking(&self, word: Word) -> Word {
        Word { key: word.key, bits: word.bits & !self.0.get(&word.key).copied().unwrap_or(0) }
    }

    pub fn has_any(&self, word: Word) -> bool {
        self.lacking(word).bits != word.bits
    }

    pub fn contains(&self, number: u64) -> bool {
        self.has_any(Word::of(number))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}
