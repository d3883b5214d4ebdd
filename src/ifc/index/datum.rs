//! One value of an attribute or property, decoded and in SI units.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use super::units::UnitSource;
use crate::ifc::step::{Argument, Token};
use crate::ifc::store::shape;
use crate::ifc::{Instance, InstanceId, Model};
use crate::schema::{Attribute, AttributeType, Base, DataType, interim};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Datum<'m> {
    pub data_type: Option<DataType>,
    pub content: Content<'m>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Content<'m> {
    Null,
    /// Empty text, an empty list, or logical UNKNOWN.
    Empty,
    /// Text or an enumerated value.
    Text(Cow<'m, str>),
    Boolean(bool),
    Integer(i64),
    Real(Real),
    /// A number as written, in a unit that has no conversion to SI.
    Unconverted(Real),
    /// A reference, a list or one of a choice of types: there, but not comparable.
    Object,
    /// No STEP value, or none of its type. It is not absent, but meets no demand for a value either.
    Garbled,
}

/// A number that compares by its bits, so that equal findings can be grouped.
#[derive(Clone, Copy, Debug)]
pub struct Real(pub f64);

impl PartialEq for Real {
    fn eq(&self, other: &Real) -> bool {
        self.0.to_bits() == other.0.to_bits()
    }
}

impl Eq for Real {}

impl Hash for Real {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.to_bits().hash(state);
    }
}

impl Datum<'_> {
    pub fn is_present(&self) -> bool {
        !matches!(self.content, Content::Null | Content::Empty)
    }

    pub fn is_garbled(&self) -> bool {
        self.content == Content::Garbled
    }
}

impl Model {
    /// The value at a position of [`Instance::attributes`].
    pub fn attribute<'m>(&'m self, instance: Instance<'m>, position: usize) -> Datum<'m> {
        self.attribute_of_holder(instance, position, instance.id)
    }

    /// The same, in the units that count for `holder`.
    pub(super) fn attribute_of_holder<'m>(
        &'m self,
        instance: Instance<'m>,
        position: usize,
        holder: InstanceId,
    ) -> Datum<'m> {
        let Some(attribute) = instance.attributes().get(position) else {
            return Datum { data_type: None, content: Content::Null };
        };
        let is_measure =
            matches!(attribute.of_type, AttributeType::Defined(data_type) if data_type.measure().is_some());
        let own = if is_measure { own_unit(instance) } else { Argument::NULL };
        let argument = instance.argument(position);
        let mut datum = self.datum(argument, Some(attribute), UnitSource { own, holder });
        if argument.is_whole_number() && instance.has_decimal_comma() {
            datum.content = Content::Garbled;
        } else if attribute.of_type == AttributeType::Select && datum.is_present() && !datum.is_garbled() {
            datum.content = Content::Object;
        }
        datum
    }

    /// Decodes the argument of an attribute, or else a property's value, which must have its type around it.
    pub(super) fn datum<'m>(
        &'m self,
        argument: Argument<'m>,
        attribute: Option<&Attribute>,
        unit: UnitSource,
    ) -> Datum<'m> {
        let (token, of_type, is_sound) = match (argument.token(), attribute) {
            (Token::Typed(name, inner), _) => {
                let token = inner.token();
                match DataType::any_case(name) {
                    Some(it) => (token, Some(AttributeType::Defined(it)), shape::is_of_type(token, it)),
                    None => (token, None, self.store.is_interim && interim::has_name(name)),
                }
            }
            (token, Some(attribute)) => (token, Some(attribute.of_type), shape::takes(attribute, token)),
            (token, None) => (token, None, matches!(token, Token::Null)),
        };
        let data_type = match of_type {
            Some(AttributeType::Defined(data_type)) => Some(data_type),
            _ => None,
        };
        let content = match token {
            _ if !is_sound => Content::Garbled,
            Token::Malformed => Content::Garbled,
            Token::Null => Content::Null,
            Token::Text(raw) => match self.store.decode(raw) {
                text if text.is_empty() => Content::Empty,
                text => Content::Text(text),
            },
            Token::Enumeration(name) => enumerated(name, data_type),
            Token::Integer(value) => {
                let content = self.number(value as f64, data_type, unit);
                // A count rate is a whole number with a unit, and stays one only if that changes nothing.
                let is_real = of_type.and_then(AttributeType::base) == Some(Base::Double);
                if is_real || content != Content::Real(Real(value as f64)) { content } else { Content::Integer(value) }
            }
            Token::Real(value) => self.number(value, data_type, unit),
            Token::List(mut items) => items.next().map_or(Content::Empty, |_| Content::Object),
            Token::Reference | Token::Typed(..) | Token::Binary => Content::Object,
        };
        Datum { data_type, content }
    }

    fn number(&self, value: f64, data_type: Option<DataType>, unit: UnitSource) -> Content<'static> {
        let Some(measure) = data_type.and_then(DataType::measure) else { return Content::Real(Real(value)) };
        match self.to_si(value, measure, unit) {
            Some(converted) if converted.is_finite() => Content::Real(Real(converted)),
            _ => Content::Unconverted(Real(value)),
        }
    }
}

/// A quantity may have its own unit, and map coordinates are in the unit of their map.
fn own_unit(instance: Instance<'_>) -> Argument<'_> {
    match instance.follow("TargetCRS").next() {
        Some(map) => map.get("MapUnit"),
        None => instance.get("Unit"),
    }
}

fn enumerated(name: &str, data_type: Option<DataType>) -> Content<'static> {
    match name {
        _ if data_type.is_some_and(DataType::is_enumeration) => Content::Text(name.to_ascii_uppercase().into()),
        "T" | "t" => Content::Boolean(true),
        "F" | "f" => Content::Boolean(false),
        "U" | "u" => Content::Empty,
        _ => Content::Text(name.to_ascii_uppercase().into()),
    }
}
