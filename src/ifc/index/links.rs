//! Links from instances to instances, as the records of a class state them.

use rayon::prelude::*;

use super::keyed::Keyed;
use crate::ifc::{Instance, InstanceId, Store};
use crate::schema::{Class, ClassSet};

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
        let (Some(from), Some(to)) = (End::named(from, class, store), End::named(to, class, store)) else { continue };
        let read = |ids: &[InstanceId]| {
            let (mut pairs, mut targets) = (Vec::new(), Vec::new());
            for &id in ids {
                targets.clear();
                to.visit(store.get(id), |target| targets.push(target));
                if !targets.is_empty() {
                    from.visit(store.get(id), |source| pairs.extend(targets.iter().map(|&target| (source, target))));
                }
            }
            pairs
        };
        for mut part in store.of_class(class).par_chunks(4096).map(read).collect::<Vec<_>>() {
            pairs.append(&mut part);
        }
    }
    pairs
}

/// Where the records of a class have one end of their links.
#[derive(Clone, Copy)]
enum End {
    Itself,
    Argument(usize),
}

impl End {
    /// None where the class has no such attribute.
    fn named(attribute: &str, class: Class, store: &Store) -> Option<End> {
        if attribute.is_empty() {
            return Some(End::Itself);
        }
        store.attributes(class).iter().position(|it| it.name == attribute).map(End::Argument)
    }

    fn visit(self, record: Instance, mut visit: impl FnMut(InstanceId)) {
        match self {
            End::Itself => visit(record.id),
            End::Argument(position) => record.store.resolve(record.argument(position)).for_each(visit),
        }
    }
}
