//! What the specification around the cursor says so far.

use crate::analysis::Analysis;
use crate::ids::{Cardinality, Constraint, Entity, Facet, FacetKind, Specification, Value};
use crate::lint::{attributes, scope};
use crate::schema::{AttributeType, Base, ClassSet, DataType, Version};
use crate::text;
use crate::xml::Element;

#[derive(Clone, Copy)]
pub(super) struct Subject<'a> {
    pub analysis: &'a Analysis,
    pub specification: &'a Specification,
    /// The facet that is being edited.
    pub facet: Option<&'a Facet>,
}

impl<'a> Subject<'a> {
    pub fn of(analysis: &'a Analysis, element: Element) -> Option<Subject<'a>> {
        let specifications = &analysis.document.specifications;
        let around = element.ancestors().find(|it| it.name() == "specification")?.id();
        let specification = &specifications[specifications.binary_search_by_key(&around, |it| it.origin.node).ok()?];
        let facet = specification.facets().find(|facet| element.ancestors().any(|it| it.id() == facet.origin.node));
        Some(Subject { analysis, specification, facet })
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

    /// The types that the facet's `<value>` can have; nothing where that is unknown.
    pub fn value_types(self) -> Vec<AttributeType> {
        let mut types = Vec::new();
        match self.kind() {
            Some(FacetKind::Attribute(attribute)) => {
                for (name, &version) in
                    attribute.name.literals().iter().flat_map(|name| self.versions().iter().map(move |it| (name, it)))
                {
                    // Where no class is named, Name is that of an object and not that of a unit.
                    let owners = self.classes(version) & attributes::owners(&name.text, version);
                    let objects = owners & ClassSet::under("IFCOBJECTDEFINITION", version);
                    let meant = if objects.is_empty() { owners } else { objects };
                    let stored = meant.iter().map(|class| class.stored_as(version));
                    types.extend(stored.filter_map(|class| class.attribute(&name.text, version)).map(|it| it.of_type));
                }
                types.dedup();
            }
            Some(FacetKind::Property(property)) => {
                let written = property.data_type.as_ref().and_then(|name| DataType::any_case(&name.text));
                let data_type = written.or_else(|| super::properties::evident_type(self, property));
                types.extend(data_type.map(AttributeType::Defined));
            }
            _ => types.push(AttributeType::Primitive(Base::String)),
        }
        types
    }

    /// The kind of value that a parameter of the facet holds; none where that is unknown.
    pub fn base(self, parameter: &str) -> Option<Base> {
        match parameter {
            "value" => self.value_types().into_iter().find_map(AttributeType::base),
            _ => Some(Base::String),
        }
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
