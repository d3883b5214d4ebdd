//! One value of an attribute or property, decoded and in SI units.

use std::borrow::Cow;
use std::hash::{Hash, Hasher};

use crate::ifc::step::{Argument, Token};
use crate::ifc::{Instance, Model};
use crate::schema::{AttributeType, Base, DataType};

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
    /// No STEP value. It is not absent, but meets no demand for a value either.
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
        let Some(attribute) = instance.attributes().get(position) else {
            return Datum { data_type: None, content: Content::Null };
        };
        let is_measure =
            matches!(attribute.of_type, AttributeType::Defined(data_type) if data_type.measure().is_some());
        // A quantity may have its own unit, and map coordinates are in the unit of their map.
        let unit = is_measure.then(|| {
            instance.follow("Unit").chain(instance.follow("TargetCRS").flat_map(|map| map.follow("MapUnit"))).next()
        });
        let argument = instance.argument(position);
        let datum = self.datum(argument, Some(attribute.of_type), unit.flatten());
        match attribute.of_type {
            _ if matches!(argument.token(), Token::Integer(_)) && instance.has_decimal_comma() => {
                Datum { content: Content::Garbled, ..datum }
            }
            AttributeType::Select if datum.is_present() && !datum.is_garbled() => {
                Datum { content: Content::Object, ..datum }
            }
            _ => datum,
        }
    }

    /// Decodes an argument. A type written around it beats the declared one, and `unit` the project's.
    pub(in crate::ifc) fn datum<'m>(
        &'m self,
        argument: Argument<'m>,
        declared: Option<AttributeType>,
        unit: Option<Instance>,
    ) -> Datum<'m> {
        let (token, declared) = match argument.token() {
            Token::Typed(name, inner) => (inner.token(), DataType::any_case(name).map(AttributeType::Defined)),
            token => (token, declared),
        };
        let data_type = match declared {
            Some(AttributeType::Defined(data_type)) => Some(data_type),
            _ => None,
        };
        let number = |value: f64| match data_type.and_then(DataType::measure) {
            Some(measure) => self
                .units
                .to_si(value, measure, unit)
                .map_or(Content::Unconverted(Real(value)), |it| Content::Real(Real(it))),
            None => Content::Real(Real(value)),
        };
        let is_enumerated = || data_type.is_some_and(|it| it.values(self.store.version).next().is_some());
        let content = match token {
            Token::Null => Content::Null,
            Token::Malformed | Token::Enumeration("") => Content::Garbled,
            Token::Real(value) if value.is_nan() => Content::Garbled,
            Token::Text(raw) => {
                Some(self.store.decode(raw)).filter(|text| !text.is_empty()).map_or(Content::Empty, Content::Text)
            }
            Token::Enumeration("T" | "t") if !is_enumerated() => Content::Boolean(true),
            Token::Enumeration("F" | "f") if !is_enumerated() => Content::Boolean(false),
            Token::Enumeration("U" | "u") if !is_enumerated() => Content::Empty,
            Token::Enumeration(name) => Content::Text(name.to_ascii_uppercase().into()),
            Token::Integer(value) if declared.and_then(AttributeType::base) != Some(Base::Double) => {
                // A count rate is a whole number with a unit.
                Some(number(value as f64))
                    .filter(|it| *it != Content::Real(Real(value as f64)))
                    .unwrap_or(Content::Integer(value))
            }
            Token::Integer(value) => number(value as f64),
            Token::Real(value) => number(value),
            Token::List(mut items) => items.next().map_or(Content::Empty, |_| Content::Object),
            Token::Reference | Token::Typed(..) | Token::Binary => Content::Object,
        };
        Datum { data_type, content }
    }
}
