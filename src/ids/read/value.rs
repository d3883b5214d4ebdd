//! Elements to simple values and restrictions.

use super::Reader;
use crate::ids::pattern::Pattern;
use crate::ids::{Constraint, Limit, LimitKind, Literal, Origin, Restriction, Scalar, Value};
use crate::schema::Base;
use crate::xml::{self, Element};

impl Reader {
    pub(super) fn required(&mut self, facet: Element, name: &str) -> Value {
        self.optional(facet, name)
            .unwrap_or(Value { origin: Origin::name_of(facet), constraint: Constraint::Unreadable })
    }

    pub(super) fn optional(&mut self, facet: Element, name: &str) -> Option<Value> {
        facet.child(name).map(|parameter| self.value(parameter))
    }

    pub(super) fn value(&mut self, parameter: Element) -> Value {
        let mut constraint = Constraint::Unreadable;
        for child in parameter.children() {
            match (child.name(), &mut constraint) {
                ("simpleValue", Constraint::Unreadable) => constraint = simple_value(child),
                ("restriction", Constraint::Unreadable) => {
                    constraint = Constraint::Restriction(Box::new(self.restriction(child)));
                }
                // The drafts allowed several restrictions, as alternatives. Lists of one kind add up to one.
                ("restriction", Constraint::Restriction(first)) => {
                    let next = self.restriction(child);
                    first.enumeration.extend(next.enumeration);
                    first.patterns.extend(next.patterns);
                }
                _ => {}
            }
        }
        Value { origin: Origin::name_of(parameter), constraint }
    }

    fn restriction(&mut self, element: Element) -> Restriction {
        let mut restriction = Restriction {
            origin: Origin::name_of(element),
            base: element.attribute("base").and_then(|base| Base::named(&base.value())),
            enumeration: Vec::new(),
            patterns: Vec::new(),
            limits: Vec::new(),
        };
        for child in element.children() {
            let Some(attribute) = child.attribute("value") else { continue };
            let (name, value) = (child.name(), Literal::of_attribute(child, attribute));
            if name == "enumeration" {
                restriction.enumeration.push(value);
            } else if name == "pattern" {
                let pattern = Pattern::parse(&value.text);
                if pattern.is_err() {
                    self.add_defect(value.origin.span, "a pattern cannot be read");
                }
                restriction.patterns.push((value, pattern));
            } else if let Some(kind) = LimitKind::ALL.into_iter().find(|kind| kind.name() == name) {
                if !is_limit(kind, value.text.trim()) {
                    self.add_defect(value.origin.span, format!("\"{}\" cannot be a {name}", value.text));
                }
                restriction.limits.push(Limit { kind, value });
            }
        }
        restriction
    }
}

fn simple_value(element: Element) -> Constraint {
    let text = element.text();
    if text.is_empty() {
        return Constraint::Unreadable;
    }
    let origin = Origin { node: element.id(), span: element.content() };
    Constraint::Simple(Literal { origin, text: text.into_owned() })
}

fn is_limit(kind: LimitKind, text: &str) -> bool {
    let bases: &[Base] = if kind.is_length() {
        &[Base::Integer]
    } else {
        &[Base::Double, Base::Date, Base::DateTime, Base::Time, Base::Duration]
    };
    bases.iter().any(|&base| Scalar::parse(text, base).is_some())
}

impl Literal {
    pub fn of_attribute(element: Element, attribute: xml::Attribute) -> Literal {
        Literal {
            origin: Origin { node: element.id(), span: attribute.value_span() },
            text: attribute.value().into_owned(),
        }
    }
}
