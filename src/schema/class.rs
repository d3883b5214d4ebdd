//! IFC classes and their hierarchy.

use std::fmt;
use std::sync::OnceLock;

use super::table::CLASSES;
use super::{ClassSet, Mapping, Version};

/// A class of at least one schema version. Classes order alphabetically.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Class(pub(super) u16);

impl Class {
    /// The class with exactly this upper-case name.
    pub fn named(upper_case: impl AsRef<[u8]>) -> Option<Class> {
        CLASSES.find(upper_case.as_ref()).map(Class)
    }

    pub fn any_case(name: &str) -> Option<Class> {
        CLASSES.find_any_case(name).map(Class)
    }

    /// The classes of all versions.
    pub fn all() -> impl ExactSizeIterator<Item = Class> {
        (0..CLASSES.rows.len() as u16).map(Class)
    }

    /// This class's position in [`Class::all`].
    pub fn index(self) -> usize {
        self.0.into()
    }

    /// `IFCWALL`, as IDS and STEP write it.
    pub fn name(self) -> &'static str {
        &CLASSES.rows[self.index()].upper_case
    }

    /// `IfcWall`, as the documentation writes it.
    pub fn camel_case(self) -> &'static str {
        CLASSES.rows[self.index()].camel_case
    }

    /// Whether the version's schema declares the class.
    pub fn exists_in(self, version: Version) -> bool {
        CLASSES.rows[self.index()].bodies[version as usize].is_some()
    }

    /// Whether an IDS may name the class for this version: it exists, or IFC2X3 maps it.
    pub fn is_nameable_in(self, version: Version) -> bool {
        self.exists_in(version) || self.mapping(version).is_some()
    }

    /// How a later class is found in a model of this version, which only IFC2X3 defines.
    pub fn mapping(self, version: Version) -> Option<Mapping> {
        (version == Version::Ifc2x3).then(|| Mapping::of(self))?
    }

    /// The class that instances have in a file when an IDS names this one: IFCFLOWTERMINAL for
    /// IFCAIRTERMINAL in IFC2X3, and otherwise the class itself.
    pub fn stored_as(self, version: Version) -> Class {
        self.mapping(version).map_or(self, |mapping| mapping.occurrence)
    }

    pub fn is_abstract(self, version: Version) -> bool {
        self.exists_in(version) && !Hierarchy::of(version).concrete.contains(self)
    }

    pub fn supertype(self, version: Version) -> Option<Class> {
        Hierarchy::of(version).supertypes[self.index()]
    }

    /// This class, then its supertypes from nearest to farthest.
    pub fn lineage(self, version: Version) -> impl Iterator<Item = Class> {
        std::iter::successors(Some(self), move |class| class.supertype(version))
    }

    /// Whether this is the class with the upper-case name `ancestor`, or a subtype of it.
    pub fn is_a(self, ancestor: &str, version: Version) -> bool {
        self.lineage(version).any(|class| class.name() == ancestor)
    }

    /// This class and its subtypes at any depth; empty where the class does not exist.
    pub fn family(self, version: Version) -> ClassSet {
        Hierarchy::of(version).families[self.index()]
    }

    /// The members of [`Class::family`] that can have instances.
    pub fn concrete_family(self, version: Version) -> ClassSet {
        self.family(version) & Hierarchy::of(version).concrete
    }

    /// The words of the declaration: supertype, form, then members.
    pub(super) fn declaration(self, version: Version) -> impl Iterator<Item = &'static str> {
        CLASSES.rows[self.index()].bodies[version as usize].into_iter().flat_map(|body| body.split(' '))
    }
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.camel_case())
    }
}

impl ClassSet {
    /// The classes that an IDS may name for this version, abstract ones included.
    pub fn nameable(version: Version) -> ClassSet {
        Hierarchy::of(version).nameable
    }

    /// The classes that an entity facet can match in a model of this version.
    pub fn instantiable(version: Version) -> ClassSet {
        let hierarchy = Hierarchy::of(version);
        hierarchy.concrete | hierarchy.mapped
    }

