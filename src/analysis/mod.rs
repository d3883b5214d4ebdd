//! One text with its settings and models: what the editor and the command line both look at.

mod loaded;

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use serde::Serialize;

pub use self::loaded::LoadedModel;
use crate::check::census::{Census, Question};
use crate::check::{self, CheckContext, Explainer, Outcome};
use crate::ids::{Defect, Document, Meaning, Specification};
use crate::ifc::{Containment, Model, ModelError};
use crate::lint::{Finding, Levels, lint};
use crate::schema::ClassSet;
use crate::text::safe;

pub struct Analysis {
    pub document: Arc<Document>,
    pub options: Options,
    /// Why the settings cannot be read, in which case there are no models.
    pub settings_error: Option<String>,
    pub models: Vec<ModelEntry>,
    findings: OnceLock<Vec<Finding>>,
}

/// The settings that bear on findings and verdicts.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    pub containment: Containment,
    pub levels: Levels,
}

pub struct ModelEntry {
    pub path: PathBuf,
    /// The file's name, with its folder where two models share one.
    pub name: String,
    pub state: ModelState,
    containment: Containment,
    /// By specification, once reached.
    outcomes: Vec<OnceLock<Arc<Outcome>>>,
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
    pub document: &'a Document,
    pub source: &'a ModelEntry,
    pub model: &'a Model,
    loaded: &'a LoadedModel,
}

#[derive(Clone, Copy)]
pub enum Verdict<'a> {
    Skipped(&'a Defect),
    Reached(&'a Outcome),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Pass,
    Fail,
    Skipped,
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
        let (paths, states): (Vec<_>, Vec<_>) = models.into_iter().unzip();
        let containment = &options.containment;
        let check = |(path, state): (&PathBuf, ModelState)| {
            let outcomes = match &state {
                ModelState::Ready(loaded) => {
                    loaded.forget_unused();
                    let cached = |it: &Specification| {
                        loaded.cached(&it.meaning, *containment).map_or_else(OnceLock::new, OnceLock::from)
                    };
                    document.specifications.iter().map(cached).collect()
                }
                _ => Vec::new(),
            };
            let is_ambiguous = paths.iter().any(|other| other != path && other.file_name() == path.file_name());
            let mut parts: Vec<_> =
                path.iter().rev().take(1 + usize::from(is_ambiguous)).map(|part| part.to_string_lossy()).collect();
            parts.reverse();
            ModelEntry {
                path: path.clone(),
                name: safe(&parts.join("/")).into_owned(),
                state,
                containment: *containment,
                outcomes,
            }
        };
        let models = paths.iter().zip(states).map(check).collect();
        Analysis { document, options, settings_error: None, models, findings: OnceLock::new() }
    }

    pub fn without_settings(document: Arc<Document>, error: String) -> Analysis {
        Analysis { settings_error: Some(error), ..Analysis::new(document, Options::default(), Vec::new()) }
    }

    /// What lint finds.
    pub fn findings(&self) -> &[Finding] {
        self.findings.get_or_init(|| lint(&self.document, &self.options.levels))
    }

    /// The models that are ready.
    pub fn checked(&self) -> impl Iterator<Item = CheckedModel<'_>> {
        self.models.iter().filter_map(|source| self.checked_by(source))
    }

    pub fn checked_by<'a>(&'a self, source: &'a ModelEntry) -> Option<CheckedModel<'a>> {
        let ModelState::Ready(loaded) = &source.state else { return None };
        Some(CheckedModel { document: &self.document, source, model: &loaded.model, loaded })
    }

    /// Whether every verdict on the models that are ready has been reached.
    pub fn is_complete(&self) -> bool {
        self.checked().all(|checked| checked.indexes().all(|index| checked.known_verdict(index).is_some()))
    }

    /// Reaches the missing verdicts on all cores, until they are no longer wanted.
    pub fn complete(&self, is_wanted: impl Fn() -> bool + Sync) {
        for checked in self.checked() {
            let missing: Vec<_> = checked.indexes().filter(|&index| checked.known_verdict(index).is_none()).collect();
            missing
                .into_par_iter()
                .with_max_len(1)
                .filter(|_| is_wanted())
                .for_each(|index| _ = checked.verdict(index));
        }
    }

    /// A document against one model, for tests.
    #[cfg(test)]
    pub fn of(text: &str, model: Option<Model>) -> Analysis {
        let models = model.into_iter().map(|model| ("house.ifc".into(), ModelState::Ready(LoadedModel::new(model))));
        let analysis = Analysis::new(Arc::new(Document::parse(text)), Options::default(), models.collect());
        analysis.complete(|| true);
        analysis
    }

    /// A document against the example model twice, one that is loading and one that is missing.
    #[cfg(test)]
    pub fn of_every_state(text: &str) -> Analysis {
        let paths = ["a.ifc", "b.ifc", "c.ifc", "d.ifc"].map(PathBuf::from);
        let ready = ModelState::Ready(LoadedModel::new(crate::fixture::example_model()));
        let states = vec![ready.clone(), ready, ModelState::Loading, ModelState::Failed(ModelError::Missing)];
        Analysis::new(Arc::new(Document::parse(text)), Options::default(), paths.into_iter().zip(states).collect())
    }
}

