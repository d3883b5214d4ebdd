//! Whether the values of a model meet a facet's value.

use crate::ids::{LimitKind, Scalar, Value};
use crate::ifc::{Content, Datum, PropertyValue, Real};
use crate::schema::{Base, DataType};

pub(super) fn accepts(wanted: &Value, found: &Datum) -> bool {
    scalar(found).is_some_and(|found| wanted.accepts(found))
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

fn scalar<'a>(datum: &'a Datum) -> Option<Scalar<'a>> {
    match &datum.content {
        Content::Text(text) => {
            Some(Scalar::Text(text, datum.data_type.and_then(DataType::base).unwrap_or(Base::String)))
        }
        Content::Boolean(value) => Some(Scalar::Boolean(*value)),
        Content::Integer(value) => Some(Scalar::Integer((*value).into())),
        Content::Real(Real(value)) => Some(Scalar::Real(*value)),
        Content::Null | Content::Empty | Content::Unconverted(_) | Content::Object | Content::Garbled => None,
    }
}
