//! Elements to simple values and restrictions.

use super::pattern::Pattern;
use super::read::Reader;
use super::{Constraint, Limit, LimitKind, Literal, Origin, Restriction, Scalar, Value};
use crate::schema::Base;
use crate::xml::{self, Element};

impl Reader {
    pub(super) fn required(&mut self, facet: Element, name: &str) -> Value {
        self.optional(facet, name).unwrap_or_else(|| {
            self.fault(facet.name_span(), format!("<{}> has no <{name}>", facet.name()));
            Value { origin: Origin::name_of(facet), constraint: Constraint::Unreadable }
        })
    }

    pub(super) fn optional(&mut self, facet: Element, name: &str) -> Option<Value> {
        let parameter = facet.child(name)?;
        self.expect_attributes(parameter, &[]);
        Some(self.value(parameter))
    }

    pub(super) fn value(&mut self, parameter: Element) -> Value {
        self.expect_no_text(parameter);
        let mut constraint = Constraint::Unreadable;
        for child in parameter.children() {
            match (child.name(), &mut constraint) {
                ("simpleValue", Constraint::Unreadable) => constraint = self.simple_value(child),
                ("restriction", Constraint::Unreadable) => {
                    constraint = Constraint::Restriction(Box::new(self.restriction(child)))
                }
                ("restriction", Constraint::Restriction(first)) => self.alternative(first, child),
                ("simpleValue" | "restriction", _) => {
                    self.fault(child.name_span(), format!("<{}> has two values", parameter.name()))
                }
                _ => self.misplaced(child, parameter),
            }
        }
        if matches!(constraint, Constraint::Unreadable) {
            self.fault(parameter.name_span(), format!("<{}> is empty", parameter.name()));
        }
        Value { origin: Origin::name_of(parameter), constraint }
    }

    fn simple_value(&mut self, element: Element) -> Constraint {
        self.expect_attributes(element, &[]);
        if let Some(child) = element.children().next() {
            self.misplaced(child, element);
        }
        match element.text() {
            text if text.is_empty() => Constraint::Unreadable,
            text => Constraint::Simple(Literal {
                origin: Origin { node: element.id(), span: element.content() },
                text: text.into_owned(),
            }),
        }
    }

    /// The drafts allowed several restrictions, as alternatives. Lists of one kind add up to one.
    fn alternative(&mut self, first: &mut Restriction, element: Element) {
        let next = self.restriction(element);
        first.enumeration.extend(next.enumeration);
        first.patterns.extend(next.patterns);
        let has_limits = !first.limits.is_empty() || !next.limits.is_empty();
        if has_limits || !first.enumeration.is_empty() && !first.patterns.is_empty() {
            self.fault(element.name_span(), "a value has two restrictions of different kinds");
        }
    }

    fn restriction(&mut self, element: Element) -> Restriction {
        self.expect_no_text(element);
        let base = element.attribute("base").and_then(|base| read_base(&base.value()));
        let mut restriction = Restriction {
            origin: Origin::name_of(element),
            base,
            enumeration: Vec::new(),
            patterns: Vec::new(),
            limits: Vec::new(),
        };
        for child in element.children().filter(|child| child.name() != "annotation") {
            let Some(value) = child.attribute("value").map(|it| Literal::of_attribute(child, it)) else {
                self.fault(child.name_span(), format!("<{}> has no value", child.qualified_name()));
                continue;
            };
            self.expect_attributes(child, &["value", "id", "fixed"]);
            child.children().filter(|it| it.name() != "annotation").for_each(|inner| self.misplaced(inner, child));
            match (child.name(), LimitKind::ALL.into_iter().find(|kind| kind.name() == child.name())) {
                ("enumeration", _) => restriction.enumeration.push(value),
                ("pattern", _) => {
                    let pattern = Pattern::parse(&value.text);
                    if pattern.is_err() {
                        self.fault(value.origin.span, "a pattern cannot be read");
                    }
                    restriction.patterns.push((value, pattern));
                }
                (name, Some(kind)) => {
                    if !is_limit(kind, value.text.trim()) {
                        self.fault(value.origin.span, format!("\"{}\" cannot be a {name}", value.text));
                    }
                    restriction.limits.push(Limit { kind, value });
                }
                _ => self.misplaced(child, element),
            }
        }
        if restriction.enumeration.is_empty() && restriction.patterns.is_empty() && restriction.limits.is_empty() {
            self.fault(element.name_span(), "a restriction is empty");
        }
        restriction
    }
}

fn is_limit(kind: LimitKind, text: &str) -> bool {
    let bases: &[Base] = if kind.is_length() {
        &[Base::Integer]
    } else {
        &[Base::Double, Base::Date, Base::DateTime, Base::Time, Base::Duration]
    };
    bases.iter().any(|&base| Scalar::parse(text, base).is_some())
}

/// The type that a `base` evidently means: XSD's other number types count as the nearest of ours.
fn read_base(written: &str) -> Option<Base> {
    match written.trim().rsplit(':').next()? {
        "decimal" | "float" => Some(Base::Double),
        "int" | "long" | "positiveInteger" | "nonNegativeInteger" => Some(Base::Integer),
        name => Base::ALL.into_iter().find(|base| base.name().eq_ignore_ascii_case(name)),
    }
}

impl Literal {
    pub fn of_attribute(element: Element, attribute: xml::Attribute) -> Literal {
        Literal {
            origin: Origin { node: element.id(), span: attribute.value_span() },
            text: attribute.value().into_owned(),
        }
    }
}
