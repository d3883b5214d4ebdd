//! The classes of the names seen last. A file names a few dozen classes millions of times.

use crate::schema::Class;

const SLOTS: usize = 1024;

pub(super) struct ClassCache([Entry; SLOTS]);

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Overlapping pieces that together cover the name.
    words: [u64; 4],
    length: usize,
    class: Option<Class>,
}

impl ClassCache {
    pub fn new() -> ClassCache {
        ClassCache([Entry::default(); SLOTS])
    }

    #[inline(always)]
    pub fn find(&mut self, name: &[u8]) -> Option<Class> {
        let length = name.len();
        let word = |start: usize| name[start.min(length - 8)..].first_chunk().map_or(0, |&it| u64::from_le_bytes(it));
        let words = match (name.first_chunk(), name.last_chunk()) {
            _ if (8..=32).contains(&length) => [word(0), word(8), word(16), word(24)],
            // Some of the commonest names are short, such as IFCFACE.
            (Some(&first), Some(&last)) if length < 8 => {
                [u32::from_le_bytes(first).into(), 0, 0, u32::from_le_bytes(last).into()]
            }
            _ => return Class::named(name),
        };
        let hash = (words[0] ^ words[3].rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let entry = &mut self.0[(hash >> (64 - SLOTS.ilog2())) as usize];
        // All words are compared at once, which saves a branch for each.
        let mut difference = (entry.length ^ length) as u64;
        for (known, word) in entry.words.into_iter().zip(words) {
            difference |= known ^ word;
        }
        if difference != 0 {
            *entry = Entry { words, length, class: Class::named(name) };
        }
        entry.class
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_that_share_a_slot_keep_their_own_classes() {
        let mut cache = ClassCache::new();
        for class in Class::all().chain(Class::all()) {
            let name = class.name().as_bytes();
            for written in [name, &name[..name.len() - 1], &name[..3], name] {
                assert_eq!(cache.find(written), Class::named(written));
            }
        }
    }
}
