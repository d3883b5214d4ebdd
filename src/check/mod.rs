//! A specification and a model to an [`Outcome`]. Why an entity fails is a typed [`Cause`]; no sentence is made here.

mod cause;
mod classes;
mod comparison;
mod containment;
pub mod damage;
mod dead_end;
mod evaluator;
mod explainer;
mod facets;
mod failures;
mod name_matcher;
mod outcome;
mod selection;
mod subtypes;
pub mod value_counts;

pub use cause::{Cause, CauseKind, Code, Found, NearMiss};
pub use classes::{ClassCount, needed_classes};
pub use dead_end::DeadEnd;
pub use explainer::{Explainer, Explanation};
pub use failures::{Failures, Group};
pub use name_matcher::is_alike;
pub use outcome::Outcome;
pub use subtypes::PassedOver;

use self::evaluator::{IsWanted, evaluator};
use self::selection::Selection;
use crate::ids::{Cardinality, Meaning};
use crate::ifc::{Containment, Model};

/// What a specification is checked against. The model must hold its [`needed_classes`].
#[derive(Clone, Copy)]
pub struct CheckContext<'a> {
    pub model: &'a Model,
    pub containment: Containment,
}

pub fn check(meaning: &Meaning, context: CheckContext) -> Outcome {
    run(meaning, context, None, &|| true)
}

/// Gives up within a few thousand entities once `is_wanted` says no. It must not say yes again after that.
///
/// `related` is an outcome in the same context whose specification has the same [`Meaning::applicability_key`], such as
/// this one before an edit. Its selection is taken over, and its failures for each requirement that the two share.
pub fn check_while(
    meaning: &Meaning,
    context: CheckContext,
    related: Option<&Outcome>,
    is_wanted: IsWanted,
) -> Option<Outcome> {
    let outcome = run(meaning, context, related, is_wanted);
    is_wanted().then_some(outcome)
}

fn run(meaning: &Meaning, context: CheckContext, related: Option<&Outcome>, is_wanted: IsWanted) -> Outcome {
    let selection = related.map_or_else(|| selection::select(meaning, context, is_wanted), Selection::of);
    let applicable = selection.applicable;
    let is_prohibited = meaning.cardinality == Cardinality::Prohibited;
    let mut failed = if is_prohibited { applicable.clone() } else { Vec::new() };
    let (mut requirements, mut evaluated) = (Vec::new(), Vec::new());
    for facet in &meaning.requirements {
        if is_prohibited || applicable.is_empty() || !is_wanted() {
            requirements.push(Failures::default());
            continue;
        }
        let key = facet.key();
        let failures = match related.and_then(|related| related.failures_of(&key)) {
            Some(known) => known.clone(),
            None => Failures::among(&applicable, &*evaluator(facet, context), is_wanted),
        };
        failed.extend(&failures.instances);
        requirements.push(failures);
        evaluated.push(key);
    }
    failed.sort();
    failed.dedup();
    let mut outcome = Outcome {
        classes: selection.classes,
        applicable,
        failed,
        remaining: selection.remaining,
        requirements,
        evaluated,
        dead_end: selection.dead_end,
        unreadable: selection.unreadable,
        rests_on_damage: damage::rests_on_damage(meaning, context.model),
        passed_over: Vec::new(),
        containment_changes: Vec::new(),
    };
    outcome.passed_over = subtypes::passed_over(meaning, &outcome, context, is_wanted);
    outcome.containment_changes = containment::changes(meaning, &outcome, context, is_wanted);
    outcome
}

#[cfg(test)]
mod tests;
