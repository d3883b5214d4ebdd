//! One specification: which entities it is about, and what it asks of them.

use std::sync::Arc;

use super::grammar::Mismatch;
use super::{Cardinality, Entity, Facet, FacetKind, Origin};
use crate::schema::{Relation, Relations, Version};
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Specification {
    /// Its span is the name's text, or the tag where there is no name.
    pub origin: Origin,
    pub name: String,
    /// The versions that `ifcVersion` evidently lists, oldest first; empty where none can be read.
    pub versions: Vec<Version>,
    pub meaning: Arc<Meaning>,
    /// Where it departs from the grammar. Not every mismatch leaves its meaning in doubt.
    pub mismatches: Vec<Mismatch>,
    /// Why it cannot be checked against a model. Its facets are then only what could be read.
    pub defect: Option<Defect>,
}

/// All that a verdict depends on.
#[derive(Clone, Debug)]
pub struct Meaning {
    pub cardinality: Cardinality,
    pub applicability: Vec<Facet>,
    pub requirements: Vec<Facet>,
}

/// Something that leaves a specification without a meaning.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Defect {
    pub span: Span,
    /// A clause that follows "because".
    pub cause: String,
}

impl Defect {
    pub(super) fn new(span: Span, cause: impl Into<String>) -> Defect {
        Defect { span, cause: cause.into() }
    }
}

impl Meaning {
    /// One that selects entities and asks nothing of them.
    pub fn selecting(applicability: Vec<Facet>) -> Meaning {
        Meaning { cardinality: Cardinality::Required, applicability, requirements: Vec::new() }
    }

    /// One that selects as this one does, but without one of its facets.
    pub fn selecting_without(&self, facet: &Facet) -> Meaning {
        Meaning::selecting(self.applicability.iter().filter(|other| !std::ptr::eq(*other, facet)).cloned().collect())
    }

    /// The entity facet of the applicability, which selects first, with its position there.
    pub fn leading_entity(&self) -> Option<(usize, &Entity)> {
        self.applicability.iter().enumerate().find_map(|(position, facet)| match &facet.kind {
            FacetKind::Entity(entity) => Some((position, entity)),
            _ => None,
        })
    }

    pub fn facets(&self) -> impl Iterator<Item = &Facet> {
        self.applicability.iter().chain(&self.requirements)
    }

    /// The first partOf that asks for containment alone, the one relation that checkers disagree on.
    pub fn containment_facet(&self) -> Option<&Facet> {
        let contained = Some(Relations::Only(Relation::Contains));
        self.facets().find(|facet| matches!(&facet.kind, FacetKind::PartOf(it) if it.relations == contained))
    }
}

impl Specification {
    pub fn facets(&self) -> impl Iterator<Item = &Facet> {
        self.meaning.facets()
    }

    /// The name, or a stand-in where there is none.
    pub fn title(&self) -> &str {
        Some(self.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Unnamed specification")
    }

    /// The listed versions, or all where none can be read.
    pub fn versions_or_all(&self) -> &[Version] {
        if self.versions.is_empty() { &Version::ALL } else { &self.versions }
    }
}
