//! What is wrong with a document by itself, and how to fix it.
//!
//! This folder is the engine. Each rule is a file in `rules/`, `facts/` holds what several rules need to know, and
//! `fixes/` holds the edits that they share.

mod cache;
mod context;
mod facts;
mod finding;
mod fix_all;
mod fixes;
#[cfg(test)]
mod harness;
mod overlap;
mod rule;
mod rules;
#[cfg(test)]
mod tests;

pub use cache::Cache;
pub use context::Context;
pub use facts::part_of::possible_parts;
pub use facts::{attributes, scope, templates};
pub use finding::{Finding, Fix, Safety, Severity};
pub use fix_all::{combine, fix_all};
pub use fixes::long_lines::break_long_lines;
pub use rule::{Levels, Rule};
pub use rules::{RULES, use_data_type};

use crate::ids::{Document, Specification};

/// The findings of every rule that is not turned off, in document order.
pub fn lint(document: &Document, levels: &Levels) -> Vec<Finding> {
    let specifications: Vec<_> = document.specifications.iter().collect();
    let mut findings = run_specification_rules(document, &specifications);
    findings.extend(run_document_rules(document));
    finish(document, levels, findings)
}

/// What most rules find in some of the specifications, and outside all of them.
fn run_specification_rules(document: &Document, specifications: &[&Specification]) -> Vec<Finding> {
    if rules::is_foreign(document) {
        return Vec::new();
    }
    let is_document_rule = |rule: &Rule| rules::DOCUMENT_RULES.iter().any(|other| other.code == rule.code);
    Context::run(document, specifications, RULES.iter().copied().filter(|rule| !is_document_rule(rule)))
}

/// What the other rules find, which look at the document as a whole.
fn run_document_rules(document: &Document) -> Vec<Finding> {
    if rules::is_foreign(document) {
        return Context::run(document, &[], [rules::FOREIGN_FILE_RULE]);
    }
    // Only the upgrade of a draft needs the facts about each specification.
    let specifications = if document.draft.is_some() { document.specifications.iter().collect() } else { Vec::new() };
    Context::run(document, &specifications, rules::DOCUMENT_RULES.iter().copied())
}

/// Gives the findings their severities, and decides which of them and of their fixes are shown.
fn finish(document: &Document, levels: &Levels, mut findings: Vec<Finding>) -> Vec<Finding> {
    findings.retain_mut(|finding| {
        let Some(severity) = levels.severity(finding.code, finding.severity) else { return false };
        finding.severity = severity;
        true
    });
    let mut findings = overlap::settle(findings);
    for finding in &mut findings {
        finding.fixes.retain(|fix| !fixes::edits::leaves_empty(document, fix));
        // A syntax error can make anything look like a comment, and the upgrade moves comments itself.
        if !matches!(finding.code, "xml-syntax" | "ids-draft") {
            for fix in &mut finding.fixes {
                fix.keep_comments(document.text());
            }
        }
    }
    findings
}
