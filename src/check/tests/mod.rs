mod damage;
mod empty_values;
mod facets;
mod part_of;
mod units;

use super::*;
use crate::fixture::{document, specification};
use crate::ids::Document;
use crate::wording::reason::explained;

/// The outcome, and each failed entity as `#12 reason`.
fn run_with(
    model: &Model,
    containment: Containment,
    applicability: &str,
    requirements: &str,
) -> (Outcome, Vec<String>) {
    let read = Document::parse(document(&specification(applicability, requirements))).specifications.remove(0);
    assert_eq!(read.defect, None);
    let context = CheckContext { model, containment };
    let outcome = check(&read.meaning, context);
    let explainer = Explainer::new(&read.meaning, &outcome, context);
    let mut reasons = Vec::new();
    for &id in &outcome.failed {
        for (position, facet) in read.meaning.requirements.iter().enumerate() {
            if let Some(explanation) = explainer.explain(position, id) {
                reasons.push(format!("#{} {}", model.get(id).number(), explained(facet, model, id, &explanation)));
            }
        }
    }
    drop(explainer);
    (outcome, reasons)
}

fn run(model: &Model, applicability: &str, requirements: &str) -> (Outcome, Vec<String>) {
    run_with(model, Containment::Strict, applicability, requirements)
}

/// The reasons of the failing instances of a class, of which there must be some.
fn reasons(model: &Model, class: &str, requirements: &str) -> Vec<String> {
    let (outcome, reasons) = run(model, &crate::fixture::entity(class), requirements);
    assert!(!outcome.applicable.is_empty());
    reasons
}

const NONE: [&str; 0] = [];
