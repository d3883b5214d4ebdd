//! Records of classes that IFC does not have. Each may be a garbled record of a class that it does have.

use rustc_hash::FxHashMap;

use crate::ifc::damage::{Flaw, Flaws};
use crate::ifc::store::shape;
use crate::ifc::{DamageKind, Instance, Store};
use crate::schema::{Class, ClassSet, interim};

/// Beyond this many names, a record is taken to be of any class.
const MAX_NAMES: usize = 200;

pub(super) fn examine_all(store: &Store, flaws: &Flaws) {
    let mut by_name = FxHashMap::<&str, Option<ClassSet>>::default();
    for &id in store.of_unknown_classes() {
        let instance = store.get(id);
        let name = instance.class_name();
        if !by_name.contains_key(name) && by_name.len() < MAX_NAMES {
            let is_of_its_schema = store.is_interim && interim::has_name(name);
            by_name.insert(name, (!is_of_its_schema).then(|| likely_classes(instance)));
        }
        if let Some(lost) = by_name.get(name).copied().unwrap_or_else(|| Some(Class::all().collect())) {
            flaws.add(Flaw { lost, ..Flaw::of(instance, None, DamageKind::UnknownClass) });
        }
    }
}

/// The classes whose form the record has; of those, the ones that are spelt nearly as it is, if there are any.
fn likely_classes(instance: Instance) -> ClassSet {
    let written = instance.class_name();
    let count = instance.arguments().count();
    let has_its_form = |&class: &Class| {
        let attributes = instance.store.attributes(class);
        attributes.len() == count
            && attributes.iter().zip(instance.arguments()).all(|(it, argument)| shape::takes(it, argument.token()))
    };
    let is_spelt_alike = |class: &Class| {
        let name = class.name();
        name.starts_with(written) || name.len().abs_diff(written.len()) <= 2 && strsim::osa_distance(name, written) <= 2
    };
    let of_form: ClassSet = Class::all().filter(has_its_form).collect();
    let spelt_alike: ClassSet = Class::all().filter(is_spelt_alike).collect();
    [of_form & spelt_alike, of_form].into_iter().find(|classes| !classes.is_empty()).unwrap_or(spelt_alike)
}
