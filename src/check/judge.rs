//! What every facet does to one entity, and how that is done to many.

use std::cmp::Reverse;
use std::hash::Hash;

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::attribute::AttributeTest;
use super::classification::ClassificationTest;
use super::entity::EntityTest;
use super::material::MaterialTest;
use super::part_of::PartOfTest;
use super::property::PropertyTest;
use super::{CheckContext, Failures, Group};
use crate::ids::{Facet, FacetKind};
use crate::ifc::InstanceId;

const BATCH: usize = 2048;
const MAX_GROUPS: usize = 3;
const MAX_EXAMPLES: usize = 3;

/// Why an entity fails, in words.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reason {
    /// Follows the entity's name: "is in no IFCWALL".
    Predicate(String),
    /// Stands alone: "Name is empty".
    Statement(String),
}

impl Reason {
    pub fn into_text(self) -> String {
        let (Reason::Predicate(text) | Reason::Statement(text)) = self;
        text
    }
}

/// One facet, made ready for one model.
pub(super) trait Test: Sync {
    /// Entities with equal causes get the same words.
    type Cause: Eq + Hash + Send;

    fn verdict(&self, id: InstanceId) -> Result<(), Self::Cause>;

    fn words(&self, id: InstanceId, cause: &Self::Cause) -> Reason;

    /// What the entity has where the facet looks, for showing beside a pass.
    fn found(&self, id: InstanceId) -> Option<String>;

    /// A sentence that counts the near misses among the failed entities.
    fn near_misses(&self, _failed: &[InstanceId]) -> Option<String> {
        None
    }

    /// Worth overriding where a cause costs more than the verdict.
    fn passes(&self, id: InstanceId) -> bool {
        self.verdict(id).is_ok()
    }
}

/// A [`Test`] of any facet.
pub(super) trait Judge: Sync {
    fn accepts(&self, id: InstanceId) -> bool;
    fn select(&self, ids: &[InstanceId]) -> Vec<InstanceId>;
    fn failures(&self, ids: &[InstanceId]) -> Failures;
    fn reason(&self, id: InstanceId) -> Option<Reason>;
    fn evidence(&self, id: InstanceId) -> Option<String>;
}

pub(super) fn judge<'a>(facet: &'a Facet, against: CheckContext<'a>) -> Box<dyn Judge + 'a> {
    let (model, cardinality) = (against.model, facet.cardinality);
    match &facet.kind {
        FacetKind::Entity(it) => Box::new(EntityTest::new(it, model)),
        FacetKind::PartOf(it) => Box::new(PartOfTest::new(it, cardinality, against)),
        FacetKind::Attribute(it) => Box::new(AttributeTest::new(it, cardinality, model)),
        FacetKind::Property(it) => Box::new(PropertyTest::new(it, cardinality, model)),
        FacetKind::Classification(it) => Box::new(ClassificationTest::new(it, cardinality, model)),
        FacetKind::Material(it) => Box::new(MaterialTest::new(it, cardinality, model)),
    }
}

impl<T: Test> Judge for T {
    fn accepts(&self, id: InstanceId) -> bool {
        self.passes(id)
    }

    fn select(&self, ids: &[InstanceId]) -> Vec<InstanceId> {
        ids.par_iter().with_min_len(BATCH).copied().filter(|&id| self.passes(id)).collect()
    }

    fn failures(&self, ids: &[InstanceId]) -> Failures {
        // Each failure is noted with the first entity of its batch that has the same cause.
        let batch = |ids: &[InstanceId]| {
            let mut causes = FxHashMap::<T::Cause, (InstanceId, usize)>::default();
            let mut note = |id, cause| {
                let (first, count) = causes.entry(cause).or_insert((id, 0));
                *count += 1;
                (id, *first)
            };
            let failed: Vec<_> =
                ids.iter().filter_map(|&id| self.verdict(id).err().map(|cause| note(id, cause))).collect();
            (failed, causes)
        };
        let (failed, causes): (Vec<_>, Vec<_>) = ids.par_chunks(BATCH).map(batch).unzip();
        let mut merged = FxHashMap::<T::Cause, (Vec<InstanceId>, usize)>::default();
        for (cause, (first, count)) in causes.into_iter().flatten() {
            let (firsts, sum) = merged.entry(cause).or_default();
            firsts.extend((firsts.len() < MAX_EXAMPLES).then_some(first));
            *sum += count;
        }
        let mut common: Vec<_> = merged.iter().collect();
        common.sort_unstable_by_key(|(_, (firsts, count))| (Reverse(*count), firsts[0]));
        let group = |(cause, (firsts, count)): (_, &(Vec<_>, usize))| Group {
            count: *count,
            examples: failed
                .iter()
                .flatten()
                .filter(|(_, first)| firsts.contains(first))
                .map(|&(id, _)| id)
                .take(MAX_EXAMPLES)
                .collect(),
            reason: self.words(firsts[0], cause),
        };
        let instances: Vec<_> = failed.iter().flatten().map(|&(id, _)| id).collect();
        Failures {
            groups: common.into_iter().take(MAX_GROUPS).map(group).collect(),
            note: self.near_misses(&instances),
            instances,
        }
    }

    fn reason(&self, id: InstanceId) -> Option<Reason> {
        self.verdict(id).err().map(|cause| self.words(id, &cause))
    }

    fn evidence(&self, id: InstanceId) -> Option<String> {
        self.found(id)
    }
}
