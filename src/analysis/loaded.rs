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
    /// For each value of `containment`, by meaning, so that moving text checks nothing again. An entry lives as long as
    /// an analysis uses it.
    outcomes: [DashMap<Key, Weak<Outcome>, FxBuildHasher>; Containment::ALL.len()],
    /// Completion makes the same query at each key.
    counts: DashMap<CountsKey, Option<Arc<ValueCounts>>, FxBuildHasher>,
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
        self.outcomes[containment as usize].get(key)?.upgrade()
    }

    pub(super) fn keep(&self, key: &Key, containment: Containment, outcome: Outcome) -> Arc<Outcome> {
        let outcome = Arc::new(outcome);
        self.outcomes[containment as usize].insert(key.clone(), Arc::downgrade(&outcome));
        outcome
    }

    pub(super) fn forget_unused(&self) {
        for outcomes in &self.outcomes {
            outcomes.retain(|_, outcome| outcome.strong_count() > 0);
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
