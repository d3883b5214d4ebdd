//! Applying fixes until none is left.

use std::collections::BTreeMap;

use super::{Fix, Levels, Safety, lint};
use crate::ids::Document;
use crate::text::{self, Edit};

/// Fixes that uncover each other settle in a few rounds; this only stops two that undo each other.
const MAX_ROUNDS: usize = 30;

/// The text after all fixes that take no more liberty than `limit`, and how many there were.
pub fn fix_all(text: &str, levels: &Levels, limit: Safety) -> (String, usize) {
    let mut document = Document::parse(text);
    let mut applied = 0;
    for _ in 0..MAX_ROUNDS {
        let findings = lint(&document, levels);
        let fixes = apart(findings.iter().filter_map(|finding| finding.fix_within(limit)));
        let Some((fixed, count)) = apply(&document, &fixes) else { break };
        (document, applied) = (fixed, applied + count);
    }
    (document.text().to_owned(), applied)
}

/// A fix that meets another waits for the next round, where it is made anew.
fn apart<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Vec<&'a Fix> {
    let mut taken = BTreeMap::<usize, usize>::new();
    let take = |fix: &&Fix| {
        let is_free =
            |edit: &Edit| taken.range(..=edit.span.end).next_back().is_none_or(|(_, &end)| end < edit.span.start);
        let is_apart = fix.edits.iter().all(is_free);
        taken.extend(fix.edits.iter().filter(|_| is_apart).map(|edit| (edit.span.start, edit.span.end)));
        is_apart
    };
    fixes.filter(take).collect()
}

/// The document after the fixes, or after some of them where together they would break its syntax, as two that
/// add the same attribute do.
fn apply(document: &Document, fixes: &[&Fix]) -> Option<(Document, usize)> {
    let text = text::apply(document.text(), fixes.iter().flat_map(|fix| &fix.edits));
    if text == document.text() {
        return None;
    }
    let fixed = Document::parse(text);
    if fixed.tree.errors().len() <= document.tree.errors().len() {
        return Some((fixed, fixes.len()));
    }
    let (first, second) = fixes.split_at(Some(fixes.len() / 2).filter(|&half| half > 0)?);
    apply(document, first).or_else(|| apply(document, second))
}
