//! Fixes that several rules offer. Each is offered only where it leaves the facet valid.

use crate::ids::grammar::Definition;
use crate::ids::{Cardinality, Document, Facet, FacetKind, Role, draft};
use crate::lint::{Finding, Fix, Safety};
use crate::text::Edit;
use crate::xml::Element;

/// Whether a parameter is the `<value>` of a requirement, which its author may want to be absent.
pub fn can_prohibit(document: &Document, facet: &Facet, parameter: Element) -> bool {
    facet.role == Role::Requirement
        && facet.cardinality != Cardinality::Prohibited
        && parameter.name() == "value"
        && parameter.parent() == Some(document.element(facet.origin))
}

/// Adds a fix that turns a facet that asks for an empty value into a prohibited one without a value.
pub fn add_prohibition_fix(finding: &mut Finding, safety: Safety, document: &Document, facet: &Facet) {
    let element = document.element(facet.origin);
    if draft::has_occurs(element) {
        return;
    }
    let mut edits: Vec<_> = element.child("value").map(Element::remove).into_iter().collect();
    match (element.attribute("cardinality"), element.attribute("dataType")) {
        (None, Some(data_type)) => edits.extend([data_type.rename("cardinality"), data_type.set("prohibited")]),
        (_, data_type) => {
            edits.push(element.set_attribute("cardinality", "prohibited"));
            edits.extend(data_type.map(|it| it.remove()));
        }
    }
    finding.fix(safety, "Make the facet prohibited", edits);
}

/// The edit that removes a parameter; none where it is all that an optional facet has to check.
pub fn remove_parameter(facet: &Facet, parameter: Element) -> Option<Edit> {
    let has_data_type = matches!(&facet.kind, FacetKind::Property(property) if property.data_type.is_some());
    let is_needed = facet.cardinality == Cardinality::Optional && parameter.name() == "value" && !has_data_type;
    (!is_needed).then(|| parameter.remove())
}

/// Whether a fix only removes things, among them all that an applicability, a parameter or a restriction holds.
pub fn leaves_empty(document: &Document, fix: &Fix) -> bool {
    let empties_parent = |edit: &Edit| {
        let removed = edit.span.trim(document.text());
        let Some(element) = document.tree.element_under(removed.start).filter(|it| it.span() == removed) else {
            return false;
        };
        let Some(parent) = element.parent() else { return false };
        let needs_content = Definition::of(parent).is_some_and(Definition::needs_content);
        needs_content && parent.children().all(|other| other == element || other.name() == "annotation")
    };
    fix.edits.iter().all(|edit| edit.text.is_empty()) && fix.edits.iter().any(empties_parent)
}
