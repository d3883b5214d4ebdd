//! Which facets ask the same, however they are written.

use crate::ids::{Cardinality, Constraint, Document, Facet, FacetKind, LimitKind, Specification, Value, draft};
use crate::lint::Context;
use crate::schema::Relations;

/// Each specification with several facets, and those of them that were read as they are written.
/// Comparing any other would only echo its own fault.
pub fn comparable<'a>(context: &Context<'a>) -> impl Iterator<Item = (&'a Specification, Vec<&'a Facet>)> + use<'a> {
    let document = context.document;
    context.facets_by_specification().filter(|facets| facets.len() > 1).map(move |facets| {
        let specification = facets[0].0;
        let is_sure = |facet: &&Facet| specification.defect.is_none() || is_read_as_written(document, facet);
        (specification, facets.iter().map(|&(_, facet)| facet).filter(is_sure).collect())
    })
}

fn is_read_as_written(document: &Document, facet: &Facet) -> bool {
    let element = document.element(facet.origin);
    let written = match element.attribute("cardinality") {
        Some(attribute) => Cardinality::read(&attribute.value()),
        None => draft::occurs(element),
    };
    let is_readable = |value: &Value| {
        let has_limits = value.restriction().is_some_and(|restriction| !restriction.limits.is_empty());
        let has_patterns = !value.patterns().is_empty() && value.patterns().iter().all(|(_, pattern)| pattern.is_ok());
        !value.literals().is_empty() || has_limits || has_patterns
    };
    let has_ends = match &facet.kind {
        FacetKind::PartOf(it) => it.relations.is_some() && it.whole.is_some(),
        _ => true,
    };
    written == Some(facet.cardinality) && has_ends && facet.values().all(is_readable)
}

/// What a facet matches, without its cardinality. The order of enumerated values plays no part, and
/// an enumeration of one value is that value.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct FacetKey<'a> {
    kind: std::mem::Discriminant<FacetKind>,
    relations: Option<Relations>,
    names: [Option<Accepted<'a>>; 2],
    data_type: Option<&'a str>,
    /// The value, or the predefined type.
    detail: Option<Accepted<'a>>,
}

#[derive(Clone, PartialEq, Eq, Hash)]
enum Accepted<'a> {
    One(&'a str),
    Restricted { enumeration: Vec<&'a str>, patterns: Vec<&'a str>, limits: Vec<(&'static str, &'a str)> },
}

impl<'a> FacetKey<'a> {
    pub fn of(facet: &'a Facet) -> FacetKey<'a> {
        let (mut relations, mut data_type) = (None, None);
        let (names, detail) = match &facet.kind {
            FacetKind::Entity(it) => ([Some(&it.name), None], it.predefined_type.as_ref()),
            FacetKind::PartOf(it) => {
                relations = it.relations;
                ([facet.entity().map(|it| &it.name), None], facet.entity().and_then(|it| it.predefined_type.as_ref()))
            }
            FacetKind::Attribute(it) => ([Some(&it.name), None], it.value.as_ref()),
            FacetKind::Property(it) => {
                data_type = it.data_type.as_ref().map(|it| it.text.as_str());
                ([Some(&it.set), Some(&it.name)], it.value.as_ref())
            }
            FacetKind::Classification(it) => ([it.system.as_ref(), None], it.value.as_ref()),
            FacetKind::Material(it) => ([None, None], it.value.as_ref()),
        };
        FacetKey {
            kind: std::mem::discriminant(&facet.kind),
            relations,
            names: names.map(|name| name.map(Accepted::of)),
            data_type,
            detail: detail.map(Accepted::of),
        }
    }

    /// This key, and those that ask less and so hold wherever it does.
    pub fn implied(self) -> [FacetKey<'a>; 3] {
        let without_detail = FacetKey { detail: None, ..self.clone() };
        [self, FacetKey { data_type: None, ..without_detail.clone() }, without_detail]
    }
}

impl<'a> Accepted<'a> {
    fn of(value: &'a Value) -> Accepted<'a> {
        fn set<T: Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
            let mut items: Vec<_> = items.collect();
            items.sort_unstable();
            items.dedup();
            items
        }
        let restriction = match &value.constraint {
            Constraint::Simple(literal) => return Accepted::One(&literal.text),
            Constraint::Unreadable => return Accepted::One(""),
            Constraint::Restriction(it) => it,
        };
        let enumeration = set(restriction.enumeration.iter().map(|it| it.text.as_str()));
        let patterns = set(restriction.patterns.iter().map(|(it, _)| it.text.as_str()));
        let limits = set(restriction.limits.iter().map(|it| (LimitKind::name(it.kind), it.value.text.trim())));
        match enumeration[..] {
            [only] if patterns.is_empty() && limits.is_empty() => Accepted::One(only),
            _ => Accepted::Restricted { enumeration, patterns, limits },
        }
    }
}
