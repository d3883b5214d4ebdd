//! Whether an argument is of the kind that its attribute takes.

use crate::ifc::DamageKind;
use crate::ifc::step::{Argument, Token};
use crate::schema::{Attribute, AttributeType, Base, DataType};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::ifc) enum Strictness {
    /// An enumerated value must be one that some covered version has.
    KnownValues,
    /// The schemas in between had values that came and went.
    AnyValues,
}

/// What is wrong with an argument by itself. `$` is never wrong here, and references are not followed.
pub(in crate::ifc) fn fault(attribute: &Attribute, argument: Argument, strictness: Strictness) -> Option<DamageKind> {
    if argument.is_null() {
        return None;
    }
    if argument.is_external_value() {
        return Some(DamageKind::ExternalValue);
    }
    if let AttributeType::Defined(data_type) = attribute.of_type
        && data_type.is_enumeration()
    {
        // Where the candidates of IFC4X3 had a choice of enumerations, the value has its type around it.
        return match argument.untyped().token() {
            Token::Enumeration(value) if data_type.ever_has_value(value) => None,
            Token::Enumeration(value) if strictness == Strictness::AnyValues && value.len() > 1 => None,
            Token::Enumeration(_) => Some(DamageKind::UnknownValue),
            _ => Some(DamageKind::WrongType),
        };
    }
    (!takes(attribute, argument.token())).then_some(DamageKind::WrongType)
}

pub(in crate::ifc) fn takes(attribute: &Attribute, token: Token) -> bool {
    match (attribute.of_type, token) {
        (_, Token::Null) => true,
        (AttributeType::Defined(data_type), _) => is_of_type(token, data_type),
        // The tables give a logical the base of text.
        (AttributeType::Primitive(Base::String), Token::Enumeration(value)) => is_logical(value),
        (AttributeType::Primitive(base), _) => is_of_base(token, base),
        // One reference where a list of them belongs can only mean a list of one.
        (AttributeType::Entity(_) | AttributeType::Select | AttributeType::List, Token::Reference) => true,
        (AttributeType::Select, Token::Typed(..)) => attribute.takes_typed_values() || attribute.takes_list(),
        (AttributeType::Select | AttributeType::List, Token::List(_)) => attribute.takes_list(),
        // Binary data has no base, and so counts as a list.
        (AttributeType::List, Token::Binary) => true,
        _ => false,
    }
}

pub(in crate::ifc) fn is_of_type(token: Token, data_type: DataType) -> bool {
    match (token, data_type.base()) {
        (Token::Null, _) | (Token::List(_) | Token::Binary, None) => true,
        (_, None) => false,
        (Token::Enumeration(value), Some(Base::String)) if data_type.is_logical() => is_logical(value),
        (Token::Enumeration(value), Some(Base::String)) => data_type.is_enumeration() && !value.is_empty(),
        (Token::Text(_), Some(Base::String)) => !data_type.is_enumeration() && !data_type.is_logical(),
        // Before IFC4X3, a count could be any number.
        (Token::Real(_), Some(Base::Integer)) if data_type.name() == "IFCCOUNTMEASURE" => true,
        (_, Some(base)) => is_of_base(token, base),
    }
}

fn is_of_base(token: Token, base: Base) -> bool {
    match (token, base) {
        (Token::Enumeration(value), Base::Boolean) => is_logical(value),
        (Token::Integer(_), Base::Integer | Base::Double) | (Token::Real(_), Base::Double) => true,
        (Token::Real(value), Base::Integer) => value.fract() == 0.0,
        (_, Base::Boolean | Base::Integer | Base::Double) => false,
        (token, _) => matches!(token, Token::Text(_)),
    }
}

fn is_logical(value: &str) -> bool {
    matches!(value, "T" | "F" | "U" | "t" | "f" | "u")
}
