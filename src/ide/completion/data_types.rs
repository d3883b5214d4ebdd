//! The type of a facet's value, and the `dataType` that states it for a property.

use super::Kind;
use super::candidates::{Candidate, Candidates};
use super::context::{Context, given};
use super::model_values::ModelValues;
use crate::check::value_counts::Query;
use crate::ids::{Attribute, FacetKind, Property};
use crate::lint::{attributes, templates};
use crate::schema::{AttributeType, Base, ClassSet, DataType, PropertyTemplate};

const COMMON_TYPES: [&str; 9] = [
    "IFCLABEL",
    "IFCBOOLEAN",
    "IFCTEXT",
    "IFCIDENTIFIER",
    "IFCINTEGER",
    "IFCREAL",
    "IFCLENGTHMEASURE",
    "IFCAREAMEASURE",
    "IFCVOLUMEMEASURE",
];

/// The values of `dataType`: the standard's, the models', and then all others.
pub(super) fn names(context: Context, candidates: &mut Candidates) {
    let Some(FacetKind::Property(property)) = context.kind() else { return };
    let mut add = |data_type: DataType, reason: &str| {
        if is_usable(context, data_type)
            && let Some(candidate) = candidates.value(data_type.name(), Kind::DataType)
        {
            candidate.detail(reason).detail(data_type.measure().map_or("", |measure| measure.symbol));
        }
    };
    for data_type in templates::properties(property, context.specification).flat_map(PropertyTemplate::data_types) {
        add(data_type, "as in the standard");
    }
    if let Some((data_type, models)) = type_in_models(context, property) {
        add(data_type, &format!("as in {models}"));
    }
    for data_type in COMMON_TYPES.into_iter().filter_map(DataType::any_case).chain(DataType::all()) {
        add(data_type, "");
    }
}

/// The kind of value that a parameter of the facet holds; none where that is unknown.
pub(super) fn base(context: Context, parameter: &str) -> Option<Base> {
    match parameter {
        "value" => value_types(context).into_iter().find_map(AttributeType::base),
        _ => Some(Base::String),
    }
}

/// The types that the facet's `<value>` can have; nothing where that is unknown.
pub(super) fn value_types(context: Context) -> Vec<AttributeType> {
    match context.kind() {
        Some(FacetKind::Attribute(attribute)) => attribute_types(context, attribute),
        Some(FacetKind::Property(property)) => {
            let written = property.data_type.as_ref().and_then(|name| DataType::any_case(&name.text));
            let data_type = written.or_else(|| evident_type(context, property));
            data_type.map(AttributeType::Defined).into_iter().collect()
        }
        _ => vec![AttributeType::Primitive(Base::String)],
    }
}

fn attribute_types(context: Context, attribute: &Attribute) -> Vec<AttributeType> {
    let mut types = Vec::new();
    for name in attribute.name.literals() {
        for &version in context.versions() {
            // Where no class is named, Name is that of an object and not that of a unit.
            let owners = context.classes(version) & attributes::owners(&name.text, version);
            let objects = owners & ClassSet::under("IFCOBJECTDEFINITION", version);
            let meant = if objects.is_empty() { owners } else { objects };
            for class in meant.iter() {
                types.extend(class.stored_as(version).attribute(&name.text, version).map(|it| it.of_type));
            }
        }
    }
    types.dedup();
    types
}

/// All the values that the facet's `<value>` can have, where its type is a boolean or an enumeration.
pub(super) fn fixed_values(context: Context) -> Vec<&'static str> {
    let mut values = Vec::new();
    for of_type in value_types(context) {
        match of_type {
            AttributeType::Defined(data_type) if data_type.is_logical() => values.extend(["true", "false"]),
            _ if of_type.base() == Some(Base::Boolean) => values.extend(["true", "false"]),
            AttributeType::Defined(data_type) => {
                values.extend(context.versions().iter().flat_map(|&version| data_type.values(version)))
            }
            _ => {}
        }
    }
    values
}

/// Makes a candidate add the `dataType` that a property with a value must have.
pub(super) fn add_missing(context: Context, candidate: &mut Candidate) {
    if let Some(FacetKind::Property(property @ Property { data_type: None, .. })) = context.kind()
        && let Some(data_type) = evident_type(context, property).or_else(|| DataType::any_case(COMMON_TYPES[0]))
    {
        set(context, data_type, candidate);
    }
}

/// Makes a candidate set the property's `dataType`.
pub(super) fn set(context: Context, data_type: DataType, candidate: &mut Candidate) {
    let Some(facet) = context.facet else { return };
    let element = context.analysis.document.element(facet.origin);
    let is_set = element.attribute("dataType").is_some_and(|written| written.value() == data_type.name());
    if !is_set && !context.is_prohibited() {
        candidate.explain(format!("Sets dataType to {data_type}."));
        candidate.also([element.set_attribute("dataType", data_type.name())]);
    }
}

pub(super) fn is_usable(context: Context, data_type: DataType) -> bool {
    data_type.is_single() && context.holds(|version| data_type.exists_in(version))
}

/// The type that the standard, or else the models, give the property.
fn evident_type(context: Context, property: &Property) -> Option<DataType> {
    let mut standard = templates::properties(property, context.specification).flat_map(PropertyTemplate::data_types);
    if let Some(data_type) = standard.find(|&data_type| is_usable(context, data_type)) {
        return Some(data_type);
    }
    type_in_models(context, property).map(|(data_type, _)| data_type)
}

/// The property's type in the models, with their names.
fn type_in_models(context: Context, property: &Property) -> Option<(DataType, String)> {
    let name = given(&property.name)?;
    let in_models = ModelValues::of(context, Query::Properties(given(&property.set).cloned()));
    let data_type = in_models.entries().filter(|entry| name.matches(&entry.text)).find_map(|entry| entry.data_type)?;
    is_usable(context, data_type).then_some((data_type, in_models.models))
}
