//! Texts with their cells, and what a field of a facet accepts.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use crate::ids::LimitKind;
use crate::sheet::notes::Address;

#[derive(Clone, Debug)]
pub struct Text {
    pub text: Rc<str>,
    pub address: Address,
}

/// What a field accepts. A field that can only be one text, such as a data type, lists just that.
#[derive(Clone, Debug, Default)]
pub struct Value {
    pub address: Address,
    pub listed: Vec<Text>,
    pub patterns: Vec<Text>,
    pub limits: Vec<(LimitKind, Text)>,
    /// With these, even a single text is a restriction.
    pub details: Option<Box<Details>>,
}

#[derive(Clone, Debug, Default)]
pub struct Details {
    pub base: Option<Text>,
    pub note: Option<Text>,
    /// Notes on single values, each as `30: Thirty minutes`.
    pub labels: Vec<Text>,
}

impl Text {
    pub fn new(text: impl Into<Rc<str>>, address: Address) -> Text {
        Text { text: text.into(), address }
    }

    /// About the memory that it takes, once it is written out.
    pub fn weight(&self) -> usize {
        size_of::<Text>() + self.text.len()
    }
}

/// Leaves the first of each text.
pub fn remove_repeats(texts: &mut Vec<Text>) {
    if texts.len() > 1 {
        let mut seen = FxHashSet::default();
        texts.retain(|it| seen.insert(it.text.clone()));
    }
}

impl Value {
    pub fn of(text: Text) -> Value {
        Value { address: text.address, listed: vec![text], ..Value::default() }
    }

    /// Whether it only lists texts.
    pub fn is_list(&self) -> bool {
        self.patterns.is_empty() && self.limits.is_empty() && !self.listed.is_empty()
    }

    /// The text of what is no restriction.
    pub fn simple(&self) -> Option<&Text> {
        match &self.listed[..] {
            [only] if self.is_list() && self.details.is_none() => Some(only),
            _ => None,
        }
    }

    /// What a restriction of it holds, with the names of the elements.
    pub fn members(&self) -> impl Iterator<Item = (&'static str, &Text)> {
        let listed = self.listed.iter().map(|it| ("enumeration", it));
        let patterns = self.patterns.iter().map(|it| ("pattern", it));
        listed.chain(patterns).chain(self.limits.iter().map(|(kind, it)| (kind.name(), it)))
    }

    pub fn stated_base(&self) -> Option<&str> {
        Some(&self.details.as_ref()?.base.as_ref()?.text)
    }

    pub fn says_the_same(&self, other: &Value) -> bool {
        let texts = |(name, text): (&'static str, &Text)| (name, text.text.clone());
        self.members().map(texts).eq(other.members().map(texts)) && self.stated_base() == other.stated_base()
    }

    pub fn weight(&self) -> usize {
        let details = self.details.iter().flat_map(|it| it.note.iter().chain(&it.labels));
        let texts = self.members().map(|(_, text)| text).chain(details);
        size_of::<Value>() + texts.map(Text::weight).sum::<usize>()
    }
}
