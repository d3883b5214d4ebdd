//! Parts and wholes that a relation's types allow, but IFC's own rules or common practice do not.

use std::sync::OnceLock;

use super::{ClassSet, Relation, Relations, Version};

/// Parts that models do not relate to these wholes in this way.
pub struct Oddity {
    pub kind: OddityKind,
    pub parts: ClassSet,
    wholes: ClassSet,
    /// Empty where it holds for any relation.
    relations: &'static [Relation],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OddityKind {
    /// It is the other way round.
    Swapped,
    /// What models do instead, as a sentence without its full stop.
    Unusual(&'static str),
}

const SPATIAL: &str = "IFCSPATIALSTRUCTUREELEMENT";

/// Classes, and those that are usually their parts.
const HOLDERS: &[(&[&str], &[&str])] = &[
    (&["IFCPROJECT"], &["IFCPRODUCT"]),
    (&["IFCSITE"], &["IFCBUILDING", "IFCFACILITY", "IFCBUILDINGSTOREY", "IFCFACILITYPART", "IFCSPACE"]),
    (&["IFCBUILDING", "IFCFACILITY"], &["IFCBUILDINGSTOREY", "IFCFACILITYPART", "IFCSPACE"]),
    (&["IFCBUILDINGSTOREY", "IFCFACILITYPART"], &["IFCSPACE"]),
    (&[SPATIAL], &["IFCELEMENT"]),
    (&["IFCGROUP"], &["IFCELEMENT"]),
    (&["IFCZONE"], &["IFCSPACE"]),
    (&["IFCWALL", "IFCSLAB", "IFCROOF"], &["IFCDOOR", "IFCWINDOW", "IFCOPENINGELEMENT", "IFCBUILDINGELEMENTPART"]),
    (&["IFCOPENINGELEMENT"], &["IFCDOOR", "IFCWINDOW"]),
    (&["IFCCURTAINWALL"], &["IFCPLATE", "IFCMEMBER", "IFCDOOR", "IFCWINDOW"]),
    (&["IFCSTAIR"], &["IFCSTAIRFLIGHT", "IFCRAILING"]),
    (&["IFCRAMP"], &["IFCRAMPFLIGHT", "IFCRAILING"]),
    (&["IFCROOF"], &["IFCSLAB"]),
    (&["IFCELEMENT"], &["IFCPORT"]),
];

impl Oddity {
    /// The oddities that hold for every one of these wholes, swaps first.
    pub fn of(relations: Relations, wholes: ClassSet, version: Version) -> impl Iterator<Item = &'static Oddity> {
        static TABLES: [OnceLock<Vec<Oddity>>; 3] = [const { OnceLock::new() }; 3];
        TABLES[version as usize].get_or_init(|| table(version)).iter().filter(move |oddity| {
            let is_walked = oddity.relations.iter().any(|&relation| relations == Relations::Only(relation));
            (is_walked || oddity.relations.is_empty()) && (wholes - oddity.wholes).is_empty()
        })
    }
}

fn table(version: Version) -> Vec<Oddity> {
    use Relation::{Aggregates, Contains, Groups, Nests};
    let under = |names: &[&str]| ClassSet::under_any(names, version);
    let (anything, spatial) = (under(&["IFCOBJECTDEFINITION"]), under(&[SPATIAL]));
    let (elements, groups) = (under(&["IFCELEMENT"]), under(&["IFCGROUP"]));
    let (products, types) = (under(&["IFCPRODUCT"]), under(&["IFCTYPEOBJECT"]));
    let unusual =
        |relations, parts, wholes, instead| Oddity { kind: OddityKind::Unusual(instead), parts, wholes, relations };
    let swaps = HOLDERS.iter().map(|(holders, held)| Oddity {
        kind: OddityKind::Swapped,
        parts: under(holders),
        wholes: under(held),
        relations: &[],
    });
    swaps
        .chain([
            unusual(&[], under(&["IFCPROJECT"]), anything, "The project is the top of the model and part of nothing"),
            unusual(
                &[Contains, Nests],
                spatial,
                anything,
                "Sites, buildings, storeys and spaces are aggregated into one another",
            ),
            unusual(
                &[Contains],
                under(&["IFCFEATUREELEMENTSUBTRACTION"]),
                anything,
                "An opening belongs to the element that it cuts, and only that element has a container",
            ),
            unusual(
                &[Aggregates, Nests],
                elements,
                spatial | under(&["IFCPROJECT"]),
                "Elements are contained in a site, building, storey or space",
            ),
            unusual(&[Aggregates, Nests], anything - groups, groups, "Members are assigned to a group, system or zone"),
            unusual(&[], types, products, "A type has no place in the building, only its occurrences have"),
            unusual(&[], products, types, "An element is defined by its type, which does not make it a part"),
            unusual(&[], groups, spatial, "A group has no place in the building, only its members have"),
            unusual(
                &[Groups],
                anything - under(&["IFCSPACE", "IFCZONE", "IFCSPATIALZONE"]),
                under(&["IFCZONE"]),
                "A zone groups only spaces and other zones",
            ),
        ])
        .collect()
}

