//! Matching a model's interned names, each at most once.

use std::sync::atomic::{AtomicU8, Ordering};

use crate::ids::Value;
use crate::ifc::{Name, Names};
use crate::text::spelling::closest;

const UNTRIED: u8 = 0;
const NO: u8 = 1;
const YES: u8 = 2;

pub(super) struct NameMatcher<'a> {
    names: &'a Names,
    accepts: Box<dyn Fn(&str) -> bool + Sync + 'a>,
    results: Vec<AtomicU8>,
}

impl<'a> NameMatcher<'a> {
    /// The names that a value accepts; all names where there is no value.
    pub fn accepted(value: Option<&'a Value>, names: &'a Names) -> NameMatcher<'a> {
        NameMatcher::new(names, move |text| value.is_none_or(|value| value.matches(text)))
    }

    /// The names that a value accepts or [`nearly`] accepts.
    pub fn alike(value: &'a Value, names: &'a Names) -> NameMatcher<'a> {
        NameMatcher::new(names, move |text| nearly(value, text) || value.matches(text))
    }

    /// The names that a simple value may be a slip of the keyboard for.
    pub fn misspelt(value: &'a Value, names: &'a Names) -> NameMatcher<'a> {
        NameMatcher::new(names, move |text| value.simple().is_some_and(|it| !closest(&it.text, [text]).is_empty()))
    }

    fn new(names: &'a Names, accepts: impl Fn(&str) -> bool + Sync + 'a) -> NameMatcher<'a> {
        NameMatcher {
            names,
            accepts: Box::new(accepts),
            results: (0..names.len()).map(|_| AtomicU8::new(UNTRIED)).collect(),
        }
    }

    #[inline]
    pub fn matches(&self, name: Name) -> bool {
        match self.results[name.index()].load(Ordering::Relaxed) {
            UNTRIED => self.try_name(name),
            result => result == YES,
        }
    }

    #[cold]
    fn try_name(&self, name: Name) -> bool {
        let is_accepted = (self.accepts)(self.names.text(name));
        self.results[name.index()].store(if is_accepted { YES } else { NO }, Ordering::Relaxed);
        is_accepted
    }
}

/// Whether the text is one of the value's own but for letter case, spaces and underscores.
pub(super) fn nearly(value: &Value, text: &str) -> bool {
    let literals = || value.literals().iter();
    literals().any(|it| is_alike(&it.text, text)) && literals().all(|it| it.text != text)
}

/// Whether two names are the same but for letter case, spaces and underscores.
pub fn is_alike(a: &str, b: &str) -> bool {
    fn letters(text: &str) -> impl Iterator<Item = char> {
        text.chars().filter(|&it| !it.is_whitespace() && it != '_')
    }
    // This is asked for each failing entity, and Unicode's lower case is several times slower.
    if a.is_ascii() && b.is_ascii() {
        return letters(a).map(|it| it.to_ascii_lowercase()).eq(letters(b).map(|it| it.to_ascii_lowercase()));
    }
    letters(a).flat_map(char::to_lowercase).eq(letters(b).flat_map(char::to_lowercase))
}
