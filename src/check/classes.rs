//! Which classes a specification needs of a model, and how many instances classes have.

use std::cmp::Reverse;

use crate::ids::{FacetKind, Meaning};
use crate::ifc::{InstanceId, Model};
use crate::schema::{Class, ClassSet, Version};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ClassCount {
    pub class: Class,
    pub count: usize,
}

impl ClassCount {
    /// Each class once, the most frequent first, without those that have no instances.
    pub fn merged(counts: impl IntoIterator<Item = ClassCount>) -> Vec<ClassCount> {
        let mut merged = Vec::<ClassCount>::new();
        for next in counts.into_iter().filter(|it| it.count > 0) {
            match merged.iter_mut().find(|known| known.class == next.class) {
                Some(known) => known.count += next.count,
                None => merged.push(next),
            }
        }
        merged.sort_by_key(|it| (Reverse(it.count), it.class.name()));
        merged
    }

    pub fn total(counts: &[ClassCount]) -> usize {
        counts.iter().map(|it| it.count).sum()
    }
}

pub(super) fn count_by_class(model: &Model, ids: &[InstanceId]) -> Vec<ClassCount> {
    if ids.is_empty() {
        return Vec::new();
    }
    let mut counts = vec![0; Class::all().len()];
    for class in ids.iter().filter_map(|&id| model.get(id).class()) {
        counts[class.index()] += 1;
    }
    ClassCount::merged(Class::all().map(|class| ClassCount { class, count: counts[class.index()] }))
}

/// How many instances the model's file has of each of these classes.
pub(super) fn count_in_model(model: &Model, classes: ClassSet) -> Vec<ClassCount> {
    ClassCount::merged(classes.iter().map(|class| ClassCount { class, count: model.store.count(class) }))
}

/// The classes whose instances a model must hold for this specification to be checked.
pub fn needed_classes(meaning: &Meaning) -> ClassSet {
    if let Some((_, entity)) = meaning.leading_entity() {
        return entity.classes();
    }
    let has_only_attributes = meaning.applicability.iter().all(|facet| matches!(facet.kind, FacetKind::Attribute(_)));
    if has_only_attributes && let Some(FacetKind::Attribute(first)) = meaning.applicability.first().map(|it| &it.kind) {
        let has_attribute = |class: &Class| {
            Version::ALL.iter().flat_map(|&it| class.attributes(it)).any(|it| first.name.matches(it.name))
        };
        return Class::all().filter(has_attribute).collect();
    }
    // Only these have wholes, properties, classifications or materials.
    ClassSet::ever_under("IFCOBJECTDEFINITION")
        | ClassSet::ever_under("IFCMATERIALDEFINITION")
        | ClassSet::ever_under("IFCPROFILEDEF")
}
