//! Links from instances to instances, as one sorted list.

use rayon::prelude::*;

use super::{InstanceId, Store};
use crate::schema::ClassSet;

pub(super) type Pair = (InstanceId, InstanceId);

pub(super) struct Links(Vec<Pair>);

impl Links {
    pub fn new(mut pairs: Vec<Pair>) -> Links {
        pairs.par_sort_unstable();
        pairs.dedup();
        Links(pairs)
    }

    pub fn from(&self, id: InstanceId) -> impl ExactSizeIterator<Item = InstanceId> + Clone {
        run(&self.0, |pair| pair.0, id).iter().map(|pair| pair.1)
    }

    /// Every instance that is linked to, once.
    pub fn targets(&self) -> Vec<InstanceId> {
        let mut targets: Vec<_> = self.0.iter().map(|pair| pair.1).collect();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

/// The items with this key, in a list that is sorted by it.
#[inline]
pub(super) fn run<T>(sorted: &[T], key: impl Fn(&T) -> InstanceId, id: InstanceId) -> &[T] {
    let rest = &sorted[sorted.partition_point(|item| key(item) < id)..];
    &rest[..rest.iter().take_while(|item| key(item) == id).count()]
}

/// What the instances of a class and its subtypes link: each in the attribute `from` to each in `to`.
/// An empty name stands for the instance itself.
pub(super) fn pairs(store: &Store, class: &str, from: &str, to: &str) -> Vec<Pair> {
    let mut pairs = Vec::new();
    for class in ClassSet::ever_under(class).iter().filter(|&class| store.count(class) > 0) {
        let position = |name| store.attributes(class).iter().position(|attribute| attribute.name == name);
        let positions = [position(from), position(to)];
        if positions[0].is_none() && !from.is_empty() || positions[1].is_none() && !to.is_empty() {
            continue;
        }
        let needed = positions.into_iter().flatten().max().map_or(0, |last| last + 1);
        let parts = store.of_class(class).par_chunks(4096).map(|ids| {
            let (mut pairs, mut ends) = (Vec::new(), [Vec::new(), Vec::new()]);
            for &id in ids {
                for (end, position) in ends.iter_mut().zip(positions) {
                    end.clear();
                    end.extend(position.is_none().then_some(id));
                }
                for (index, argument) in store.get(id).arguments().take(needed).enumerate() {
                    if let Some(end) = positions.iter().position(|&it| it == Some(index)) {
                        ends[end].extend(store.resolve(argument));
                    }
                }
                pairs.extend(ends[0].iter().flat_map(|&from| ends[1].iter().map(move |&to| (from, to))));
            }
            pairs
        });
        pairs.extend(parts.collect::<Vec<_>>().into_iter().flatten());
    }
    pairs
}
