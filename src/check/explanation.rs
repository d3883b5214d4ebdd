//! Words for single entities, made when they are shown.

use std::sync::OnceLock;

use super::judge::{self, Judge};
use super::{CheckContext, Outcome, Reason};
use crate::ids::{Cardinality, Facet, Meaning};
use crate::ifc::InstanceId;

/// Explains the outcome of one specification. Keep it while listing many entities.
pub struct Explainer<'a> {
    meaning: &'a Meaning,
    outcome: &'a Outcome,
    against: CheckContext<'a>,
    judges: Vec<OnceLock<Box<dyn Judge + 'a>>>,
}

impl<'a> Explainer<'a> {
    pub fn new(meaning: &'a Meaning, outcome: &'a Outcome, against: CheckContext<'a>) -> Explainer<'a> {
        Explainer { meaning, outcome, against, judges: meaning.requirements.iter().map(|_| OnceLock::new()).collect() }
    }

    /// Why a failed entity fails, each reason with its requirement; with none where the entity is
    /// itself prohibited.
    pub fn reasons(&self, id: InstanceId) -> Vec<(Option<&'a Facet>, String)> {
        if self.meaning.cardinality == Cardinality::Prohibited {
            return vec![(
                None,
                format!("is prohibited: the model must have no {}", crate::ids::subject(&self.meaning.applicability)),
            )];
        }
        let requirements = self.meaning.requirements.iter().enumerate();
        requirements.filter_map(|(index, facet)| Some((Some(facet), self.reason(index, id)?.into_text()))).collect()
    }

    /// Why an entity fails one requirement; none where it meets it.
    pub fn reason(&self, requirement: usize, id: InstanceId) -> Option<Reason> {
        self.outcome.requirements[requirement].instances.binary_search(&id).ok()?;
        self.judge(requirement).reason(id)
    }

    /// The chain or value with which an entity meets one requirement; none where it has nothing there.
    pub fn evidence(&self, requirement: usize, id: InstanceId) -> Option<String> {
        self.judge(requirement).evidence(id)
    }

    fn judge(&self, requirement: usize) -> &dyn Judge {
        self.judges[requirement]
            .get_or_init(|| judge::judge(&self.meaning.requirements[requirement], self.against))
            .as_ref()
    }
}