impl Relations {
    /// The name of a class that is the whole in every version, for an example.
    pub fn typical_whole(self) -> &'static str {
        match self {
            Relations::Only(Relation::Aggregates | Relation::Nests) => "IFCELEMENTASSEMBLY",
            Relations::Only(Relation::Groups) => "IFCSYSTEM",
            Relations::Only(Relation::Fills) => "IFCOPENINGELEMENT",
            Relations::Only(Relation::Voids) | Relations::VoidsAndFills => "IFCWALL",
            Relations::Only(Relation::Contains) | Relations::Any => "IFCBUILDINGSTOREY",
        }
    }

    /// The relations by which models make some of these parts part of some of these wholes, the most
    /// likely first.
    pub fn usual(parts: ClassSet, wholes: ClassSet, version: Version) -> Vec<Relations> {
        let has = |classes: ClassSet, names| !(classes & ClassSet::under_any(names, version)).is_empty();
        let through_opening = has(wholes, &["IFCOPENINGELEMENT"])
            || has(parts, &["IFCFEATUREELEMENTSUBTRACTION"])
            || has(parts, &["IFCDOOR", "IFCWINDOW"]) && has(wholes, &["IFCWALL", "IFCSLAB", "IFCROOF"]);
        let [groups, contains, aggregates, nests] =
            [Relation::Groups, Relation::Contains, Relation::Aggregates, Relation::Nests].map(Relations::Only);
        let decompositions = if has(parts, &["IFCPORT", "IFCPROCESS"]) && !has(parts, &["IFCELEMENT"]) {
            [nests, aggregates]
        } else {
            [aggregates, nests]
        };
        let candidates = [groups, contains]
            .into_iter()
            .chain(through_opening.then_some(Relations::VoidsAndFills))
            .chain(decompositions)
            .chain([Relations::Any]);
        candidates.filter(|it| !(parts & it.usual_parts(wholes, version)).is_empty()).collect()
    }

    /// The classes that models make part of some of these wholes by this relation.
    pub fn usual_parts(self, wholes: ClassSet, version: Version) -> ClassSet {
        let wholes = wholes & self.wholes(version);
        if wholes.is_empty() {
            return wholes;
        }
        Oddity::of(self, wholes, version).fold(self.parts(version), |parts, oddity| parts - oddity.parts)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::schema::Class;

    #[test]
    fn every_holder_is_a_class() {
        for name in HOLDERS.iter().flat_map(|(holders, held)| holders.iter().chain(*held)) {
            assert!(Class::named(name).is_some(), "{name}");
        }
    }

    #[test]
    fn the_likeliest_relation_comes_first() {
        for (part, whole, relation) in [
            ("IFCDOOR", "IFCWALL", Some(Relations::VoidsAndFills)),
            ("IFCDOOR", "IFCCURTAINWALL", Some(Relations::Only(Relation::Aggregates))),
            ("IFCWALL", "IFCBUILDINGSTOREY", Some(Relations::Only(Relation::Contains))),
            ("IFCSPACE", "IFCBUILDINGSTOREY", Some(Relations::Only(Relation::Aggregates))),
            ("IFCSPACE", "IFCZONE", Some(Relations::Only(Relation::Groups))),
            ("IFCDISTRIBUTIONPORT", "IFCPUMP", Some(Relations::Only(Relation::Nests))),
            ("IFCDOOR", "IFCZONE", Some(Relations::Any)),
            ("IFCWALL", "IFCPROJECT", Some(Relations::Any)),
            ("IFCBUILDING", "IFCSPACE", None),
            ("IFCSYSTEM", "IFCBUILDING", None),
            ("IFCWALL", "IFCWALLTYPE", None),
        ] {
            let [parts, wholes] = [part, whole].map(|name| Class::named(name).into_iter().collect());
            for version in Version::ALL {
                assert_eq!(Relations::usual(parts, wholes, version).first(), relation.as_ref(), "{part} {whole}");
            }
        }
    }
}
