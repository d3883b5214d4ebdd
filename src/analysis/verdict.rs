//! One specification on one model, or on all the models of a project.

use std::cmp::Reverse;

use super::{CheckedModel, ModelEntity, Scope, Status};
use crate::check::{ClassCount, Explainer, Group, Outcome};
use crate::ids::{Cardinality, Specification};

pub struct Verdict<'a> {
    pub scope: Scope<'a>,
    /// Among the document's specifications.
    pub index: usize,
    pub specification: &'a Specification,
    pub status: Status,
    /// For each model of the scope; none where the specification is skipped.
    pub outcomes: Vec<ModelOutcome<'a>>,
}

pub struct ModelOutcome<'a> {
    pub checked: CheckedModel<'a>,
    pub outcome: &'a Outcome,
    pub explainer: Explainer<'a>,
}

impl<'a> Verdict<'a> {
    pub(super) fn new(scope: Scope<'a>, index: usize) -> Verdict<'a> {
        let specification = &scope.analysis().document.specifications[index];
        let mut outcomes = Vec::new();
        for checked in scope.models() {
            if let Some(outcome) = checked.outcome(index) {
                let explainer = Explainer::new(&specification.meaning, outcome, checked.context());
                outcomes.push(ModelOutcome { checked, outcome, explainer });
            }
        }
        let mut verdict = Verdict { scope, index, specification, status: Status::Skipped, outcomes };
        if specification.defect.is_none() {
            verdict.status = verdict.decide();
        }
        verdict
    }

    fn decide(&self) -> Status {
        if self.failed_count() > 0 {
            return Status::Fail;
        }
        let analysis = self.scope.analysis();
        let is_empty = self.applicable_count() == 0;
        let cardinality = self.specification.meaning.cardinality;
        if is_empty && cardinality == Cardinality::Required {
            // In a federation, "at least one" is asked of all the models together.
            let selects_some =
                |other: CheckedModel| other.outcome(self.index).is_some_and(|it| !it.applicable.is_empty());
            if !analysis.options.federated {
                return Status::Fail;
            }
            if !analysis.checked().any(selects_some) {
                return if self.unread_models() > 0 { Status::Uncertain } else { Status::Fail };
            }
        }
        if self.rests_on_damage() || self.scope.is_project() && self.unread_models() > 0 {
            Status::Uncertain
        } else if is_empty && cardinality != Cardinality::Prohibited {
            Status::Empty
        } else {
            Status::Pass
        }
    }

    /// Whether something that cannot be read in a model bears on the verdict.
    pub fn rests_on_damage(&self) -> bool {
        self.outcomes.iter().any(|it| it.outcome.is_in_doubt())
    }

    /// How many of the document's models are still being read, or cannot be.
    pub fn unread_models(&self) -> usize {
        let analysis = self.scope.analysis();
        analysis.models.len() - analysis.checked().count()
    }

    pub fn applicable_count(&self) -> usize {
        self.outcomes.iter().map(|it| it.outcome.applicable.len()).sum()
    }

    pub fn failed_count(&self) -> usize {
        self.failing_count(None)
    }

    pub fn passed_count(&self) -> usize {
        self.applicable_count() - self.failed_count()
    }

    /// How many entities fail one requirement, or with none given the specification.
    pub fn failing_count(&self, requirement: Option<usize>) -> usize {
        self.outcomes.iter().map(|it| it.outcome.failing(requirement).len()).sum()
    }

    /// The entities that fail one requirement, or with none given the specification.
    pub fn failing(&self, requirement: Option<usize>) -> impl Iterator<Item = ModelEntity<'a>> {
        self.outcomes.iter().flat_map(move |it| it.outcome.failing(requirement).iter().map(|&id| it.checked.entity(id)))
    }

    /// The applicable entities that are not [`Verdict::failing`].
    pub fn passing(&self, requirement: Option<usize>) -> impl Iterator<Item = ModelEntity<'a>> {
        self.outcomes.iter().flat_map(move |it| it.outcome.passing(requirement).map(|id| it.checked.entity(id)))
    }

    pub fn applicable(&self) -> impl Iterator<Item = ModelEntity<'a>> {
        self.outcomes.iter().flat_map(|it| it.outcome.applicable.iter().map(|&id| it.checked.entity(id)))
    }

    /// The outcome that one of this verdict's entities is from.
    pub fn outcome_of(&self, entity: ModelEntity) -> Option<&ModelOutcome<'a>> {
        self.outcomes.iter().find(|it| it.checked == entity.checked)
    }

    /// The classes of the applicable entities.
    pub fn classes(&self) -> Vec<ClassCount> {
        ClassCount::merged(self.outcomes.iter().flat_map(|it| it.outcome.classes.iter().copied()))
    }

    /// The most common causes for which entities fail a requirement, the most common first.
    pub fn groups(&self, requirement: usize) -> Vec<Group> {
        let mut groups = Vec::<Group>::new();
        for group in self.outcomes.iter().flat_map(|it| &it.outcome.requirements[requirement].groups) {
            match groups.iter_mut().find(|known| known.cause == group.cause) {
                Some(known) => {
                    known.count += group.count;
                    known.other_values = known.other_values.max(group.other_values);
                }
                None => groups.push(group.clone()),
            }
        }
        groups.sort_by_key(|group| Reverse(group.count));
        groups
    }

    /// What the facet at this position of the specification's facets lets slip through. See [`crate::check::PassedOver`].
    pub fn passed_over(&self, facet: usize) -> Vec<ClassCount> {
        let all = self.outcomes.iter().flat_map(|it| &it.outcome.passed_over);
        ClassCount::merged(all.filter(|it| it.facet == facet).flat_map(|it| it.subtypes.iter().copied()))
    }

    /// The instances of subtypes of the applicable classes, which the specification passes over.
    pub fn unchecked(&self) -> Vec<ClassCount> {
        match self.specification.meaning.leading_entity() {
            Some((position, _)) => self.passed_over(position),
            None => Vec::new(),
        }
    }

    /// Whether any facet lets entities slip through.
    pub fn passes_over_subtypes(&self) -> bool {
        self.outcomes.iter().any(|it| !it.outcome.passed_over.is_empty())
    }

    /// The document's other models in which the specification is known to select something, with how much.
    pub fn selected_elsewhere(&self) -> Vec<(CheckedModel<'a>, usize)> {
        let Scope::Model(own) = self.scope else { return Vec::new() };
        let others = own.analysis.checked().filter(|&other| other != own);
        let counts = others.filter_map(|other| Some((other, other.known_outcome(self.index)?.applicable.len())));
        counts.filter(|&(_, count)| count > 0).collect()
    }
}
