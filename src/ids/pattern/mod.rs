//! XML Schema regular expressions, as written in `xs:pattern`.
//!
//! A pattern matches the whole value, in time linear in the value's length. Reading a pattern is
//! cheap; it is compiled when it first meets a value. This module uses nothing else in the crate.
//!
//! A pattern may have 30,000 characters, 32 levels of brackets, 500 different sets, and about
//! 100,000 characters once its counts are written out.

mod class;
mod in_use;
mod matcher;
mod parser;
#[cfg(test)]
mod tests;
mod tree;

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use matcher::Matcher;
use parser::Parsed;

/// A valid pattern. Two patterns are equal when they are written alike.
#[derive(Clone)]
pub struct Pattern(Arc<Shared>);

struct Shared {
    source: Box<str>,
    parsed: Parsed,
    matcher: OnceLock<Matcher>,
}

/// Something in a pattern that is wrong or, as a [habit](Pattern::habits), doubtful.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct PatternError {
    /// The bytes of the pattern that are at fault.
    pub range: Range<usize>,
    /// What is wrong and what would be right.
    pub message: String,
    /// The whole pattern as its author evidently meant it. It is always a valid pattern.
    pub rewrite: Option<String>,
}

impl Pattern {
    /// Reads a pattern, or names its first fault.
    pub fn parse(source: &str) -> Result<Pattern, PatternError> {
        if let Some(known) = in_use::find(source) {
            return Ok(Pattern(known));
        }
        let (parsed, source) = (parser::parse(source)?, source.into());
        Ok(Pattern(in_use::add(Shared { source, parsed, matcher: OnceLock::new() })))
    }

    pub fn as_str(&self) -> &str {
        &self.0.source
    }

    /// Whether the whole of `value` fits the pattern.
    pub fn is_match(&self, value: &str) -> bool {
        self.0.matcher.get_or_init(|| Matcher::new(&self.0.parsed.tree)).is_match(value)
    }

    /// What was accepted though it is probably not meant, or strict validators refuse it: `^` and
    /// `$` as anchors, needless backslashes, and loose hyphens in brackets. Each kind is listed
    /// once, and its rewrite fixes every occurrence.
    pub fn habits(&self) -> &[PatternError] {
        &self.0.parsed.habits
    }
}

/// The pattern that matches exactly `text`.
pub fn escape(text: &str) -> String {
    let mut pattern = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '\n' => pattern.push_str(r"\n"),
            '\r' => pattern.push_str(r"\r"),
            '\t' => pattern.push_str(r"\t"),
            // XSD has no `\$`, and a bare one looks like an anchor.
            '$' => pattern.push_str("[$]"),
            '\\' | '|' | '.' | '?' | '*' | '+' | '(' | ')' | '{' | '}' | '[' | ']' | '^' => {
                pattern.extend(['\\', character]);
            }
            _ => pattern.push(character),
        }
    }
    pattern
}

impl fmt::Debug for Pattern {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.debug_tuple("Pattern").field(&self.as_str()).finish()
    }
}

impl PartialEq for Pattern {
    fn eq(&self, other: &Self) -> bool {
        self.as_str() == other.as_str()
    }
}

impl Eq for Pattern {}

impl Hash for Pattern {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.as_str().hash(state);
    }
}
