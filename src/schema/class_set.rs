//! A set of classes, as bits.

use std::fmt;
use std::ops::{BitAnd, BitOr, Sub};

use super::Class;

const WORDS: usize = 16;

#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ClassSet([u64; WORDS]);

impl ClassSet {
    pub fn insert(&mut self, class: Class) {
        self.0[class.index() / 64] |= 1 << (class.index() % 64);
    }

    pub fn contains(&self, class: Class) -> bool {
        self.0[class.index() / 64] >> (class.index() % 64) & 1 == 1
    }

    pub fn is_empty(&self) -> bool {
        self.0 == [0; WORDS]
    }

    pub fn intersects(&self, other: &ClassSet) -> bool {
        !(*self & *other).is_empty()
    }

    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The classes in alphabetical order.
    pub fn iter(self) -> impl Iterator<Item = Class> {
        (0u16..).zip(self.0).flat_map(|(index, word)| {
            std::iter::successors(Some(word), |rest| Some(rest & rest.wrapping_sub(1)))
                .take_while(|&rest| rest != 0)
                .map(move |rest| Class(index * 64 + rest.trailing_zeros() as u16))
        })
    }

    fn combine(self, other: ClassSet, operation: impl Fn(u64, u64) -> u64) -> ClassSet {
        ClassSet(std::array::from_fn(|index| operation(self.0[index], other.0[index])))
    }
}

impl BitAnd for ClassSet {
    type Output = ClassSet;
    fn bitand(self, other: ClassSet) -> ClassSet {
        self.combine(other, |a, b| a & b)
    }
}

impl BitOr for ClassSet {
    type Output = ClassSet;
    fn bitor(self, other: ClassSet) -> ClassSet {
        self.combine(other, |a, b| a | b)
    }
}

impl Sub for ClassSet {
    type Output = ClassSet;
    fn sub(self, other: ClassSet) -> ClassSet {
        self.combine(other, |a, b| a & !b)
    }
}

impl Extend<Class> for ClassSet {
    fn extend<I: IntoIterator<Item = Class>>(&mut self, classes: I) {
        for class in classes {
            self.insert(class);
        }
    }
}

impl FromIterator<Class> for ClassSet {
    fn from_iter<I: IntoIterator<Item = Class>>(classes: I) -> ClassSet {
        let mut set = ClassSet::default();
        set.extend(classes);
        set
    }
}

impl fmt::Debug for ClassSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.iter()).finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_class_fits_and_comes_back_in_order() {
        let all: ClassSet = Class::all().collect();
        assert!(all.iter().eq(Class::all()));
    }
}
