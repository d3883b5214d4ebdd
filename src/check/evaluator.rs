//! What every facet can say about one entity.

use rayon::prelude::*;

use super::facets::{
    AttributeEvaluator, ClassificationEvaluator, EntityEvaluator, MaterialEvaluator, PartOfEvaluator, PropertyEvaluator,
};
use super::{Cause, CheckContext, Found};
use crate::ids::{Facet, FacetKind};
use crate::ifc::{Edge, InstanceId};

/// How many entities are given to one core at a time.
pub(super) const BATCH: usize = 2048;

/// Asked between batches, so that a check which nobody waits for ends early.
pub(super) type IsWanted<'a> = &'a (dyn Fn() -> bool + Sync);

/// One facet, made ready for one model.
pub(super) trait Evaluator<'m>: Sync {
    /// Why the entity fails the facet as a requirement; none where it meets it.
    fn cause(&self, id: InstanceId) -> Option<Cause<'m>>;

    /// Whether the facet selects the entity, as part of an applicability.
    fn selects(&self, id: InstanceId) -> bool;

    /// The same, but none where it cannot tell, because a value that it compares cannot be read.
    fn decides(&self, id: InstanceId) -> Option<bool> {
        Some(self.selects(id))
    }

    /// What the entity has where the facet looks, for showing beside a pass.
    fn found(&self, id: InstanceId) -> Found<'m>;

    /// For a partOf, the way up to the whole that matches or, given a cause, nearly matches.
    fn path(&self, _id: InstanceId, _cause: Option<&Cause>) -> Vec<Edge> {
        Vec::new()
    }

    /// For a partOf, a matching whole that only references the entity.
    fn referrer(&self, _id: InstanceId) -> Option<InstanceId> {
        None
    }
}

pub(super) fn evaluator<'m>(facet: &'m Facet, context: CheckContext<'m>) -> Box<dyn Evaluator<'m> + 'm> {
    let (model, cardinality) = (context.model, facet.cardinality);
    match &facet.kind {
        FacetKind::Entity(it) => Box::new(EntityEvaluator::new(it, model)),
        FacetKind::PartOf(it) => Box::new(PartOfEvaluator::new(it, cardinality, context)),
        FacetKind::Attribute(it) => Box::new(AttributeEvaluator::new(it, cardinality, model)),
        FacetKind::Property(it) => Box::new(PropertyEvaluator::new(it, cardinality, model)),
        FacetKind::Classification(it) => Box::new(ClassificationEvaluator::new(it, cardinality, model)),
        FacetKind::Material(it) => Box::new(MaterialEvaluator::new(it, cardinality, model)),
    }
}

/// The entities for which something holds, found on all cores.
pub(super) fn filter(
    ids: &[InstanceId],
    is_wanted: IsWanted,
    holds: impl Fn(InstanceId) -> bool + Sync,
) -> Vec<InstanceId> {
    let batches = ids.par_chunks(BATCH).filter(|_| is_wanted());
    batches.flat_map_iter(|batch| batch.iter().copied().filter(|&id| holds(id))).collect()
}

/// The entities that a facet selects, and those of which it cannot tell.
#[derive(Default)]
pub(super) struct Choice {
    pub selected: Vec<InstanceId>,
    pub undecided: Vec<InstanceId>,
}

/// Asks the facet about each entity, on all cores.
pub(super) fn choose(ids: &[InstanceId], evaluator: &dyn Evaluator, is_wanted: IsWanted) -> Choice {
    let choose_among = |batch: &[InstanceId]| {
        let mut choice = Choice::default();
        for &id in batch {
            match evaluator.decides(id) {
                Some(true) => choice.selected.push(id),
                Some(false) => {}
                None => choice.undecided.push(id),
            }
        }
        choice
    };
    let mut all = Choice::default();
    for batch in ids.par_chunks(BATCH).filter(|_| is_wanted()).map(choose_among).collect::<Vec<_>>() {
        all.selected.extend(batch.selected);
        all.undecided.extend(batch.undecided);
    }
    all
}
