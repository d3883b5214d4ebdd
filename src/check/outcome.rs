//! What one specification finds in one model. Lists of instances are in order.

use super::{ClassCount, DeadEnd, Failures, PassedOver};
use crate::ids::Key;
use crate::ifc::{Containment, InstanceId};

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub applicable: Vec<InstanceId>,
    /// The classes of the applicable entities, as far as a schema knows them.
    pub classes: Vec<ClassCount>,
    /// Those that fail a requirement, or all applicable ones where the specification prohibits them.
    pub failed: Vec<InstanceId>,
    /// For each applicability facet, how many entities are left after it. An entity facet goes first.
    pub remaining: Vec<usize>,
    /// For each requirement.
    pub requirements: Vec<Failures>,
    /// The key of each requirement; empty where none had to be looked at.
    pub(super) evaluated: Vec<Key>,
    /// Why nothing is selected, where the model has something close.
    pub dead_end: Option<DeadEnd>,
    /// Entities that may or may not be applicable, because a value that decides it cannot be read.
    pub unreadable: Vec<InstanceId>,
    /// Something that cannot be read in the model could have made the specification fail.
    pub rests_on_damage: bool,
    /// The facets that let entities slip through, because they name a class without its subtypes.
    pub passed_over: Vec<PassedOver>,
    /// Each other value of `containment` that would give entities another verdict, with their number.
    pub containment_changes: Vec<(Containment, usize)>,
}

impl Outcome {
    /// The applicable entities that are not [`Outcome::failing`].
    pub fn passing(&self, requirement: Option<usize>) -> impl Iterator<Item = InstanceId> {
        without(&self.applicable, self.failing(requirement))
    }

    /// The entities that fail one requirement, or with none given the specification.
    pub fn failing(&self, requirement: Option<usize>) -> &[InstanceId] {
        match requirement {
            Some(position) => &self.requirements[position].instances,
            None => &self.failed,
        }
    }

    pub(super) fn failures_of(&self, requirement: &Key) -> Option<&Failures> {
        Some(&self.requirements[self.evaluated.iter().position(|key| key == requirement)?])
    }

    /// Whether a pass cannot be trusted.
    pub fn is_in_doubt(&self) -> bool {
        self.rests_on_damage || !self.unreadable.is_empty()
    }
}

/// The members of one ordered list that another lacks.
pub(super) fn without<'a>(all: &'a [InstanceId], excluded: &'a [InstanceId]) -> impl Iterator<Item = InstanceId> + 'a {
    let mut excluded = excluded.iter().peekable();
    all.iter().copied().filter(move |id| {
        while excluded.next_if(|&next| next < id).is_some() {}
        excluded.peek() != Some(&id)
    })
}
