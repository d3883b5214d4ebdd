//! The verdict of one specification on one model. Lists of instances are in order.

use super::Reason;
use crate::ifc::InstanceId;

#[derive(Debug, PartialEq, Eq)]
pub struct Outcome {
    pub is_pass: bool,
    pub applicable: Vec<InstanceId>,
    /// The applicable entities in words, such as "102 IFCDOOR". It is kept because making it visits them all.
    pub tally: String,
    /// Those that fail a requirement, or all applicable ones where the specification prohibits them.
    pub failed: Vec<InstanceId>,
    /// For each applicability facet, how many entities are left after it. An entity facet goes first.
    pub remaining: Vec<usize>,
    /// For each requirement.
    pub requirements: Vec<Failures>,
    /// A sentence on what the specification narrowly misses in the model, such as a subtype.
    pub note: Option<String>,
    /// How many entities would get another verdict under the other `containment` setting.
    pub containment_differences: usize,
}

#[derive(Debug, Default, PartialEq, Eq)]
pub struct Failures {
    pub instances: Vec<InstanceId>,
    /// The few most common reasons, the most common first.
    pub groups: Vec<Group>,
    /// A sentence on the near misses among them all, for where the groups leave some out.
    pub note: Option<String>,
}

/// Entities that fail for the same reason.
#[derive(Debug, PartialEq, Eq)]
pub struct Group {
    pub count: usize,
    /// The first few of them.
    pub examples: Vec<InstanceId>,
    pub reason: Reason,
}

impl Outcome {
    pub fn passed(&self) -> impl Iterator<Item = InstanceId> {
        without(&self.applicable, &self.failed)
    }

    pub fn passed_count(&self) -> usize {
        self.applicable.len() - self.failed.len()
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
