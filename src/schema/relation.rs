//! The six part-of relations, and the classes at their two ends.

use std::fmt;
use std::sync::OnceLock;

use super::{ClassSet, Version};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Relation {
    Fills,
    Voids,
    Aggregates,
    Nests,
    Contains,
    Groups,
}

impl Relation {
    /// From the closest kind of belonging to the loosest.
    pub const ALL: [Relation; 6] =
        [Relation::Fills, Relation::Voids, Relation::Aggregates, Relation::Nests, Relation::Contains, Relation::Groups];

    pub fn name(self) -> &'static str {
        match self {
            Relation::Aggregates => "IFCRELAGGREGATES",
            Relation::Groups => "IFCRELASSIGNSTOGROUP",
            Relation::Contains => "IFCRELCONTAINEDINSPATIALSTRUCTURE",
            Relation::Nests => "IFCRELNESTS",
            Relation::Voids => "IFCRELVOIDSELEMENT",
            Relation::Fills => "IFCRELFILLSELEMENT",
        }
    }

    /// The classes that can be the part, abstract and mapped ones included.
    pub fn parts(self, version: Version) -> ClassSet {
        self.ends(version).0
    }

    /// The classes that can be the whole, abstract and mapped ones included.
    pub fn wholes(self, version: Version) -> ClassSet {
        self.ends(version).1
    }

    fn ends(self, version: Version) -> &'static (ClassSet, ClassSet) {
        static ENDS: [[OnceLock<(ClassSet, ClassSet)>; 6]; 3] = [const { [const { OnceLock::new() }; 6] }; 3];
        ENDS[version as usize][self as usize].get_or_init(|| {
            let under = |name| ClassSet::under(name, version);
            let structure = under("IFCSPATIALSTRUCTUREELEMENT");
            match self {
                Relation::Aggregates | Relation::Nests => (under("IFCOBJECTDEFINITION"), under("IFCOBJECTDEFINITION")),
                Relation::Groups => (under("IFCOBJECTDEFINITION"), under("IFCGROUP")),
                Relation::Contains => (under("IFCPRODUCT") - structure, under("IFCSPATIALELEMENT") | structure),
                Relation::Voids => (under("IFCFEATUREELEMENTSUBTRACTION"), under("IFCELEMENT")),
                Relation::Fills => (under("IFCELEMENT"), under("IFCOPENINGELEMENT")),
            }
        })
    }
}

/// The relations that a partOf facet walks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relations {
    /// No `relation` is given: all six, freely mixed.
    Any,
    VoidsAndFills,
    Only(Relation),
}

impl Relations {
    /// The five values that IDS 1.0 allows for `relation`.
    pub const STANDARD: [Relations; 5] = [
        Relations::Only(Relation::Aggregates),
        Relations::Only(Relation::Groups),
        Relations::Only(Relation::Contains),
        Relations::Only(Relation::Nests),
        Relations::VoidsAndFills,
    ];

    /// What a `relation` value evidently means, whatever its letter case, spacing and order.
    pub fn read(value: &str) -> Option<Relations> {
        let mut names = value
            .split_whitespace()
            .map(|word| Relation::ALL.into_iter().find(|relation| relation.name().eq_ignore_ascii_case(word)));
        match (names.next()??, names.next(), names.next()) {
            (relation, None, _) => Some(Relations::Only(relation)),
            (Relation::Voids, Some(Some(Relation::Fills)), None)
            | (Relation::Fills, Some(Some(Relation::Voids)), None) => Some(Relations::VoidsAndFills),
            _ => None,
        }
    }

    /// The value of `relation`; none where the attribute is left out.
    pub fn value(self) -> Option<&'static str> {
        match self {
            Relations::Any => None,
            Relations::VoidsAndFills => Some("IFCRELVOIDSELEMENT IFCRELFILLSELEMENT"),
            Relations::Only(relation) => Some(relation.name()),
        }
    }

    pub fn contains(self, relation: Relation) -> bool {
        match self {
            Relations::Any => true,
            Relations::VoidsAndFills => matches!(relation, Relation::Voids | Relation::Fills),
            Relations::Only(only) => only == relation,
        }
    }

    /// The classes that can be the part in any of these relations.
    pub fn parts(self, version: Version) -> ClassSet {
        self.union(|relation| relation.parts(version))
    }

    /// The classes that can be the whole in any of these relations.
    pub fn wholes(self, version: Version) -> ClassSet {
        self.union(|relation| relation.wholes(version))
    }

    fn union(self, classes: impl Fn(Relation) -> ClassSet) -> ClassSet {
        let walked = Relation::ALL.into_iter().filter(|&relation| self.contains(relation));
        walked.fold(ClassSet::default(), |all, relation| all | classes(relation))
    }
}

impl fmt::Display for Relations {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.value().unwrap_or("any relation"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Class;

    #[test]
    fn a_relation_is_read_by_its_evident_meaning() {
        assert_eq!(Relations::read("IfcRelNests"), Some(Relations::Only(Relation::Nests)));
        assert_eq!(Relations::read("IFCRELFILLSELEMENT  IFCRELVOIDSELEMENT"), Some(Relations::VoidsAndFills));
        for value in ["", "IFCRELNEST", "IFCRELNESTS IFCRELAGGREGATES"] {
            assert_eq!(Relations::read(value), None, "{value}");
        }
    }

    #[test]
    fn a_space_contains_but_is_not_contained() {
        let space = Class::named("IFCSPACE").unwrap();
        for version in Version::ALL {
            assert!(Relation::Contains.wholes(version).contains(space));
            assert!(!Relation::Contains.parts(version).contains(space));
        }
    }
}
