//! What the standard property sets say about a property facet.

use crate::ids::{Property, Specification};
use crate::schema::{PropertySetTemplate, PropertyTemplate, Version};

/// The standard sets of this name, in those of the versions that have one.
pub fn sets<'a>(name: &'a str, versions: &'a [Version]) -> impl Iterator<Item = &'static PropertySetTemplate> + 'a {
    let versions = if has_reserved_prefix(name) { versions } else { &[] };
    versions.iter().filter_map(move |&version| PropertySetTemplate::named(name, version))
}

/// The standard property that the facet names, once for each listed version that has it.
pub fn properties<'a>(
    property: &'a Property,
    specification: &'a Specification,
) -> impl Iterator<Item = PropertyTemplate> + 'a {
    let names = property.set.simple().zip(property.name.simple());
    names.into_iter().flat_map(|(set, name)| {
        sets(&set.text, specification.versions_or_all()).filter_map(|set| set.property(&name.text))
    })
}

pub fn has_reserved_prefix(name: &str) -> bool {
    name.starts_with("Pset_") || name.starts_with("Qto_")
}
