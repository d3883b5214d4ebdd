//! Patterns as their authors meant them. A habit, such as `^` for an anchor, is only a warning, so the rules that look
//! for errors must see through it.

use std::borrow::Cow;

use crate::ids::pattern::{Pattern, PatternError};
use crate::ids::{Constraint, Value};
use crate::text::excerpt;

/// There are three kinds of habit, and a rewrite removes one kind.
const MAX_REWRITES: usize = 3;

/// The pattern without its habits.
pub fn meant_pattern(pattern: &Pattern) -> Pattern {
    let mut meant = pattern.clone();
    for _ in 0..MAX_REWRITES {
        let rewrite = meant.habits().first().and_then(|habit| habit.rewrite.as_deref());
        match rewrite.map(Pattern::parse) {
            Some(Ok(rewritten)) => meant = rewritten,
            _ => break,
        }
    }
    meant
}

/// The value with none of the habits in its patterns.
pub fn meant_value(value: &Value) -> Cow<'_, Value> {
    let mut patterns = value.patterns().iter().flat_map(|(_, pattern)| pattern);
    if patterns.all(|pattern| pattern.habits().is_empty()) {
        return Cow::Borrowed(value);
    }
    let mut meant = value.clone();
    if let Constraint::Restriction(restriction) = &mut meant.constraint {
        for pattern in restriction.patterns.iter_mut().flat_map(|(_, pattern)| pattern) {
            *pattern = meant_pattern(pattern);
        }
    }
    Cow::Owned(meant)
}

/// A star after plain text, which is valid but seldom meant to repeat one letter.
pub fn wildcard(pattern: &str) -> Option<PatternError> {
    let stem = pattern.strip_suffix('*')?;
    let is_plain = stem.chars().all(|it| it.is_alphanumeric() || matches!(it, '_' | '-' | ' '));
    (is_plain && stem.chars().count() > 1).then(|| PatternError {
        range: stem.len()..pattern.len(),
        message: format!(
            "This `*` only repeats the character before it. For anything that starts with {0}, write `{0}.*`.",
            excerpt(stem)
        ),
        rewrite: Some(format!("{stem}.*")),
    })
}
