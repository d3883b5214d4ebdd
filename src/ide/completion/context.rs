//! What the specification around the cursor says so far.

use crate::analysis::Analysis;
use crate::ids::{Cardinality, Constraint, Entity, Facet, FacetKind, Specification, Value};
use crate::lint::scope;
use crate::schema::{ClassSet, Version};
use crate::text;
use crate::xml::Element;

#[derive(Clone, Copy)]
pub(super) struct Context<'a> {
    pub analysis: &'a Analysis,
    pub specification: &'a Specification,
    /// The facet that is being edited.
    pub facet: Option<&'a Facet>,
}

/// How a value is written.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Simple,
    /// One of several in an enumeration.
    Listed,
}

impl<'a> Context<'a> {
    pub fn of(analysis: &'a Analysis, element: Element) -> Option<Context<'a>> {
        let specifications = &analysis.document.specifications;
        let around = element.ancestors().find(|it| it.name() == "specification")?.id();
        let specification = &specifications[specifications.binary_search_by_key(&around, |it| it.origin.node).ok()?];
        let facet = specification.facets().find(|facet| element.ancestors().any(|it| it.id() == facet.origin.node));
        Some(Context { analysis, specification, facet })
    }

    pub fn kind(self) -> Option<&'a FacetKind> {
        self.facet.map(|facet| &facet.kind)
    }

    pub fn is_prohibited(self) -> bool {
        self.facet.is_some_and(|facet| facet.cardinality == Cardinality::Prohibited)
    }

    pub fn versions(self) -> &'a [Version] {
        self.specification.versions_or_all()
    }

    /// Whether something holds in every listed version, or in any where none is listed.
    pub fn holds(self, is_so: impl Fn(Version) -> bool) -> bool {
        scope::versions_where(self.specification, |version| !is_so(version)).is_empty()
    }

    /// "IFC4 only" for something that some of the listed versions lack, and otherwise nothing.
    pub fn only_in(self, is_so: impl Fn(Version) -> bool) -> String {
        if self.holds(&is_so) {
            return String::new();
        }
        format!("{} only", text::list(self.versions().iter().filter(|&&it| is_so(it)), "and", 3))
    }

    /// The classes that the applicability selects, or all where it does not say.
    pub fn classes(self, version: Version) -> ClassSet {
        scope::applicable(self.specification, version).unwrap_or_else(|| ClassSet::instantiable(version))
    }

    /// Whether the entity's classes can have a predefined type.
    pub fn has_predefined_types(self, entity: &Entity) -> bool {
        self.holds(|version| scope::predefined_types(scope::named(entity), version).is_none_or(|it| !it.is_empty()))
    }
}

/// The versions for a new specification: those of its neighbour, or else of the first model.
pub(super) fn neighbouring_versions(analysis: &Analysis, offset: usize) -> Vec<Version> {
    let listing = || analysis.document.specifications.iter().filter(|it| !it.versions.is_empty());
    match listing().rfind(|it| it.origin.span.start < offset).or_else(|| listing().next()) {
        Some(neighbour) => neighbour.versions.clone(),
        None => vec![analysis.checked().next().map_or(Version::Ifc4, |it| it.model.store.version)],
    }
}

/// A parameter, unless it is still blank or half typed.
pub(super) fn given(value: &Value) -> Option<&Value> {
    let is_given = match &value.constraint {
        Constraint::Simple(_) => true,
        Constraint::Restriction(it) => {
            it.enumeration.iter().chain(it.patterns.iter().map(|(it, _)| it)).any(|it| !it.text.is_empty())
                || !it.limits.is_empty()
        }
        Constraint::Unreadable => false,
    };
    is_given.then_some(value)
}
