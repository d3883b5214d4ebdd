//! Verdicts down to each entity, for listings and reports.

use std::borrow::Cow;

use super::verdicts;
use crate::analysis::{CheckedModel, Status, Verdict};
use crate::check::{Explainer, Outcome, show};
use crate::ids::{Facet, Specification};
use crate::ifc::{Instance, InstanceId};
use crate::text::Span;

/// One specification on one model.
pub struct Results<'a> {
    pub index: usize,
    pub specification: &'a Specification,
    pub status: Status,
    checked: CheckedModel<'a>,
    verdict: Verdict<'a>,
    explainer: Option<Explainer<'a>>,
}

/// How many specifications have each status.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, serde::Serialize)]
pub struct Tally {
    pub passed: usize,
    pub failed: usize,
    pub skipped: usize,
}

impl FromIterator<Status> for Tally {
    fn from_iter<I: IntoIterator<Item = Status>>(statuses: I) -> Tally {
        let mut tally = Tally::default();
        for status in statuses {
            match status {
                Status::Pass => tally.passed += 1,
                Status::Fail => tally.failed += 1,
                Status::Skipped => tally.skipped += 1,
            }
        }
        tally
    }
}

/// The results of every specification, reached now if need be.
pub fn all(checked: CheckedModel<'_>) -> impl Iterator<Item = Results<'_>> {
    checked.indexes().map(move |index| Results::new(checked, index))
}

impl<'a> Results<'a> {
    pub fn new(checked: CheckedModel<'a>, index: usize) -> Results<'a> {
        let (verdict, specification) = (checked.verdict(index), &checked.document.specifications[index]);
        Results {
            index,
            specification,
            status: verdict.status(),
            checked,
            verdict,
            explainer: checked.explainer(index),
        }
    }

    /// Why it is skipped, or passes or fails with no entity failing a requirement.
    pub fn message(&self) -> Option<String> {
        let is_plain_pass = self.status == Status::Pass && self.applicable_count() > 0;
        verdicts::summary(self.checked, &self.specification.meaning, self.verdict).filter(|_| !is_plain_pass)
    }

    /// What it narrowly misses in the model, such as a subtype.
    pub fn note(&self) -> Option<String> {
        self.verdict.outcome()?.note.clone()
    }

    /// Each requirement with how many entities fail it, and a sentence on the most common reasons.
    pub fn requirements(&self) -> impl Iterator<Item = (&'a Facet, usize, Option<String>)> + use<'a> {
        let (checked, outcome) = (self.checked, self.verdict.outcome());
        let outcomes = outcome.into_iter().flat_map(|outcome| outcome.requirements.iter().map(move |it| (outcome, it)));
        self.specification.meaning.requirements.iter().zip(outcomes).map(move |(facet, (outcome, failures))| {
            let failed = failures.instances.len();
            (facet, failed, (failed > 0).then(|| verdicts::failure(checked, outcome, failures)))
        })
    }

    pub fn applicable_count(&self) -> usize {
        self.verdict.outcome().map_or(0, |outcome| outcome.applicable.len())
    }

    pub fn passed_count(&self) -> usize {
        self.verdict.outcome().map_or(0, Outcome::passed_count)
    }

    pub fn failed_count(&self) -> usize {
        self.applicable_count() - self.passed_count()
    }

    pub fn passed(&self) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        self.instances(self.verdict.outcome().into_iter().flat_map(Outcome::passed))
    }

    pub fn failed(&self) -> impl Iterator<Item = Instance<'a>> + use<'a> {
        self.instances(self.verdict.outcome().into_iter().flat_map(|outcome| outcome.failed.iter().copied()))
    }

    fn instances<I: Iterator<Item = InstanceId>>(&self, ids: I) -> impl Iterator<Item = Instance<'a>> + use<'a, I> {
        let model = self.checked.model;
        ids.map(move |id| model.get(id))
    }

    /// Why a failed entity fails, each reason with the facet or specification that it is about.
    pub fn reasons(&self, entity: Instance) -> Vec<(Span, String)> {
        let reasons = self.explainer.iter().flat_map(|explainer| explainer.reasons(entity.id));
        reasons.map(|(facet, text)| (facet.map_or(self.specification.origin.span, |it| it.origin.span), text)).collect()
    }

    /// What an entity is part of, nearest whole first.
    pub fn chain(&self, entity: Instance) -> Vec<String> {
        show::chain(self.checked.model, entity.id)
    }
}

/// How machine-readable output names an entity.
#[derive(serde::Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Identity<'a> {
    pub id: u64,
    pub global_id: Option<Cow<'a, str>>,
    pub class: &'a str,
    pub name: Option<Cow<'a, str>>,
}

impl<'a> From<Instance<'a>> for Identity<'a> {
    fn from(entity: Instance<'a>) -> Identity<'a> {
        Identity { id: entity.number(), global_id: entity.global_id(), class: entity.class_name(), name: entity.name() }
    }
}
