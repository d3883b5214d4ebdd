//! Why an entity fails a facet.
//!
//! A cause names no instance and no place, so that entities which fail alike have equal causes, in any model.

use std::borrow::Cow;

use serde::Serialize;

use crate::ifc::{Containment, Content, Datum, PropertyValue};
use crate::schema::{Class, Relations, Version};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Cause<'m> {
    pub kind: CauseKind,
    pub found: Found<'m>,
    pub near_misses: Vec<NearMiss<'m>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[serde(rename_all = "kebab-case")]
pub enum CauseKind {
    /// The entity has no such whole, attribute, property, classification or material.
    Missing,
    /// It has the attribute or property, but without a value.
    Empty,
    WrongValue,
    WrongDataType,
    WrongClass,
    WrongPredefinedType,
    /// The value is garbled, or in a unit that cannot be converted.
    Unreadable,
    Prohibited,
}

/// What an entity has where a facet looks.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Found<'m> {
    Nothing,
    /// The entity's own class, or for a partOf that of the whole which it has by the facet's relation.
    Class(Cow<'m, str>),
    /// The standard value, and after USERDEFINED the custom text. Empty where there is none.
    PredefinedType(Vec<Cow<'m, str>>),
    Attribute {
        name: &'static str,
        datum: Datum<'m>,
    },
    /// A property set that lacks the property.
    Set(Cow<'m, str>),
    Property {
        set: Cow<'m, str>,
        name: Cow<'m, str>,
        value: Option<Box<PropertyValue<'m>>>,
    },
    Codes(Vec<Code<'m>>),
    /// Names and categories.
    Materials(Vec<Cow<'m, str>>),
}

/// A classification reference.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Code<'m> {
    pub system: Option<Cow<'m, str>>,
    pub code: Option<Cow<'m, str>>,
}

/// How an entity nearly meets a facet, and so what would make it pass.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum NearMiss<'m> {
    /// The entity, or its whole, is of this subtype of a class that the facet names.
    Subtype(Class),
    /// A whole has the class, but another predefined type.
    WholeOfOtherType,
    /// The whole is reached by these relations.
    Relation(Relations),
    /// The whole is reached under this setting, and without a relation.
    Containment(Containment),
    /// The model's version has no such whole. The class is the first that the facet names.
    WholeNotInVersion(Class, Version),
    /// The whole only references the entity.
    Referenced,
    /// The entity has this custom type, but is not USERDEFINED.
    IdleCustomType(Cow<'m, str>),

    /// The model has the wanted text with other letter case or spacing, namely so.
    Spelling(Cow<'m, str>),
    /// The facet writes a boolean with capitals.
    BooleanCase,
    /// The facet has a range on text, and the model a number written as text.
    NumberAsText,
    PatternOnNumber,
    /// The value misses a limit by no more than an exporter's rounding.
    Rounding,
    /// The facet seems to state a length in millimetres.
    Millimetres,

    /// The class has an attribute whose name differs only in letter case.
    AttributeName(&'static str),
    /// The entity's type has the attribute.
    OnType,
    /// The attribute PredefinedType is asked for, and the entity facet's `predefinedType` would match.
    AsPredefinedType,

    /// The entity has a property with this or nearly this name, in another or the same set.
    Property {
        set: Cow<'m, str>,
        name: Cow<'m, str>,
    },
    /// It has a set of nearly this name, without the property.
    Set(Cow<'m, str>),
    /// Another of the sets that the facet names has the property, but each must.
    InAnotherMatchingSet,
    /// The property is inside a complex property or quantity.
    InComplex {
        is_quantity: bool,
    },
    /// The entity's material has the property.
    OnMaterial,
    /// The entity's parts have the material or property.
    OnParts,
    /// The wanted value is the name of the classification reference with this code.
    NameOfCode(Option<Cow<'m, str>>),
}

impl<'m> Cause<'m> {
    pub(super) fn new(kind: CauseKind, found: Found<'m>) -> Cause<'m> {
        Cause { kind, found, near_misses: Vec::new() }
    }

    pub(super) fn with(mut self, near_miss: Option<NearMiss<'m>>) -> Cause<'m> {
        self.near_misses.extend(near_miss);
        self
    }

    /// A wrong value with nothing special about it, which can be summed up with others.
    pub fn is_plain_wrong_value(&self) -> bool {
        self.kind == CauseKind::WrongValue && self.near_misses.is_empty()
    }

    /// The same without its borrow of the model.
    pub(super) fn into_owned(self) -> Cause<'static> {
        let near_misses = self.near_misses.into_iter().map(NearMiss::into_owned).collect();
        Cause { kind: self.kind, found: self.found.into_owned(), near_misses }
    }
}

impl Found<'_> {
    fn into_owned(self) -> Found<'static> {
        match self {
            Found::Nothing => Found::Nothing,
            Found::Class(class) => Found::Class(owned(class)),
            Found::PredefinedType(values) => Found::PredefinedType(values.into_iter().map(owned).collect()),
            Found::Attribute { name, datum } => Found::Attribute { name, datum: owned_datum(datum) },
            Found::Set(set) => Found::Set(owned(set)),
            Found::Property { set, name, value } => {
                let value = value.map(|value| Box::new(owned_value(*value)));
                Found::Property { set: owned(set), name: owned(name), value }
            }
            Found::Codes(codes) => {
                let own = |it: Code| Code { system: it.system.map(owned), code: it.code.map(owned) };
                Found::Codes(codes.into_iter().map(own).collect())
            }
            Found::Materials(labels) => Found::Materials(labels.into_iter().map(owned).collect()),
        }
    }
}

impl NearMiss<'_> {
    fn into_owned(self) -> NearMiss<'static> {
        match self {
            NearMiss::Subtype(class) => NearMiss::Subtype(class),
            NearMiss::WholeOfOtherType => NearMiss::WholeOfOtherType,
            NearMiss::Relation(relations) => NearMiss::Relation(relations),
            NearMiss::Containment(containment) => NearMiss::Containment(containment),
            NearMiss::WholeNotInVersion(class, version) => NearMiss::WholeNotInVersion(class, version),
            NearMiss::Referenced => NearMiss::Referenced,
            NearMiss::IdleCustomType(text) => NearMiss::IdleCustomType(owned(text)),
            NearMiss::Spelling(text) => NearMiss::Spelling(owned(text)),
            NearMiss::BooleanCase => NearMiss::BooleanCase,
            NearMiss::NumberAsText => NearMiss::NumberAsText,
            NearMiss::PatternOnNumber => NearMiss::PatternOnNumber,
            NearMiss::Rounding => NearMiss::Rounding,
            NearMiss::Millimetres => NearMiss::Millimetres,
            NearMiss::AttributeName(name) => NearMiss::AttributeName(name),
            NearMiss::OnType => NearMiss::OnType,
            NearMiss::AsPredefinedType => NearMiss::AsPredefinedType,
            NearMiss::Property { set, name } => NearMiss::Property { set: owned(set), name: owned(name) },
            NearMiss::Set(set) => NearMiss::Set(owned(set)),
            NearMiss::InAnotherMatchingSet => NearMiss::InAnotherMatchingSet,
            NearMiss::InComplex { is_quantity } => NearMiss::InComplex { is_quantity },
            NearMiss::OnMaterial => NearMiss::OnMaterial,
            NearMiss::OnParts => NearMiss::OnParts,
            NearMiss::NameOfCode(code) => NearMiss::NameOfCode(code.map(owned)),
        }
    }
}

pub(super) fn owned(text: Cow<str>) -> Cow<'static, str> {
    Cow::Owned(text.into_owned())
}

fn owned_value(value: PropertyValue) -> PropertyValue<'static> {
    match value {
        PropertyValue::Values(values) => PropertyValue::Values(values.into_iter().map(owned_datum).collect()),
        PropertyValue::Interval { lower, upper, set_point } => {
            let [lower, upper, set_point] = [lower, upper, set_point].map(|bound| bound.map(owned_datum));
            PropertyValue::Interval { lower, upper, set_point }
        }
        PropertyValue::EmptyText(datum) => PropertyValue::EmptyText(owned_datum(datum)),
        PropertyValue::Unsupported => PropertyValue::Unsupported,
    }
}

fn owned_datum(datum: Datum) -> Datum<'static> {
    let content = match datum.content {
        Content::Null => Content::Null,
        Content::Empty => Content::Empty,
        Content::Text(text) => Content::Text(owned(text)),
        Content::Boolean(value) => Content::Boolean(value),
        Content::Integer(value) => Content::Integer(value),
        Content::Real(value) => Content::Real(value),
        Content::Unconverted(value) => Content::Unconverted(value),
        Content::Object => Content::Object,
        Content::Garbled => Content::Garbled,
    };
    Datum { data_type: datum.data_type, content }
}
