//! What is wrong with a document by itself, and how to mend it. Each rule is a file in `rules/`.

pub mod attributes;
mod context;
mod edits;
mod finding;
mod fix_all;
mod habits;
#[cfg(test)]
mod harness;
mod implication;
mod likeness;
mod link;
mod markup;
mod mention;
mod notation;
mod occurs;
mod order;
mod overlap;
mod parameter;
mod rule;
mod rules;
pub mod scope;
mod selection;
mod structure;
pub mod templates;
#[cfg(test)]
mod tests;
mod upgrade;

pub use context::Context;
pub use finding::{Finding, Fix, Safety, Severity};
pub use fix_all::fix_all;
pub use link::possible_parts;
pub use rule::{Levels, Rule};
pub use rules::{RULES, use_data_type};

use crate::ids::Document;

/// The findings of every rule that is not turned off, in document order.
pub fn lint(document: &Document, levels: &Levels) -> Vec<Finding> {
    let mut findings = Context::run(document, rules::for_document(document));
    findings.retain_mut(|finding| {
        levels.severity(finding.code, finding.severity).map(|it| finding.severity = it).is_some()
    });
    let mut findings = overlap::settle(findings);
    for finding in &mut findings {
        finding.fixes.retain(|fix| !edits::leaves_empty(document, fix));
    }
    // A syntax error can make anything look like a comment, and the upgrade moves comments itself.
    let fixes =
        findings.iter_mut().filter(|it| !matches!(it.code, "xml-syntax" | "ids-draft")).flat_map(|it| &mut it.fixes);
    fixes.for_each(|fix| fix.keep_comments(document.text()));
    findings
}
