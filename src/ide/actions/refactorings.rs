//! Rewriting a value, a cardinality or a specification.

use crate::ide::focus::Focus;
use crate::ids::{Cardinality, Document, Draft, Facet, FacetKind, Role, Value, draft, rewrite};
use crate::schema::{Base, DataType};
use crate::text::{Edit, apply_within, quote};
use crate::xml::{Element, Layout, Piece};

type Refactoring = (String, Vec<Edit>);

pub(super) fn refactorings(document: &Document, focus: Focus, offset: usize) -> Vec<Refactoring> {
    let specification = document.element(focus.specification.origin);
    let mut offered = Vec::new();
    match focus.facet {
        Some((_, facet)) if document.element(facet.origin).is_broken() => {}
        Some((_, facet)) => {
            let is_around = |value: &&Value| {
                let parameter = document.element(value.origin);
                parameter != document.element(facet.origin) && parameter.span().touches(offset)
            };
            offered.extend(facet.values().find(is_around).and_then(|value| other_form(document, focus, value, offset)));
            offered.extend(facet_cardinalities(document, facet));
        }
        None if specification.is_broken() => {}
        None => offered.extend(specification_cardinalities(document, focus)),
    }
    offered.extend((!specification.is_broken()).then(|| duplicate(specification)));
    offered
}

/// A simple value as an enumeration, or the other way round. Comments and notes are never lost.
fn other_form(document: &Document, focus: Focus, value: &Value, offset: usize) -> Option<Refactoring> {
    let parameter = document.element(value.origin);
    let old = parameter.children().next().filter(|_| parameter.children().nth(1).is_none())?;
    let mut pieces = std::iter::once(old).chain(old.descendants()).flat_map(Element::pieces);
    if pieces.any(|piece| matches!(piece, Piece::Trivia(_))) || old.descendants().any(|it| it.name() != "enumeration") {
        return None;
    }
    if let Some(literal) = value.simple() {
        let is_typed = focus.value().is_some_and(|typed| std::ptr::eq(typed, value));
        let base = focus.data_type().filter(|_| is_typed).and_then(DataType::base).unwrap_or(Base::String);
        let edits = rewrite::restrict(document, literal, base, [("enumeration", literal.text.as_str())].into_iter());
        return Some(("Change to an enumeration".into(), edits));
    }
    let (title, kept) = match value.literals() {
        [only] => ("Change to a simple value".into(), only),
        several => {
            let kept = several.iter().find(|it| document.element(it.origin).span().touches(offset))?;
            (format!("Keep only {}, as a simple value", quote(&kept.text)), kept)
        }
    };
    (!kept.text.is_empty()).then(|| (title, rewrite::set_names(document, value, &[&kept.text])))
}

fn facet_cardinalities(document: &Document, facet: &Facet) -> Vec<Refactoring> {
    let element = document.element(facet.origin);
    let is_possible = |&cardinality: &Cardinality| match (&facet.kind, cardinality) {
        (FacetKind::Entity(_), _) | (FacetKind::PartOf(_), Cardinality::Optional) => false,
        _ if facet.role == Role::Applicability || cardinality == facet.cardinality => false,
        (FacetKind::Property(it), Cardinality::Prohibited) => it.data_type.is_none() && it.value.is_none(),
        (_, Cardinality::Optional) => facet.needed_to_be_optional().is_none(),
        _ => true,
    };
    let uses_occurs =
        element.attribute("cardinality").is_none() && (draft::has_occurs(element) || has_old_occurs(document));
    let switch = |cardinality: Cardinality| {
        let edits = if uses_occurs {
            set_occurs(element, cardinality)
        } else {
            vec![element.set_attribute("cardinality", cardinality.name())]
        };
        (format!("Make this {} {}", element.name(), cardinality.name()), edits)
    };
    Cardinality::ALL.into_iter().filter(is_possible).map(switch).collect()
}

fn specification_cardinalities(document: &Document, focus: Focus) -> Vec<Refactoring> {
    let (element, meaning) = (document.element(focus.specification.origin), &focus.specification.meaning);
    let Some(applicability) = element.child("applicability") else { return Vec::new() };
    let is_old = !draft::has_occurs(applicability) && (draft::has_occurs(element) || has_old_occurs(document));
    let holder = if is_old { element } else { applicability };
    let is_possible = |&it: &Cardinality| {
        it != meaning.cardinality && (it != Cardinality::Prohibited || meaning.requirements.is_empty())
    };
    let switch = |it: Cardinality| (format!("Make this specification {}", it.name()), set_occurs(holder, it));
    Cardinality::ALL.into_iter().filter(is_possible).map(switch).collect()
}

/// Whether the document's draft has `minOccurs` and `maxOccurs` on specifications and facets.
fn has_old_occurs(document: &Document) -> bool {
    document.draft.is_some_and(|draft| draft <= Draft::V0_9_6)
}

fn set_occurs(element: Element, cardinality: Cardinality) -> Vec<Edit> {
    let (min, max) = cardinality.occurs();
    vec![element.set_attribute("minOccurs", min), element.set_attribute("maxOccurs", max)]
}

/// The copy gets a name and an identifier of its own, so that reports tell the two apart.
fn duplicate(specification: Element) -> Refactoring {
    let suffix = |(name, suffix)| Some(Edit::insert(specification.attribute(name)?.value_span().end, suffix));
    let suffixes: Vec<_> = [("name", " (copy)"), ("identifier", "-copy")].into_iter().filter_map(suffix).collect();
    let copy = apply_within(specification.tree().source(), specification.span(), &suffixes);
    let edit = Edit::insert(specification.span().end, Layout::at(specification).new_line() + &copy);
    ("Duplicate this specification".into(), vec![edit])
}
