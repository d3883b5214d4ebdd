//! The attributes of a class.

use std::sync::{LazyLock, OnceLock};

use rustc_hash::FxHashMap;

use super::{Base, Class, ClassSet, DataType, Version};

/// An attribute that a file stores.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Attribute {
    pub name: &'static str,
    pub of_type: AttributeType,
    /// A subtype computes the value, and files hold `*` in its place.
    pub is_derived: bool,
    pub is_optional: bool,
    /// The type as the table writes it, with the members of a list or choice.
    written_type: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttributeType {
    Defined(DataType),
    Primitive(Base),
    Entity(Class),
    Select,
    List,
}

impl Attribute {
    /// Reads a table's `Name:Type`.
    pub(super) fn parse(member: &'static str) -> Option<Attribute> {
        let (name, rest) = member.split_once(':')?;
        let written_type = rest.strip_suffix('?').unwrap_or(rest);
        let is_optional = written_type.len() < rest.len();
        Some(Attribute {
            name,
            of_type: AttributeType::parse(written_type),
            is_derived: false,
            is_optional,
            written_type,
        })
    }

    /// The classes that it can refer to, with their subtypes of any version.
    pub fn targets(&self) -> ClassSet {
        let mut targets = ClassSet::default();
        if matches!(self.of_type, AttributeType::Defined(_) | AttributeType::Primitive(_)) {
            return targets;
        }
        for class in self.written_type.split(['[', ']', '{', '}', '|']).filter_map(Class::any_case) {
            targets = targets | ClassSet::ever_under(class.name());
        }
        targets
    }

    /// Whether it is a list, or a choice of which one is a list.
    pub fn takes_list(&self) -> bool {
        self.written_type.contains('[')
    }

    /// Whether it is a choice that includes values with a type around them, or a list of such choices.
    pub fn takes_typed_values(&self) -> bool {
        self.written_type.contains("value")
    }

    /// The unit of the attributes of this name, where it is the same in every class and version.
    pub fn unit_of(name: &str) -> Option<&'static str> {
        static UNITS: LazyLock<FxHashMap<&str, Option<&str>>> = LazyLock::new(|| {
            let mut units = FxHashMap::default();
            for attribute in Class::all().flat_map(|class| Version::ALL.map(|it| class.attributes(it))).flatten() {
                let unit = match attribute.of_type {
                    AttributeType::Defined(data_type) => data_type.measure().map(|it| it.symbol),
                    _ => None,
                };
                let known = units.entry(attribute.name).or_insert(unit);
                *known = unit.filter(|_| *known == unit);
            }
            units
        });
        *UNITS.get(name)?
    }
}

impl AttributeType {
    /// The kind of value that an IDS can compare this with; none for objects, selects and lists.
    pub fn base(self) -> Option<Base> {
        match self {
            AttributeType::Defined(data_type) => data_type.base(),
            AttributeType::Primitive(base) => Some(base),
            AttributeType::Entity(_) | AttributeType::Select | AttributeType::List => None,
        }
    }

    fn parse(name: &str) -> AttributeType {
        if name.starts_with('{') {
            return AttributeType::Select;
        }
        if name.starts_with('[') {
            return AttributeType::List;
        }
        Base::of_primitive(name)
            .map(AttributeType::Primitive)
            .or_else(|| DataType::any_case(name).map(AttributeType::Defined))
            .or_else(|| Class::any_case(name).map(AttributeType::Entity))
            .unwrap_or(AttributeType::List)
    }
}

type PerVersion = [OnceLock<Vec<Attribute>>; 3];

impl Class {
    /// The stored attributes, inherited ones first, in the order of a STEP record.
    pub fn attributes(self, version: Version) -> &'static [Attribute] {
        static READ: LazyLock<Vec<PerVersion>> =
            LazyLock::new(|| Class::all().map(|_| PerVersion::default()).collect());
        READ[self.index()][version as usize].get_or_init(|| {
            let inherited = self.supertype(version).map_or(&[][..], |parent| parent.attributes(version));
            let mut attributes = inherited.to_vec();
            for member in self.declaration(version).skip(2) {
                if let Some(attribute) = Attribute::parse(member) {
                    attributes.push(attribute);
                } else if let Some(name) = member.strip_prefix('*') {
                    attributes.iter_mut().filter(|it| it.name == name).for_each(|it| it.is_derived = true);
                }
            }
            attributes
        })
    }

    pub fn attribute(self, name: &str, version: Version) -> Option<&'static Attribute> {
        self.attributes(version).iter().find(|attribute| attribute.name == name)
    }

    /// Names of the attributes that only mirror a reference from elsewhere.
    pub fn inverse_attributes(self, version: Version) -> impl Iterator<Item = &'static str> {
        self.marked_members('<', version)
    }

    /// Names of the attributes that are computed instead of stored.
    pub fn derived_attributes(self, version: Version) -> impl Iterator<Item = &'static str> {
        self.marked_members('*', version)
    }

    fn marked_members(self, mark: char, version: Version) -> impl Iterator<Item = &'static str> {
        self.lineage(version)
            .flat_map(move |class| class.declaration(version))
            .filter_map(move |member| member.strip_prefix(mark))
    }

    /// The class of the type objects that go with this occurrence class.
    pub fn type_class(self, version: Version) -> Option<Class> {
        if let Some(mapping) = self.mapping(version) {
            return Some(mapping.type_class);
        }
        self.lineage(version).find_map(|class| {
            ["TYPE", "STYLE"]
                .into_iter()
                .filter_map(|suffix| Class::named(format!("{}{suffix}", class.name())))
                .find(|found| found.is_a("IFCTYPEOBJECT", version) && !found.is_abstract(version))
        })
    }

    /// The standard predefined types that an instance can have, on itself or through its type
    /// object. USERDEFINED among them means that custom text is allowed too.
    pub fn predefined_types(self, version: Version) -> Vec<&'static str> {
        let mut values = Vec::new();
        for class in std::iter::once(self).chain(self.type_class(version)) {
            if let Some(Attribute { of_type: AttributeType::Defined(enumeration), .. }) =
                class.attribute("PredefinedType", version)
            {
                values.extend(enumeration.values(version));
            }
        }
        values.sort_unstable();
        values.dedup();
        values
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn class(name: &str) -> Class {
        Class::any_case(name).unwrap()
    }

    #[test]
    fn attributes_come_in_record_order() {
        let names: Vec<_> = class("IfcZone").attributes(Version::Ifc4).iter().map(|it| it.name).collect();
        assert_eq!(names, ["GlobalId", "OwnerHistory", "Name", "Description", "ObjectType", "LongName"]);
    }

    #[test]
    fn derived_and_inverse_attributes_are_known() {
        assert!(class("IfcSIUnit").attribute("Dimensions", Version::Ifc4).unwrap().is_derived);
        assert!(class("IfcCartesianPoint").derived_attributes(Version::Ifc4).any(|name| name == "Dim"));
        assert!(class("IfcPerson").inverse_attributes(Version::Ifc2x3).any(|name| name == "EngagedIn"));
    }

    #[test]
    fn predefined_types_include_those_of_the_type_object() {
        assert!(class("IfcWall").predefined_types(Version::Ifc2x3).contains(&"SHEAR"));
        assert!(class("IfcAirTerminal").predefined_types(Version::Ifc2x3).contains(&"GRILLE"));
        assert!(class("IfcInventory").predefined_types(Version::Ifc2x3).is_empty());
    }
}
