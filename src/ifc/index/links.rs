//! Links from instances to instances, as the records of a class state them.

use rayon::prelude::*;

use super::keyed::Keyed;
use crate::ifc::{InstanceId, Store};
use crate::schema::ClassSet;

pub(in crate::ifc) type Pair = (InstanceId, InstanceId);

pub(in crate::ifc) struct Links(Keyed<InstanceId>);

impl Links {
    pub fn new(pairs: Vec<Pair>) -> Links {
        Links(Keyed::new(pairs.iter().copied()))
    }

    #[inline]
    pub fn from(&self, id: InstanceId) -> impl ExactSizeIterator<Item = InstanceId> + Clone {
        self.0.get(id).iter().copied()
    }

    /// Every instance that is linked to, once.
    pub fn targets(&self) -> Vec<InstanceId> {
        let mut targets = self.0.items().to_vec();
        targets.sort_unstable();
        targets.dedup();
        targets
    }
}

/// What the instances of a class and its subtypes link: each in the attribute `from` to each in `to`.
/// An empty name stands for the instance itself.
pub(in crate::ifc) fn pairs(store: &Store, class: &str, from: &str, to: &str) -> Vec<Pair> {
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
        parts.collect::<Vec<_>>().iter().for_each(|part| pairs.extend_from_slice(part));
    }
    pairs
}
