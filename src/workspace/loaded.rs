//! A model in memory, with the outcomes that have been reached on it.

use std::fs::Metadata;
use std::path::Path;
use std::sync::{Arc, Weak};
use std::time::SystemTime;

use dashmap::DashMap;
use rustc_hash::FxBuildHasher;

use crate::check::census::{Census, Question, census};
use crate::check::{Against, Outcome, check};
use crate::ids::Meaning;
use crate::ifc::{Containment, Model, ModelError, Progress};
use crate::schema::ClassSet;

const MOST_CENSUSES: usize = 64;

type CensusKey = (Arc<Meaning>, Question, Containment);

pub struct Loaded {
    pub model: Model,
    /// By meaning, so that moving text re-checks nothing. An entry lives as long as an analysis uses it.
    outcomes: DashMap<Key, Weak<Outcome>, FxBuildHasher>,
    /// Completion asks the same question at each keystroke.
    censuses: DashMap<CensusKey, Option<Arc<Census>>, FxBuildHasher>,
}

type Key = (Arc<Meaning>, Containment);

/// What changes when a file does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Stamp {
    len: u64,
    modified: Option<SystemTime>,
    /// Tells a file that was replaced, or made readable, from one with the same size and time.
    identity: (u64, i64, i64),
}

impl Stamp {
    pub fn of(path: &Path) -> Option<Stamp> {
        let metadata = std::fs::metadata(path).ok()?;
        Some(Stamp { len: metadata.len(), modified: metadata.modified().ok(), identity: identity(&metadata) })
    }
}

#[cfg(unix)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::unix::fs::MetadataExt;
    (metadata.ino(), metadata.ctime(), metadata.ctime_nsec())
}

#[cfg(windows)]
fn identity(metadata: &Metadata) -> (u64, i64, i64) {
    use std::os::windows::fs::MetadataExt;
    (metadata.creation_time(), metadata.file_attributes().into(), 0)
}

impl Loaded {
    /// Refuses a file that changes while it is read, since that may be half of each.
    pub fn read(path: &Path, wanted: ClassSet, progress: &Progress) -> Result<Arc<Loaded>, ModelError> {
        let before = Stamp::of(path);
        let model = Model::read(path, wanted, progress)?;
        if Stamp::of(path) == before { Ok(Loaded::new(model)) } else { Err(ModelError::Changed) }
    }

    pub fn new(model: Model) -> Arc<Loaded> {
        Arc::new(Loaded { model, outcomes: DashMap::default(), censuses: DashMap::default() })
    }

    pub(super) fn cached(&self, meaning: &Arc<Meaning>, containment: Containment) -> Option<Arc<Outcome>> {
        self.outcomes.get(&(meaning.clone(), containment))?.upgrade()
    }

    pub(super) fn outcome(&self, meaning: &Arc<Meaning>, containment: Containment) -> Arc<Outcome> {
        self.cached(meaning, containment).unwrap_or_else(|| {
            let outcome = Arc::new(check(meaning, Against { model: &self.model, containment }));
            self.outcomes.insert((meaning.clone(), containment), Arc::downgrade(&outcome));
            outcome
        })
    }

    pub(super) fn census(
        &self,
        meaning: &Arc<Meaning>,
        question: &Question,
        containment: Containment,
    ) -> Option<Arc<Census>> {
        let key = (meaning.clone(), question.clone(), containment);
        self.censuses.get(&key).map(|known| known.clone()).unwrap_or_else(|| {
            let counted = census(meaning, question, Against { model: &self.model, containment }).map(Arc::new);
            if self.censuses.len() >= MOST_CENSUSES {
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
