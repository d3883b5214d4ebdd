//! The verdicts on many specifications together, and how much of a model they cover.

use super::entity::class_counts;
use crate::analysis::{Coverage, Status, StatusCounts, Verdict};
use crate::text::{count, number};

/// `0 passed, 1 failed, 378 select nothing`
pub fn counts(counts: StatusCounts) -> String {
    let StatusCounts { passed, failed, empty, uncertain, skipped } = counts;
    let mut parts = vec![format!("{} passed", number(passed)), format!("{} failed", number(failed))];
    if empty > 0 {
        parts.push(count(empty, "selects nothing", "select nothing"));
    }
    if uncertain > 0 {
        parts.push(format!("{} uncertain", number(uncertain)));
    }
    if skipped > 0 {
        parts.push(format!("{} skipped", number(skipped)));
    }
    parts.join(", ")
}

/// `1 error, 0 warnings`
pub fn problems(errors: usize, warnings: usize) -> String {
    if errors + warnings == 0 {
        return "no errors or warnings".into();
    }
    format!("{}, {}", count(errors, "error", "errors"), count(warnings, "warning", "warnings"))
}

/// The word on a badge.
pub fn status(status: Status) -> &'static str {
    match status {
        Status::Pass => "Pass",
        Status::Fail => "Fail",
        Status::Empty => "Selects nothing",
        Status::Uncertain => "Uncertain",
        Status::Skipped => "Not checked",
    }
}

/// How many of the verdicts pass over subtypes, as a sentence; none where none does.
pub fn subtypes<'a>(verdicts: impl Iterator<Item = Verdict<'a>>) -> Option<String> {
    let affected = Some(verdicts.filter(Verdict::passes_over_subtypes).count()).filter(|&affected| affected > 0)?;
    Some(format!(
        "{} entities of a subtype unchecked.",
        count(affected, "specification leaves", "specifications leave")
    ))
}

/// `1 of 218 elements is selected by a specification`
pub fn selected_share(coverage: &Coverage) -> String {
    let is = if coverage.selected == 1 { "is" } else { "are" };
    let elements = count(coverage.elements, "element", "elements");
    format!("{} of {elements} {is} selected by a specification", number(coverage.selected))
}

/// The share that is selected and the most frequent classes that are not, as sentences. None for a model without elements.
pub fn coverage(coverage: &Coverage, most_classes: usize) -> Option<String> {
    let share = (coverage.elements > 0).then(|| selected_share(coverage))?;
    if coverage.unselected.is_empty() {
        return Some(format!("{share}."));
    }
    Some(format!("{share}. Not selected: {}.", class_counts(&coverage.unselected, most_classes)))
}
