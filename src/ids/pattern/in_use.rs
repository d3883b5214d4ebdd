//! The patterns that some document holds, by their source. An edited document takes over what has been
//! worked out for its patterns, and a half-typed pattern is freed with the text that had it.

use std::collections::HashMap;
use std::sync::{Arc, LazyLock, Mutex, MutexGuard, PoisonError, Weak};

use super::Shared;

/// No pattern may be dropped while this is held.
fn table() -> MutexGuard<'static, HashMap<Box<str>, Weak<Shared>>> {
    static TABLE: LazyLock<Mutex<HashMap<Box<str>, Weak<Shared>>>> = LazyLock::new(Mutex::default);
    TABLE.lock().unwrap_or_else(PoisonError::into_inner)
}

pub(super) fn find(source: &str) -> Option<Arc<Shared>> {
    table().get(source)?.upgrade()
}

pub(super) fn add(pattern: Shared) -> Arc<Shared> {
    let pattern = Arc::new(pattern);
    table().insert(pattern.source.clone(), Arc::downgrade(&pattern));
    pattern
}

impl Drop for Shared {
    fn drop(&mut self) {
        let mut table = table();
        // Another thread may have read the same source anew.
        if table.get(&self.source).is_some_and(|entry| entry.strong_count() == 0) {
            table.remove(&self.source);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::Pattern;
    use super::*;

    #[test]
    fn a_pattern_is_shared_while_it_is_held_and_then_freed() {
        let source = "only (this|that) test";
        let (first, second) = (Pattern::parse(source).unwrap(), Pattern::parse(source).unwrap());
        assert!(first.is_match("only this test"));
        drop(first);
        assert!(second.0.matcher.get().is_some());
        assert!(table().contains_key(source));
        drop(second);
        assert!(!table().contains_key(source));
    }
}
