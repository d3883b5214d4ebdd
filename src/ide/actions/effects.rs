//! Suggestions with their measured effect on the models.

use super::suggestions::{Suggestion, suggestions};
use crate::analysis::Analysis;
use crate::check::{check, needed_classes};
use crate::ide::focus::Focus;
use crate::ids::{Cardinality, Document, Meaning, Number, Role};
use crate::text::{Edit, apply, number};

/// Each costs a check, and editors ask at every move of the cursor.
const MAX_MEASURED: usize = 6;

/// The suggestions that help, each with its effect in the title. They are for the facet in focus, or else for each
/// facet of its specification.
pub(super) fn helpful_suggestions(analysis: &Analysis, focus: Focus) -> Vec<Suggestion> {
    let facets: Vec<_> = if focus.facet.is_some() { vec![focus] } else { focus.facets().collect() };
    let (mut measured, mut helpful) = (Vec::new(), Vec::new());
    for facet in facets {
        for suggestion in analysis.checked().flat_map(|checked| suggestions(checked, facet)) {
            if measured.len() == MAX_MEASURED {
                return helpful;
            }
            if measured.contains(&suggestion.edits) {
                continue;
            }
            measured.push(suggestion.edits.clone());
            if let Some(effect) = effect(analysis, facet, &suggestion.edits) {
                helpful.push(Suggestion { title: format!("{} ({effect})", suggestion.title), ..suggestion });
            }
        }
    }
    helpful
}

#[derive(Default)]
struct Score {
    selected: usize,
    passed: usize,
}

impl Score {
    fn add(&mut self, selected: usize, failed: usize) {
        self.selected += selected;
        self.passed += selected - failed;
    }
}

/// The edited text is read and checked like any other, so a title cannot promise what its edit does not do. None where
/// the change does not help.
fn effect(analysis: &Analysis, focus: Focus, edits: &[Edit]) -> Option<String> {
    let meaning = edited(&analysis.document, focus, edits)?;
    let (mut before, mut after) = (Score::default(), Score::default());
    for checked in analysis.checked() {
        if !checked.model.store.holds(needed_classes(&meaning)) {
            return None;
        }
        let old = checked.outcome(focus.index)?;
        before.add(old.applicable.len(), old.failing(focus.requirement()).len());
        let new = check(&meaning, checked.context());
        after.add(new.applicable.len(), new.failed.len());
    }
    let models = analysis.checked().count();
    let scope = if models > 1 { format!(" in {models} models") } else { String::new() };
    let (selected, passed) = (number(after.selected), number(after.passed));
    let verb = Number::of(after.passed).choose("passes", "pass");
    let (_, facet) = focus.facet?;
    if facet.role == Role::Applicability {
        return (after.selected > before.selected)
            .then(|| format!("selects {selected}{scope}, of which {passed} {verb}"));
    }
    // A prohibition that missed its mark is better when it catches more.
    let catches_more = facet.cardinality == Cardinality::Prohibited && after.passed < before.passed;
    (catches_more || after.passed > before.passed).then(|| format!("{passed} of {selected} {verb}{scope}"))
}

/// The specification after the edits; for a requirement, without its other requirements.
fn edited(document: &Document, focus: Focus, edits: &[Edit]) -> Option<Meaning> {
    let edited = Document::parse(apply(document.text(), edits));
    let meaning = &edited.specifications.get(focus.index).filter(|it| it.defect.is_none())?.meaning;
    let requirements = match focus.requirement() {
        Some(position) => vec![meaning.requirements.get(position)?.clone()],
        None => meaning.requirements.clone(),
    };
    Some(Meaning { cardinality: meaning.cardinality, applicability: meaning.applicability.clone(), requirements })
}
