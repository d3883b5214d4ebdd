//! One instance of a model.

use std::borrow::Cow;
use std::fmt;

use super::layout::{self, defining_version};
use crate::ifc::Store;
use crate::ifc::step::{Argument, Arguments, Token, string};
use crate::ifc::store::Stored;
use crate::schema::{Attribute, Class};

/// An instance without the borrow. Ids order as instance numbers do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct InstanceId(pub(in crate::ifc) u32);

impl InstanceId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy)]
pub struct Instance<'m> {
    pub(in crate::ifc) store: &'m Store,
    pub id: InstanceId,
}

impl<'m> Instance<'m> {
    fn stored(self) -> &'m Stored {
        &self.store.records[self.id.index()]
    }

    fn text(self) -> &'m [u8] {
        &self.store.blocks[self.stored().block as usize][self.stored().start as usize..]
    }

    /// The 12 of `#12`.
    pub fn number(self) -> u64 {
        self.stored().number
    }

    /// The record's line in the file, counted from 1.
    pub fn line(self) -> u32 {
        self.stored().line
    }

    /// None for a class that no schema version knows.
    pub fn class(self) -> Option<Class> {
        self.stored().class
    }

    pub fn class_name(self) -> &'m str {
        let written = || self.text().split(|&byte| byte == b'(').next().and_then(|name| std::str::from_utf8(name).ok());
        self.class().map(Class::name).or_else(written).unwrap_or_default()
    }

    /// Whether it is of the class with this upper-case name, or of a subtype.
    pub fn is_a(self, ancestor: &str) -> bool {
        self.class().is_some_and(|class| class.is_a(ancestor, defining_version(class, self.store.version)))
    }

    pub fn global_id(self) -> Option<Cow<'m, str>> {
        self.text_of("GlobalId")
    }

    pub fn name(self) -> Option<Cow<'m, str>> {
        self.text_of("Name")
    }

    /// What a space or storey is called in full, where `Name` is often just its number.
    pub fn long_name(self) -> Option<Cow<'m, str>> {
        self.text_of("LongName")
    }

    pub fn has_representation(self) -> bool {
        matches!(self.get("Representation").token(), Token::Reference)
    }

    /// The attributes of its class. An unknown class with a GlobalId has those of any object.
    #[inline]
    pub fn attributes(self) -> &'static [Attribute] {
        if let Some(class) = self.class() {
            return self.store.attributes(class);
        }
        let has_global_id = self.argument(0).raw_text().is_some_and(|id| id.len() == 22);
        match Class::named("IFCOBJECT") {
            Some(object) if has_global_id => self.store.attributes(object),
            _ => &[],
        }
    }

    pub(in crate::ifc) fn position_of(self, attribute: &str) -> Option<usize> {
        self.attributes().iter().position(|it| it.name == attribute)
    }

    #[inline]
    pub(in crate::ifc) fn arguments(self) -> Arguments<'m> {
        Arguments(if self.class().is_some() { self.text() } else { &self.text()[self.class_name().len() + 1..] })
    }

    /// Whether a number was written with a comma, which makes it two arguments and shifts the rest.
    pub(in crate::ifc) fn has_decimal_comma(self) -> bool {
        let are_integers = || self.arguments().map(|it| matches!(it.token(), Token::Integer(_)));
        self.arguments().count() > self.attributes().len()
            && are_integers().zip(are_integers().skip(1)).any(|(first, second)| first && second)
    }

    pub(in crate::ifc) fn argument(self, position: usize) -> Argument<'m> {
        self.arguments().nth(position).unwrap_or(Argument::NULL)
    }

    /// The argument of the attribute with this name; null where the class has none.
    pub(in crate::ifc) fn get(self, attribute: &str) -> Argument<'m> {
        self.position_of(attribute).map_or(Argument::NULL, |position| self.argument(position))
    }

    /// An attribute's text, where it has any.
    pub(in crate::ifc) fn text_of(self, attribute: &str) -> Option<Cow<'m, str>> {
        Some(self.store.decode(self.get(attribute).raw_text()?)).filter(|text| !text.is_empty())
    }

    /// The kept instances that an attribute refers to.
    pub(in crate::ifc) fn follow(self, attribute: &str) -> impl Iterator<Item = Instance<'m>> + use<'m> {
        self.store.resolve(self.get(attribute)).map(move |id| self.store.get(id))
    }
}

impl Store {
    /// The attributes of a class in this model. A class that its schema lacks is read by the nearest
    /// version that has it.
    #[inline]
    pub fn attributes(&self, class: Class) -> &'static [Attribute] {
        self.layouts[class.index()].unwrap_or_else(|| layout::standard(class, self.version))
    }

    pub(in crate::ifc) fn decode<'a>(&self, raw: &'a [u8]) -> Cow<'a, str> {
        string::decode(raw, self.guessed_encoding.unwrap_or(encoding_rs::UTF_8))
    }
}

impl fmt::Debug for Instance<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{} {}", self.number(), self.class_name())
    }
}
