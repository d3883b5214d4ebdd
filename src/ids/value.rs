//! A facet's parameter, and which values it accepts.

use std::cmp::Ordering;

use super::Origin;
use super::literal::{self, Duration, Moment};
use super::pattern::{Pattern, PatternError};
use crate::schema::Base;
use crate::text::Span;

#[derive(Clone, Debug)]
pub struct Value {
    /// The parameter's element, such as `<name>`; the facet's where the parameter is missing.
    pub origin: Origin,
    pub constraint: Constraint,
}

#[derive(Clone, Debug)]
pub enum Constraint {
    Simple(Literal),
    Restriction(Box<Restriction>),
    /// Missing, empty or half typed. It accepts nothing, and its specification has a defect.
    Unreadable,
}

/// Decoded text. Its span is an element's content or an attribute's value.
#[derive(Clone, Debug)]
pub struct Literal {
    pub origin: Origin,
    pub text: String,
}

/// A value must be in the enumeration, match one of the patterns and keep all limits.
#[derive(Clone, Debug)]
pub struct Restriction {
    pub origin: Origin,
    /// None where `base` is missing or no type that IDS uses.
    pub base: Option<Base>,
    pub enumeration: Vec<Literal>,
    pub patterns: Vec<(Literal, Result<Pattern, PatternError>)>,
    pub limits: Vec<Limit>,
}

#[derive(Clone, Debug)]
pub struct Limit {
    pub kind: LimitKind,
    pub value: Literal,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum LimitKind {
    MinInclusive,
    MinExclusive,
    MaxInclusive,
    MaxExclusive,
    Length,
    MinLength,
    MaxLength,
}

/// A value to test, with numbers in the units of IDS.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Scalar<'a> {
    /// Text, with the type that says whether it is a date, a time or a duration.
    Text(&'a str, Base),
    Boolean(bool),
    Integer(i128),
    Real(f64),
}

impl Value {
    /// Whether it accepts this plain text, such as a name.
    pub fn matches(&self, text: &str) -> bool {
        self.accepts(Scalar::Text(text, Base::String))
    }

    pub fn accepts(&self, found: Scalar) -> bool {
        match &self.constraint {
            Constraint::Simple(literal) => found.equals(&literal.text),
            Constraint::Restriction(restriction) => restriction.lists(found) && restriction.bounds(found),
            Constraint::Unreadable => false,
        }
    }

    /// The simple value, or the enumerated ones.
    pub fn literals(&self) -> &[Literal] {
        match &self.constraint {
            Constraint::Simple(literal) => std::slice::from_ref(literal),
            Constraint::Restriction(restriction) => &restriction.enumeration,
            Constraint::Unreadable => &[],
        }
    }

    /// The text that a diagnostic about the value as a whole should cover.
    pub fn span(&self) -> Span {
        match (self.literals(), self.patterns()) {
            ([only], []) | ([], [(only, _)]) if !only.origin.span.is_empty() => only.origin.span,
            _ => self.restriction().map_or(self.origin.span, |it| it.origin.span),
        }
    }

    pub fn patterns(&self) -> &[(Literal, Result<Pattern, PatternError>)] {
        self.restriction().map_or(&[], |it| &it.patterns)
    }

    pub fn simple(&self) -> Option<&Literal> {
        match &self.constraint {
            Constraint::Simple(literal) => Some(literal),
            _ => None,
        }
    }

    pub fn restriction(&self) -> Option<&Restriction> {
        match &self.constraint {
            Constraint::Restriction(restriction) => Some(restriction),
            _ => None,
        }
    }
}

impl Restriction {
    pub fn has_range(&self) -> bool {
        self.limits.iter().any(|limit| !limit.kind.is_length())
    }

    /// Whether the value keeps every minimum and maximum.
    pub fn bounds(&self, found: Scalar) -> bool {
        // Text is ordered as the restriction's base says, since IFC2X3 keeps dates in labels.
        let found = match (found, self.base) {
            (Scalar::Text(text, Base::String), Some(base)) if self.has_range() => {
                Scalar::parse(text, base).unwrap_or(found)
            }
            _ => found,
        };
        let mut range = self.limits.iter().filter(|limit| !limit.kind.is_length());
        range.all(|limit| found.compare(&limit.value.text).is_some_and(|order| limit.kind.allows(order)))
    }

