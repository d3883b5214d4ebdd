//! Comparing rows by what they say.

use super::{Facet, Field, Value};

/// Equal for things that say the same, wherever they stand.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key(Vec<u8>);

impl Key {
    pub fn text(mut self, text: &str) -> Key {
        self.0.extend(text.as_bytes());
        // No UTF-8 text has this byte.
        self.0.push(0xFF);
        self
    }

    pub fn value(mut self, value: &Value) -> Key {
        for (name, member) in value.members() {
            self = self.text(name).text(&member.text);
        }
        self.text(value.stated_base().unwrap_or_default())
    }

    /// The kind and cardinality of the facet, and those of its fields that are wanted.
    pub fn facet(mut self, facet: &Facet, is_wanted: impl Fn(Field) -> bool) -> Key {
        self.0.extend([0xFE, facet.kind as u8, facet.cardinality as u8]);
        for (field, value) in facet.fields().filter(|&(field, _)| is_wanted(field)) {
            self.0.extend([0xFD, field as u8]);
            self = self.value(value);
        }
        self
    }
}
