//! The values of a model in words.

use std::borrow::Cow;

use super::entity;
use crate::check::{Code, Found};
use crate::ifc::{Content, Datum, PropertyValue, Real};
use crate::text::{excerpt, list, quote};

/// What an entity has, without saying where: `"EI30"`, `2.1 m`, `"Oak" and "wood"`. None where that is nothing.
pub(super) fn found(found: &Found) -> Option<String> {
    match found {
        Found::Nothing | Found::Set(_) => None,
        Found::Class(class) => Some(entity::class(class)),
        Found::PredefinedType(values) => predefined_type(values),
        Found::Attribute { datum: value, .. } => Some(datum(value)),
        Found::Property { value, .. } => Some(value.as_deref().map_or("empty".into(), property_value)),
        Found::Codes(codes) => Some(list(codes.iter().map(code), "and", 3)),
        Found::Materials(labels) if labels.is_empty() => Some("one without a name".into()),
        Found::Materials(labels) => Some(list(labels.iter().map(|label| quote(label)), "and", 4)),
    }
}

/// `FLOOR`, or `USERDEFINED ("Terrace")`.
pub(super) fn predefined_type(values: &[Cow<str>]) -> Option<String> {
    match values {
        [] => None,
        [standard] => Some(excerpt(standard)),
        [standard, custom, ..] => Some(format!("{standard} ({})", quote(custom))),
    }
}

fn code(code: &Code) -> String {
    let system = code.system.as_deref().map_or("a system without a name".into(), quote);
    format!("{} in {system}", code.code.as_deref().map_or("without a code".into(), quote))
}

fn property_value(value: &PropertyValue) -> String {
    match value {
        PropertyValue::Values(values) => list(values.iter().map(datum), "and", 6),
        PropertyValue::Interval { lower, upper, set_point } => {
            let bound = |bound: &Option<Datum>| bound.as_ref().map_or("no limit".into(), datum);
            let set_point = set_point.as_ref().map(|it| format!(" set to {}", datum(it))).unwrap_or_default();
            format!("a range from {} to {}{set_point}", bound(lower), bound(upper))
        }
        PropertyValue::EmptyText(_) => "empty".into(),
        PropertyValue::Unsupported => "a complex or reference property that IDS cannot look into".into(),
    }
}

fn datum(datum: &Datum) -> String {
    match &datum.content {
        Content::Null => "not set".into(),
        Content::Empty => "empty".into(),
        Content::Text(text) => quote(text),
        Content::Boolean(value) => value.to_string(),
        Content::Integer(value) => value.to_string(),
        Content::Real(Real(value)) => match unit(datum) {
            Some(unit) => format!("{} {unit}", digits(*value)),
            None => digits(*value),
        },
        Content::Unconverted(Real(value)) => format!("{value} in a unit that the model does not define in SI units"),
        Content::Garbled => "unreadable".into(),
        Content::Object => "a reference or a list".into(),
    }
}

/// The unit of the first number that was found.
pub(super) fn unit_of(found: &Found) -> Option<&'static str> {
    match found {
        Found::Attribute { datum, .. } => unit(datum),
        Found::Property { value, .. } => value.as_ref()?.data().find_map(unit),
        _ => None,
    }
}

fn unit(datum: &Datum) -> Option<&'static str> {
    Some(datum.data_type?.measure()?.symbol)
}

/// Eight digits show any difference beyond the tolerance. A value that they would turn into a round one keeps all its
/// digits, since it may have missed a limit by less.
fn digits(value: f64) -> String {
    let rounded = format!("{value:.7e}");
    let keeps_all = rounded.contains("000e") || value.abs() >= 1e7;
    let shown = if keeps_all { value } else { rounded.parse().unwrap_or(value) };
    if shown == 0.0 || (1e-6..1e15).contains(&shown.abs()) { shown.to_string() } else { format!("{shown:e}") }
}
