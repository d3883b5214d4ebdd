//! The XML tree as typed specifications, facets and restrictions, each with its place in the text.
//! Drafts are read into the same types.
//!
//! Facets are compared by their [`Key`], in which their place in the text plays no part.

pub mod class_names;
pub mod draft;
mod edited;
mod facet;
pub mod grammar;
mod key;
pub mod literal;
pub mod pattern;
mod phrases;
mod read;
pub mod rewrite;
pub mod shorthand;
mod specification;
mod value;

use std::sync::Arc;

pub use draft::Draft;
pub use facet::{Attribute, Cardinality, Classification, Entity, Facet, FacetKind, Material, PartOf, Property, Role};
pub use key::Key;
pub use phrases::{Number, Verb, subject};
pub use specification::{Defect, Meaning, Specification};
pub use value::{Constraint, Limit, LimitKind, Literal, Restriction, Scalar, Value};

use self::grammar::Mismatch;
use crate::schema::Version;
use crate::text::Span;
use crate::xml::{Element, NodeId, Tree};

pub const IDS_NAMESPACE: &str = "http://standards.buildingsmart.org/IDS";
pub const XS_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema";
pub const XSI_NAMESPACE: &str = "http://www.w3.org/2001/XMLSchema-instance";

pub struct Document {
    pub tree: Tree,
    /// The draft whose syntax the document uses.
    pub draft: Option<Draft>,
    pub specifications: Vec<Specification>,
    /// Where it departs from the grammar outside its specifications.
    pub mismatches: Vec<Mismatch>,
}

impl Document {
    pub fn parse(text: impl Into<Arc<str>>) -> Document {
        let tree = Tree::parse(text);
        let draft = Draft::of(&tree);
        let specifications = read::specifications(&tree, draft);
        Document::new(tree, draft, specifications)
    }

    fn new(tree: Tree, draft: Option<Draft>, specifications: Vec<Specification>) -> Document {
        let mut document = Document { tree, draft, specifications, mismatches: Vec::new() };
        if let Some(root) = document.root() {
            document.mismatches = grammar::validate_root(root, draft);
        }
        document
    }

    pub fn text(&self) -> &str {
        self.tree.source()
    }

    /// The `<ids>` element; none in a file that is no IDS at all.
    pub fn root(&self) -> Option<Element<'_>> {
        self.tree.root().filter(|root| root.name() == "ids")
    }

    pub fn element(&self, origin: Origin) -> Element<'_> {
        self.tree.get(origin.node)
    }

    /// The specification around a cursor, with its index.
    pub fn specification_at(&self, offset: usize) -> Option<(usize, &Specification)> {
        let index =
            self.specifications.partition_point(|it| self.element(it.origin).span().start <= offset).checked_sub(1)?;
        let specification = &self.specifications[index];
        self.element(specification.origin).span().touches(offset).then_some((index, specification))
    }

    /// The versions that the first specification to list any lists.
    pub fn usual_versions(&self) -> &[Version] {
        let mut lists = self.specifications.iter().map(|specification| &specification.versions[..]);
        lists.find(|versions| !versions.is_empty()).unwrap_or_default()
    }

    /// The text of a child of `<info>`.
    pub fn info(&self, name: &str) -> Option<String> {
        Some(self.root()?.child("info")?.child(name)?.text().trim().to_owned())
    }

    /// Free text for people, such as `instructions` or `description`, on a specification or facet.
    pub fn remark(&self, origin: Origin, attribute: &str) -> Option<String> {
        Some(self.element(origin).attribute(attribute)?.value().trim().to_owned()).filter(|text| !text.is_empty())
    }
}

/// Where something was read: its element, and the text that a diagnostic about it should cover.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    pub node: NodeId,
    pub span: Span,
}

impl Origin {
    fn name_of(element: Element) -> Origin {
        Origin { node: element.id(), span: element.name_span() }
    }
}

#[cfg(test)]
mod tests;
