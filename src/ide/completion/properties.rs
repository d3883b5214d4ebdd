//! Property sets, their properties, and the values of those.

use super::candidates::{Candidate, Candidates};
use super::context::{Context, Form, given};
use super::model_values::ModelValues;
use super::{Kind, data_types};
use crate::check::value_counts::Query;
use crate::ids::{Property, Scalar, Value};
use crate::lint::templates;
use crate::schema::{ClassSet, DataType, PropertySetTemplate, PropertyTemplate, Version};

pub(super) const NOT_STANDARD: &str = "not standard";

pub(super) fn sets(context: Context, candidates: &mut Candidates) {
    let is_valid =
        |name| !templates::has_reserved_prefix(name) || templates::sets(name, &Version::ALL).next().is_some();
    let in_models = ModelValues::of(context, Query::PropertySets);
    for entry in in_models.entries() {
        if let Some(candidate) = in_models.add(entry, Kind::PropertySet, candidates).filter(|_| !is_valid(&entry.text))
        {
            candidate
                .detail(NOT_STANDARD)
                .explain("Pset_ and Qto_ are reserved for standard sets, so this name is reported.");
        }
    }

    let classes = Version::ALL.map(|version| context.classes(version));
    for set in applicable_sets(context) {
        if let Some(candidate) = candidates.value(set.name, Kind::PropertySet) {
            candidate.detail(context.only_in(|version| applies(set.name, version, &classes)));
        }
    }
}

/// The standard sets of the applicable classes, the most telling first. A set is there once for each listed version.
pub(super) fn applicable_sets(context: Context) -> Vec<&'static PropertySetTemplate> {
    let classes = Version::ALL.map(|version| context.classes(version));
    let mut sets = Vec::new();
    for &version in context.versions() {
        let all = PropertySetTemplate::all(version).iter();
        sets.extend(all.filter(|set| set.applicable().intersects(&classes[version as usize])));
    }
    // The fewer classes a set is for, the more it has to say about these.
    sets.sort_by_cached_key(|set| {
        let is_main = set.name.ends_with("Common") || set.name.starts_with("Qto_");
        (!context.holds(|version| applies(set.name, version, &classes)), !is_main, set.applicable().len(), set.name)
    });
    sets
}

/// `classes` are the applicable ones, by version.
fn applies(set: &str, version: Version, classes: &[ClassSet]) -> bool {
    PropertySetTemplate::named(set, version).is_some_and(|set| set.applicable().intersects(&classes[version as usize]))
}

pub(super) fn names(context: Context, property: &Property, form: Form, candidates: &mut Candidates) {
    let is_closed =
        property.set.simple().is_some_and(|set| templates::sets(&set.text, context.versions()).next().is_some());

    let describe = |candidate: &mut Candidate, name: &str, in_model: Option<DataType>| {
        let standard = standard(&property.set, name, context.versions()).flat_map(PropertyTemplate::data_types);
        let Some(data_type) = standard.chain(in_model).find(|&it| data_types::is_usable(context, it)) else { return };
        candidate.detail(data_type.name());
        // The names in a list may differ in type, so the first one decides.
        if form == Form::Simple || property.data_type.is_none() {
            data_types::set(context, data_type, candidate);
        }
    };

    let in_models = ModelValues::of(context, Query::Properties(given(&property.set).cloned()));
    for entry in in_models.entries() {
        if let Some(candidate) = in_models.add(entry, Kind::Property, candidates) {
            if is_closed && standard(&property.set, &entry.text, &Version::ALL).next().is_none() {
                candidate
                    .detail(NOT_STANDARD)
                    .explain("The standard set has no such property, so this name is reported.");
            }
            candidate.explain("That includes any on which it is empty.");
            candidate.detail(if entry.data_type.is_none() { "no value" } else { "" });
            describe(candidate, &entry.text, entry.data_type);
        }
    }
    for PropertyTemplate { name, .. } in standard_sets(&property.set, context.versions()).flat_map(|it| it.properties())
    {
        if let Some(candidate) = candidates.value(name, Kind::Property) {
            describe(candidate, name, None);
            candidate.detail(context.only_in(|version| standard(&property.set, name, &[version]).next().is_some()));
        }
    }
}

/// The values that the models have, then those that the standard lists.
pub(super) fn values(context: Context, property: &Property, candidates: &mut Candidates) {
    let Some(name) = given(&property.name) else { return };
    let written = property.data_type.as_ref().and_then(|it| DataType::any_case(&it.text));
    let in_models = ModelValues::of(context, Query::PropertyValues(given(&property.set).cloned(), name.clone()));
    for entry in in_models.entries() {
        let is_wanted =
            |&it: &DataType| written.map_or_else(|| data_types::is_usable(context, it), |written| written == it);
        if let Some(data_type) = entry.data_type.filter(is_wanted)
            && data_type.base().is_some_and(|base| Scalar::parse(&entry.text, base).is_some())
            && let Some(candidate) = in_models.add(entry, Kind::Value, candidates)
        {
            candidate.detail(data_type.measure().map_or("", |measure| measure.symbol));
            data_types::set(context, data_type, candidate);
        }
    }
    let base = data_types::base(context, "value");
    let templates = name.literals().iter().flat_map(|name| standard(&property.set, &name.text, context.versions()));
    let listed = templates.flat_map(PropertyTemplate::values).chain(data_types::fixed_values(context));
    for value in listed.filter(|value| base.is_none_or(|base| Scalar::parse(value, base).is_some())) {
        if let Some(candidate) = candidates.value(value, Kind::Term) {
            data_types::add_missing(context, candidate);
        }
    }
}

fn standard_sets<'a>(set: &'a Value, versions: &'a [Version]) -> impl Iterator<Item = &'static PropertySetTemplate> {
    set.literals().iter().flat_map(|set| templates::sets(&set.text, versions))
}

fn standard<'a>(set: &'a Value, name: &str, versions: &'a [Version]) -> impl Iterator<Item = PropertyTemplate> {
    standard_sets(set, versions).filter_map(move |set| set.property(name))
}
