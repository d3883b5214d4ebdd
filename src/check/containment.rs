//! How many verdicts the other values of the setting `containment` would change.

use super::evaluator::{IsWanted, filter};
use super::facets::PartOfEvaluator;
use super::outcome::without;
use super::selection::{candidates, narrow, narrowing_facets};
use super::{CheckContext, Outcome};
use crate::ids::{Cardinality, Facet, FacetKind, Meaning};
use crate::ifc::{Containment, InstanceId};
use crate::schema::{Relation, Relations};

pub(super) fn changes(
    meaning: &Meaning,
    outcome: &Outcome,
    context: CheckContext,
    is_wanted: IsWanted,
) -> Vec<(Containment, usize)> {
    if meaning.containment_facet().is_none() {
        return Vec::new();
    }
    let mut changes = Vec::new();
    for containment in Containment::ALL.into_iter().filter(|&other| other != context.containment) {
        let changed = count_changed(meaning, outcome, CheckContext { containment, ..context }, is_wanted);
        if changed > 0 {
            changes.push((containment, changed));
        }
    }
    changes
}

/// How many entities are selected under one setting alone, or fail under one alone.
fn count_changed(meaning: &Meaning, outcome: &Outcome, other: CheckContext, is_wanted: IsWanted) -> usize {
    let mut changed = Vec::new();
    let mut applicable = outcome.applicable.clone();
    if meaning.applicability.iter().any(asks_for_containment) {
        applicable = narrow(candidates(meaning, other.model), narrowing_facets(meaning), other, is_wanted);
        changed.extend(without(&applicable, &outcome.applicable).chain(without(&outcome.applicable, &applicable)));
        applicable.retain(|id| outcome.applicable.binary_search(id).is_ok());
    }
    if meaning.cardinality != Cardinality::Prohibited {
        let failed = failed(meaning, outcome, &applicable, other, is_wanted);
        changed.extend(without(&failed, &outcome.failed).chain(without(&outcome.failed, &failed)));
    }
    changed.sort();
    changed.dedup();
    changed.len()
}

/// Those of the outcome's own applicable entities that fail under the other setting.
fn failed(
    meaning: &Meaning,
    outcome: &Outcome,
    applicable: &[InstanceId],
    other: CheckContext,
    is_wanted: IsWanted,
) -> Vec<InstanceId> {
    let mut failed = Vec::new();
    for (facet, failures) in meaning.requirements.iter().zip(&outcome.requirements) {
        if let FacetKind::PartOf(part_of) = &facet.kind
            && asks_for_containment(facet)
        {
            let evaluator = PartOfEvaluator::new(part_of, facet.cardinality, other);
            failed.extend(filter(applicable, is_wanted, |id| !evaluator.passes(id)));
        } else {
            failed.extend(&failures.instances);
        }
    }
    failed.sort();
    failed.dedup();
    failed
}

fn asks_for_containment(facet: &Facet) -> bool {
    matches!(&facet.kind, FacetKind::PartOf(it) if it.relations == Some(Relations::Only(Relation::Contains)))
}
