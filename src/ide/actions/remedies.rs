//! Changes that bring a facet in line with a model, each with its measured effect.

use super::proposals::{Proposal, proposals};
use crate::analysis::{Analysis, CheckedModel};
use crate::check::{Outcome, check, needed_classes};
use crate::ide::entity_table::failing;
use crate::ide::place::Place;
use crate::ids::{Cardinality, Document, Meaning, Role};
use crate::text::{Edit, apply, number};

/// Each costs a check, and editors ask at every move of the cursor.
const MAX_MEASURED: usize = 6;

/// For the facet at a place, or else for each facet of its specification.
pub(super) fn remedies(analysis: &Analysis, place: Place) -> Vec<(String, Vec<Edit>)> {
    let places: Vec<_> = if place.facet.is_some() { vec![place] } else { place.facets().collect() };
    let proposed = places.into_iter().flat_map(|place| {
        let troubled =
            analysis.checked().filter_map(move |checked| Some((checked, checked.verdict(place.index).outcome()?)));
        troubled.flat_map(move |(checked, outcome)| proposals(checked, place, outcome)).map(move |it| (place, it))
    });
    let (mut seen, mut remedies) = (Vec::new(), Vec::new());
    for (place, proposal) in proposed {
        if !seen.contains(&proposal.edits) {
            seen.push(proposal.edits.clone());
            remedies.extend(
                effect(analysis, place, &proposal).map(|it| (format!("{} ({it})", proposal.title), proposal.edits)),
            );
        }
        if seen.len() == MAX_MEASURED {
            break;
        }
    }
    remedies
}

/// How many entities are selected, and how many of them pass.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Score {
    selected: usize,
    passed: usize,
}

impl Score {
    fn add(&mut self, outcome: &Outcome, failed: usize) {
        self.selected += outcome.applicable.len();
        self.passed += outcome.applicable.len() - failed;
    }
}

/// The edited text is read and checked like any other, so a title cannot promise what its edit does
/// not do. None where the change does not help.
fn effect(analysis: &Analysis, place: Place, proposal: &Proposal) -> Option<String> {
    let meaning = edited(&analysis.document, place, &proposal.edits)?;
    let (mut before, mut after) = (Score::default(), Score::default());
    let models: Vec<CheckedModel> = analysis.checked().collect();
    for checked in &models {
        let old =
            checked.verdict(place.index).outcome().filter(|_| checked.model.store.holds(needed_classes(&meaning)))?;
        before.add(old, failing(old, place).len());
        let new = check(&meaning, checked.against());
        after.add(&new, new.failed.len());
    }
    let scope = if models.len() > 1 { format!(" in {} models", models.len()) } else { String::new() };
    let (selected, passed) = (number(after.selected), number(after.passed));
    let verb = if after.passed == 1 { "passes" } else { "pass" };
    match place.facet?.1 {
        facet if facet.role == Role::Applicability => {
            (after.selected > before.selected).then(|| format!("selects {selected}{scope}, of which {passed} {verb}"))
        }
        // A prohibition that missed its mark is mended when it catches more.
        facet if facet.cardinality == Cardinality::Prohibited && after.passed < before.passed => {
            Some(format!("{passed} of {selected} {verb}{scope}"))
        }
        _ => (after.passed > before.passed).then(|| format!("{passed} of {selected} {verb}{scope}")),
    }
}

/// The specification after the edits; for a requirement, without its other requirements.
fn edited(document: &Document, place: Place, edits: &[Edit]) -> Option<Meaning> {
    let edited = Document::parse(apply(document.text(), edits));
    let meaning = &edited.specifications.get(place.index).filter(|it| it.defect.is_none())?.meaning;
    let requirements = match place.requirement() {
        Some(position) => vec![meaning.requirements.get(position)?.clone()],
        None => meaning.requirements.clone(),
    };
    Some(Meaning { cardinality: meaning.cardinality, applicability: meaning.applicability.clone(), requirements })
}
