//! The values of every kind of property and quantity.

use super::units::UnitSource;
use crate::ifc::step::{Argument, Token};
use crate::ifc::{Content, Datum, Instance, InstanceId, Member, Model};
use crate::schema::DataType;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PropertyValue<'m> {
    /// One value, or the several of a list, an enumeration or a table. None is null or empty.
    Values(Vec<Datum<'m>>),
    Interval {
        lower: Option<Datum<'m>>,
        upper: Option<Datum<'m>>,
        set_point: Option<Datum<'m>>,
    },
    /// Nothing but empty text, of this type. It is a value that was given, though it meets no demand for one.
    EmptyText(Datum<'m>),
    /// A complex or reference property, which IDS cannot look into.
    Unsupported,
}

impl<'m> PropertyValue<'m> {
    pub fn is_present(&self) -> bool {
        !matches!(self, PropertyValue::EmptyText(_))
    }

    /// Every value that it states.
    pub fn data(&self) -> impl Iterator<Item = &Datum<'m>> + Clone {
        let (values, bounds) = match self {
            PropertyValue::Values(values) => (&values[..], [&None; 3]),
            PropertyValue::Interval { lower, upper, set_point } => (&[][..], [lower, upper, set_point]),
            PropertyValue::EmptyText(_) | PropertyValue::Unsupported => (&[][..], [&None; 3]),
        };
        values.iter().chain(bounds.into_iter().flatten())
    }
}

/// What a property holds, short of its value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ValueKind {
    /// That of its first value; none where it has no value.
    pub data_type: Option<DataType>,
    pub is_true: bool,
}

/// Decodes the values of one property, and remembers empty text among those that are absent.
struct ValueReader<'m> {
    model: &'m Model,
    holder: InstanceId,
    empty_text: Option<Datum<'m>>,
}

impl<'m> ValueReader<'m> {
    fn one(&mut self, argument: Argument<'m>, unit: Argument<'m>) -> Option<Datum<'m>> {
        let datum = self.model.datum(argument, None, UnitSource { own: unit, holder: self.holder });
        self.if_present(datum, argument)
    }

    fn list(&mut self, argument: Argument<'m>, unit: Argument<'m>) -> Vec<Datum<'m>> {
        argument.items().filter_map(|item| self.one(item, unit)).collect()
    }

    fn if_present(&mut self, datum: Datum<'m>, argument: Argument) -> Option<Datum<'m>> {
        if datum.is_present() {
            return Some(datum);
        }
        if argument.untyped().raw_text().is_some() {
            self.empty_text.get_or_insert(datum);
        }
        None
    }
}

impl Model {
    /// The complex property or quantity that a member is, where something directly in it has such a name.
    pub fn complex_holding(&self, member: Member, is_sought: impl Fn(&str) -> bool) -> Option<Instance<'_>> {
        let complex = self.get(member.instance);
        let attribute = match complex.class_name() {
            "IFCCOMPLEXPROPERTY" => "HasProperties",
            "IFCPHYSICALCOMPLEXQUANTITY" => "HasQuantities",
            _ => return None,
        };
        complex.follow(attribute).any(|inner| inner.name().is_some_and(|name| is_sought(&name))).then_some(complex)
    }

    /// The value of one of the properties of `owner`. None where it is null or logically unknown.
    pub fn property_value(&self, owner: InstanceId, member: Member) -> Option<PropertyValue<'_>> {
        let property = self.get(member.instance);
        let holder = if self.units.has_libraries() { self.holder_of(owner, member) } else { owner };
        let mut reader = ValueReader { model: self, holder, empty_text: None };
        let value = match property.class_name() {
            "IFCPROPERTYSINGLEVALUE" => {
                let mut arguments = property.arguments().skip(2);
                let value = arguments.next()?;
                PropertyValue::Values(Vec::from_iter(reader.one(value, arguments.next().unwrap_or(Argument::NULL))))
            }
            "IFCPROPERTYLISTVALUE" => {
                PropertyValue::Values(reader.list(property.get("ListValues"), property.get("Unit")))
            }
            "IFCPROPERTYENUMERATEDVALUE" => {
                let enumeration = property.follow("EnumerationReference").next();
                let unit = enumeration.map_or(Argument::NULL, |enumeration| enumeration.get("Unit"));
                PropertyValue::Values(reader.list(property.get("EnumerationValues"), unit))
            }
            "IFCPROPERTYTABLEVALUE" => {
                let mut values = reader.list(property.get("DefiningValues"), property.get("DefiningUnit"));
                values.extend(reader.list(property.get("DefinedValues"), property.get("DefinedUnit")));
                PropertyValue::Values(values)
            }
            "IFCPROPERTYBOUNDEDVALUE" => {
                let [lower, upper, set_point] = ["LowerBoundValue", "UpperBoundValue", "SetPointValue"]
                    .map(|bound| reader.one(property.get(bound), property.get("Unit")));
                PropertyValue::Interval { lower, upper, set_point }
            }
            "IFCPROPERTYREFERENCEVALUE" if property.get("PropertyReference").is_null() => return None,
            "IFCPROPERTYREFERENCEVALUE" | "IFCCOMPLEXPROPERTY" | "IFCPHYSICALCOMPLEXQUANTITY" => {
                return Some(PropertyValue::Unsupported);
            }
            class => {
                // A quantity's value follows its name, description and unit. Anything else is a predefined set.
                let name = self.properties.names.text(member.name);
                let position = if class.starts_with("IFCQUANTITY") { 3 } else { property.position_of(name)? };
                let datum = self.attribute_of_holder(property, position, holder);
                if datum.content == Content::Object {
                    return Some(PropertyValue::Unsupported);
                }
                PropertyValue::Values(Vec::from_iter(reader.if_present(datum, property.argument(position))))
            }
        };
        if value.data().next().is_some() { Some(value) } else { reader.empty_text.map(PropertyValue::EmptyText) }
    }

    pub fn value_kind(&self, owner: InstanceId, member: Member) -> ValueKind {
        let property = self.get(member.instance);
        // Most properties that entities do not share are measures, whose numbers need not be read or converted.
        if property.class_name() == "IFCPROPERTYSINGLEVALUE"
            && let Token::Typed(name, value) = property.argument(2).token()
            && value.starts_as_number()
        {
            return ValueKind { data_type: DataType::any_case(name), is_true: false };
        }
        let value = self.property_value(owner, member);
        let datum = value.as_ref().and_then(|value| value.data().next());
        let is_true = datum.is_some_and(|datum| datum.content == Content::Boolean(true));
        ValueKind { data_type: datum.and_then(|datum| datum.data_type), is_true }
    }

    /// What decides the units of a property: its set where that is declared, or else the object or type with that set.
    fn holder_of(&self, owner: InstanceId, member: Member) -> InstanceId {
        for holder in [owner].into_iter().chain(self.types.of(owner)) {
            if let Some(set) = self.properties.set_with(holder, member) {
                return if self.units.is_declared(set) { set } else { holder };
            }
        }
        owner
    }
}