impl ModelEntry {
    /// Why the model cannot be read, as a sentence.
    pub fn explain(&self, error: &ModelError) -> String {
        // The path is what is wrong with a missing file.
        format!(
            "{} {error}",
            if *error == ModelError::Missing {
                crate::workspace::files::display(&self.path)
            } else {
                self.name.clone()
            }
        )
    }
}

impl<'a> CheckedModel<'a> {
    pub fn against(self) -> CheckContext<'a> {
        CheckContext { model: self.model, containment: self.source.containment }
    }

    /// Those of the document's specifications.
    pub fn indexes(self) -> std::ops::Range<usize> {
        0..self.document.specifications.len()
    }

    /// The verdict on a specification, reached now if need be.
    pub fn verdict(self, index: usize) -> Verdict<'a> {
        self.known_verdict(index).unwrap_or_else(|| {
            // Checked outside the cell: a thread that waits inside it may be handed this very task.
            let outcome = self.loaded.outcome(&self.document.specifications[index].meaning, self.source.containment);
            Verdict::Reached(self.source.outcomes[index].get_or_init(|| outcome))
        })
    }

    pub fn known_verdict(self, index: usize) -> Option<Verdict<'a>> {
        match &self.document.specifications[index].defect {
            Some(defect) => Some(Verdict::Skipped(defect)),
            None => self.source.outcomes[index].get().map(|outcome| Verdict::Reached(outcome)),
        }
    }

    /// What the entities have that an applicability selects.
    pub fn census(self, meaning: &Arc<Meaning>, question: &Question) -> Option<Arc<Census>> {
        self.loaded.census(meaning, question, self.source.containment)
    }

    /// None for a specification that is skipped.
    pub fn explainer(self, index: usize) -> Option<Explainer<'a>> {
        Some(Explainer::new(
            &self.document.specifications[index].meaning,
            self.verdict(index).outcome()?,
            self.against(),
        ))
    }
}

impl<'a> Verdict<'a> {
    pub fn outcome(self) -> Option<&'a Outcome> {
        match self {
            Verdict::Reached(outcome) => Some(outcome),
            Verdict::Skipped(_) => None,
        }
    }

    pub fn status(self) -> Status {
        match self {
            Verdict::Reached(outcome) if outcome.is_pass => Status::Pass,
            Verdict::Reached(_) => Status::Fail,
            Verdict::Skipped(_) => Status::Skipped,
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::fixture::{EXAMPLE_IDS, example_model, seeded};

    fn analyse(text: &str, loaded: &Arc<LoadedModel>) -> Analysis {
        Analysis::new(
            Arc::new(Document::parse(text)),
            Options::default(),
            vec![("house.ifc".into(), ModelState::Ready(loaded.clone()))],
        )
    }

    fn outcomes(analysis: &Analysis) -> Vec<Option<&Outcome>> {
        analysis
            .checked()
            .flat_map(|checked| checked.indexes().map(move |index| checked.verdict(index).outcome()))
            .collect()
    }

    #[test]
    fn moving_text_checks_nothing_again_and_an_edit_one_specification() {
        let loaded = LoadedModel::new(example_model());
        let first = analyse(EXAMPLE_IDS, &loaded);
        first.complete(|| true);
        assert!(
            analyse(&EXAMPLE_IDS.replace("<specification ", "\n<!-- moved --><specification "), &loaded).is_complete()
        );
        let edited = analyse(&EXAMPLE_IDS.replacen("IFCDOOR", "IFCWINDOW", 1), &loaded);
        let checked = edited.checked().next().unwrap();
        assert_eq!(checked.indexes().filter(|&index| checked.known_verdict(index).is_none()).count(), 1);
    }

    const WORDS: [&str; 12] = [
        "IFCDOOR",
        "IFCWALL",
        "IFCSPACE",
        "IFCBUILDINGSTOREY",
        "IFCRELAGGREGATES",
        "IFCRELASSIGNSTOGROUP",
        "required",
        "optional",
        "prohibited",
        "EI30",
        "FireRating",
        "IsExternal",
    ];

    proptest! {
        #![proptest_config(seeded(40))]

        #[test]
        fn cached_and_fresh_verdicts_agree(edits in prop::collection::vec((0..WORDS.len(), 0..WORDS.len(), 0..4usize), 1..10)) {
            let loaded = LoadedModel::new(example_model());
            let (mut text, mut earlier) = (EXAMPLE_IDS.to_owned(), Vec::new());
            for (from, to, skipped) in edits {
                if let Some((start, word)) = text.match_indices(WORDS[from]).take(skipped + 1).last() {
                    text = format!("{}{}{}", &text[..start], WORDS[to], &text[start + word.len()..]);
                }
                let (cached, fresh) = (analyse(&text, &loaded), Analysis::of(&text, Some(example_model())));
                prop_assert_eq!(outcomes(&cached), outcomes(&fresh));
                earlier.push(cached);
            }
        }
    }
}
