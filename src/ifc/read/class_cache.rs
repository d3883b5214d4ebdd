//! The classes of the names seen last. A file names a few dozen classes millions of times.

use crate::schema::Class;

pub(super) struct ClassCache([Entry; 256]);

#[derive(Clone, Copy, Default)]
struct Entry {
    /// Overlapping pieces that together cover the name.
    words: [u64; 4],
    length: usize,
    class: Option<Class>,
}

impl ClassCache {
    pub fn new() -> ClassCache {
        ClassCache([Entry::default(); 256])
    }

    #[inline(always)]
    pub fn find(&mut self, name: &[u8]) -> Option<Class> {
        let length = name.len();
        let words = match (name.first_chunk(), name.last_chunk()) {
            _ if (8..=32).contains(&length) => [0, 8, 16, 24].map(|start: usize| {
                name[start.min(length - 8)..].first_chunk().map_or(0, |&it| u64::from_le_bytes(it))
            }),
            // Some of the commonest names are short, such as IFCFACE.
            (Some(&first), Some(&last)) if length < 8 => {
                [u32::from_le_bytes(first).into(), 0, 0, u32::from_le_bytes(last).into()]
            }
            _ => return Class::named(name),
        };
        let hash = (words[0] ^ words[3].rotate_left(29)).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let entry = &mut self.0[(hash >> 56) as usize];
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
