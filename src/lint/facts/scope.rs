//! The classes that an entity facet names, and that a specification's applicability can select.

use crate::ids::pattern::Pattern;
use crate::ids::{Document, Entity, FacetKind, Literal, Specification, Value, class_names, rewrite};
use crate::lint::Finding;
use crate::schema::{Class, ClassSet, Version};
use crate::text;

/// The classes with instances that the applicability can select in a model of this version.
/// None where that is unknown or another rule's matter: no entity facet, or one that selects nothing.
pub fn applicable(specification: &Specification, version: Version) -> Option<ClassSet> {
    let named = applicable_entities(specification).map(named).reduce(|all, next| all & next)?;
    Some(named & ClassSet::instantiable(version)).filter(|classes| !classes.is_empty())
}

/// The entity facets of the applicability. A valid document has at most one.
pub fn applicable_entities(specification: &Specification) -> impl Iterator<Item = &Entity> {
    specification.meaning.applicability.iter().filter_map(|facet| match &facet.kind {
        FacetKind::Entity(entity) => Some(entity),
        _ => None,
    })
}

/// The classes of any version that an entity evidently names. Letter case and spaces around a name
/// are forgiven, since they have rules of their own.
pub fn named(entity: &Entity) -> ClassSet {
    named_by(&entity.name)
}

pub fn named_by(name: &Value) -> ClassSet {
    match name.restriction() {
        Some(it) if !it.patterns.is_empty() || !it.limits.is_empty() => class_names::accepted_by(name),
        _ => name.literals().iter().filter_map(|literal| Class::any_case(literal.text.trim())).collect(),
    }
}

/// The classes that one pattern matches; none where it is no valid pattern.
pub fn matched_by(pattern: &Literal) -> ClassSet {
    Pattern::parse(&pattern.text).map(|it| class_names::fitting(&it)).unwrap_or_default()
}

/// The standard predefined types of the classes; none where none of them has instances.
pub fn predefined_types(named: ClassSet, version: Version) -> Option<Vec<&'static str>> {
    let classes = Some(named & ClassSet::instantiable(version)).filter(|it| !it.is_empty())?;
    // A general occurrence, such as IFCFLOWTERMINAL, takes its value from any of the specific types.
    let types = classes.iter().filter_map(|class| Class::named(format!("{class}TYPE")));
    let all = types.fold(classes, |all, class| all | class.concrete_family(version));
    let mut values: Vec<_> = all.iter().flat_map(|class| class.predefined_types(version)).collect();
    values.sort_unstable();
    values.dedup();
    Some(values)
}

/// The listed versions in which something is wrong. Where `ifcVersion` cannot be read, only what is
/// wrong in every version counts.
pub fn versions_where(specification: &Specification, mut is_wrong: impl FnMut(Version) -> bool) -> Vec<Version> {
    let wrong: Vec<_> = specification.versions_or_all().iter().copied().filter(|&it| is_wrong(it)).collect();
    if specification.versions.is_empty() && wrong.len() < Version::ALL.len() { Vec::new() } else { wrong }
}

/// " in IFC2X3" where only some of the listed versions are meant, and otherwise nothing.
pub fn only_in(specification: &Specification, versions: &[Version]) -> String {
    if versions.is_empty() || versions == specification.versions_or_all() {
        return String::new();
    }
    format!(" in {}", text::list(versions, "or", 3))
}

/// Adds a fix that takes versions off the specification's list, where others would remain.
pub fn add_narrowing_fix(
    finding: &mut Finding,
    document: &Document,
    specification: &Specification,
    without: &[Version],
) {
    let rest: Vec<_> = specification.versions.iter().copied().filter(|it| !without.contains(it)).collect();
    if !rest.is_empty() && !without.is_empty() {
        let edit = rewrite::set_versions(document.element(specification.origin), &rest);
        finding.likely_fix(format!("Narrow ifcVersion to {}", text::list(rest, "and", 3)), [edit]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, specification};

    fn selected(applicability: &str, version: Version) -> Option<Vec<&'static str>> {
        let read = Document::parse(document(&specification(applicability, "")));
        Some(applicable(&read.specifications[0], version)?.iter().map(Class::name).collect())
    }

    #[test]
    fn a_pattern_selects_by_version() {
        let slabs =
            "<entity><name><xs:restriction><xs:pattern value='IFCSLAB(.*CASE)?'/></xs:restriction></name></entity>";
        assert_eq!(selected(slabs, Version::Ifc4x3).unwrap(), ["IFCSLAB"]);
        assert_eq!(selected(slabs, Version::Ifc4).unwrap(), ["IFCSLAB", "IFCSLABELEMENTEDCASE", "IFCSLABSTANDARDCASE"]);
    }

    #[test]
    fn slips_are_forgiven_and_faults_leave_the_classes_unknown() {
        assert_eq!(selected(&entity(" IfcWall"), Version::Ifc4).unwrap(), ["IFCWALL"]);
        for unknown in ["<material/>".into(), entity("IFCRABBIT"), entity("IFCELEMENT")] {
            assert_eq!(selected(&unknown, Version::Ifc4), None);
        }
    }
}
