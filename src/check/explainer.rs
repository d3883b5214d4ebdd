//! The facts about single entities, worked out when they are shown.

use std::sync::OnceLock;

use super::evaluator::{Evaluator, evaluator};
use super::{Cause, CheckContext, Found, Outcome};
use crate::ids::Meaning;
use crate::ifc::{Edge, InstanceId};

/// Explains the outcome of one specification. Keep it while listing many entities.
pub struct Explainer<'a> {
    meaning: &'a Meaning,
    outcome: &'a Outcome,
    context: CheckContext<'a>,
    evaluators: Vec<OnceLock<Box<dyn Evaluator<'a> + 'a>>>,
}

/// Why one entity fails one requirement.
pub struct Explanation<'a> {
    pub cause: Cause<'a>,
    /// For a partOf, the way up to the whole that is prohibited or nearly right, where there is one.
    pub path: Vec<Edge>,
    /// For a partOf, a matching whole that only references the entity.
    pub referrer: Option<InstanceId>,
}

impl<'a> Explainer<'a> {
    pub fn new(meaning: &'a Meaning, outcome: &'a Outcome, context: CheckContext<'a>) -> Explainer<'a> {
        let evaluators = meaning.requirements.iter().map(|_| OnceLock::new()).collect();
        Explainer { meaning, outcome, context, evaluators }
    }

    /// None where the entity meets the requirement.
    pub fn cause(&self, requirement: usize, id: InstanceId) -> Option<Cause<'a>> {
        self.outcome.requirements[requirement].instances.binary_search(&id).ok()?;
        self.evaluator(requirement).cause(id)
    }

    /// The cause with the instances that play a part in it.
    pub fn explain(&self, requirement: usize, id: InstanceId) -> Option<Explanation<'a>> {
        let cause = self.cause(requirement, id)?;
        let evaluator = self.evaluator(requirement);
        Some(Explanation { path: evaluator.path(id, Some(&cause)), referrer: evaluator.referrer(id), cause })
    }

    /// The value with which an entity meets a requirement.
    pub fn found(&self, requirement: usize, id: InstanceId) -> Found<'a> {
        self.evaluator(requirement).found(id)
    }

    /// The way up to the whole with which an entity meets a partOf.
    pub fn path(&self, requirement: usize, id: InstanceId) -> Vec<Edge> {
        self.evaluator(requirement).path(id, None)
    }

    fn evaluator(&self, requirement: usize) -> &dyn Evaluator<'a> {
        let prepare = || evaluator(&self.meaning.requirements[requirement], self.context);
        self.evaluators[requirement].get_or_init(prepare).as_ref()
    }
}
