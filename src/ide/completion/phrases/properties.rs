//! Finished property facets, found by the property's name alone: "has FireRating".

use super::markup::Markup;
use crate::check::value_counts::Query;
use crate::ide::completion::candidates::{Candidates, Phrase};
use crate::ide::completion::context::Context;
use crate::ide::completion::data_types::is_usable;
use crate::ide::completion::model_values::ModelValues;
use crate::ide::completion::properties::{NOT_STANDARD, applicable_sets};
use crate::ide::completion::template::BLANK;
use crate::ids::Role;
use crate::lint::templates;
use crate::schema::{Base, DataType, PropertyTemplate};
use crate::xml;

/// A longer list is not read, but narrowed by typing.
const MAX_PROPERTIES: usize = 60;

struct Property<'a> {
    set: &'a str,
    name: &'a str,
    data_type: Option<DataType>,
    is_standard: bool,
    is_in_model: bool,
    /// How many of the selected entities have a value of this type.
    count: usize,
    /// For how many of those it is true.
    true_count: usize,
}

/// One way to ask for a property.
struct Variant {
    words: String,
    value: Option<&'static str>,
    /// How many of the selected entities meet it, where that is known.
    count: Option<usize>,
}

pub(super) fn add(context: Context, role: Role, markup: &Markup, candidates: &mut Candidates) {
    let in_models = ModelValues::of(context, Query::PropertiesOfAllSets);
    let mut properties = of_models(context, &in_models, candidates);
    if candidates.is_narrowed() {
        properties.extend(of_standard(context, candidates));
    }
    for property in properties.iter().take(MAX_PROPERTIES) {
        let Property { set, name, data_type, .. } = *property;
        let mut variants = variants(property, role);
        if !candidates.is_narrowed() {
            variants.truncate(1);
        }
        for Variant { words, value, count } in variants {
            let Some(candidate) = candidates.phrase(Phrase { words: &words, noun: None, source: Some(set) }) else {
                continue;
            };
            candidate.write(markup.property(set, name, data_type, value));
            if property.is_in_model {
                candidate.in_model();
            }
            if let Some(count) = count {
                in_models.describe(count, candidate);
            }
            if let Some(data_type) = data_type {
                candidate.explain(format!("Writes a property facet with the data type {data_type}."));
            }
            if !property.is_standard && templates::has_reserved_prefix(set) {
                candidate.detail(NOT_STANDARD);
            }
        }
    }
}

/// Those of the standard sets come first.
fn of_models<'a>(context: Context, in_models: &'a ModelValues, candidates: &Candidates) -> Vec<Property<'a>> {
    let mut properties = Vec::new();
    for entry in in_models.entries().filter(|entry| candidates.has_typed_word(&entry.text)) {
        let Some(set) = entry.set.as_deref().filter(|set| !set.is_empty()) else { continue };
        if !set.chars().chain(entry.text.chars()).all(xml::is_allowed) {
            continue;
        }
        let standard: Vec<_> =
            templates::sets(set, context.versions()).filter_map(|set| set.property(&entry.text)).collect();
        let standard_types = standard.iter().copied().flat_map(PropertyTemplate::data_types);
        let allowed: Vec<_> = standard_types.filter(|&data_type| is_usable(context, data_type)).collect();
        let own = entry.data_type.filter(|&own| is_usable(context, own));
        let data_type = match own {
            Some(own) if allowed.is_empty() || allowed.contains(&own) => Some(own),
            _ => allowed.first().copied(),
        };
        let is_met = entry.data_type.is_some() && (data_type.is_none() || data_type == own);
        properties.push(Property {
            set,
            name: &entry.text,
            data_type,
            is_standard: !standard.is_empty(),
            is_in_model: true,
            count: if is_met { entry.count } else { 0 },
            true_count: if is_met { entry.true_count } else { 0 },
        });
    }
    properties.sort_by_key(|property| (!property.is_standard, property.count == 0));
    properties
}

fn of_standard(context: Context, candidates: &Candidates) -> Vec<Property<'static>> {
    let mut properties = Vec::new();
    for set in applicable_sets(context) {
        for property in set.properties().filter(|property| candidates.has_typed_word(property.name)) {
            // One without a type is a reference or a complex property, which IDS cannot check.
            let Some(data_type) = property.data_types().find(|&it| is_usable(context, it)) else { continue };
            properties.push(Property {
                set: set.name,
                name: property.name,
                data_type: Some(data_type),
                is_standard: true,
                is_in_model: false,
                count: 0,
                true_count: 0,
            });
        }
        if properties.len() >= MAX_PROPERTIES {
            break;
        }
    }
    properties
}

/// The most likely first.
fn variants(property: &Property, role: Role) -> Vec<Variant> {
    let Property { name, count, true_count, .. } = *property;
    let has = Variant { words: format!("has {name}"), value: None, count: Some(count) };
    let is = |value, count| Variant { words: format!("{name} is {value}"), value: Some(value), count: Some(count) };
    match (property.data_type.and_then(DataType::base), role) {
        (Some(Base::Boolean), Role::Applicability) => {
            vec![is("true", true_count), is("false", count - true_count), has]
        }
        (Some(Base::Boolean), Role::Requirement) => vec![has, is("true", true_count), is("false", count - true_count)],
        (Some(_), _) => vec![has, Variant { words: format!("{name} is …"), value: Some(BLANK), count: None }],
        (None, _) => vec![has],
    }
}
