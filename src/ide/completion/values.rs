//! The values of a facet's parameter, in a `<simpleValue>` or an `<xs:enumeration>`.

use super::holdings::Holdings;
use super::offers::Offers;
use super::subject::{Subject, given};
use super::{Kind, classes, properties};
use crate::analysis::Analysis;
use crate::check::value_counts::Query;
use crate::ids::grammar::Definition;
use crate::ids::{Attribute, FacetKind, Scalar};
use crate::lint::attributes;
use crate::schema::{self, AttributeType, Base, ClassSet, Version};
use crate::xml::Element;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Simple,
    /// One of several in an enumeration.
    Listed,
}

/// `holder` is the element that the value is typed in.
pub(super) fn of_parameter(analysis: &Analysis, holder: Element, offers: &mut Offers) {
    let Some((parent, subject)) = holder.parent().zip(Definition::of(holder).and(Subject::of(analysis, holder))) else {
        return;
    };
    let Some(parameter) = parent.parent().filter(|_| holder.name() == "enumeration") else {
        return offer(subject, parent, Form::Simple, offers);
    };
    let others = parent.children().filter(|&other| other != holder && other.name() == "enumeration");
    others.filter_map(|other| other.attribute("value")).for_each(|listed| offers.exclude(&listed.value()));
    offer(subject, parameter, Form::Listed, offers);
}

pub(super) fn offer(subject: Subject, parameter: Element, form: Form, offers: &mut Offers) {
    let Some(facet) = subject.facet else { return };
    let mut held = |question| Holdings::of(subject, question).offer_all(Kind::Value, offers);
    match (&facet.kind, parameter.name(), facet.entity()) {
        (_, "name", Some(_)) => classes::names(subject, facet, form, offers),
        (_, "predefinedType", Some(entity)) => classes::predefined_types(subject, facet, entity, offers),
        (FacetKind::Attribute(_), "name", _) => attribute_names(subject, offers),
        (FacetKind::Attribute(attribute), "value", _) => attribute_values(subject, attribute, offers),
        (FacetKind::Property(_), "propertySet", _) => properties::sets(subject, offers),
        (FacetKind::Property(property), "baseName", _) => properties::names(subject, property, form, offers),
        (FacetKind::Property(property), "value", _) => properties::values(subject, property, offers),
        (FacetKind::Classification(_), "system", _) => held(Query::Systems),
        (FacetKind::Classification(it), "value", _) => held(Query::Codes(it.system.as_ref().and_then(given).cloned())),
        (FacetKind::Material(_), "value", _) => held(Query::Materials),
        _ => {}
    }
}

/// Those that all applicable classes have come first, in the order of the schema.
fn attribute_names(subject: Subject, offers: &mut Offers) {
    let classes = Version::ALL.map(|version| subject.classes(version));
    let owners = |name, version: Version| attributes::owners(name, version) & classes[version as usize];
    let mut all = Vec::<&schema::Attribute>::new();
    for &version in subject.versions() {
        let (selected, objects) = (classes[version as usize], ClassSet::under("IFCPRODUCT", version));
        let ordered = (selected & objects).iter().chain((selected - objects).iter());
        all.extend(ordered.flat_map(|class| class.stored_as(version).attributes(version)));
    }
    let mut seen = rustc_hash::FxHashSet::default();
    all.retain(|it| seen.insert(it.name) && subject.holds(|version| !owners(it.name, version).is_empty()));
    all.sort_by_cached_key(|it| {
        (!subject.holds(|version| owners(it.name, version) == classes[version as usize]), it.of_type.base().is_none())
    });
    for attribute in all {
        if let (Some(offer), AttributeType::Defined(data_type)) =
            (offers.value(attribute.name, Kind::Property), attribute.of_type)
        {
            offer.detail(data_type.name());
        }
    }
}

fn attribute_values(subject: Subject, attribute: &Attribute, offers: &mut Offers) {
    let Some(name) = given(&attribute.name) else { return };
    let base = subject.base("value");
    let holdings = Holdings::of(subject, Query::AttributeValues(name.clone()));
    for entry in holdings.entries().filter(|entry| base.is_none_or(|base| Scalar::parse(&entry.text, base).is_some())) {
        holdings.offer(entry, Kind::Value, offers);
    }
    for value in of_type(subject) {
        offers.value(value, Kind::Term);
    }
}

/// All the values of a boolean or enumerated type.
pub(super) fn of_type(subject: Subject) -> Vec<&'static str> {
    let mut values = Vec::new();
    for of_type in subject.value_types() {
        match of_type {
            AttributeType::Defined(data_type) if data_type.is_logical() => values.extend(["true", "false"]),
            _ if of_type.base() == Some(Base::Boolean) => values.extend(["true", "false"]),
            AttributeType::Defined(data_type) => {
                values.extend(subject.versions().iter().flat_map(|&it| data_type.values(it)))
            }
            _ => {}
        }
    }
    values
}
