//! One text with its settings and models: what the editor and the command line both look at.

use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use rayon::prelude::*;
use serde::Serialize;

use super::{Config, Loaded, SettingsError};
use crate::check::census::{Census, Question};
use crate::check::{self, Against, Explainer, Outcome};
use crate::ids::{Defect, Document, Meaning, Specification};
use crate::ifc::{Containment, Model, ModelError};
use crate::lint::{Finding, Levels, lint};
use crate::schema::ClassSet;

pub struct Analysis {
    pub document: Arc<Document>,
    pub levels: Levels,
    pub settings_error: Option<SettingsError>,
    pub models: Vec<ModelCheck>,
    findings: OnceLock<Vec<Finding>>,
}

pub struct ModelCheck {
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
    Ready(Arc<Loaded>),
    Failed(ModelError),
}

impl From<Result<Arc<Loaded>, ModelError>> for ModelState {
    fn from(result: Result<Arc<Loaded>, ModelError>) -> ModelState {
        result.map_or_else(ModelState::Failed, ModelState::Ready)
    }
}

/// A document with one of its models that is ready.
#[derive(Clone, Copy)]
pub struct Checked<'a> {
    pub document: &'a Document,
    pub source: &'a ModelCheck,
    pub model: &'a Model,
    loaded: &'a Loaded,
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
    /// Takes over the outcomes that are cached, and checks nothing. `states` go with the models of the
    /// configuration; a ready one must hold the document's [`needed_classes`].
    pub fn new(document: Arc<Document>, config: &Result<Config, SettingsError>, states: Vec<ModelState>) -> Analysis {
        let fallback = Config::default();
        let Config { models: paths, containment, levels, .. } = config.as_ref().unwrap_or(&fallback);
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
            ModelCheck { path: path.clone(), name: parts.join("/"), state, containment: *containment, outcomes }
        };
        let models = paths.iter().zip(states).map(check).collect();
        Analysis {
            document,
            levels: levels.clone(),
            settings_error: config.clone().err(),
            models,
            findings: OnceLock::new(),
        }
    }

    /// What lint finds.
    pub fn findings(&self) -> &[Finding] {
        self.findings.get_or_init(|| lint(&self.document, &self.levels))
    }

    /// The models that are ready.
    pub fn checked(&self) -> impl Iterator<Item = Checked<'_>> {
        self.models.iter().filter_map(|source| self.checked_by(source))
    }

    pub fn checked_by<'a>(&'a self, source: &'a ModelCheck) -> Option<Checked<'a>> {
        let ModelState::Ready(loaded) = &source.state else { return None };
        Some(Checked { document: &self.document, source, model: &loaded.model, loaded })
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
        let config = Config { models: model.iter().map(|_| "house.ifc".into()).collect(), ..Config::default() };
        let states = model.into_iter().map(|model| ModelState::Ready(Loaded::new(model))).collect();
        let analysis = Analysis::new(Arc::new(Document::parse(text)), &Ok(config), states);
        analysis.complete(|| true);
        analysis
    }

    /// A document against the example model twice, one that is loading and one that is missing.
    #[cfg(test)]
    pub fn of_every_state(text: &str) -> Analysis {
        let config =
            Config { models: ["a.ifc", "b.ifc", "c.ifc", "d.ifc"].map(PathBuf::from).into(), ..Config::default() };
        let ready = ModelState::Ready(Loaded::new(crate::fixture::example_model()));
        let states = vec![ready.clone(), ready, ModelState::Loading, ModelState::Failed(ModelError::Missing)];
        Analysis::new(Arc::new(Document::parse(text)), &Ok(config), states)
    }
}

impl ModelCheck {
    /// Why the model cannot be read, as a sentence.
    pub fn explain(&self, error: &ModelError) -> String {
        // The path is what is wrong with a missing file.
        format!(
            "{} {error}",
            if *error == ModelError::Missing { super::files::display(&self.path) } else { self.name.clone() }
        )
    }
}

impl<'a> Checked<'a> {
    pub fn against(self) -> Against<'a> {
        Against { model: self.model, containment: self.source.containment }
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

    fn analyse(text: &str, loaded: &Arc<Loaded>) -> Analysis {
        let config = Config { models: vec!["house.ifc".into()], ..Config::default() };
        Analysis::new(Arc::new(Document::parse(text)), &Ok(config), vec![ModelState::Ready(loaded.clone())])
    }

    fn outcomes(analysis: &Analysis) -> Vec<Option<&Outcome>> {
        analysis
            .checked()
            .flat_map(|checked| checked.indexes().map(move |index| checked.verdict(index).outcome()))
            .collect()
    }

    #[test]
    fn moving_text_checks_nothing_again_and_an_edit_one_specification() {
        let loaded = Loaded::new(example_model());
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
            let loaded = Loaded::new(example_model());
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
