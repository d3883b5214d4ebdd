//! Which of the thousand class names a value accepts.

use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Value;
use super::pattern::Pattern;
use crate::schema::{Class, ClassSet};

/// The classes of any version whose names it accepts as written.
pub fn accepted_by(name: &Value) -> ClassSet {
    let candidates = match name.restriction() {
        Some(it) if it.enumeration.is_empty() && !it.patterns.is_empty() => {
            let patterns = it.patterns.iter().flat_map(|(_, pattern)| pattern);
            let fitting = patterns.fold(ClassSet::default(), |all, pattern| all | fitting(pattern));
            if it.limits.is_empty() {
                return fitting;
            }
            fitting
        }
        Some(it) if it.enumeration.is_empty() => Class::all().collect(),
        _ => name.literals().iter().filter_map(|literal| Class::named(&literal.text)).collect(),
    };
    candidates.iter().filter(|class| name.matches(class.name())).collect()
}

/// Trying every name is too slow to repeat for each rule and keystroke. The answer is kept by the
/// pattern's text, since the pattern itself would keep its automaton.
pub fn fitting(pattern: &Pattern) -> ClassSet {
    const MAX_KEPT: usize = 2000;
    static KNOWN: LazyLock<Mutex<FxHashMap<Box<str>, ClassSet>>> = LazyLock::new(Mutex::default);
    let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);

    if let Some(&classes) = known().get(pattern.as_str()) {
        return classes;
    }
    let classes = Class::all().filter(|class| pattern.is_match(class.name())).collect();
    let mut known = known();
    if known.len() >= MAX_KEPT {
        known.clear();
    }
    known.insert(pattern.as_str().into(), classes);
    classes
}
