//! One document with its models, as results: what the editor and every report both look at.
//!
//! It opens no file and leaves nothing out. Outcomes are reached on first use, and then kept.

mod coverage;
mod data_types;
mod literal_values;
mod loaded;
mod model;
mod place;
mod scope;
mod status;
mod verdict;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;

pub use self::coverage::Coverage;
pub use self::loaded::LoadedModel;
pub use self::model::{CheckedModel, ModelEntity, ModelEntry, ModelState};
pub use self::place::{Place, is_storey};
pub use self::scope::Scope;
pub use self::status::{BasicStatus, Status, StatusCounts};
pub use self::verdict::{ModelOutcome, Verdict};
use crate::check;
use crate::ids::{Document, Key};
use crate::ifc::Containment;
use crate::lint::{self, Finding, Levels};
use crate::schema::ClassSet;

pub struct Analysis {
    pub document: Arc<Document>,
    pub options: Options,
    /// Why the settings cannot be read, in which case there are no models.
    pub settings_error: Option<String>,
    pub models: Vec<ModelEntry>,
    /// By specification; empty while no model is ready.
    keys: Vec<Key>,
    /// What lint has found in earlier versions of the document, where there are any.
    lint_cache: Option<Arc<lint::Cache>>,
    findings: OnceLock<Vec<Finding>>,
}

/// The settings that bear on findings and verdicts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub containment: Containment,
    /// The models are parts of one project.
    pub federated: bool,
    pub levels: Levels,
}

/// The classes that a model must hold for the whole document.
pub fn needed_classes(document: &Document) -> ClassSet {
    let readable = document.specifications.iter().filter(|specification| specification.defect.is_none());
    readable.fold(ClassSet::default(), |all, specification| all | check::needed_classes(&specification.meaning))
}

impl Analysis {
    /// Takes over the outcomes that are cached, and checks nothing. A model that is ready must hold the document's
    /// [`needed_classes`].
    pub fn new(document: Arc<Document>, options: Options, models: Vec<(PathBuf, ModelState)>) -> Analysis {
        let mut keys = Vec::new();
        if models.iter().any(|(_, state)| matches!(state, ModelState::Ready(_))) {
            keys.extend(document.specifications.iter().map(|specification| specification.meaning.key()));
        }
        let models = ModelEntry::all(models, &document, &keys, options.containment);
        Analysis { document, options, settings_error: None, models, keys, lint_cache: None, findings: OnceLock::new() }
    }

    pub fn without_settings(document: Arc<Document>, error: String) -> Analysis {
        Analysis { settings_error: Some(error), ..Analysis::new(document, Options::default(), Vec::new()) }
    }

    /// Lints only the specifications that have changed since the cache was last used.
    pub fn with_lint_cache(self, cache: Arc<lint::Cache>) -> Analysis {
        Analysis { lint_cache: Some(cache), ..self }
    }

    /// What lint finds. Where it has to guess a data type or what a value means, a model may know better.
    pub fn findings(&self) -> &[Finding] {
        self.findings.get_or_init(|| {
            let mut findings = match &self.lint_cache {
                Some(cache) => cache.lint(&self.document, &self.options.levels),
                None => lint::lint(&self.document, &self.options.levels),
            };
            findings.retain(|finding| !literal_values::is_refuted_by_models(self, finding));
            data_types::use_those_of_models(self, &mut findings);
            findings
        })
    }

    /// The models that are ready.
    pub fn checked(&self) -> impl Iterator<Item = CheckedModel<'_>> + Clone {
        self.models.iter().filter_map(|source| self.checked_by(source))
    }

    pub fn checked_by<'a>(&'a self, source: &'a ModelEntry) -> Option<CheckedModel<'a>> {
        CheckedModel::new(self, source)
    }

    /// All the models as one project, where they are federated and one at least is ready.
    pub fn project(&self) -> Option<Scope<'_>> {
        (self.options.federated && self.checked().next().is_some()).then_some(Scope::Project(self))
    }

    /// What people are given verdicts on: the project, or else each model that is ready.
    pub fn scopes(&self) -> Vec<Scope<'_>> {
        match self.project() {
            Some(project) if self.models.len() > 1 => vec![project],
            _ => self.checked().map(Scope::Model).collect(),
        }
    }

    /// Whether every outcome on the models that are ready has been reached.
    pub fn is_complete(&self) -> bool {
        self.checked().all(|checked| checked.indexes().all(|index| checked.is_reached(index)))
    }

    /// Reaches the missing outcomes on all cores. Once they are no longer wanted it stops, inside a specification too.
    pub fn complete(&self, is_wanted: impl Fn() -> bool + Sync) {
        for checked in self.checked() {
            let missing: Vec<_> = checked.indexes().filter(|&index| !checked.is_reached(index)).collect();
            missing.into_par_iter().with_max_len(1).for_each(|index| checked.reach_while(index, &is_wanted));
        }
    }
}

#[cfg(test)]
impl Analysis {
    /// A document against one model, for tests.
    pub fn of(text: &str, model: Option<crate::ifc::Model>) -> Analysis {
        Analysis::of_models(text, Options::default(), model.map(|model| ("house.ifc", model)))
    }

    pub fn of_models<'n>(
        text: &str,
        options: Options,
        models: impl IntoIterator<Item = (&'n str, crate::ifc::Model)>,
    ) -> Analysis {
        let ready = models.into_iter().map(|(name, model)| (name.into(), ModelState::Ready(LoadedModel::new(model))));
        let analysis = Analysis::new(Arc::new(Document::parse(text)), options, ready.collect());
        analysis.complete(|| true);
        analysis
    }

    /// A document against the example model twice, one that is loading and one that is missing.
    pub fn of_every_state(text: &str) -> Analysis {
        let paths = ["a.ifc", "b.ifc", "c.ifc", "d.ifc"].map(PathBuf::from);
        let ready = ModelState::Ready(LoadedModel::new(crate::fixture::example_model()));
        let states = [ready.clone(), ready, ModelState::Loading, ModelState::Failed(crate::ifc::ModelError::Missing)];
        Analysis::new(Arc::new(Document::parse(text)), Options::default(), paths.into_iter().zip(states).collect())
    }
}

#[cfg(test)]
mod tests;
