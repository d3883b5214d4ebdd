//! Property sets, their properties, and the data types that go with them.

use super::Kind;
use super::holdings::Holdings;
use super::offers::{Offer, Offers};
use super::subject::{Subject, given};
use super::values::Form;
use crate::check::value_counts::Query;
use crate::ids::{FacetKind, Property, Scalar, Value};
use crate::lint::templates;
use crate::schema::{DataType, PropertySetTemplate, PropertyTemplate, Version};

const NOT_STANDARD: &str = "not standard";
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

pub(super) fn sets(subject: Subject, offers: &mut Offers) {
    let is_valid =
        |name| !templates::has_reserved_prefix(name) || templates::sets(name, &Version::ALL).next().is_some();
    let holdings = Holdings::of(subject, Query::PropertySets);
    for entry in holdings.entries() {
        if let Some(offer) = holdings.offer(entry, Kind::PropertySet, offers).filter(|_| !is_valid(&entry.text)) {
            offer
                .detail(NOT_STANDARD)
                .explain("Pset_ and Qto_ are reserved for standard sets, so this name is reported.");
        }
    }

    let classes = Version::ALL.map(|version| subject.classes(version));
    let applies =
        |set: &PropertySetTemplate, version: Version| !(set.applicable() & classes[version as usize]).is_empty();
    let applies_in =
        |name| move |version| PropertySetTemplate::named(name, version).is_some_and(|it| applies(it, version));
    let mut sets: Vec<_> = (subject.versions().iter())
        .flat_map(|&version| PropertySetTemplate::all(version).iter().filter(move |set| applies(set, version)))
        .collect();
    // The fewer classes a set is for, the more it has to say about these.
    sets.sort_by_cached_key(|set| {
        let is_main = set.name.ends_with("Common") || set.name.starts_with("Qto_");
        (!subject.holds(applies_in(set.name)), !is_main, set.applicable().len(), set.name)
    });
    for set in sets {
        if let Some(offer) = offers.value(set.name, Kind::PropertySet) {
            offer.detail(subject.only_in(applies_in(set.name)));
        }
    }
}

pub(super) fn names(subject: Subject, property: &Property, form: Form, offers: &mut Offers) {
    let is_closed =
        property.set.simple().is_some_and(|set| templates::sets(&set.text, subject.versions()).next().is_some());

    let describe = |offer: &mut Offer, name: &str, in_model: Option<DataType>| {
        let standard = standard(&property.set, name, subject.versions()).flat_map(PropertyTemplate::data_types);
        let Some(data_type) = standard.chain(in_model).find(|&it| is_usable(subject, it)) else { return };
        offer.detail(data_type.name());
        // The names in a list may differ in type, so the first one decides.
        if form == Form::Simple || property.data_type.is_none() {
            set_data_type(subject, data_type, offer);
        }
    };

    let holdings = Holdings::of(subject, Query::Properties(given(&property.set).cloned()));
    for entry in holdings.entries() {
        if let Some(offer) = holdings.offer(entry, Kind::Property, offers) {
            if is_closed && standard(&property.set, &entry.text, &Version::ALL).next().is_none() {
                offer.detail(NOT_STANDARD).explain("The standard set has no such property, so this name is reported.");
            }
            offer.explain("That includes any on which it is empty.");
            offer.detail(if entry.data_type.is_none() { "no value" } else { "" });
            describe(offer, &entry.text, entry.data_type);
        }
    }
    for PropertyTemplate { name, .. } in standard_sets(&property.set, subject.versions()).flat_map(|it| it.properties())
    {
        if let Some(offer) = offers.value(name, Kind::Property) {
            describe(offer, name, None);
            offer.detail(subject.only_in(|version| standard(&property.set, name, &[version]).next().is_some()));
        }
    }
}

