//! The diagnostics that an editor is sent. It slows down on long lists, so unlike a report it does not get them all.

use std::borrow::Cow;

use crate::analysis::{Analysis, ModelEntity};
use crate::lint::{Finding, Severity};
use crate::text::number;
use crate::wording::{self, Diagnostic, codes, entity};

const MAX_DIAGNOSTICS: usize = 5000;
const MAX_LINKS: usize = 100;

/// In document order.
pub fn diagnostics(analysis: &Analysis) -> Vec<Diagnostic<'_>> {
    let mut diagnostics = wording::diagnostics(analysis);
    // A hint stays out of the list of problems. Whoever has asked for a warning or an error gets that.
    for diagnostic in diagnostics.iter_mut().filter(|it| it.selects_nothing && it.finding.severity == Severity::Info) {
        diagnostic.finding.to_mut().severity = Severity::Hint;
    }
    if diagnostics.len() <= MAX_DIAGNOSTICS {
        return diagnostics;
    }
    let hidden = diagnostics.len() - MAX_DIAGNOSTICS;
    diagnostics.sort_by_key(|diagnostic| diagnostic.finding.severity);
    diagnostics.truncate(MAX_DIAGNOSTICS);
    if let Some(severity) = analysis.options.levels.severity(codes::TOO_MANY.code, codes::TOO_MANY.severity) {
        let top = analysis.document.tree.root().map(|root| root.name_span()).unwrap_or_default();
        let message = format!("{} more diagnostics are not shown. Fix these to see them.", number(hidden));
        diagnostics.push(Cow::<Finding>::Owned(Finding { severity, ..codes::TOO_MANY.finding(top, message) }).into());
    }
    diagnostics.sort_by_key(|diagnostic| diagnostic.finding.span.start);
    diagnostics
}

/// The first of the entities that a diagnostic is about, to which it links.
pub fn linked_entities<'a>(diagnostic: &Diagnostic<'a>) -> impl Iterator<Item = ModelEntity<'a>> {
    let with_entities = diagnostic.entities.iter().filter(|(_, ids)| !ids.is_empty());
    let share = MAX_LINKS.div_ceil(with_entities.clone().count().max(1));
    with_entities.flat_map(move |(checked, ids)| ids.iter().take(share).map(|&id| checked.entity(id)))
}

/// An entity's name and place.
pub fn link_text(linked: ModelEntity) -> String {
    let (label, place) = (entity::label(linked.instance), entity::place(linked.place()));
    if place.is_empty() { label } else { format!("{label}, in {place}") }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, example_model, specification};

    #[test]
    fn a_flood_is_cut_for_the_editor_alone() {
        let text = document(&specification(&entity("IfcWall"), "").repeat(MAX_DIAGNOSTICS + 7));
        let analysis = Analysis::of(&text, None);
        let shown = diagnostics(&analysis);
        assert_eq!((shown.len(), shown[0].finding.code), (MAX_DIAGNOSTICS + 1, "too-many-diagnostics"));
        assert!(shown[1..].iter().all(|diagnostic| diagnostic.finding.severity == Severity::Error));
        assert!(wording::diagnostics(&analysis).len() >= MAX_DIAGNOSTICS + 7);
    }

    #[test]
    fn selecting_nothing_is_a_hint_in_the_editor_alone() {
        let optional = specification(&entity("IFCPILE"), "<material/>")
            .replace("<applicability>", "<applicability minOccurs='0' maxOccurs='unbounded'>");
        let analysis = Analysis::of(&document(&optional), Some(example_model()));
        let severity =
            |all: Vec<Diagnostic>| all.iter().find(|it| it.finding.code == "model-pass").unwrap().finding.severity;
        assert_eq!(severity(diagnostics(&analysis)), Severity::Hint);
        assert_eq!(severity(wording::diagnostics(&analysis)), Severity::Info);
    }
}