    /// Whether the value meets the enumeration, the patterns and the lengths.
    fn lists(&self, found: Scalar) -> bool {
        let text = match found {
            Scalar::Text(text, _) => Some(text),
            Scalar::Boolean(value) if self.base == Some(Base::Boolean) => Some(if value { "true" } else { "false" }),
            _ => None,
        };
        let is_match = |(_, pattern): &(Literal, Result<Pattern, _>)| {
            text.zip(pattern.as_ref().ok()).is_some_and(|(text, it)| it.is_match(text))
        };
        let has_length = |limit: &Limit| {
            let order = text
                .zip(literal::integer(limit.value.text.trim()))
                .map(|(text, wanted)| (text.chars().count() as i128).cmp(&wanted));
            order.is_some_and(|order| limit.kind.allows(order))
        };
        (self.enumeration.is_empty() || self.enumeration.iter().any(|literal| found.equals(&literal.text)))
            && (self.patterns.is_empty() || self.patterns.iter().any(is_match))
            && self.limits.iter().filter(|limit| limit.kind.is_length()).all(has_length)
    }
}

impl LimitKind {
    pub const ALL: [LimitKind; 7] = [
        LimitKind::MinInclusive,
        LimitKind::MinExclusive,
        LimitKind::MaxInclusive,
        LimitKind::MaxExclusive,
        LimitKind::Length,
        LimitKind::MinLength,
        LimitKind::MaxLength,
    ];

    /// The element's name without its prefix.
    pub fn name(self) -> &'static str {
        match self {
            LimitKind::MinInclusive => "minInclusive",
            LimitKind::MinExclusive => "minExclusive",
            LimitKind::MaxInclusive => "maxInclusive",
            LimitKind::MaxExclusive => "maxExclusive",
            LimitKind::Length => "length",
            LimitKind::MinLength => "minLength",
            LimitKind::MaxLength => "maxLength",
        }
    }

    pub fn is_length(self) -> bool {
        matches!(self, LimitKind::Length | LimitKind::MinLength | LimitKind::MaxLength)
    }

    /// Lengths are for text, and ranges for what has an order.
    pub fn suits(self, base: Base) -> bool {
        base != Base::Boolean && self.is_length() == base.is_text()
    }

    /// Whether a value that compares so with the limit keeps it.
    pub fn allows(self, order: Ordering) -> bool {
        match self {
            LimitKind::MinInclusive | LimitKind::MinLength => order.is_ge(),
            LimitKind::MinExclusive => order.is_gt(),
            LimitKind::MaxInclusive | LimitKind::MaxLength => order.is_le(),
            LimitKind::MaxExclusive => order.is_lt(),
            LimitKind::Length => order.is_eq(),
        }
    }
}

impl<'a> Scalar<'a> {
    /// The value that the text spells; none where it is not of that type.
    pub fn parse(text: &'a str, base: Base) -> Option<Scalar<'a>> {
        match base {
            Base::String => Some(Scalar::Text(text, base)),
            Base::AnyUri => (!text.contains(char::is_whitespace)).then_some(Scalar::Text(text, base)),
            Base::Boolean => literal::boolean(text).map(Scalar::Boolean),
            Base::Integer => literal::integer(text).map(Scalar::Integer),
            Base::Double => literal::double(text).map(Scalar::Real),
            // Only a well-formed date, time or duration has an order, even with itself.
            _ => Some(Scalar::Text(text, base)).filter(|scalar| scalar.compare(text).is_some()),
        }
    }

    /// Dates, times and durations are equal as text: P1D is not PT24H.
    fn equals(self, written: &str) -> bool {
        match self {
            Scalar::Text(text, _) => text == written,
            Scalar::Boolean(value) => literal::boolean(written) == Some(value),
            Scalar::Integer(value) => literal::integer(written) == Some(value),
            Scalar::Real(value) => {
                literal::double(written).is_some_and(|wanted| literal::equal_within_tolerance(value, wanted))
            }
        }
    }

    /// How this value stands to a written one, without tolerance; none where they have no order.
    pub fn compare(self, written: &str) -> Option<Ordering> {
        fn order<T: PartialOrd>(parse: fn(&str) -> Option<T>, text: &str, written: &str) -> Option<Ordering> {
            parse(text)?.partial_cmp(&parse(written.trim())?)
        }
        match self {
            Scalar::Integer(value) => match literal::integer(written.trim()) {
                Some(wanted) => Some(value.cmp(&wanted)),
                None => Scalar::Real(value as f64).compare(written),
            },
            Scalar::Real(value) => value.partial_cmp(&literal::double(written.trim())?),
            Scalar::Text(text, Base::Date) => order(Moment::date, text, written),
            Scalar::Text(text, Base::DateTime) => order(Moment::date_time, text, written),
            Scalar::Text(text, Base::Time) => order(Moment::time, text, written),
            Scalar::Text(text, Base::Duration) => order(Duration::parse, text, written),
            Scalar::Text(..) | Scalar::Boolean(_) => None,
        }
    }
}
