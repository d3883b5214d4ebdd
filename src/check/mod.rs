//! Specification × model to outcomes. Why an entity fails is data until someone is shown it.

mod attribute;
pub mod census;
mod classification;
mod comparison;
pub mod damage;
mod entity;
mod explanation;
mod judge;
mod material;
mod name_test;
mod outcome;
mod part_of;
mod property;
mod selection;
pub mod show;

pub use explanation::Explainer;
pub use judge::Reason;
pub use name_test::is_alike;
pub use outcome::{Failures, Group, Outcome};
pub use selection::needed_classes;

use crate::ids::{Cardinality, Meaning};
use crate::ifc::{Containment, InstanceId, Model};

/// What a specification is checked against. The model must hold its [`needed_classes`].
#[derive(Clone, Copy)]
pub struct CheckContext<'a> {
    pub model: &'a Model,
    pub containment: Containment,
}

pub fn check(meaning: &Meaning, against: CheckContext) -> Outcome {
    let mut outcome = outcome(meaning, against);
    if meaning.containment_facet().is_some() {
        let containment = match against.containment {
            Containment::Strict => Containment::Inherited,
            _ => Containment::Strict,
        };
        outcome.containment_differences =
            differences(&outcome, &self::outcome(meaning, CheckContext { containment, ..against }));
    }
    outcome
}

fn outcome(meaning: &Meaning, against: CheckContext) -> Outcome {
    let selection::Selection { applicable, remaining, note } = selection::select(meaning, against);
    let is_prohibited = meaning.cardinality == Cardinality::Prohibited;
    let failures = |facet| match is_prohibited || applicable.is_empty() {
        true => Failures::default(),
        false => judge::judge(facet, against).failures(&applicable),
    };
    let requirements: Vec<_> = meaning.requirements.iter().map(failures).collect();
    let mut failed = if is_prohibited { applicable.clone() } else { Vec::new() };
    failed.extend(requirements.iter().flat_map(|failures| &failures.instances));
    failed.sort();
    failed.dedup();
    Outcome {
        is_pass: failed.is_empty() && !(applicable.is_empty() && meaning.cardinality == Cardinality::Required),
        tally: show::tally(against.model, &applicable),
        applicable,
        failed,
        remaining,
        requirements,
        note,
        containment_differences: 0,
    }
}

/// How many entities are selected by one outcome alone, or fail in one alone.
fn differences(a: &Outcome, b: &Outcome) -> usize {
    let mut differing: Vec<InstanceId> = Vec::new();
    for (a, b) in [(&a.applicable, &b.applicable), (&a.failed, &b.failed)] {
        differing.extend(outcome::without(a, b).chain(outcome::without(b, a)));
    }
    differing.sort();
    differing.dedup();
    differing.len()
}

#[cfg(test)]
mod tests;