/// The values that the models have, then those that the standard lists.
pub(super) fn values(subject: Subject, property: &Property, offers: &mut Offers) {
    let Some(name) = given(&property.name) else { return };
    let written = property.data_type.as_ref().and_then(|it| DataType::any_case(&it.text));
    let holdings = Holdings::of(subject, Query::PropertyValues(given(&property.set).cloned(), name.clone()));
    for entry in holdings.entries() {
        let is_wanted = |&it: &DataType| written.map_or_else(|| is_usable(subject, it), |written| written == it);
        if let Some(data_type) = entry.data_type.filter(is_wanted)
            && data_type.base().is_some_and(|base| Scalar::parse(&entry.text, base).is_some())
            && let Some(offer) = holdings.offer(entry, Kind::Value, offers)
        {
            offer.detail(data_type.measure().map_or("", |measure| measure.symbol));
            set_data_type(subject, data_type, offer);
        }
    }
    let base = subject.base("value");
    let templates = name.literals().iter().flat_map(|name| standard(&property.set, &name.text, subject.versions()));
    let listed = templates.flat_map(PropertyTemplate::values).chain(super::values::of_type(subject));
    for value in listed.filter(|value| base.is_none_or(|base| Scalar::parse(value, base).is_some())) {
        if let Some(offer) = offers.value(value, Kind::Term) {
            need_data_type(subject, offer);
        }
    }
}

pub(super) fn data_types(subject: Subject, offers: &mut Offers) {
    let Some(FacetKind::Property(property)) = subject.kind() else { return };
    let in_model = type_in_model(subject, property).map(|(data_type, models)| (data_type, format!("as in {models}")));
    let standard = templates::properties(property, subject.specification).flat_map(PropertyTemplate::data_types);
    let others = COMMON_TYPES.into_iter().filter_map(DataType::any_case).chain(DataType::all());
    let all = (standard.map(|it| (it, "as in the standard".to_owned())))
        .chain(in_model)
        .chain(others.map(|it| (it, String::new())));
    for (data_type, reason) in all.filter(|&(it, _)| is_usable(subject, it)) {
        if let Some(offer) = offers.value(data_type.name(), Kind::DataType) {
            offer.detail(reason).detail(data_type.measure().map_or("", |measure| measure.symbol));
        }
    }
}

/// The type that the standard, or else the models, give the property.
pub(super) fn evident_type(subject: Subject, property: &Property) -> Option<DataType> {
    let mut standard = templates::properties(property, subject.specification).flat_map(PropertyTemplate::data_types);
    standard.find(|&it| is_usable(subject, it)).or_else(|| Some(type_in_model(subject, property)?.0))
}

/// Adds the `dataType` that a property with a value must have.
pub(super) fn need_data_type(subject: Subject, offer: &mut Offer) {
    if let Some(FacetKind::Property(property @ Property { data_type: None, .. })) = subject.kind()
        && let Some(data_type) = evident_type(subject, property).or_else(|| DataType::any_case(COMMON_TYPES[0]))
    {
        set_data_type(subject, data_type, offer);
    }
}

fn set_data_type(subject: Subject, data_type: DataType, offer: &mut Offer) {
    let Some(facet) = subject.facet.filter(|_| !subject.is_prohibited()) else { return };
    let element = subject.analysis.document.element(facet.origin);
    if element.attribute("dataType").is_none_or(|written| written.value() != data_type.name()) {
        offer
            .explain(format!("Sets dataType to {data_type}."))
            .also([element.set_attribute("dataType", data_type.name())]);
    }
}

fn type_in_model(subject: Subject, property: &Property) -> Option<(DataType, String)> {
    let name = given(&property.name)?;
    let holdings = Holdings::of(subject, Query::Properties(given(&property.set).cloned()));
    let data_type = holdings.entries().filter(|entry| name.matches(&entry.text)).find_map(|entry| entry.data_type)?;
    is_usable(subject, data_type).then_some((data_type, holdings.models))
}

fn is_usable(subject: Subject, data_type: DataType) -> bool {
    data_type.is_single() && subject.holds(|version| data_type.exists_in(version))
}

fn standard_sets<'a>(set: &'a Value, versions: &'a [Version]) -> impl Iterator<Item = &'static PropertySetTemplate> {
    set.literals().iter().flat_map(|set| templates::sets(&set.text, versions))
}

fn standard<'a>(set: &'a Value, name: &str, versions: &'a [Version]) -> impl Iterator<Item = PropertyTemplate> {
    standard_sets(set, versions).filter_map(move |set| set.property(name))
}
