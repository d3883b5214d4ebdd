//! The faults of markup that leave a specification without a sure meaning. To check it without the faulty part could
//! turn a fail into a pass.

use crate::ids::grammar::{ContentModel, Mismatch, MismatchKind, Namespace};
use crate::ids::{Defect, Facet, draft};
use crate::text::Span;
use crate::xml::{Element, Tree};

/// Attributes that only speak to people, wherever they stand.
const REMARKS: [&str; 3] = ["instructions", "description", "uri"];

/// Attributes that change a meaning. With a prefix, one of them is a slip that other tools would not read.
const MEANINGFUL: [&str; 9] =
    ["cardinality", "minOccurs", "maxOccurs", "relation", "entity", "dataType", "datatype", "measure", "value"];

/// How many elements between two specifications are looked at, which keeps the work linear.
const MAX_STRAYS: usize = 32;

/// The first such fault of a specification that has these mismatches.
pub(super) fn find(specification: Element, mismatches: &[Mismatch]) -> Option<Defect> {
    let tree = specification.tree();
    if specification.is_broken() {
        let span = tree.error_in(specification.span()).map_or(specification.name_span(), |error| error.span);
        return Some(Defect::new(span, "its XML has a syntax error"));
    }
    if let Some(stray) = demand_after(specification) {
        return Some(Defect::new(stray.name_span(), format!("<{}> stands after its closing tag", stray.name())));
    }
    if let Some(stray) = demand_before(specification) {
        return Some(Defect::new(stray.name_span(), format!("<{}> stands before its start tag", stray.name())));
    }
    mismatches.iter().find_map(|mismatch| of_mismatch(tree, mismatch))
}

/// The defect that a mismatch makes; none where the meaning is evident all the same.
fn of_mismatch(tree: &Tree, mismatch: &Mismatch) -> Option<Defect> {
    let element = tree.get(mismatch.element);
    let name = element.name();
    if element.ancestors().any(|it| it.name() == "annotation") {
        return None;
    }
    let (span, cause) = match mismatch.kind {
        MismatchKind::UnknownChild { child, .. } => {
            let child = tree.get(child);
            if is_section(element) {
                (child.name_span(), format!("<{}> is not a facet", child.name()))
            } else {
                (child.name_span(), format!("<{}> has no meaning in <{name}>", child.name()))
            }
        }
        MismatchKind::RepeatedChild { again, .. } => {
            let again = tree.get(again);
            match mismatch.definition.content {
                ContentModel::Choice(_) if draft::has_joinable_restrictions(element) => return None,
                ContentModel::Choice(_) => (again.name_span(), format!("<{name}> has two values")),
                // All facets and all limits must be met, however many there are.
                _ if matches!(name, "applicability" | "restriction") || again.name() == "annotation" => return None,
                _ => (again.name_span(), format!("<{name}> has <{}> twice", again.name())),
            }
        }
        // Without a system any system matches. The reader tells when there is nothing to select by.
        MismatchKind::MissingChild(child) if matches!(child.name, "system" | "applicability") => return None,
        MismatchKind::MissingChild(child) => (element.name_span(), format!("<{name}> has no <{}>", child.name)),
        MismatchKind::Empty => match name {
            "applicability" => return None,
            "restriction" => (element.name_span(), "a restriction is empty".to_owned()),
            _ => {
                let parameter = if name == "simpleValue" { element.parent()? } else { element };
                (parameter.name_span(), format!("<{}> is empty", parameter.name()))
            }
        },
        MismatchKind::LooseText(span) => (span, format!("<{name}> holds loose text")),
        MismatchKind::UnknownAttribute(attribute) => {
            return of_attribute(tree, mismatch, tree.attribute(attribute).name_span());
        }
        MismatchKind::UndeclaredPrefix(span) => return of_attribute(tree, mismatch, span),
        MismatchKind::MissingAttribute(wanted) if wanted.name == "value" => {
            (element.name_span(), format!("<{}> has no value", element.qualified_name()))
        }
        MismatchKind::MissingAttribute(_)
        | MismatchKind::Misordered { .. }
        | MismatchKind::WrongNamespace
        | MismatchKind::ForeignSchemaLocation(_) => return None,
    };
    Some(Defect::new(span, cause))
}

/// The defect that an unknown attribute makes, given the span of its name.
fn of_attribute(tree: &Tree, mismatch: &Mismatch, span: Span) -> Option<Defect> {
    let (element, attribute) = (tree.get(mismatch.element), tree.slice(span));
    if element.name() == "specification" {
        let name = attribute.to_ascii_lowercase();
        let is_cardinality = name.contains("occur") || name.contains("cardinality");
        return is_cardinality.then(|| Defect::new(span, format!("a specification has no {attribute} attribute")));
    }
    let is_harmless = match attribute.split_once(':') {
        Some((_, name)) => !MEANINGFUL.contains(&name),
        None if element.name() == "restriction" => mismatch.definition.child(attribute).is_none(),
        None if mismatch.definition.namespace == Namespace::Xs && attribute == "fixed" => true,
        // The reader judges a facet's cardinality by its value.
        None if matches!(attribute, "cardinality" | "minOccurs" | "maxOccurs") => {
            element.parent().is_some_and(is_section)
        }
        None => REMARKS.contains(&attribute),
    };
    (!is_harmless).then(|| Defect::new(span, format!("<{}> has no attribute {attribute} here", element.name())))
}

fn is_section(element: Element) -> bool {
    matches!(element.name(), "applicability" | "requirements")
}

fn is_demand(element: Element) -> bool {
    let name = element.name().to_ascii_lowercase();
    name.starts_with("requirement") || Facet::ELEMENTS.iter().any(|facet| facet.eq_ignore_ascii_case(&name))
}

/// Requirements or a facet between a specification and the next.
fn demand_after(specification: Element) -> Option<Element> {
    let following = std::iter::successors(specification.following(), |element| element.following());
    let mut strays =
        following.take(MAX_STRAYS).take_while(|it| !matches!(it.name(), "specification" | "applicability"));
    strays.find(|&stray| is_demand(stray))
}

/// Requirements or a facet just before a specification, unless a closing tag gives them to another.
fn demand_before(specification: Element) -> Option<Element> {
    let tree = specification.tree();
    let mut next = specification;
    for _ in 0..MAX_STRAYS {
        let start = next.span().start;
        let inner = tree.element_before(start)?;
        let previous = inner.ancestors().take_while(|it| it.span().end <= start).last().unwrap_or(inner);
        let is_at_home = previous.ancestors().any(|it| matches!(it.name(), "specification" | "info"));
        if is_at_home || tree.source().get(previous.span().end..start).is_some_and(|gap| gap.contains("specification>"))
        {
            return None;
        }
        if is_demand(previous) {
            return Some(previous);
        }
        next = previous;
    }
    None
}
