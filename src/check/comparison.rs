//! Whether the values of a model meet a facet's value, or nearly do.

use super::NearMiss;
use super::name_matcher::nearly;
use crate::ids::{LimitKind, Scalar, Value};
use crate::ifc::{Content, Datum, PropertyValue, Real};
use crate::schema::{Base, DataType};

pub(super) fn accepts(wanted: &Value, found: &Datum) -> bool {
    scalar(found).is_some_and(|found| wanted.accepts(found))
}

/// Whether it cannot be told if a value meets the facet. A number in an unknown unit is still a value, so it is only
/// unreadable where it is compared.
pub(super) fn is_unreadable(wanted: Option<&Value>, found: &Datum) -> bool {
    found.is_garbled() || wanted.is_some() && matches!(found.content, Content::Unconverted(_))
}

/// One of a property's values of the right type must be accepted, and a range must hold all of them.
pub(super) fn accepts_property(wanted: &Value, found: &PropertyValue, has_type: impl Fn(&Datum) -> bool) -> bool {
    let mut data = found.data().filter(|datum| has_type(datum));
    let Some(range) = wanted.restriction().filter(|it| it.has_range()) else {
        return data.any(|datum| accepts(wanted, datum));
    };
    let is_inside = |datum: &Datum| scalar(datum).is_some_and(|found| range.bounds(found));
    let PropertyValue::Interval { lower, upper, .. } = found else {
        return data.clone().all(is_inside) && data.any(|datum| accepts(wanted, datum));
    };
    // An interval without a bound goes on forever on that side, and its set point plays no part.
    let lacks = |kinds: [LimitKind; 2]| range.limits.iter().all(|limit| !kinds.contains(&limit.kind));
    lower.as_ref().map_or_else(|| lacks([LimitKind::MinInclusive, LimitKind::MinExclusive]), is_inside)
        && upper.as_ref().map_or_else(|| lacks([LimitKind::MaxInclusive, LimitKind::MaxExclusive]), is_inside)
        && lower.iter().chain(upper).any(|datum| has_type(datum) && accepts(wanted, datum))
}

/// How a value that is not accepted comes close.
pub(super) fn near_miss<'m>(wanted: &Value, found: &Datum<'m>) -> Option<NearMiss<'m>> {
    let base = wanted.restriction().and_then(|it| it.base);
    let has_range = wanted.restriction().is_some_and(|it| it.has_range());
    let accepts = |value| wanted.accepts(Scalar::Real(value));
    let is_length = found.data_type.and_then(DataType::measure).is_some_and(|measure| measure.symbol == "m");
    match found.content {
        Content::Text(ref text) if nearly(wanted, text) && !wanted.matches(text) => {
            Some(NearMiss::Spelling(text.clone()))
        }
        Content::Text(ref text) if has_range && base == Some(Base::String) => {
            Scalar::parse(text, Base::Double).map(|_| NearMiss::NumberAsText)
        }
        Content::Boolean(value) if nearly(wanted, if value { "true" } else { "false" }) => Some(NearMiss::BooleanCase),
        Content::Boolean(_) if base == Some(Base::Boolean) => None,
        Content::Integer(_) | Content::Real(_) | Content::Boolean(_) if !wanted.patterns().is_empty() => {
            Some(NearMiss::PatternOnNumber)
        }
        // It is one of several values, and another is at fault.
        Content::Real(Real(value)) if accepts(value) => None,
        Content::Real(Real(value)) if accepts(value * (1.0 + 1e-9)) || accepts(value * (1.0 - 1e-9)) => {
            Some(NearMiss::Rounding)
        }
        // Any length that is a little too short would also do if it were a thousand times as long.
        Content::Real(Real(value)) if is_length && accepts(value * 1000.0) && !accepts(value * 100.0) => {
            Some(NearMiss::Millimetres)
        }
        _ => None,
    }
}

fn scalar<'a>(datum: &'a Datum) -> Option<Scalar<'a>> {
    match &datum.content {
        Content::Text(text) => {
            Some(Scalar::Text(text, datum.data_type.and_then(DataType::base).unwrap_or(Base::String)))
        }
        Content::Boolean(value) => Some(Scalar::Boolean(*value)),
        Content::Integer(value) => Some(Scalar::Integer((*value).into())),
        Content::Real(Real(value)) => Some(Scalar::Real(*value)),
        Content::Empty if datum.data_type.and_then(DataType::base).is_some_and(Base::is_text) => {
            Some(Scalar::Text("", Base::String))
        }
        Content::Null | Content::Empty | Content::Unconverted(_) | Content::Object | Content::Garbled => None,
    }
}
