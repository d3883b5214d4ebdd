//! An IDS as a sheet holds it: every text of it, each with the cell that it came from.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::notes::Address;
use crate::ids::{Cardinality, LimitKind, Scalar, draft};
use crate::schema::{Base, DataType, Version};

#[derive(Clone, Debug)]
pub struct Text {
    pub text: Rc<str>,
    pub address: Address,
}

/// The kinds of facet, in the order that an applicability must have them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Kind {
    Entity,
    PartOf,
    Classification,
    Attribute,
    Property,
    Material,
}

/// A part of a facet. Those that tell what type a value has come before the value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Field {
    Class,
    PredefinedType,
    Relation,
    System,
    Set,
    Name,
    DataType,
    Value,
    Uri,
    /// Instructions that a property shares with all others of its name.
    Description,
    Instructions,
    /// Keeps a requirement from merging with another.
    Number,
}

/// A text of a specification that plays no part in checking.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Remark {
    Identifier,
    Description,
    Instructions,
    RequirementsDescription,
    Comment,
    Phase,
    Role,
    Usecase,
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

#[derive(Clone, Debug)]
pub struct Facet {
    pub address: Address,
    pub kind: Kind,
    pub cardinality: Cardinality,
    /// Where the cardinality is stated, or else the facet's address.
    pub cardinality_address: Address,
    /// In order.
    fields: Vec<(Field, Value)>,
}

#[derive(Clone, Debug)]
pub struct Specification {
    pub address: Address,
    pub name: Option<Text>,
    /// Rows with a number are taken as they stand, and merge only with others of that number.
    pub number: Option<Text>,
    pub cardinality: Cardinality,
    pub cardinality_address: Address,
    pub versions: Vec<Version>,
    pub versions_address: Address,
    pub remarks: Vec<(Remark, Text)>,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Facet>,
}

/// The children of `<info>` in their order, and then the comments outside the specifications.
pub const INFO: [&str; 9] =
    ["title", "copyright", "version", "description", "author", "date", "purpose", "milestone", "comment"];

pub type Info = Vec<(&'static str, Text)>;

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

impl Kind {
    pub const ALL: [Kind; 6] =
        [Kind::Entity, Kind::PartOf, Kind::Classification, Kind::Attribute, Kind::Property, Kind::Material];

    /// The name of its element.
    pub fn name(self) -> &'static str {
        ["entity", "partOf", "classification", "attribute", "property", "material"][self as usize]
    }

    /// The fields that are elements, with their names and in their order. Those of a partOf are in its `<entity>`.
    pub fn parameters(self) -> &'static [(Field, &'static str)] {
        match self {
            Kind::Entity | Kind::PartOf => &[(Field::Class, "name"), (Field::PredefinedType, "predefinedType")],
            Kind::Classification => &[(Field::Value, "value"), (Field::System, "system")],
            Kind::Attribute => &[(Field::Name, "name"), (Field::Value, "value")],
            Kind::Property => &[(Field::Set, "propertySet"), (Field::Name, "baseName"), (Field::Value, "value")],
            Kind::Material => &[(Field::Value, "value")],
        }
    }

    /// The fields that it cannot be without.
    pub fn needs(self) -> &'static [Field] {
        match self {
            Kind::Entity | Kind::PartOf => &[Field::Class],
            Kind::Classification => &[Field::System],
            Kind::Attribute => &[Field::Name],
            Kind::Property => &[Field::Set, Field::Name],
            Kind::Material => &[],
        }
    }

    /// Whether rows that differ only in their value list alternatives.
    pub fn lists_values_in_rows(self) -> bool {
        matches!(self, Kind::Attribute | Kind::Property)
    }
}

impl Field {
    /// The fields that are XML attributes, with their names.
    pub const ATTRIBUTES: [(Field, &str); 4] = [
        (Field::Relation, "relation"),
        (Field::DataType, "dataType"),
        (Field::Uri, "uri"),
        (Field::Instructions, "instructions"),
    ];

    /// Whether it can be a list, a pattern or a range.
    pub fn is_parameter(self) -> bool {
        use Field::*;
        matches!(self, Class | PredefinedType | System | Set | Name | Value)
    }

