//! Sets of instance numbers, for finding repeated and dangling ones without a table of all records.

/// 64 neighbouring numbers: their common upper part, and a bit for each.
pub(in crate::ifc) type Word = (u64, u64);

const SLOTS: usize = 256;

/// Numbers in a file come in runs, so most land in a word that is still open.
pub(in crate::ifc) struct Numbers {
    open: [Word; SLOTS],
    closed: Vec<Word>,
}

impl Numbers {
    pub fn new() -> Numbers {
        Numbers { open: [(0, 0); SLOTS], closed: Vec::new() }
    }

    #[inline]
    pub fn insert(&mut self, number: u64) {
        let (key, bit) = word(number);
        let slot = &mut self.open[key as usize % SLOTS];
        if slot.0 != key {
            self.closed.extend(Some(*slot).filter(|word| word.1 != 0));
            *slot = (key, 0);
        }
        slot.1 |= bit;
    }

    /// Inserts so that a repeated number ends up in two words.
    #[inline]
    pub fn push(&mut self, number: u64) {
        let (key, bit) = word(number);
        match self.open[key as usize % SLOTS] {
            (open, bits) if open == key && bits & bit != 0 => self.closed.push((key, bit)),
            _ => self.insert(number),
        }
    }

    pub fn into_words(mut self) -> Vec<Word> {
        self.closed.extend(self.open.into_iter().filter(|word| word.1 != 0));
        self.closed
    }
}

#[inline]
pub(in crate::ifc) fn word(number: u64) -> Word {
    (number / 64, 1 << (number % 64))
}
