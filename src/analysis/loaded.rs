//! A model in memory, with the outcomes and counts that have been worked out on it.

use std::mem::Discriminant;
use std::sync::{Arc, Weak};

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use crate::check::value_counts::{Query, ValueCounts, count_values};
use crate::check::{CheckContext, Outcome};
use crate::geometry::MeshCache;
use crate::ids::{Key, Meaning};
use crate::ifc::{Containment, Model};

const MAX_KEPT_COUNTS: usize = 64;

type CountsKey = ((Discriminant<Query>, Key), Containment);

pub struct LoadedModel {
    pub model: Model,
    /// Empty until a picture is asked for.
    pub(super) meshes: MeshCache,
    /// For each value of `containment`.
    outcomes: [Outcomes; Containment::ALL.len()],
    /// Completion makes the same query at each key.
    counts: DashMap<CountsKey, Option<Arc<ValueCounts>>, FxBuildHasher>,
}

/// An entry lives as long as an analysis uses it.
#[derive(Default)]
struct Outcomes {
    /// So that moving text checks nothing again.
    by_meaning: DashMap<Key, Weak<Outcome>, FxBuildHasher>,
    /// The latest for each, so that editing a requirement checks only that again.
    by_applicability: DashMap<Key, Weak<Outcome>, FxBuildHasher>,
}

impl LoadedModel {
    pub fn new(model: Model) -> Arc<LoadedModel> {
        Arc::new(LoadedModel {
            model,
            meshes: MeshCache::default(),
            outcomes: Default::default(),
            counts: DashMap::default(),
        })
    }

    pub(super) fn cached(&self, key: &Key, containment: Containment) -> Option<Arc<Outcome>> {
        self.outcomes[containment as usize].by_meaning.get(key)?.upgrade()
    }

    /// An outcome that selects the same entities.
    pub(super) fn related(&self, meaning: &Meaning, containment: Containment) -> Option<Arc<Outcome>> {
        self.outcomes[containment as usize].by_applicability.get(&meaning.applicability_key())?.upgrade()
    }

    pub(super) fn keep(
        &self,
        key: &Key,
        meaning: &Meaning,
        containment: Containment,
        outcome: Outcome,
    ) -> Arc<Outcome> {
        let (outcomes, outcome) = (&self.outcomes[containment as usize], Arc::new(outcome));
        outcomes.by_meaning.insert(key.clone(), Arc::downgrade(&outcome));
        outcomes.by_applicability.insert(meaning.applicability_key(), Arc::downgrade(&outcome));
        outcome
    }

    pub(super) fn forget_unused(&self) {
        for map in self.outcomes.iter().flat_map(|it| [&it.by_meaning, &it.by_applicability]) {
            map.retain(|_, outcome| outcome.strong_count() > 0);
        }
    }

    pub(super) fn value_counts(
        &self,
        meaning: &Meaning,
        query: &Query,
        containment: Containment,
    ) -> Option<Arc<ValueCounts>> {
        let key = (query.key(meaning), containment);
        if let Some(known) = self.counts.get(&key) {
            return known.clone();
        }
        let counts = count_values(meaning, query, CheckContext { model: &self.model, containment }).map(Arc::new);
        if self.counts.len() >= MAX_KEPT_COUNTS {
            self.counts.clear();
        }
        self.counts.insert(key, counts.clone());
        counts
    }
}
