//! What the standard property sets say about a property facet.

use crate::ids::{Property, Scalar, Specification, Value};
use crate::schema::{Base, DataType, PropertySetTemplate, PropertyTemplate, Version};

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

/// Whether the facet's value suits the standard's type for the property and not the written one, so
/// that `dataType` is the one mistake.
pub fn blames_data_type(property: &Property, specification: &Specification) -> bool {
    let Some((value, written)) = property.value.as_ref().zip(property.data_type.as_ref()) else { return false };
    let suits = |base| suits(value, base);
    DataType::any_case(&written.text).and_then(DataType::base).is_some_and(|base| !suits(base))
        && properties(property, specification).flat_map(|it| it.data_types()).filter_map(DataType::base).any(suits)
}

/// Whether a value is written as one of this kind.
pub fn suits(value: &Value, base: Base) -> bool {
    value.restriction().and_then(|restriction| restriction.base).is_none_or(|stated| base.takes(stated))
        && value.literals().iter().all(|it| it.text.is_empty() || Scalar::parse(&it.text, base).is_some())
}
