//! Values that documents share by a key, and that end when the last of them lets go.

use std::collections::HashMap;
use std::hash::Hash;
use std::sync::{Arc, Mutex, Weak};

use crate::workspace::lock;

pub struct Registry<K, V>(Mutex<HashMap<K, Weak<V>>>);

impl<K, V> Default for Registry<K, V> {
    fn default() -> Self {
        Registry(Mutex::default())
    }
}

impl<K: Eq + Hash, V> Registry<K, V> {
    /// `create` runs under the lock, so it must not call the file system.
    pub fn get_or_create(&self, key: K, create: impl FnOnce(&K) -> V) -> Arc<V> {
        let mut values = lock(&self.0);
        if let Some(value) = values.get(&key).and_then(Weak::upgrade) {
            return value;
        }
        values.retain(|_, value| value.strong_count() > 0);
        let value = Arc::new(create(&key));
        values.insert(key, Arc::downgrade(&value));
        value
    }
}
