//! Compiled patterns by their source, so that an edit does not recompile a document's patterns.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

use super::matcher::Matcher;
use super::parser::Parsed;

/// The total weight kept: some 4,000 everyday patterns, or 10 of the largest.
const CAPACITY: usize = 1_100_000;
/// What any compiled pattern weighs besides its size and its source.
const BASE_WEIGHT: usize = 250;

pub(super) fn matcher(source: &str, parsed: &Parsed) -> Arc<Matcher> {
    static CACHE: LazyLock<Mutex<Cache>> = LazyLock::new(Mutex::default);
    let lock = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);

    if let Some(matcher) = lock().matchers.get(source) {
        return Arc::clone(matcher);
    }
    // Compiling without the lock keeps one large pattern from holding up the other threads.
    let matcher = Arc::new(Matcher::new(&parsed.tree));
    lock().insert(source, parsed.size, Arc::clone(&matcher));
    matcher
}

#[derive(Default)]
struct Cache {
    matchers: HashMap<Box<str>, Arc<Matcher>>,
    weight: usize,
}

impl Cache {
    fn insert(&mut self, source: &str, size: usize, matcher: Arc<Matcher>) {
        let weight = BASE_WEIGHT + size.max(source.len());
        // A pattern in use holds its own matcher, so starting afresh costs one compilation each.
        if self.weight + weight > CAPACITY {
            *self = Cache::default();
        }
        if self.matchers.insert(source.into(), matcher).is_none() {
            self.weight += weight;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tree::Node;
    use super::*;

    #[test]
    fn a_full_cache_drops_old_patterns_and_keeps_the_newest() {
        let matcher = Arc::new(Matcher::new(&Node::Character('a')));
        let mut cache = Cache::default();
        for number in 0..100 {
            let source = number.to_string();
            cache.insert(&source, CAPACITY / 10, Arc::clone(&matcher));
            assert!(cache.matchers.contains_key(source.as_str()));
            assert!(cache.matchers.len() < 10);
        }
    }
}
