//! IFC attributes by name: which classes store them, and as what.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use crate::ids::Value;
use crate::lint::facts::applicable::ApplicableClasses;
use crate::schema::{AttributeType, ClassSet, Version};

/// For each type that an attribute has somewhere, the classes in which it has that type.
type Owners = Vec<(AttributeType, ClassSet)>;

/// The classes with instances that store an attribute of this name.
pub fn owners(name: &str, version: Version) -> ClassSet {
    index(version).get(name).into_iter().flatten().fold(ClassSet::default(), |all, &(_, classes)| all | classes)
}

/// The classes that store an attribute which a facet's name accepts.
pub fn owners_of_any(name: &Value, version: Version) -> ClassSet {
    accepted(name, version).into_iter().fold(ClassSet::default(), |all, &(_, classes)| all | classes)
}

/// The types that the named attributes have in the selected classes.
pub fn types(name: &Value, applicable: &ApplicableClasses) -> Vec<AttributeType> {
    let mut types = Vec::new();
    for &(version, selected) in &applicable.versions {
        for &(of_type, classes) in accepted(name, version) {
            if !(classes & selected).is_empty() && !types.contains(&of_type) {
                types.push(of_type);
            }
        }
    }
    types
}

/// The names of the attributes that any of the classes stores, in no order.
pub fn names(classes: ClassSet, version: Version) -> impl Iterator<Item = &'static str> {
    let is_stored = move |owners: &Owners| owners.iter().any(|&(_, owners)| !(owners & classes).is_empty());
    index(version).iter().filter(move |(_, owners)| is_stored(owners)).map(|(&name, _)| name)
}

/// Whether any version has the attribute. The likely ones are asked first, to spare reading the others.
pub fn exists(name: &str, likely: &[Version]) -> bool {
    likely.iter().chain(&Version::ALL).any(|&version| index(version).contains_key(name))
}

/// "inverse" or "derived", where the selected classes have the attribute only as one that no file stores.
pub fn computed(name: &str, applicable: &ApplicableClasses) -> Option<&'static str> {
    static KINDS: [OnceLock<FxHashMap<&str, (&str, ClassSet)>>; 3] = [const { OnceLock::new() }; 3];
    if applicable.versions.iter().any(|&(version, classes)| !(owners(name, version) & classes).is_empty()) {
        return None;
    }
    applicable.versions.iter().find_map(|&(version, selected)| {
        let &(kind, classes) = KINDS[version as usize].get_or_init(|| computed_kinds(version)).get(name)?;
        (!(classes & selected).is_empty() || !exists(name, &[version])).then_some(kind)
    })
}

fn computed_kinds(version: Version) -> FxHashMap<&'static str, (&'static str, ClassSet)> {
    let mut kinds = FxHashMap::<_, (_, ClassSet)>::default();
    for class in ClassSet::instantiable(version).iter() {
        let stored = class.stored_as(version);
        let inverse = stored.inverse_attributes(version).map(|name| (name, "inverse"));
        for (name, kind) in inverse.chain(stored.derived_attributes(version).map(|name| (name, "derived"))) {
            kinds.entry(name).or_insert((kind, ClassSet::default())).1.insert(class);
        }
    }
    kinds
}

fn accepted(name: &Value, version: Version) -> Vec<&'static (AttributeType, ClassSet)> {
    let index = index(version);
    match name.literals() {
        [] => index.iter().filter(|(known, _)| name.matches(known)).flat_map(|(_, owners)| owners).collect(),
        literals => literals.iter().filter_map(|literal| index.get(literal.text.as_str())).flatten().collect(),
    }
}

fn index(version: Version) -> &'static FxHashMap<&'static str, Owners> {
    static BUILT: [OnceLock<FxHashMap<&str, Owners>>; 3] = [const { OnceLock::new() }; 3];
    BUILT[version as usize].get_or_init(|| {
        let mut index = FxHashMap::<_, Owners>::default();
        for class in ClassSet::instantiable(version).iter() {
            for attribute in class.stored_as(version).attributes(version).iter().filter(|it| !it.is_derived) {
                let owners = index.entry(attribute.name).or_default();
                match owners.iter_mut().find(|(of_type, _)| *of_type == attribute.of_type) {
                    Some((_, classes)) => classes.insert(class),
                    None => owners.push((attribute.of_type, ClassSet::from_iter([class]))),
                }
            }
        }
        index
    })
}
