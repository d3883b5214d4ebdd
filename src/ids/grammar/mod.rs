//! The content model of IDS 1.0 as data: what may stand in each element, and what it is for. `validator.rs`
//! finds where a document departs from it.
//!
//! An element's definition depends on where it stands, so ask [`Definition::of`] rather than go by name.

mod elements;
mod mismatch;
mod slips;
mod validator;

pub use elements::IDS;
pub use mismatch::{ChildSet, Mismatch, MismatchKind};
pub use slips::{belongs_to_parent, meant_attribute};
pub(super) use validator::{validate_root, validate_specification};

use super::{IDS_NAMESPACE, XS_NAMESPACE};
use crate::xml::Element;

#[derive(Debug)]
pub struct Definition {
    /// Without a prefix.
    pub name: &'static str,
    pub namespace: Namespace,
    /// One sentence.
    pub description: &'static str,
    pub attributes: &'static [AttributeDefinition],
    pub content: ContentModel,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Namespace {
    Ids,
    Xs,
}

#[derive(Clone, Copy, Debug)]
pub enum ContentModel {
    Text,
    /// Children in this order.
    Sequence(&'static [Child]),
    /// Children in any order, though this one is customary.
    AnyOrder(&'static [Child]),
    /// Exactly one of these children.
    Choice(&'static [Child]),
    /// Any text and markup.
    Anything,
}

#[derive(Clone, Copy, Debug)]
pub struct Child {
    pub definition: &'static Definition,
    pub is_required: bool,
    pub is_repeatable: bool,
}

#[derive(Clone, Copy, Debug)]
pub struct AttributeDefinition {
    pub name: &'static str,
    pub presence: Presence,
    pub values: Values,
    /// One sentence.
    pub description: &'static str,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    /// XML Schema allows it, but it means nothing in IDS and is not worth offering.
    Tolerated,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Values {
    Any,
    OneOf(&'static [&'static str]),
    /// One or more, with spaces between them.
    ListOf(&'static [&'static str]),
    /// The upper-case name of a [`DataType`](crate::schema::DataType).
    DataType,
    /// The name of a [`Base`](crate::schema::Base), with the prefix of XML Schema.
    Base,
}

impl Definition {
    /// What IDS 1.0 says of the element where it stands; none where it, or an element around it,
    /// does not belong there. Prefixes play no part.
    pub fn of(element: Element) -> Option<&'static Definition> {
        match element.parent() {
            Some(parent) => Some(Definition::of(parent)?.child(element.name())?.definition),
            None => (element.name() == IDS.name).then_some(&IDS),
        }
    }

    pub fn children(&self) -> &'static [Child] {
        match self.content {
            ContentModel::Sequence(children) | ContentModel::AnyOrder(children) | ContentModel::Choice(children) => {
                children
            }
            ContentModel::Text | ContentModel::Anything => &[],
        }
    }

    /// Whether it must have one of its children, though none in particular.
    pub fn needs_content(&self) -> bool {
        matches!(self.content, ContentModel::Choice(_)) || matches!(self.name, "applicability" | "restriction")
    }

    pub fn child(&self, name: &str) -> Option<&'static Child> {
        self.position(name).map(|index| &self.children()[index])
    }

    /// The child's place among [`Definition::children`].
    pub fn position(&self, name: &str) -> Option<usize> {
        self.children().iter().position(|child| child.definition.name == name)
    }

    /// The place of a child element, where a property's old `<name>` stands for `<baseName>`.
    pub fn position_of(&self, child: Element) -> Option<usize> {
        match self.position(child.name()) {
            None if child.name() == "name" => self.position("baseName"),
            position => position,
        }
    }

    /// Children must stand in the order of this number.
    pub fn rank(&self, position: usize) -> usize {
        match self.content {
            ContentModel::Sequence(_) => position,
            _ => usize::from(self.children()[position].definition.name != "annotation"),
        }
    }

    pub fn attribute(&self, name: &str) -> Option<&'static AttributeDefinition> {
        self.attributes.iter().find(|attribute| attribute.name == name)
    }

    /// The children that can be added to `element`, which has this definition, at an offset in its
    /// content without breaking their order or number. A child around the offset is the one being typed.
    pub fn children_allowed_at(&self, element: Element, offset: usize) -> Vec<&'static Child> {
        let mut allowed: Vec<_> = self.children().iter().enumerate().collect();
        for other in element.children() {
            let is_before = other.span().start < offset;
            let is_being_typed = is_before && (other.span().end > offset || other.has_broken_tag());
            let Some(taken) = self.position(other.name()).filter(|_| !is_being_typed) else { continue };
            allowed.retain(|&(position, child)| match self.content {
                ContentModel::Choice(_) => false,
                _ if position == taken => child.is_repeatable,
                ContentModel::Sequence(_) => is_before == (taken < position),
                _ => true,
            });
        }
        allowed.into_iter().map(|(_, child)| child).collect()
    }

    /// The prefix with its colon that this element takes inside `parent`.
    pub fn prefix_in(&self, parent: Element) -> String {
        parent.prefix_for(self.namespace.uri()).unwrap_or_else(|| match self.namespace {
            Namespace::Ids => parent.ancestors().last().map_or("", Element::prefix).to_owned(),
            Namespace::Xs => "xs:".to_owned(),
        })
    }
}

impl Namespace {
    pub fn uri(self) -> &'static str {
        match self {
            Namespace::Ids => IDS_NAMESPACE,
            Namespace::Xs => XS_NAMESPACE,
        }
    }
}

/// Whether an element is a `<predefinedType>` that holds nothing, as editors with forms write it for a blank field.
/// It is read as if it were not there.
pub fn is_empty_predefined_type(element: Element) -> bool {
    let is_blank = |inner: Element| {
        let value = inner.attribute("value");
        let has_no_value = match inner.name() {
            "predefinedType" | "simpleValue" | "restriction" => value.is_none(),
            "enumeration" | "pattern" => value.is_some_and(|it| it.value().trim().is_empty()),
            _ => false,
        };
        has_no_value && inner.text().trim().is_empty()
    };
    element.name() == "predefinedType"
        && !element.is_broken()
        && element.descendants().all(is_blank)
        && is_blank(element)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::{document, entity, part_of, specification};
    use crate::xml::Tree;

    #[test]
    fn a_facet_has_a_cardinality_only_as_a_requirement() {
        let facet = part_of("", "IFCWALL");
        let tree = Tree::parse(document(&specification(&facet, &facet)));
        let facets = tree.document().descendants().filter(|element| element.name() == "partOf");
        let has: Vec<_> = facets.map(|it| Definition::of(it).unwrap().attribute("cardinality").is_some()).collect();
        assert_eq!(has, [false, true]);
    }

    #[test]
    fn what_can_be_added_follows_order_and_number() {
        let allowed = |applicability: &str, requirements: &str| {
            let text = document(&specification(applicability, requirements));
            let offset = text.find('|').unwrap();
            let tree = Tree::parse(text.replace('|', ""));
            let element = tree.element_at(offset).unwrap();
            let children = Definition::of(element).unwrap().children_allowed_at(element, offset);
            children.iter().map(|child| child.definition.name).collect::<Vec<_>>()
        };
        let wall = entity("IFCWALL");
        assert_eq!(allowed(&format!("{wall}|<attribute/>"), ""), ["partOf", "classification", "attribute"]);
        assert_eq!(allowed(&wall, "<material/>|").len(), 6);
        assert!(allowed(&wall, "<material><value><simpleValue/>|</value></material>").is_empty());
    }
}
