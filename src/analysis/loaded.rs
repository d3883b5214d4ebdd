//! A model in memory, with the outcomes that have been reached on it.

use std::sync::{Arc, Weak};

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use crate::check::census::{Census, Question, census};
use crate::check::{CheckContext, Outcome, check};
use crate::ids::Meaning;
use crate::ifc::{Containment, Model};

const MAX_CENSUSES: usize = 64;

type CensusKey = ((std::mem::Discriminant<Question>, crate::ids::Key), Containment);

pub struct LoadedModel {
    pub model: Model,
    /// By meaning, so that moving text re-checks nothing. An entry lives as long as an analysis uses it.
    outcomes: DashMap<Key, Weak<Outcome>, FxBuildHasher>,
    /// Completion asks the same question at each keystroke.
    censuses: DashMap<CensusKey, Option<Arc<Census>>, FxBuildHasher>,
}

type Key = (crate::ids::Key, Containment);

impl LoadedModel {
    pub fn new(model: Model) -> Arc<LoadedModel> {
        Arc::new(LoadedModel { model, outcomes: DashMap::default(), censuses: DashMap::default() })
    }

    pub(super) fn cached(&self, meaning: &Arc<Meaning>, containment: Containment) -> Option<Arc<Outcome>> {
        self.outcomes.get(&(meaning.key(), containment))?.upgrade()
    }

    pub(super) fn outcome(&self, meaning: &Arc<Meaning>, containment: Containment) -> Arc<Outcome> {
        self.cached(meaning, containment).unwrap_or_else(|| {
            let outcome = Arc::new(check(meaning, CheckContext { model: &self.model, containment }));
            self.outcomes.insert((meaning.key(), containment), Arc::downgrade(&outcome));
            outcome
        })
    }

    pub(super) fn census(
        &self,
        meaning: &Arc<Meaning>,
        question: &Question,
        containment: Containment,
    ) -> Option<Arc<Census>> {
        let key = (question.key(meaning), containment);
        self.censuses.get(&key).map(|known| known.clone()).unwrap_or_else(|| {
            let counted = census(meaning, question, CheckContext { model: &self.model, containment }).map(Arc::new);
            if self.censuses.len() >= MAX_CENSUSES {
                self.censuses.clear();
            }
            self.censuses.insert(key, counted.clone());
            counted
        })
    }

    pub(super) fn forget_unused(&self) {
        self.outcomes.retain(|_, outcome| outcome.strong_count() > 0);
    }
}
