//! The faults and habits met while reading, and the rewrites that fix them.

use std::ops::Range;

use super::super::{PatternError, escape};
use super::{Reading, fault};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Habit {
    Anchor,
    NeedlessEscape,
    LooseHyphen,
}

#[derive(Default)]
pub(super) struct Notes {
    first_fault: Option<PatternError>,
    edits: Vec<Edit>,
    has_wildcards: bool,
}

struct Edit {
    range: Range<usize>,
    text: String,
    habit: Option<Habit>,
}

impl Notes {
    /// Notes a fault that `text` in its place would fix.
    pub(super) fn fix(&mut self, range: Range<usize>, message: impl Into<String>, text: impl Into<String>) {
        self.first_fault.get_or_insert_with(|| fault(range.clone(), message));
        self.edit(range, text);
    }

    /// Notes a `*` or `?` that was meant as in a file search.
    pub(super) fn wildcard(&mut self, source: &str, mut error: PatternError) {
        let text = if &source[error.range.clone()] == "*" { ".*" } else { "." };
        self.edit(error.range.clone(), text);
        self.has_wildcards = true;
        if self.first_fault.is_none() {
            error.rewrite = from_wildcards(source);
            self.first_fault = Some(error);
        }
    }

    /// Notes a change that belongs to the fix of an earlier fault.
    pub(super) fn edit(&mut self, range: Range<usize>, text: impl Into<String>) {
        self.edits.push(Edit { range, text: text.into(), habit: None });
    }

    pub(super) fn habit(&mut self, habit: Habit, range: Range<usize>, text: impl Into<String>) {
        self.edits.push(Edit { range, text: text.into(), habit: Some(habit) });
    }

    /// Whether the author has shown that a `*` after a letter is meant as a wildcard too.
    pub(super) fn has_wildcards(&self) -> bool {
        self.has_wildcards
    }

    pub(super) fn has(&self, habit: Habit) -> bool {
        self.edits_of(habit).next().is_some()
    }

    /// The first fault, or else what was read together with its habits.
    pub(super) fn conclude<T>(mut self, source: &str, reading: Reading<T>) -> Reading<(T, Vec<PatternError>)> {
        if let Some(mut error) = self.first_fault.take() {
            if error.rewrite.is_none() && reading.is_ok() {
                error.rewrite = Some(apply(source, self.edits.iter()));
            }
            return Err(error);
        }
        let habits = [Habit::Anchor, Habit::NeedlessEscape, Habit::LooseHyphen];
        let habits = habits.into_iter().filter_map(|habit| self.describe(source, habit));
        Ok((reading?, habits.collect()))
    }

    fn edits_of(&self, habit: Habit) -> impl Iterator<Item = &Edit> {
        self.edits.iter().filter(move |edit| edit.habit == Some(habit))
    }

    fn describe(&self, source: &str, habit: Habit) -> Option<PatternError> {
        let first = self.edits_of(habit).next()?;
        let mut range = first.range.clone();
        let message = match habit {
            Habit::Anchor => {
                range.end = self.edits_of(habit).last()?.range.end;
                let uses = |sign| self.edits_of(habit).any(|edit| &source[edit.range.clone()] == sign);
                let (subject, place, it) = match (uses("^"), uses("$")) {
                    (true, true) => ("`^` and `$` are ordinary characters", "contain", "them"),
                    (true, false) => ("`^` is an ordinary character", "start with", "it"),
                    (false, _) => ("`$` is an ordinary character", "end with", "it"),
                };
                format!(
                    "{subject} in an IDS pattern, so a value would have to {place} {it}. Remove \
                     {it}: a pattern always matches the whole value."
                )
            }
            Habit::NeedlessEscape => format!(
                "`{}` needs no backslash in an IDS pattern, and strict validators refuse it. \
                 Write `{}`.",
                &source[range.clone()],
                first.text
            ),
            Habit::LooseHyphen => "This `-` is not part of a range, and strict validators allow \
                                   that only first or last in the brackets. Write `\\-`."
                .to_owned(),
        };
        let rewrite = apply(source, self.edits_of(habit));
        Some(PatternError { range, message, rewrite: Some(rewrite) })
    }
}

/// Applies edits that come in the order of the source, leaving out any that overlaps an earlier.
fn apply<'a>(source: &str, edits: impl Iterator<Item = &'a Edit>) -> String {
    let mut rewrite = String::new();
    let mut copied = 0;
    for edit in edits {
        if let Some(kept) = source.get(copied..edit.range.start) {
            rewrite.extend([kept, &edit.text]);
            copied = edit.range.end;
        }
    }
    rewrite + &source[copied..]
}

/// Translates text such as `*glass*`, provided that nothing in it looks like a real pattern.
fn from_wildcards(source: &str) -> Option<String> {
    if source.contains(['\\', '[', '{', '^', '$']) || source.contains("(?") {
        return None;
    }
    let mut rewrite = String::new();
    let mut characters = source.chars().peekable();
    while let Some(character) = characters.next() {
        match character {
            '*' if rewrite.ends_with(".*") => {}
            '*' => rewrite.push_str(".*"),
            '.' if characters.peek() == Some(&'*') => {}
            '?' => rewrite.push('.'),
            '|' => rewrite.push('|'),
            '(' | ')' if source.contains('|') => rewrite.push(character),
            _ => rewrite.push_str(&escape(character.encode_utf8(&mut [0; 4]))),
        }
    }
    Some(rewrite)
}