    /// The classes that stand for later ones in this version, such as IFCFLOWTERMINAL in IFC2X3.
    pub fn mapping_occurrences(version: Version) -> &'static ClassSet {
        &Hierarchy::of(version).occurrences
    }

    /// The family of the class with this upper-case name, in any version.
    pub fn ever_under(ancestor: &str) -> ClassSet {
        let families = Class::named(ancestor).into_iter().flat_map(|class| Version::ALL.map(|it| class.family(it)));
        families.fold(ClassSet::default(), |all, family| all | family)
    }

    pub fn ever_under_any(ancestors: &[&str]) -> ClassSet {
        ancestors.iter().fold(ClassSet::default(), |all, ancestor| all | ClassSet::ever_under(ancestor))
    }

    /// The family of the class with this upper-case name, and the classes mapped into it.
    pub fn under(ancestor: &str, version: Version) -> ClassSet {
        let family = Class::named(ancestor).map(|class| class.family(version)).unwrap_or_default();
        let mapped = Hierarchy::of(version).mapped;
        family | mapped.iter().filter(|class| family.contains(class.stored_as(version))).collect()
    }

    pub fn under_any(ancestors: &[&str], version: Version) -> ClassSet {
        ancestors.iter().fold(ClassSet::default(), |all, ancestor| all | ClassSet::under(ancestor, version))
    }
}

struct Hierarchy {
    supertypes: Vec<Option<Class>>,
    families: Vec<ClassSet>,
    concrete: ClassSet,
    mapped: ClassSet,
    occurrences: ClassSet,
    nameable: ClassSet,
}

impl Hierarchy {
    fn of(version: Version) -> &'static Hierarchy {
        static BUILT: [OnceLock<Hierarchy>; 3] = [const { OnceLock::new() }; 3];
        BUILT[version as usize].get_or_init(|| Hierarchy::build(version))
    }

    fn build(version: Version) -> Hierarchy {
        let supertypes: Vec<_> =
            Class::all().map(|class| class.declaration(version).next().and_then(Class::any_case)).collect();
        let mut families = vec![ClassSet::default(); supertypes.len()];
        for class in Class::all().filter(|class| class.exists_in(version)) {
            for ancestor in std::iter::successors(Some(class), |class| supertypes[class.index()]) {
                families[ancestor.index()].insert(class);
            }
        }
        Hierarchy {
            supertypes,
            families,
            concrete: Class::all().filter(|class| class.declaration(version).nth(1) == Some("concrete")).collect(),
            mapped: Class::all().filter(|class| class.mapping(version).is_some()).collect(),
            occurrences: Class::all().filter_map(|class| Some(class.mapping(version)?.occurrence)).collect(),
            nameable: Class::all().filter(|class| class.is_nameable_in(version)).collect(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn class(name: &str) -> Class {
        Class::any_case(name).unwrap()
    }

    #[test]
    fn each_version_has_all_its_classes() {
        let counts = Version::ALL.map(|version| Class::all().filter(|class| class.exists_in(version)).count());
        assert_eq!(counts, [653, 776, 876]);
    }

    #[test]
    fn an_abstract_class_lists_its_concrete_subtypes() {
        let part = class("IfcFacilityPart");
        assert!(part.is_abstract(Version::Ifc4x3));
        let names: Vec<_> = part.concrete_family(Version::Ifc4x3).iter().map(Class::camel_case).collect();
        assert_eq!(names, ["IfcBridgePart", "IfcFacilityPartCommon", "IfcMarinePart", "IfcRailwayPart", "IfcRoadPart"]);
    }

    #[test]
    fn the_hierarchy_follows_the_version() {
        assert!(!class("IfcZone").is_a("IFCSYSTEM", Version::Ifc2x3));
        assert!(class("IfcZone").is_a("IFCSYSTEM", Version::Ifc4));
    }

    #[test]
    fn a_mapped_class_is_nameable_in_ifc2x3() {
        let terminal = class("IfcAirTerminal");
        assert!(!terminal.exists_in(Version::Ifc2x3));
        assert_eq!(terminal.stored_as(Version::Ifc2x3), class("IfcFlowTerminal"));
        assert!(ClassSet::under("IFCELEMENT", Version::Ifc2x3).contains(terminal));
    }
}
