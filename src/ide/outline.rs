//! The specifications of a document, each with its facets.

use crate::ids::{Cardinality, Document, Facet, FacetKind, Role, Specification, draft};
use crate::text::{self, Span};

pub struct Symbol {
    /// Never empty.
    pub name: String,
    pub detail: String,
    /// None for a specification.
    pub role: Option<Role>,
    pub span: Span,
    pub name_span: Span,
    pub children: Vec<Symbol>,
}

pub fn outline(document: &Document) -> Vec<Symbol> {
    let with_facets = |it: &Specification| Symbol {
        children: it.facets().map(|it| facet(document, it)).collect(),
        ..specification(document, it)
    };
    document.specifications.iter().map(with_facets).collect()
}

/// The specifications that have every word of the query, in any letter case, in their name,
/// identifier or subject.
pub fn search(document: &Document, query: &str) -> Vec<Symbol> {
    let query = query.to_lowercase();
    let is_match = |symbol: &Symbol| {
        let text = format!("{} {}", symbol.name, symbol.detail).to_lowercase();
        query.split_whitespace().all(|word| text.contains(word))
    };
    document.specifications.iter().map(|it| specification(document, it)).filter(is_match).collect()
}

fn specification(document: &Document, specification: &Specification) -> Symbol {
    let identifier = document.remark(specification.origin, "identifier").map(|it| text::excerpt(&it) + " · ");
    Symbol {
        name: text::one_line(specification.title()),
        detail: identifier.unwrap_or_default() + &crate::ids::subject(&specification.meaning.applicability),
        role: None,
        span: document.element(specification.origin).span(),
        name_span: specification.origin.span,
        children: Vec::new(),
    }
}

fn facet(document: &Document, facet: &Facet) -> Symbol {
    let element = draft::own_element(document, facet);
    let name = match (&facet.kind, facet.role) {
        (FacetKind::Entity(entity), Role::Applicability) => entity.noun(),
        (_, Role::Applicability) => format!("that {}", facet.clause()),
        (_, Role::Requirement) => facet.demand(),
    };
    let detail = match (facet.role, facet.cardinality) {
        (Role::Applicability, _) => "applicability",
        (Role::Requirement, Cardinality::Required) => "requirement",
        (Role::Requirement, other) => other.name(),
    };
    Symbol {
        name: if name.trim().is_empty() { element.name().into() } else { name },
        detail: detail.into(),
        role: Some(facet.role),
        span: element.span(),
        name_span: element.name_span(),
        children: Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{EXAMPLE_IDS, document};

    #[test]
    fn facets_read_as_one_sentence_under_their_specification() {
        let document = Document::parse(EXAMPLE_IDS);
        let symbol = &outline(&document)[4];
        assert_eq!(document.tree.slice(symbol.name_span), "Inner doors are fire rated");
        assert_eq!(
            symbol.children.iter().map(|it| it.name.as_str()).collect::<Vec<_>>(),
            [
                "IfcDoor",
                "that has the property Pset_DoorCommon.IsExternal (IfcBoolean) equal to false",
                "must have the property Pset_DoorCommon.FireRating (IfcLabel) equal to EI30 or EI60"
            ]
        );
    }

    #[test]
    fn a_half_typed_specification_has_a_name() {
        let symbols = outline(&Document::parse(document("<specification name=' '><applicability><partOf")));
        assert_eq!(
            (&*symbols[0].name, &*symbols[0].children[0].name),
            ("Unnamed specification", "that is part of an entity")
        );
    }

    #[test]
    fn a_search_looks_at_names_and_classes() {
        let found =
            |query| search(&Document::parse(EXAMPLE_IDS), query).into_iter().map(|it| it.name).collect::<Vec<_>>();
        assert_eq!(found("FIRE door"), ["Inner doors are fire rated"]);
        assert_eq!(found("ifcplate"), ["Panes make up a curtain wall"]);
        assert_eq!(found("").len(), 6);
    }
}
