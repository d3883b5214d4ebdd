//! One of a document's models, and the outcomes on it.

use std::ops::Range;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use dashmap::DashMap;

use super::{Analysis, Coverage, LoadedModel, Place};
use crate::check::value_counts::{Query, ValueCounts};
use crate::check::{CheckContext, Outcome, check_while};
use crate::geometry::MeshCache;
use crate::ids::{Document, Key, Meaning};
use crate::ifc::{Containment, Instance, InstanceId, Model, ModelError};
use crate::text::safe;

/// A model that the settings name, whether or not it could be read.
pub struct ModelEntry {
    pub path: PathBuf,
    /// The file's name, with as many folders as tell it from the document's other models.
    pub name: String,
    pub state: ModelState,
    /// By specification, once reached.
    outcomes: Vec<OnceLock<Arc<Outcome>>>,
    /// By specification, what its check can start from. The analysis that had it may go before that check begins.
    related: DashMap<usize, Arc<Outcome>>,
}

#[derive(Clone)]
pub enum ModelState {
    Loading,
    Ready(Arc<LoadedModel>),
    Failed(ModelError),
}

impl From<Result<Arc<LoadedModel>, ModelError>> for ModelState {
    fn from(result: Result<Arc<LoadedModel>, ModelError>) -> ModelState {
        result.map_or_else(ModelState::Failed, ModelState::Ready)
    }
}

/// A document with one of its models that is ready.
#[derive(Clone, Copy)]
pub struct CheckedModel<'a> {
    pub analysis: &'a Analysis,
    pub document: &'a Document,
    pub source: &'a ModelEntry,
    pub model: &'a Model,
    loaded: &'a LoadedModel,
}

/// An entity, with the model that it is in.
#[derive(Clone, Copy)]
pub struct ModelEntity<'a> {
    pub checked: CheckedModel<'a>,
    pub instance: Instance<'a>,
}

impl ModelEntry {
    /// Each entry starts with the outcomes that its model has cached under these keys.
    pub(super) fn all(
        models: Vec<(PathBuf, ModelState)>,
        document: &Document,
        keys: &[Key],
        containment: Containment,
    ) -> Vec<ModelEntry> {
        let paths: Vec<_> = models.iter().map(|(path, _)| path.clone()).collect();
        let mut entries = Vec::new();
        for (path, state) in models {
            let (mut outcomes, related) = (Vec::new(), DashMap::new());
            if let ModelState::Ready(loaded) = &state {
                loaded.forget_unused();
                for (index, key) in keys.iter().enumerate() {
                    let cached = loaded.cached(key, containment);
                    if cached.is_none()
                        && let Some(outcome) = loaded.related(&document.specifications[index].meaning, containment)
                    {
                        related.insert(index, outcome);
                    }
                    outcomes.push(cached.map_or_else(OnceLock::new, OnceLock::from));
                }
            }
            entries.push(ModelEntry { name: distinct_name(&path, &paths), path, state, outcomes, related });
        }
        entries
    }

    /// The last parts of the model's path, such as its folder and its name.
    pub fn path_end(&self, parts: usize) -> String {
        path_end(&self.path, parts)
    }
}

fn distinct_name(path: &Path, all: &[PathBuf]) -> String {
    let shared_parts = |other: &PathBuf| path.iter().rev().zip(other.iter().rev()).take_while(|(a, b)| a == b).count();
    path_end(path, 1 + all.iter().filter(|other| *other != path).map(shared_parts).max().unwrap_or(0))
}

fn path_end(path: &Path, parts: usize) -> String {
    let names = path.components().filter(|part| matches!(part, std::path::Component::Normal(_)));
    let mut names: Vec<_> = names.rev().take(parts).map(|part| part.as_os_str().to_string_lossy()).collect();
    names.reverse();
    safe(&names.join("/")).into_owned()
}

impl<'a> CheckedModel<'a> {
    pub(super) fn new(analysis: &'a Analysis, source: &'a ModelEntry) -> Option<CheckedModel<'a>> {
        let ModelState::Ready(loaded) = &source.state else { return None };
        Some(CheckedModel { analysis, document: &analysis.document, source, model: &loaded.model, loaded })
    }

    pub fn context(self) -> CheckContext<'a> {
        CheckContext { model: self.model, containment: self.analysis.options.containment }
    }

    pub fn entity(self, id: InstanceId) -> ModelEntity<'a> {
        ModelEntity { checked: self, instance: self.model.get(id) }
    }

    /// Those of the document's specifications.
    pub fn indexes(self) -> Range<usize> {
        0..self.document.specifications.len()
    }

    /// The outcome of a specification, reached now if need be. A specification with a defect has none.
    pub fn outcome(self, index: usize) -> Option<&'a Outcome> {
        if !self.is_reached(index) {
            self.reach_while(index, &|| true);
        }
        self.known_outcome(index)
    }

    /// The outcome of a specification, if it has been reached.
    pub fn known_outcome(self, index: usize) -> Option<&'a Outcome> {
        if self.document.specifications[index].defect.is_some() {
            return None;
        }
        self.source.outcomes[index].get().map(Arc::as_ref)
    }

    /// Whether nothing is left to check for a specification.
    pub fn is_reached(self, index: usize) -> bool {
        self.document.specifications[index].defect.is_some() || self.source.outcomes[index].get().is_some()
    }

    /// The check runs outside the cell, since a thread that waits inside it may be handed this very task.
    pub(super) fn reach_while(self, index: usize, is_wanted: &(dyn Fn() -> bool + Sync)) {
        if !is_wanted() {
            return;
        }
        let (meaning, context) = (&self.document.specifications[index].meaning, self.context());
        let related = self.source.related.remove(&index).map(|(_, outcome)| outcome);
        let key = &self.analysis.keys[index];
        let outcome = self.loaded.cached(key, context.containment).or_else(|| {
            let outcome = check_while(meaning, context, related.as_deref(), is_wanted)?;
            Some(self.loaded.keep(key, meaning, context.containment, outcome))
        });
        if let Some(outcome) = outcome {
            self.source.outcomes[index].get_or_init(|| outcome);
        }
    }

    pub fn meshes(self) -> &'a MeshCache {
        &self.loaded.meshes
    }

    pub fn coverage(self) -> Coverage {
        Coverage::of(self, &[])
    }

    /// What the entities have that an applicability selects.
    pub fn value_counts(self, meaning: &Meaning, query: &Query) -> Option<Arc<ValueCounts>> {
        self.loaded.value_counts(meaning, query, self.analysis.options.containment)
    }
}

impl PartialEq for CheckedModel<'_> {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self.source, other.source)
    }
}

impl<'a> ModelEntity<'a> {
    pub fn place(self) -> Place<'a> {
        Place::of(self.checked.model, self.instance.id)
    }
}
