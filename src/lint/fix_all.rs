//! Applying fixes until none is left.

use std::collections::BTreeMap;

use super::{Fix, Levels, Safety, break_long_lines, lint};
use crate::ids::Document;
use crate::text::{self, Edit, Span};

/// Fixes that uncover each other settle in a few rounds; this only stops two that undo each other.
const MAX_ROUNDS: usize = 30;

/// The text after all fixes that take no more liberty than `limit`, and how many there were.
pub fn fix_all(text: &str, levels: &Levels, limit: Safety) -> (String, usize) {
    let mut document = Document::parse(text);
    let mut applied = 0;
    for _ in 0..MAX_ROUNDS {
        let findings = lint(&document, levels);
        let fixes = independent(findings.iter().filter_map(|finding| finding.fix_within(limit)));
        let Some((fixed, count)) = apply(&document, &fixes) else { break };
        document = fixed;
        applied += count;
    }
    (document.text().to_owned(), applied)
}

/// The fixes whose edits meet no earlier one's. The others wait for the next round, where they are made anew.
fn independent<'a>(fixes: impl Iterator<Item = &'a Fix>) -> Vec<&'a Fix> {
    let mut chosen = Vec::new();
    // The end of each chosen edit, by its start.
    let mut ends = BTreeMap::<usize, usize>::new();
    for fix in fixes {
        let is_free = |edit: &Edit| match ends.range(..=edit.span.end).next_back() {
            Some((_, &end)) => end < edit.span.start,
            None => true,
        };
        if fix.edits.iter().all(is_free) {
            ends.extend(fix.edits.iter().map(|edit| (edit.span.start, edit.span.end)));
            chosen.push(fix);
        }
    }
    chosen
}

/// The edits of as many of the fixes as can be applied at once, and the number of those fixes. An edit that several
/// of them need, such as the declaration of a prefix, is made once.
pub fn combine<'a>(fixes: impl Iterator<Item = &'a Fix>) -> (Vec<Edit>, usize) {
    let mut taken = BTreeMap::<Span, &Edit>::new();
    let (mut edits, mut count) = (Vec::new(), 0);
    for fix in fixes {
        let new: Vec<_> = fix.edits.iter().filter(|edit| taken.get(&edit.span) != Some(edit)).collect();
        let is_free = |edit: &&Edit| {
            let before = taken.range(..=Span::new(edit.span.end, usize::MAX)).next_back();
            before.is_none_or(|(span, _)| span.end < edit.span.start)
        };
        if !new.is_empty() && new.iter().all(is_free) {
            taken.extend(new.iter().map(|&edit| (edit.span, edit)));
            edits.extend(new.into_iter().cloned());
            count += 1;
        }
    }
    (edits, count)
}

/// The document after the fixes, or after some of them where together they would break its syntax, as two that
/// add the same attribute do.
fn apply(document: &Document, fixes: &[&Fix]) -> Option<(Document, usize)> {
    let mut edits: Vec<_> = fixes.iter().flat_map(|fix| fix.edits.clone()).collect();
    break_long_lines(&document.tree, &mut edits);
    let text = text::apply(document.text(), &edits);
    if text == document.text() {
        return None;
    }
    let fixed = Document::parse(text);
    if fixed.tree.errors().len() <= document.tree.errors().len() {
        return Some((fixed, fixes.len()));
    }
    if fixes.len() < 2 {
        return None;
    }
    let (first, second) = fixes.split_at(fixes.len() / 2);
    apply(document, first).or_else(|| apply(document, second))
}
