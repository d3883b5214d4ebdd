//! The standard `Pset_` and `Qto_` sets.

use std::sync::OnceLock;

use super::table::lines;
use super::{Class, ClassSet, DataType, Version};

const SOURCES: [&str; 3] = [
    include_str!("tables/ifc2x3_properties.txt"),
    include_str!("tables/ifc4_properties.txt"),
    include_str!("tables/ifc4x3_add2_properties.txt"),
];

#[derive(Debug)]
pub struct PropertySetTemplate {
    pub name: &'static str,
    version: Version,
    classes: &'static str,
    property_lines: Vec<&'static str>,
    applicable: OnceLock<Box<ClassSet>>,
}

#[derive(Clone, Copy, Debug)]
pub struct PropertyTemplate {
    pub name: &'static str,
    pub kind: PropertyKind,
    data_types: &'static str,
    values: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PropertyKind {
    Single,
    Enumerated,
    Bounded,
    List,
    Table,
    Quantity,
    Reference,
    Complex,
}

impl PropertySetTemplate {
    /// The version's sets in alphabetical order. IFC2X3 has no standard quantity sets.
    pub fn all(version: Version) -> &'static [PropertySetTemplate] {
        static READ: [OnceLock<Vec<PropertySetTemplate>>; 3] = [const { OnceLock::new() }; 3];
        READ[version as usize].get_or_init(|| {
            let mut sets = Vec::<PropertySetTemplate>::new();
            for (name, rest) in lines(SOURCES[version as usize]).filter_map(|line| line.split_once('\t')) {
                match sets.last_mut() {
                    Some(set) if name.is_empty() => set.property_lines.push(rest),
                    _ => sets.push(PropertySetTemplate {
                        name,
                        version,
                        classes: rest,
                        property_lines: Vec::new(),
                        applicable: OnceLock::new(),
                    }),
                }
            }
            sets
        })
    }

    pub fn named(name: &str, version: Version) -> Option<&'static PropertySetTemplate> {
        let sets = Self::all(version);
        sets.binary_search_by(|set| set.name.cmp(name)).ok().map(|index| &sets[index])
    }

    pub fn properties(&self) -> impl Iterator<Item = PropertyTemplate> {
        self.property_lines.iter().map(|line| PropertyTemplate::parse(line))
    }

    pub fn property(&self, name: &str) -> Option<PropertyTemplate> {
        let line =
            self.property_lines.iter().find(|line| line.strip_prefix(name).is_some_and(|rest| rest.starts_with('\t')));
        line.map(|line| PropertyTemplate::parse(line))
    }

    /// The classes that the template lists, each with the predefined type that it is limited to.
    pub fn classes(&self) -> impl Iterator<Item = (Class, Option<&'static str>)> {
        self.classes.split(',').filter_map(|entry| {
            let mut parts = entry.split('/');
            Some((Class::any_case(parts.next()?)?, parts.next()))
        })
    }

    pub fn applies_to(&self, class: Class) -> bool {
        self.applicable().contains(class)
    }

    /// The classes that the set is meant for. Occurrences and their types share their sets,
    /// though a template may list only one of the two.
    pub fn applicable(&self) -> ClassSet {
        **self.applicable.get_or_init(|| {
            let listed = self.classes().fold(ClassSet::default(), |all, (class, _)| all | class.family(self.version));
            let sharing = sharing_sets(self.version).iter().filter(|&&(_, other)| listed.contains(other));
            Box::new(listed | sharing.map(|&(class, _)| class).collect())
        })
    }
}

/// Pairs of a class and another whose sets it takes.
fn sharing_sets(version: Version) -> &'static [(Class, Class)] {
    static PAIRS: [OnceLock<Vec<(Class, Class)>>; 3] = [const { OnceLock::new() }; 3];
    PAIRS[version as usize].get_or_init(|| {
        let pairs = ClassSet::under("IFCOBJECTDEFINITION", version).iter().flat_map(|class| {
            let occurrence =
                (class.name().strip_suffix("TYPE").or(class.name().strip_suffix("STYLE"))).and_then(Class::named);
            let related = [Some(class), class.type_class(version), occurrence];
            let mapped = class.mapping(version).map(|mapping| (mapping.occurrence, mapping.type_class));
            related.into_iter().flatten().map(move |other| (class, other.stored_as(version))).chain(mapped)
        });
        pairs.collect()
    })
}

impl PropertyTemplate {
    fn parse(line: &'static str) -> PropertyTemplate {
        let mut fields = line.split('\t');
        let mut next = || fields.next().unwrap_or_default();
        let name = next();
        let kind = match next() {
            "enumerated" => PropertyKind::Enumerated,
            "bounded" => PropertyKind::Bounded,
            "list" => PropertyKind::List,
            "table" => PropertyKind::Table,
            "quantity" => PropertyKind::Quantity,
            "reference" => PropertyKind::Reference,
            "complex" => PropertyKind::Complex,
            _ => PropertyKind::Single,
        };
        PropertyTemplate { name, kind, data_types: next(), values: next() }
    }

    /// One type, two for a table, and none where the template names no defined type.
    pub fn data_types(self) -> impl Iterator<Item = DataType> {
        self.data_types.split(',').filter_map(DataType::any_case)
    }

    /// The values that an enumerated property offers.
    pub fn values(self) -> impl Iterator<Item = &'static str> {
        self.values.split('|').filter(|value| !value.is_empty())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_set_knows_its_properties_and_classes() {
        let set = PropertySetTemplate::named("Pset_WallCommon", Version::Ifc4).unwrap();
        let status = set.property("Status").unwrap();
        assert_eq!(status.data_types().map(DataType::name).collect::<Vec<_>>(), ["IFCLABEL"]);
        assert!(status.values().any(|value| value == "DEMOLISH"));
        let applies = |name| set.applies_to(Class::named(name).unwrap());
        assert!(applies("IFCWALLSTANDARDCASE") && applies("IFCWALLTYPE") && !applies("IFCDOOR"));
    }

    #[test]
    fn every_property_has_a_name_and_not_a_sentence() {
        for name in ["Pset_RoofCommon", "Pset_RampCommon", "Pset_StairCommon"] {
            let property = PropertySetTemplate::named(name, Version::Ifc4).unwrap().property("LoadBearing").unwrap();
            assert_eq!(property.data_types().map(DataType::name).collect::<Vec<_>>(), ["IFCBOOLEAN"]);
        }
        for set in Version::ALL.into_iter().flat_map(PropertySetTemplate::all) {
            assert!(set.properties().all(|property| !property.name.contains(' ')), "{}", set.name);
        }
    }

    #[test]
    fn every_set_is_found_by_its_name() {
        for version in Version::ALL {
            for set in PropertySetTemplate::all(version) {
                assert!(PropertySetTemplate::named(set.name, version).is_some(), "{}", set.name);
            }
        }
    }
}