    pub fn is_prose(self) -> bool {
        matches!(self, Field::Description | Field::Instructions)
    }
}

impl Remark {
    /// What a row can have several of, and the files can be separated by.
    pub const TAGS: [(Remark, &str); 3] =
        [(Remark::Phase, "Phase"), (Remark::Role, "Role"), (Remark::Usecase, "Usecase")];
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

impl Facet {
    pub fn new(kind: Kind, address: Address) -> Facet {
        Facet { address, kind, cardinality: Cardinality::Required, cardinality_address: address, fields: Vec::new() }
    }

    pub fn fields(&self) -> impl Iterator<Item = (Field, &Value)> {
        self.fields.iter().map(|(field, value)| (*field, value))
    }

    pub fn into_fields(self) -> Vec<(Field, Value)> {
        self.fields
    }

    pub fn get(&self, field: Field) -> Option<&Value> {
        self.fields.iter().find(|it| it.0 == field).map(|(_, value)| value)
    }

    pub fn get_mut(&mut self, field: Field) -> Option<&mut Value> {
        self.fields.iter_mut().find(|it| it.0 == field).map(|(_, value)| value)
    }

    pub fn set(&mut self, field: Field, value: Value) {
        match self.fields.binary_search_by_key(&field, |it| it.0) {
            Ok(position) => self.fields[position].1 = value,
            Err(position) => self.fields.insert(position, (field, value)),
        }
    }

    pub fn take(&mut self, field: Field) -> Option<Value> {
        let position = self.fields.iter().position(|it| it.0 == field)?;
        Some(self.fields.remove(position).1)
    }

    /// Whether the other facet has each of this one's wanted fields too, with the same value.
    pub fn is_within(&self, other: &Facet, is_wanted: impl Fn(Field) -> bool) -> bool {
        let mut wanted = self.fields().filter(|&(field, _)| is_wanted(field));
        self.kind == other.kind
            && wanted.all(|(field, value)| other.get(field).is_some_and(|it| it.says_the_same(value)))
    }

    /// What a requirement is about. Only requirements about the same thing can merge.
    pub fn subject(&self) -> Key {
        Key::default().facet(self, |field| {
            self.kind.needs().contains(&field) || self.kind == Kind::Material && field == Field::Value
        })
    }

    /// The type of a field's values; none where the facet does not tell.
    pub fn base_of(&self, field: Field) -> Option<Base> {
        let text = |field| Some(&*self.get(field)?.simple()?.text);
        match (self.kind, field) {
            (Kind::Property, Field::Value) => DataType::any_case(text(Field::DataType)?)?.base(),
            (Kind::Attribute, Field::Value) => draft::attribute(text(Field::Name)?)?.of_type.base(),
            _ => Some(Base::String),
        }
    }

    /// The `base` of a restriction for which no column states one.
    pub fn usual_base(&self, field: Field, value: &Value) -> Base {
        let base = self.base_of(field).unwrap_or(Base::String);
        let bound = value.limits.iter().find(|(kind, _)| !kind.is_length());
        let Some((_, bound)) = bound.filter(|_| base.is_text()) else { return base };
        let ordered = [Base::Double, Base::Date, Base::DateTime, Base::Time, Base::Duration];
        ordered.into_iter().find(|&base| Scalar::parse(&bound.text, base).is_some()).unwrap_or(Base::Double)
    }

    pub fn weight(&self) -> usize {
        size_of::<Facet>() + self.fields().map(|(_, value)| value.weight()).sum::<usize>()
    }
}

impl Specification {
    pub fn remarks(&self, wanted: Remark) -> impl Iterator<Item = &Text> {
        self.remarks.iter().filter(move |(remark, _)| *remark == wanted).map(|(_, text)| text)
    }

    pub fn weight(&self) -> usize {
        let facets = self.applicability.iter().chain(&self.requirements).map(Facet::weight);
        let texts = self.remarks.iter().map(|(_, text)| text).chain(&self.name).chain(&self.number).map(Text::weight);
        facets.chain(texts).sum()
    }
}
