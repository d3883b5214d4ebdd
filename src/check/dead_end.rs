//! Why an applicability selects nothing.

use std::borrow::Cow;

use super::cause::owned;
use super::classes::{count_by_class, count_in_model};
use super::evaluator::{Evaluator, IsWanted};
use super::facets::EntityEvaluator;
use super::{CauseKind, CheckContext, ClassCount, Failures, Group};
use crate::ids::{Entity, FacetKind, Meaning};
use crate::ifc::{InstanceId, Model};
use crate::schema::{Class, ClassSet, Version};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeadEnd {
    /// The model has the class, but with these predefined types.
    PredefinedTypes { classes: Vec<ClassCount>, types: Vec<Vec<Cow<'static, str>>> },
    /// The model has these instead: the class in its proper letter case, a supertype, a subtype, or the class
    /// that IFC2X3 stores it as.
    Relatives(Vec<ClassCount>),
    /// The facet at this position of the applicability rejects all that were left.
    Facet {
        position: usize,
        /// What the entity facet had selected; empty where there is none.
        candidates: Vec<ClassCount>,
        /// Why, as far as that says anything.
        groups: Vec<Group>,
    },
}

impl DeadEnd {
    pub(super) fn at_entity(entity: &Entity, model: &Model) -> Option<DeadEnd> {
        if entity.predefined_type.is_some() {
            let any_type = Entity { predefined_type: None, ..entity.clone() };
            let ids = EntityEvaluator::new(&any_type, model).instances();
            if !ids.is_empty() {
                let mut types: Vec<_> = ids.iter().map(|&id| model.predefined_types(id)).collect();
                types.sort_unstable();
                types.dedup();
                let types = types.into_iter().map(|values| values.into_iter().map(owned).collect()).collect();
                return Some(DeadEnd::PredefinedTypes { classes: count_by_class(model, &ids), types });
            }
        }
        let relatives = count_in_model(model, relatives(entity, model.store.version));
        (!relatives.is_empty()).then_some(DeadEnd::Relatives(relatives))
    }

    pub(super) fn at_facet(
        meaning: &Meaning,
        position: usize,
        evaluator: &dyn Evaluator,
        rejected: &[InstanceId],
        context: CheckContext,
        is_wanted: IsWanted,
    ) -> DeadEnd {
        if meaning.leading_entity().is_some() {
            let groups = Failures::among(rejected, evaluator, is_wanted).groups;
            return DeadEnd::Facet { position, candidates: count_by_class(context.model, rejected), groups };
        }
        // Of all the entities of a model, only those that come close are worth a word. A dictionary's IDS has hundreds
        // of classification facets that select nothing, so those are not looked into.
        let mut groups = Vec::new();
        if matches!(meaning.applicability[position].kind, FacetKind::Property(_) | FacetKind::PartOf(_)) {
            groups = Failures::among(rejected, evaluator, is_wanted).groups;
            groups.retain(|group| group.cause.kind != CauseKind::Missing || !group.cause.near_misses.is_empty());
        }
        DeadEnd::Facet { position, candidates: Vec::new(), groups }
    }
}

fn relatives(entity: &Entity, version: Version) -> ClassSet {
    let mut relatives = ClassSet::default();
    for class in entity.name.literals().iter().filter_map(|literal| Class::any_case(literal.text.trim())) {
        let supertype = Version::ALL.into_iter().find_map(|it| class.supertype(it));
        let others = [Some(class.stored_as(version)), class.counterpart(version), supertype];
        relatives = relatives | class.family(version) | others.into_iter().flatten().collect();
    }
    relatives
}
