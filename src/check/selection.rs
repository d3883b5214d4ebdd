//! Which entities a specification applies to.

use super::classes::count_by_class;
use super::evaluator::{Choice, IsWanted, choose, evaluator, filter};
use super::facets::EntityEvaluator;
use super::{CheckContext, ClassCount, DeadEnd, Outcome, needed_classes};
use crate::ids::{Facet, Meaning};
use crate::ifc::{InstanceId, Model};

/// The fields of [`Outcome`] that the applicability decides.
pub(super) struct Selection {
    pub applicable: Vec<InstanceId>,
    pub classes: Vec<ClassCount>,
    pub remaining: Vec<usize>,
    pub unreadable: Vec<InstanceId>,
    pub dead_end: Option<DeadEnd>,
}

impl Selection {
    pub fn of(outcome: &Outcome) -> Selection {
        Selection {
            applicable: outcome.applicable.clone(),
            classes: outcome.classes.clone(),
            remaining: outcome.remaining.clone(),
            unreadable: outcome.unreadable.clone(),
            dead_end: outcome.dead_end.clone(),
        }
    }
}

pub(super) fn select(meaning: &Meaning, context: CheckContext, is_wanted: IsWanted) -> Selection {
    let mut applicable = candidates(meaning, context.model);
    let mut remaining = vec![applicable.len(); meaning.applicability.len()];
    let mut unreadable = Vec::new();
    let mut dead_end = None;
    if applicable.is_empty()
        && let Some((_, entity)) = meaning.leading_entity()
    {
        dead_end = DeadEnd::at_entity(entity, context.model);
    }
    for (position, facet) in narrowing_facets(meaning) {
        if applicable.is_empty() && unreadable.is_empty() {
            remaining[position] = 0;
            continue;
        }
        let evaluator = evaluator(facet, context);
        unreadable.retain(|&id| evaluator.decides(id) != Some(false));
        let Choice { selected, undecided } = choose(&applicable, &*evaluator, is_wanted);
        unreadable.extend(undecided);
        if selected.is_empty() && !applicable.is_empty() {
            dead_end = Some(DeadEnd::at_facet(meaning, position, &*evaluator, &applicable, context, is_wanted));
        }
        remaining[position] = selected.len();
        applicable = selected;
    }
    unreadable.sort();
    Selection { classes: count_by_class(context.model, &applicable), applicable, remaining, unreadable, dead_end }
}

/// The entities that the entity facet selects, or without one all that the other facets could.
pub(super) fn candidates(meaning: &Meaning, model: &Model) -> Vec<InstanceId> {
    if let Some((_, entity)) = meaning.leading_entity() {
        return EntityEvaluator::new(entity, model).instances();
    }
    let mut ids = model.store.of_classes(needed_classes(meaning));
    ids.extend(model.store.of_unknown_classes());
    ids.sort();
    ids
}

/// The facets of the applicability that choose among the [`candidates`], with their positions.
pub(super) fn narrowing_facets(meaning: &Meaning) -> impl Iterator<Item = (usize, &Facet)> {
    let leading = meaning.leading_entity().map(|(position, _)| position);
    meaning.applicability.iter().enumerate().filter(move |&(position, _)| Some(position) != leading)
}

/// Those of the entities that all these facets select.
pub(super) fn narrow<'a>(
    mut ids: Vec<InstanceId>,
    facets: impl Iterator<Item = (usize, &'a Facet)>,
    context: CheckContext,
    is_wanted: IsWanted,
) -> Vec<InstanceId> {
    for (_, facet) in facets {
        if !ids.is_empty() {
            let evaluator = evaluator(facet, context);
            ids = filter(&ids, is_wanted, |id| evaluator.selects(id));
        }
    }
    ids
}
