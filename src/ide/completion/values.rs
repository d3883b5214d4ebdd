//! The values of a facet's parameter, in a `<simpleValue>` or an `<xs:enumeration>`.

use super::candidates::Candidates;
use super::context::{Context, Form, given};
use super::model_values::ModelValues;
use super::{Kind, classes, data_types, properties, wholes};
use crate::check::value_counts::Query;
use crate::ids::grammar::Definition;
use crate::ids::{Attribute, FacetKind, Scalar};
use crate::lint::attributes;
use crate::schema::{self, AttributeType, ClassSet, Version};
use crate::xml::Element;

/// The parameter, such as `<name>`, whose value is typed in this element.
pub(super) fn parameter_of(holder: Element) -> Option<Element> {
    Definition::of(holder)?;
    if holder.name() == "enumeration" { holder.parent()?.parent() } else { holder.parent() }
}

pub(super) fn in_element(context: Context, holder: Element, parameter: Element, candidates: &mut Candidates) {
    let Some(restriction) = holder.parent().filter(|&parent| parent != parameter) else {
        return of_parameter(context, parameter, Form::Simple, candidates);
    };
    for other in restriction.children().filter(|&other| other != holder && other.name() == "enumeration") {
        if let Some(listed) = other.attribute("value") {
            candidates.exclude(&listed.value());
        }
    }
    of_parameter(context, parameter, Form::Listed, candidates);
}

pub(super) fn of_parameter(context: Context, parameter: Element, form: Form, candidates: &mut Candidates) {
    let Some(facet) = context.facet else { return };
    let mut add_from_models = |query| ModelValues::of(context, query).add_all(Kind::Value, candidates);
    match (&facet.kind, parameter.name(), facet.entity()) {
        (FacetKind::PartOf(part_of), "name", Some(_)) if form == Form::Simple => {
            wholes::names(context, facet, part_of, candidates)
        }
        (_, "name", Some(_)) => classes::names(context, facet, form, candidates),
        (_, "predefinedType", Some(entity)) => classes::predefined_types(context, facet, entity, candidates),
        (FacetKind::Attribute(_), "name", _) => attribute_names(context, candidates),
        (FacetKind::Attribute(attribute), "value", _) => attribute_values(context, attribute, candidates),
        (FacetKind::Property(_), "propertySet", _) => properties::sets(context, candidates),
        (FacetKind::Property(property), "baseName", _) => properties::names(context, property, form, candidates),
        (FacetKind::Property(property), "value", _) => properties::values(context, property, candidates),
        (FacetKind::Classification(_), "system", _) => add_from_models(Query::Systems),
        (FacetKind::Classification(it), "value", _) => {
            add_from_models(Query::Codes(it.system.as_ref().and_then(given).cloned()))
        }
        (FacetKind::Material(_), "value", _) => add_from_models(Query::Materials),
        _ => {}
    }
}

/// Those that all applicable classes have come first, in the order of the schema.
fn attribute_names(context: Context, candidates: &mut Candidates) {
    let classes = Version::ALL.map(|version| context.classes(version));
    let owners = |name, version: Version| attributes::owners(name, version) & classes[version as usize];
    let mut all = Vec::<&schema::Attribute>::new();
    for &version in context.versions() {
        let (selected, objects) = (classes[version as usize], ClassSet::under("IFCPRODUCT", version));
        let ordered = (selected & objects).iter().chain((selected - objects).iter());
        all.extend(ordered.flat_map(|class| class.stored_as(version).attributes(version)));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|it| seen.insert(it.name) && context.holds(|version| !owners(it.name, version).is_empty()));
    all.sort_by_cached_key(|it| {
        (!context.holds(|version| owners(it.name, version) == classes[version as usize]), it.of_type.base().is_none())
    });
    for attribute in all {
        if let (Some(candidate), AttributeType::Defined(data_type)) =
            (candidates.value(attribute.name, Kind::Property), attribute.of_type)
        {
            candidate.detail(data_type.name());
        }
    }
}

fn attribute_values(context: Context, attribute: &Attribute, candidates: &mut Candidates) {
    let Some(name) = given(&attribute.name) else { return };
    let base = data_types::base(context, "value");
    let in_models = ModelValues::of(context, Query::AttributeValues(name.clone()));
    for entry in in_models.entries().filter(|entry| base.is_none_or(|base| Scalar::parse(&entry.text, base).is_some()))
    {
        in_models.add(entry, Kind::Value, candidates);
    }
    for value in data_types::fixed_values(context) {
        candidates.value(value, Kind::Term);
    }
}
