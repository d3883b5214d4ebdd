//! Counts entities by what they or their wholes have.

use std::hash::Hash;

use rustc_hash::FxHashMap;

use super::ValueCount;
use crate::check::CheckContext;
use crate::ifc::{Edge, InstanceId, Name, Names};
use crate::schema::{DataType, Relations};

/// Real wholes are a handful of levels deep. Beyond this many steps for each entity, nothing is counted.
const MAX_STEPS_EACH: usize = 200;

/// For each key, how many entities have it, and the last of them, so that none counts twice.
pub struct Counter<K>(FxHashMap<K, (usize, Option<InstanceId>)>);

impl<K> Default for Counter<K> {
    fn default() -> Self {
        Counter(FxHashMap::default())
    }
}

/// A whole that a walk has reached, and from which entity it did so last.
struct Whole<'m, K> {
    keys: Vec<K>,
    edges: &'m [Edge],
    visitor: Option<InstanceId>,
}

impl<K: Clone + Eq + Hash> Counter<K> {
    pub fn of<I: IntoIterator<Item = K>>(ids: &[InstanceId], keys: impl Fn(InstanceId) -> I) -> Counter<K> {
        let mut counter = Counter::default();
        for &id in ids {
            keys(id).into_iter().for_each(|key| counter.add(key, id));
        }
        counter
    }

    /// Counts the keys of each entity's wholes, at any depth.
    pub fn of_wholes<I: IntoIterator<Item = K>>(
        ids: &[InstanceId],
        relations: Relations,
        CheckContext { model, containment }: CheckContext,
        keys: impl Fn(InstanceId) -> I,
    ) -> Option<Counter<K>> {
        let (mut counter, mut wholes, mut pending) = (Counter::default(), FxHashMap::default(), Vec::new());
        let mut steps_left = MAX_STEPS_EACH * ids.len().max(1000);
        for &id in ids {
            pending.push(model.graph.edges(id));
            while let Some(edges) = pending.pop() {
                steps_left = steps_left.checked_sub(edges.len())?;
                for edge in
                    edges.iter().filter(|edge| edge.whole != id && edge.leads_up_from(id, relations, containment))
                {
                    let whole = wholes.entry(edge.whole).or_insert_with(|| Whole {
                        keys: keys(edge.whole).into_iter().collect(),
                        edges: model.graph.edges(edge.whole),
                        visitor: None,
                    });
                    if whole.visitor.replace(id) != Some(id) {
                        whole.keys.iter().for_each(|key| counter.add(key.clone(), id));
                        pending.push(whole.edges);
                    }
                }
            }
        }
        Some(counter)
    }

    pub fn add(&mut self, key: K, id: InstanceId) {
        let (count, last) = self.0.entry(key).or_default();
        *count += usize::from(last.replace(id) != Some(id));
    }

    pub fn entries(self, describe: impl Fn(K) -> (String, Option<DataType>)) -> Vec<ValueCount> {
        let entry = |(key, (count, _))| {
            let (text, data_type) = describe(key);
            ValueCount { text, data_type, count, ..ValueCount::default() }
        };
        self.0.into_iter().map(entry).collect()
    }
}

impl Counter<Name> {
    pub fn named(self, names: &Names) -> Vec<ValueCount> {
        self.entries(|name| (names.text(name).into(), None))
    }
}
