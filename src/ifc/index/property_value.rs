//! The values of every kind of property and quantity.

use crate::ifc::{Content, Datum, Instance, InstanceId, Member, Model};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum PropertyValue<'m> {
    /// One value, or the several of a list, an enumeration or a table. None is null or empty.
    Values(Vec<Datum<'m>>),
    Interval {
        lower: Option<Datum<'m>>,
        upper: Option<Datum<'m>>,
        set_point: Option<Datum<'m>>,
    },
    /// Empty text, of this type. It is a value that was given, though it meets no demand for one.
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
    pub fn property_value(&self, _owner: InstanceId, member: Member) -> Option<PropertyValue<'_>> {
        let property = self.get(member.instance);
        let listed = |attribute, unit: Option<Instance>| {
            let data = property.get(attribute).items().map(|item| self.datum(item, None, unit));
            data.filter(Datum::is_present).collect::<Vec<_>>()
        };
        let unit = |attribute| property.follow(attribute).next();
        let value = match property.class_name() {
            "IFCPROPERTYSINGLEVALUE" => {
                let mut arguments = property.arguments().skip(2);
                let (value, unit) =
                    (arguments.next()?, arguments.next().and_then(|unit| self.store.resolve(unit).next()));
                let datum = self.datum(value, None, unit.map(|id| self.get(id)));
                if value.untyped().raw_text().is_some() && !datum.is_present() {
                    return Some(PropertyValue::EmptyText(datum));
                }
                PropertyValue::Values(vec![Some(datum).filter(Datum::is_present)?])
            }
            "IFCPROPERTYLISTVALUE" => PropertyValue::Values(listed("ListValues", unit("Unit"))),
            "IFCPROPERTYENUMERATEDVALUE" => {
                let unit = unit("EnumerationReference").and_then(|enumeration| enumeration.follow("Unit").next());
                PropertyValue::Values(listed("EnumerationValues", unit))
            }
            "IFCPROPERTYTABLEVALUE" => PropertyValue::Values(
                [listed("DefiningValues", unit("DefiningUnit")), listed("DefinedValues", unit("DefinedUnit"))].concat(),
            ),
            "IFCPROPERTYBOUNDEDVALUE" => {
                let [lower, upper, set_point] =
                    ["LowerBoundValue", "UpperBoundValue", "SetPointValue"].map(|it| listed(it, unit("Unit")).pop());
                PropertyValue::Interval { lower, upper, set_point }
            }
            "IFCPROPERTYREFERENCEVALUE" => {
                return property.get("PropertyReference").reference().map(|_| PropertyValue::Unsupported);
            }
            "IFCCOMPLEXPROPERTY" | "IFCPHYSICALCOMPLEXQUANTITY" => return Some(PropertyValue::Unsupported),
            class => {
                // A quantity's value follows its name, description and unit.
                let of_predefined_set =
                    || property.attributes().iter().position(|it| it.name == self.properties.names.text(member.name));
                let position = if class.starts_with("IFCQUANTITY") { 3 } else { of_predefined_set()? };
                match self.attribute(property, position) {
                    Datum { content: Content::Object, .. } => return Some(PropertyValue::Unsupported),
                    datum => PropertyValue::Values(Some(datum).filter(Datum::is_present).into_iter().collect()),
                }
            }
        };
        Some(value).filter(|value| value.data().next().is_some())
    }
}
