//! Applying fixes until none is left.

use std::collections::BTreeMap;

use super::{Levels, Safety, lint};
use crate::ids::Document;
use crate::xml::{self, Edit};

/// Fixes that uncover each other settle in a few rounds; this only stops two that undo each other.
const MOST_ROUNDS: usize = 30;

/// The text after all fixes that take no more liberty than `most`, and how many there were.
pub fn fix_all(text: &str, levels: &Levels, most: Safety) -> (String, usize) {
    let mut document = Document::parse(text);
    let mut applied = 0;
    for _ in 0..MOST_ROUNDS {
        let findings = lint(&document, levels);
        let mut taken = BTreeMap::<usize, usize>::new();
        let mut edits = Vec::<&Edit>::new();
        let mut round = 0;
        for fix in findings.iter().filter_map(|finding| finding.fix_within(most)) {
            // A fix that meets another waits for the next round, where it is made anew.
            let is_free =
                |edit: &Edit| taken.range(..=edit.span.end).next_back().is_none_or(|(_, &end)| end < edit.span.start);
            if fix.edits.iter().all(is_free) {
                taken.extend(fix.edits.iter().map(|edit| (edit.span.start, edit.span.end)));
                edits.extend(&fix.edits);
                round += 1;
            }
        }
        if edits.is_empty() {
            break;
        }
        let fixed = Document::parse(xml::apply(document.text(), edits));
        if fixed.text() == document.text() || fixed.tree.errors().len() > document.tree.errors().len() {
            break;
        }
        (document, applied) = (fixed, applied + round);
    }
    (document.text().to_owned(), applied)
}
