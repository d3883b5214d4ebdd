//! The entities that a specification passes over, because a class does not cover its subtypes.

use super::classes::{count_by_class, count_in_model};
use super::evaluator::IsWanted;
use super::facets::EntityEvaluator;
use super::selection::{candidates, narrow, narrowing_facets};
use super::{CheckContext, ClassCount, Outcome};
use crate::ids::{Cardinality, Entity, Facet, FacetKind, Meaning, Role};
use crate::ifc::InstanceId;
use crate::schema::{ClassSet, Relations};

/// What one facet lets slip through.
#[derive(Debug, PartialEq, Eq)]
pub struct PassedOver {
    /// The facet's position among [`Meaning::facets`].
    pub facet: usize,
    /// For an entity facet, the entities that the specification would select if it listed their classes. For a partOf,
    /// the classes of the wholes, each with the number of entities that it would select or fail.
    pub subtypes: Vec<ClassCount>,
}

pub(super) fn passed_over(
    meaning: &Meaning,
    outcome: &Outcome,
    context: CheckContext,
    is_wanted: IsWanted,
) -> Vec<PassedOver> {
    let mut all = Vec::new();
    for (position, facet) in meaning.facets().enumerate() {
        // A pattern that leaves subtypes out most likely means to.
        let Some(entity) = facet.entity().filter(|entity| !entity.name.literals().is_empty()) else { continue };
        let present = EntityEvaluator::new(entity, context.model).subtypes_in_model();
        if present.is_empty() {
            continue;
        }
        let subtypes = match (&facet.kind, facet.role, facet.cardinality) {
            (FacetKind::Entity(_), Role::Applicability, _) => unselected(meaning, entity, present, context, is_wanted),
            (FacetKind::PartOf(_), Role::Applicability, _) => {
                let others = narrowing_facets(meaning).filter(|&(other, _)| other != position);
                let mut ids = narrow(candidates(meaning, context.model), others, context, is_wanted);
                ids.retain(|id| outcome.applicable.binary_search(id).is_err());
                parts_of_subtypes(facet, entity, present, &ids, context)
            }
            (FacetKind::PartOf(_), Role::Requirement, Cardinality::Prohibited) => {
                parts_of_subtypes(facet, entity, present, &outcome.passing(None).collect::<Vec<_>>(), context)
            }
            // Where the class is required, its subtypes fail and the cause says so.
            _ => Vec::new(),
        };
        if !subtypes.is_empty() {
            all.push(PassedOver { facet: position, subtypes });
        }
    }
    all
}

fn unselected(
    meaning: &Meaning,
    entity: &Entity,
    subtypes: ClassSet,
    context: CheckContext,
    is_wanted: IsWanted,
) -> Vec<ClassCount> {
    let model = context.model;
    if !model.store.holds(subtypes) {
        // The model has only counted them, as it does with geometry.
        return count_in_model(model, subtypes);
    }
    let evaluator = EntityEvaluator::new(entity, model);
    let mut ids = model.store.of_classes(subtypes);
    ids.retain(|&id| evaluator.has_predefined_type(id));
    count_by_class(model, &narrow(ids, narrowing_facets(meaning), context, is_wanted))
}

fn parts_of_subtypes(
    facet: &Facet,
    whole: &Entity,
    subtypes: ClassSet,
    ids: &[InstanceId],
    context: CheckContext,
) -> Vec<ClassCount> {
    let FacetKind::PartOf(part_of) = &facet.kind else { return Vec::new() };
    let evaluator = EntityEvaluator::new(whole, context.model);
    let mut left = ids.to_vec();
    let mut counts = Vec::new();
    for class in subtypes.iter() {
        let wholes = evaluator.instances_of_subtype(class);
        let relations = part_of.relations.unwrap_or(Relations::Any);
        let parts = context.model.graph.parts_of(&wholes, relations, context.containment);
        let before = left.len();
        left.retain(|&id| !parts.contains(id));
        counts.push(ClassCount { class, count: before - left.len() });
    }
    ClassCount::merged(counts)
}
