//! What is said about the thing under the pointer.

mod class;
mod links;
mod property;
mod relation;
mod verdict;

use super::focus::Focus;
use super::page::{Inline, Markup, Page};
use crate::analysis::Analysis;
use crate::ids::grammar::{ContentModel, Definition, Presence, Values};
use crate::ids::{Facet, FacetKind, Literal, Value};
use crate::lint::scope;
use crate::schema::{DataType, Relations};
use crate::text::{Span, list};
use crate::xml::{Attribute, Element};

pub struct Hover {
    pub span: Span,
    pub text: String,
}

/// Reaches the verdict of one specification at most.
pub fn hover(analysis: &Analysis, offset: usize, markup: Markup) -> Option<Hover> {
    let tree = &analysis.document.tree;
    let element = tree.element_under(offset)?;
    let mut card = Card { analysis, page: Page::new(markup) };
    let focus = Focus::at(&analysis.document, offset);
    let span = focus.and_then(|focus| card.literal(focus, offset)).or_else(|| card.markup(element, focus, offset))?;
    Some(Hover { span, text: card.page.into_text() }).filter(|hover| !hover.text.is_empty())
}

/// A hover being written.
struct Card<'a> {
    analysis: &'a Analysis,
    page: Page,
}

impl Card<'_> {
    /// A name of IFC is explained; any other value stands for its facet.
    fn literal(&mut self, focus: Focus, offset: usize) -> Option<Span> {
        let (_, facet) = focus.facet?;
        let (value, literal) = facet.values().find_map(|value| Some((value, literal_at(value, offset)?)))?;
        let is_name = value.literals().iter().any(|it| std::ptr::eq(it, literal));
        let explained = match facet.entity() {
            Some(entity) if std::ptr::eq(value, &entity.name) && !is_name => {
                self.class_pattern(focus, scope::matched_by(literal))
            }
            _ if is_name => self.name(focus, facet, value, literal),
            _ => None,
        };
        if explained.is_none() {
            self.verdict(focus);
        }
        Some(literal.origin.span)
    }

    fn name(&mut self, focus: Focus, facet: &Facet, value: &Value, literal: &Literal) -> Option<()> {
        let (name, is) = (literal.text.trim(), |parameter: &Value| std::ptr::eq(value, parameter));
        match (&facet.kind, facet.entity()) {
            // Draft 0.6 names one class where we read its whole family.
            (_, Some(entity)) if is(&entity.name) && value.origin.span == literal.origin.span => {
                self.class(focus, self.analysis.document.tree.slice(literal.origin.span).trim())
            }
            (_, Some(entity)) if is(&entity.name) => self.class(focus, name),
            (_, Some(entity)) => self.predefined_type(focus, entity, name),
            (FacetKind::Property(it), _) if is(&it.set) => self.property_set(focus, name),
            (FacetKind::Property(it), _) if is(&it.name) => self.property(focus, &it.set, name),
            (FacetKind::Attribute(it), _) if is(&it.name) => self.attribute(focus, name),
            _ => None,
        }
    }

    /// A tag or an attribute.
    fn markup(&mut self, element: Element, focus: Option<Focus>, offset: usize) -> Option<Span> {
        let document = &self.analysis.document;
        let own = focus.filter(|focus| {
            let origin = focus.facet.map_or(focus.specification.origin, |(_, facet)| facet.origin);
            document.element(origin) == element
        });
        if let Some(attribute) = element.attributes().find(|it| it.span().touches(offset)) {
            return Some(self.xml_attribute(element, attribute, own, offset));
        }
        let span = match element.end_name_span() {
            Some(name) if offset >= element.content().end => name,
            _ if offset < element.content().start || element.name_span().touches(offset) => element.name_span(),
            _ => return None,
        };
        match own {
            Some(focus) => self.verdict(focus),
            None => self.element(element, Definition::of(element)?),
        }
        Some(span)
    }

    /// `own` is the specification or facet that the element is.
    fn xml_attribute(&mut self, element: Element, attribute: Attribute, own: Option<Focus>, offset: usize) -> Span {
        let is_on_value = offset > attribute.name_span().end;
        let explained = own.filter(|_| is_on_value).and_then(|focus| match (attribute.name(), focus.facet) {
            ("relation", _) => Relations::read(&attribute.value()).map(|relations| self.relation(focus, relations)),
            ("dataType" | "datatype" | "measure", Some(_)) => focus.data_type().map(|it| self.data_type(focus, it)),
            ("ifcVersion", _) => None,
            _ => {
                self.verdict(focus);
                Some(())
            }
        });
        let definition = Definition::of(element).and_then(|it| it.attribute(attribute.name()));
        if let (None, Some(definition)) = (explained, definition) {
            self.page.paragraph([Inline::Code(definition.name.into()), definition.description.into()]);
            if let Values::OneOf(values) | Values::ListOf(values) = definition.values {
                self.page.field("Values", values.join(", "));
            }
        }
        if is_on_value { attribute.value_span() } else { attribute.name_span() }
    }

    fn element(&mut self, element: Element, definition: &Definition) {
        self.definition(element, definition);
        let children = definition.children().iter().map(|it| required(it.definition.name, it.is_required));
        match definition.content {
            ContentModel::Sequence(_) if definition.children().len() > 1 => {
                self.page.field("Holds, in this order", all(children))
            }
            ContentModel::Choice(_) => self.page.field("Holds", list(children, "or", 4)),
            _ => self.page.field("Holds", all(children)),
        }
        let attributes = definition.attributes.iter().filter(|it| it.presence != Presence::Tolerated);
        self.page.field("Attributes", all(attributes.map(|it| required(it.name, it.presence == Presence::Required))));
    }

    fn definition(&mut self, element: Element, definition: &Definition) {
        self.page.paragraph([Inline::Code(format!("<{}>", element.qualified_name())), definition.description.into()]);
    }

    fn title(&mut self, name: &str, what: impl Into<String>) {
        self.page.paragraph([Inline::Strong(name.into()), format!("is {}.", what.into()).into()]);
    }

    fn unit(&mut self, data_type: DataType) {
        if let Some(measure) = data_type.measure() {
            self.page.field("Unit", format!("{} in an IDS, whatever unit the model uses", measure.symbol));
        }
    }
}

fn literal_at(value: &Value, offset: usize) -> Option<&Literal> {
    let limits = value.restriction().into_iter().flat_map(|it| &it.limits).map(|limit| &limit.value);
    let mut literals = value.literals().iter().chain(value.patterns().iter().map(|(it, _)| it)).chain(limits);
    literals.find(|literal| literal.origin.span.touches(offset))
}

fn required(name: &str, is_required: bool) -> String {
    if is_required { format!("{name} (required)") } else { name.into() }
}

/// As many as a hover has room for.
fn all<T: std::fmt::Display>(items: impl IntoIterator<Item = T>) -> String {
    list(items, "and", 24)
}

#[cfg(test)]
mod tests;
