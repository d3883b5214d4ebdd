//! What is wrong with entities that have one cause.

use super::{entity, value};
use crate::check::{Cause, CauseKind, Found, Group};
use crate::ids::{Cardinality, Facet, FacetKind, Number, PartOf, Property, Value, Verb};
use crate::ifc::PropertyValue;
use crate::schema::Relations;
use crate::text::{count, excerpt};

/// A clause that can follow a colon: `FireRating is "F30", expected EI30 or EI60`.
pub(super) fn problem(facet: &Facet, cause: &Cause, number: Number) -> String {
    let (it, has) = (number.choose("it", "they"), number.choose("has", "have"));
    match (&facet.kind, cause.kind, &cause.found) {
        (FacetKind::PartOf(part_of), CauseKind::Prohibited, _) => {
            format!("{it} {} {}, which is prohibited", verb(part_of).affirmed(number), whole(part_of))
        }
        (FacetKind::PartOf(part_of), _, Found::Class(instead)) => {
            let preposition = verb(part_of).preposition();
            format!("{}, but{preposition} an {}", missing_whole(part_of, number), entity::class(instead))
        }
        (FacetKind::PartOf(part_of), ..) => missing_whole(part_of, number),
        (FacetKind::Attribute(attribute), CauseKind::Missing, Found::Class(class)) => {
            format!("an {} has no {} in this IFC version", entity::class(class), attribute.name.named("attribute"))
        }
        (FacetKind::Property(property), CauseKind::Missing, found) => missing_property(property, found),
        (FacetKind::Classification(_), CauseKind::Missing, _) => {
            format!("{it} {has} no classification{}", expectation(facet, cause))
        }
        (FacetKind::Material(_), CauseKind::Missing, _) => {
            format!("{it} {has} no material{}", expectation(facet, cause))
        }
        _ => format!("{} is {}{}", field(facet, &cause.found), state(cause), expectation(facet, cause)),
    }
}

/// The same for a group, which may sum up many wrong values.
pub(super) fn group_problem(facet: &Facet, group: &Group) -> String {
    let cause = &group.cause;
    if group.other_values == 0 {
        return problem(facet, cause, Number::of(group.count));
    }
    let others = count(group.other_values, "other value", "other values");
    format!("{} is {} or one of {others}{}", field(facet, &cause.found), state(cause), expectation(facet, cause))
}

/// The heading under which entities with this cause are listed. Of many wrong values, none is named.
pub(super) fn heading(facet: &Facet, cause: &Cause, has_many_values: bool) -> String {
    if has_many_values && cause.is_plain_wrong_value() {
        return capitalised(format!("{} has another value{}", field(facet, &cause.found), expectation(facet, cause)));
    }
    capitalised(problem(facet, cause, Number::Many))
}

/// A clause as the start of a sentence. The name of a property keeps its own spelling.
pub fn capitalised(mut clause: String) -> String {
    if ["it ", "they ", "the ", "there ", "an "].iter().any(|word| clause.starts_with(word)) {
        clause[..1].make_ascii_uppercase();
    }
    clause
}

fn verb(part_of: &PartOf) -> Verb {
    Verb::of(part_of.relations.unwrap_or(Relations::Any))
}

fn whole(part_of: &PartOf) -> String {
    part_of.whole.as_ref().map_or("anything".into(), |whole| format!("an {}", whole.noun()))
}

pub(super) fn missing_whole(part_of: &PartOf, number: Number) -> String {
    format!("{} {} {}", number.choose("it", "they"), verb(part_of).denied(number), whole(part_of))
}

fn missing_property(property: &Property, found: &Found) -> String {
    let Some(name) = property.name.simple().map(|name| excerpt(&name.text)) else {
        let set = if let Found::Set(set) = found { excerpt(set) } else { property.set.names("set") };
        return format!("there is no {} in {set}", property.name.named("property"));
    };
    match found {
        Found::Set(set) => format!("{name} is missing from {}", excerpt(set)),
        _ => format!("{name} is missing, since there is no {}", property.set.named("set")),
    }
}

/// Where the facet has looked.
pub(super) fn field(facet: &Facet, found: &Found) -> String {
    match (found, &facet.kind) {
        (Found::Attribute { name, .. }, _) => (*name).into(),
        (Found::Property { name, .. }, FacetKind::Property(property)) if property.set.simple().is_some() => {
            excerpt(name)
        }
        (Found::Property { set, name, .. }, _) => format!("{}.{}", excerpt(set), excerpt(name)),
        (Found::PredefinedType(_), _) => "the predefined type".into(),
        (Found::Codes(_), _) => "the classification".into(),
        (Found::Materials(_), _) => "the material".into(),
        (Found::Nothing | Found::Class(_) | Found::Set(_), _) => "the class".into(),
    }
}

/// What is there.
pub(super) fn state(cause: &Cause) -> String {
    let found = value::found(&cause.found).unwrap_or("not set".into());
    match &cause.found {
        Found::Class(class) => excerpt(class),
        Found::Property { value: Some(value), .. } if cause.kind == CauseKind::WrongDataType => {
            format!(
                "{found} with {}",
                data_type(value).map_or("no data type".into(), |it| format!("the data type {it}"))
            )
        }
        _ => found,
    }
}

fn data_type(value: &PropertyValue) -> Option<crate::schema::DataType> {
    match value {
        PropertyValue::EmptyText(datum) => datum.data_type,
        _ => value.data().find_map(|datum| datum.data_type),
    }
}

fn expectation(facet: &Facet, cause: &Cause) -> String {
    match (cause.kind, &facet.kind) {
        (CauseKind::Prohibited, _) => ", which is prohibited".into(),
        (_, _) if facet.cardinality == Cardinality::Prohibited => ", so it may be what is prohibited".into(),
        (CauseKind::Missing, FacetKind::Material(material)) if material.value.is_none() => String::new(),
        _ => format!(", expected {}", expected(facet, cause)),
    }
}

/// What the facet asks for, in the respect in which the entity fails it.
pub(super) fn expected(facet: &Facet, cause: &Cause) -> String {
    let unit = value::unit_of(&cause.found);
    let or_any = |wanted: &Option<Value>, unit, any: &str| wanted.as_ref().map_or(any.into(), |it| it.expected(unit));
    let wanted = match &facet.kind {
        FacetKind::Entity(entity) => match &entity.predefined_type {
            Some(wanted) if cause.kind == CauseKind::WrongPredefinedType => wanted.names("type"),
            _ => entity.noun_as_written(),
        },
        FacetKind::PartOf(part_of) => {
            format!("{} {}", verb(part_of).affirmed(Number::One).trim_start_matches("is "), whole(part_of))
        }
        FacetKind::Attribute(attribute) => or_any(&attribute.value, unit, "a value"),
        FacetKind::Property(property) => match &property.data_type {
            Some(data_type) if cause.kind == CauseKind::WrongDataType => excerpt(&data_type.text),
            _ => or_any(&property.value, property.unit().or(unit), "a value"),
        },
        FacetKind::Classification(classification) => {
            let system = classification.system.as_ref().map_or("any system".into(), |wanted| wanted.names("system"));
            format!("{} in {system}", or_any(&classification.value, None, "a code"))
        }
        FacetKind::Material(material) => or_any(&material.value, None, "a material"),
    };
    if facet.cardinality == Cardinality::Prohibited { format!("not: {wanted}") } else { wanted }
}
