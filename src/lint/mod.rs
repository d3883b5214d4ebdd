//! What is wrong with a document by itself, and how to mend it. Each rule is a file in `rules/`.

pub mod attributes;
mod context;
mod finding;
mod fix_all;
#[cfg(test)]
mod harness;
mod likeness;
mod link;
mod markup;
mod mention;
mod notation;
mod order;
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
pub use rules::RULES;

use crate::ids::Document;

/// The findings of every rule that is not turned off, in document order.
pub fn lint(document: &Document, levels: &Levels) -> Vec<Finding> {
    let mut findings = Context::run(document, rules::for_document(document));
    findings.retain_mut(|finding| {
        levels.severity(finding.code, finding.severity).map(|it| finding.severity = it).is_some()
    });
    // One mistake gives one diagnostic: on the same text, the rule that is listed first speaks.
    findings.sort_by_key(|finding| finding.span);
    let place = |finding: &Finding| RULES.iter().position(|rule| rule.code == finding.code);
    findings.dedup_by(|next, kept| {
        let is_same_text = next.span == kept.span || next.span.start < kept.span.end && next.code != kept.code;
        if is_same_text && place(next) < place(kept) {
            std::mem::swap(next, kept);
        }
        is_same_text
    });
    // A syntax error can make anything look like a comment, and the upgrade moves comments itself.
    let fixes =
        findings.iter_mut().filter(|it| !matches!(it.code, "xml-syntax" | "ids-draft")).flat_map(|it| &mut it.fixes);
    fixes.for_each(|fix| fix.keep_comments(document.text()));
    findings
}
