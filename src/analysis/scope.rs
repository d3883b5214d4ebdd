//! What a verdict is about.

use super::{Analysis, CheckedModel, ModelState, Verdict};

#[derive(Clone, Copy)]
pub enum Scope<'a> {
    Model(CheckedModel<'a>),
    /// All the models of a federated document.
    Project(&'a Analysis),
}

impl<'a> Scope<'a> {
    pub fn analysis(self) -> &'a Analysis {
        match self {
            Scope::Model(checked) => checked.analysis,
            Scope::Project(analysis) => analysis,
        }
    }

    pub fn is_project(self) -> bool {
        matches!(self, Scope::Project(_))
    }

    /// Those that are ready.
    pub fn models(self) -> Vec<CheckedModel<'a>> {
        match self {
            Scope::Model(checked) => vec![checked],
            Scope::Project(analysis) => analysis.checked().collect(),
        }
    }

    /// The verdict on a specification, reached now if need be.
    pub fn verdict(self, index: usize) -> Verdict<'a> {
        Verdict::new(self, index)
    }

    /// The verdict on each specification, reached now if need be.
    pub fn verdicts(self) -> impl Iterator<Item = Verdict<'a>> {
        (0..self.analysis().document.specifications.len()).map(move |index| self.verdict(index))
    }

    /// The verdicts that need no further check. A federation has none while one of its models is being read.
    pub fn known_verdicts(self) -> impl Iterator<Item = Verdict<'a>> {
        let analysis = self.analysis();
        let is_loading = analysis.models.iter().any(|model| matches!(model.state, ModelState::Loading));
        let is_known = move |&index: &usize| match self {
            Scope::Model(checked) if !analysis.options.federated => checked.is_reached(index),
            _ => !is_loading && analysis.checked().all(|checked| checked.is_reached(index)),
        };
        (0..analysis.document.specifications.len()).filter(is_known).map(move |index| self.verdict(index))
    }
}
