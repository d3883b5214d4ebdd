//! Tables of the entities that fail and pass, for hovers and listings.

use super::page::{Inline, Page};
use super::place::Place;
use crate::analysis::CheckedModel;
use crate::check::{Explainer, Outcome, Reason, show};
use crate::ids::{Cardinality, Role};
use crate::ifc::{Instance, InstanceId};
use crate::text::{excerpt, number, quote};

const LONGEST_TERSE: usize = 32;

/// How much of a verdict is written out. Words are made for nothing more.
#[derive(Clone, Copy)]
pub(super) struct Extent {
    pub failing: usize,
    pub passing: usize,
    /// How many requirements one row speaks of.
    pub requirements: usize,
    /// Rows are kept narrow: long names are cut, and what the row above says is not said again.
    pub is_terse: bool,
}

impl Extent {
    pub const ALL: Extent =
        Extent { failing: usize::MAX, passing: usize::MAX, requirements: usize::MAX, is_terse: false };
}

/// The entities that fail a place: its requirement, or else its specification.
pub(super) fn failing<'a>(outcome: &'a Outcome, place: Place) -> &'a [InstanceId] {
    place.requirement().map_or(&outcome.failed, |position| &outcome.requirements[position].instances)
}

/// Writes the tables for a specification or one of its facets.
pub(super) fn write(page: &mut Page, checked: CheckedModel, place: Place, extent: Extent) {
    let Some((outcome, explainer)) = checked.verdict(place.index).outcome().zip(checked.explainer(place.index)) else {
        return;
    };
    let meaning = &place.specification.meaning;
    let mut table = Table { page, checked, is_terse: extent.is_terse };
    let is_prohibited = meaning.cardinality == Cardinality::Prohibited;
    if is_prohibited || place.facet.is_some_and(|(_, facet)| facet.role == Role::Applicability) {
        let shown = outcome.applicable.iter().copied().take(extent.failing);
        let head = [if is_prohibited { "Prohibited" } else { "Selected" }, "Where"];
        return table.add(head, shown, outcome.applicable.len(), |id| whereabouts(checked, id));
    }
    let requirements = place.requirement().map_or(0..meaning.requirements.len(), |position| position..position + 1);
    let failed = failing(outcome, place);
    let why = |id| reasons(&explainer, outcome, requirements.clone(), extent, id);
    table.add(["Failing", "Why"], failed.iter().copied().take(extent.failing), failed.len(), why);
    let found = |id| {
        let found = requirements.clone().take(extent.requirements).filter_map(|it| explainer.evidence(it, id));
        found.collect::<Vec<_>>().join("; ")
    };
    let passed = outcome.applicable.iter().copied().filter(|id| failed.binary_search(id).is_err());
    table.add(["Passing", "Found"], passed.take(extent.passing), outcome.applicable.len() - failed.len(), found);
}

fn whereabouts(checked: CheckedModel, id: InstanceId) -> String {
    show::chain(checked.model, id).into_iter().next().unwrap_or_default()
}

fn reasons(
    explainer: &Explainer,
    outcome: &Outcome,
    requirements: std::ops::Range<usize>,
    extent: Extent,
    id: InstanceId,
) -> String {
    let mut failed = requirements.filter(|&it| outcome.requirements[it].instances.binary_search(&id).is_ok());
    let shown = failed.by_ref().take(extent.requirements).filter_map(|it| explainer.reason(it, id));
    let mut reasons: Vec<_> = shown.map(Reason::into_text).collect();
    if let rest @ 1.. = failed.count() {
        reasons.push(format!("and {} more", number(rest)));
    }
    reasons.join("; ")
}

/// A long name loses its middle, since exporters put what tells entities apart at its end.
fn terse_label(entity: Instance, is_class_known: bool) -> String {
    let mut name: Vec<_> = entity.name().unwrap_or_default().chars().collect();
    if name.len() > LONGEST_TERSE {
        name.splice(LONGEST_TERSE * 2 / 3..name.len() - LONGEST_TERSE / 3, ['…']);
    }
    let class = (!is_class_known || name.is_empty()).then(|| excerpt(entity.class_name()));
    let name = (!name.is_empty()).then(|| quote(&String::from_iter(name)));
    [format!("#{}", entity.number())].into_iter().chain(class).chain(name).collect::<Vec<_>>().join(" ")
}

struct Table<'a> {
    page: &'a mut Page,
    checked: CheckedModel<'a>,
    is_terse: bool,
}

impl Table<'_> {
    fn add(
        &mut self,
        [title, detail]: [&str; 2],
        shown: impl Iterator<Item = InstanceId>,
        total: usize,
        words: impl Fn(InstanceId) -> String,
    ) {
        let CheckedModel { model, source, .. } = self.checked;
        let shown: Vec<_> = shown.collect();
        let is_one_class =
            shown.windows(2).all(|pair| model.get(pair[0]).class_name() == model.get(pair[1]).class_name());
        let mut above = String::new();
        let row = |id| {
            let entity = model.get(id);
            let global_id = Inline::Code(entity.global_id().map(|it| excerpt(&it)).unwrap_or_default());
            let line = if model.is_zipped { "".into() } else { Inline::line_of(&source.path, entity.line()) };
            let words = words(id);
            let is_repeated = self.is_terse
                && std::mem::replace(&mut above, words.clone()) == words
                && words.len() > 2 * LONGEST_TERSE;
            let label = if self.is_terse { terse_label(entity, is_one_class) } else { show::label(entity) };
            [label.into(), global_id, if is_repeated { "the same".into() } else { words.into() }, line]
        };
        let rows: Vec<_> = shown.into_iter().map(row).collect();
        let title = match rows.len() {
            shown if shown < total => format!("{title} ({shown} of {})", number(total)),
            _ => format!("{title} ({})", number(total)),
        };
        self.page.table([&title, "GlobalId", detail, "Model"], rows);
    }
}
