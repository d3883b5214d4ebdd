//! A facet as its kind and its fields, which is how columns divide it.

use super::{Key, Value};
use crate::ids::{Cardinality, Scalar, draft};
use crate::schema::{Base, DataType};
use crate::sheet::notes::Address;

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
    fn base_of(&self, field: Field) -> Option<Base> {
        let text = |field| Some(&*self.get(field)?.simple()?.text);
        match (self.kind, field) {
            (Kind::Property, Field::Value) => DataType::any_case(text(Field::DataType)?)?.base(),
            (Kind::Attribute, Field::Value) => draft::attribute(text(Field::Name)?)?.of_type.base(),
            _ => Some(Base::String),
        }
    }

    /// The type that people write them in, which for an IfcLogical is true and false as well.
    pub fn written_base(&self, field: Field) -> Option<Base> {
        let data_type = self.get(Field::DataType).and_then(Value::simple).and_then(|it| DataType::any_case(&it.text));
        if field == Field::Value && data_type.is_some_and(DataType::is_logical) {
            Some(Base::Boolean)
        } else {
            self.base_of(field)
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
