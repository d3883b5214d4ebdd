mod facets;
mod part_of;
mod units;

use super::*;
use crate::fixture::{document, specification};
use crate::ids::Document;

/// The outcome, and each failed entity as `#12 reason`.
fn run_with(
    model: &Model,
    containment: Containment,
    applicability: &str,
    requirements: &str,
) -> (Outcome, Vec<String>) {
    let read = Document::parse(document(&specification(applicability, requirements))).specifications.remove(0);
    assert_eq!(read.defect, None);
    let against = CheckContext { model, containment };
    let outcome = check(&read.meaning, against);
    let explainer = Explainer::new(&read.meaning, &outcome, against);
    let explain =
        |&id| explainer.reasons(id).into_iter().map(move |(_, text)| format!("#{} {text}", model.get(id).number()));
    let reasons = outcome.failed.iter().flat_map(explain).collect();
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
