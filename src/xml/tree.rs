//! The parsed document: flat nodes in document order.

use std::sync::Arc;

use super::{Attribute, Element, parser};
use crate::text::{Edit, Span};

pub struct Tree {
    pub(super) source: Arc<str>,
    /// Node 0 stands for the document; a node's descendants follow it directly.
    pub(super) nodes: Vec<Node>,
    pub(super) attributes: Vec<AttributeSpans>,
    pub(super) errors: Vec<SyntaxError>,
}

/// An element of a [`Tree`], without the borrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub(super) usize);

/// An attribute of a [`Tree`], without the borrow.
#[derive(Clone, Copy, Debug)]
pub struct AttributeId(pub(super) usize);

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxError {
    pub span: Span,
    pub message: String,
    pub fix: Option<SyntaxFix>,
}

/// The edit that most likely fixes a syntax error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SyntaxFix {
    pub title: String,
    pub edit: Edit,
}

impl SyntaxFix {
    pub(super) fn new(title: impl Into<String>, edit: Edit) -> SyntaxFix {
        SyntaxFix { title: title.into(), edit }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Element,
    CData,
    /// A comment, a processing instruction, a declaration, or markup that was not understood.
    Trivia,
}

#[derive(Clone, Debug, PartialEq)]
pub(super) struct Node {
    pub kind: Kind,
    pub span: Span,
    pub name: Span,
    /// Where the name starts once its prefix is left out.
    pub local_start: usize,
    /// From the end of the start tag to the start of the end tag.
    pub content: Span,
    pub attributes: std::ops::Range<usize>,
    pub parent: usize,
    /// The first node that is not a descendant.
    pub after: usize,
    pub is_self_closing: bool,
    pub declares_namespace: bool,
    /// The element's own tags are faulty or incomplete.
    pub has_broken_tag: bool,
    /// False where its own text is known to be only white space, which spares looking through it.
    pub may_have_text: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct AttributeSpans {
    pub name: Span,
    /// Between the quotes.
    pub value: Span,
    /// After the closing quote.
    pub end: usize,
}

impl Node {
    pub fn leaf(kind: Kind, span: Span, parent: usize, index: usize) -> Node {
        Node {
            kind,
            span,
            name: Span::empty(span.start),
            local_start: span.start,
            content: Span::empty(span.end),
            attributes: 0..0,
            parent,
            after: index + 1,
            is_self_closing: false,
            declares_namespace: false,
            has_broken_tag: false,
            may_have_text: false,
        }
    }
}

impl Tree {
    pub fn parse(source: impl Into<Arc<str>>) -> Tree {
        parser::parse(source.into())
    }

    pub fn source(&self) -> &str {
        &self.source
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.source[span.range()]
    }

    /// Compares bytes, which is quicker than taking a slice of text.
    pub(super) fn has_text_at(&self, span: Span, text: &str) -> bool {
        span.end - span.start == text.len() && self.source.as_bytes()[span.range()] == *text.as_bytes()
    }

    /// The errors in document order.
    pub fn errors(&self) -> &[SyntaxError] {
        &self.errors
    }

    /// The first error that starts inside the span.
    pub fn error_in(&self, span: Span) -> Option<&SyntaxError> {
        let first = self.errors.partition_point(|error| error.span.start < span.start);
        self.errors.get(first).filter(|error| error.span.start < span.end)
    }

    /// The nameless parent of everything at the top level.
    pub fn document(&self) -> Element<'_> {
        self.get(NodeId(0))
    }

    /// The first top-level element that is not a half-typed stray before the real one.
    pub fn root(&self) -> Option<Element<'_>> {
        let top = || self.document().children();
        top().find(|element| element.children().next().is_some()).or_else(|| top().next())
    }

    pub fn get(&self, id: NodeId) -> Element<'_> {
        Element { tree: self, index: id.0 }
    }

    pub fn attribute(&self, id: AttributeId) -> Attribute<'_> {
        Attribute { tree: self, index: id.0 }
    }

    /// The last element that starts before a cursor.
    pub fn element_before(&self, offset: usize) -> Option<Element<'_>> {
        let before = &self.nodes[..self.nodes.partition_point(|node| node.span.start < offset)];
        before.iter().rposition(|node| node.kind == Kind::Element).map(|index| self.get(NodeId(index)))
    }

    /// Whether a cursor is in a comment, a CDATA section, a processing instruction or a declaration.
    pub fn is_in_trivia(&self, offset: usize) -> bool {
        let before = &self.nodes[1..][..self.nodes[1..].partition_point(|node| node.span.start < offset)];
        before.last().is_some_and(|node| {
            let text = self.slice(node.span);
            let is_inside = offset < node.span.end || offset == node.span.end && !text.ends_with('>');
            is_inside && (text.starts_with("<!") || text.starts_with("<?"))
        })
    }

    /// The element whose `<` follows the cursor, or else the one around it.
    pub fn element_under(&self, offset: usize) -> Option<Element<'_>> {
        self.element_at(offset + 1).filter(|it| it.span().start == offset).or_else(|| self.element_at(offset))
    }

    /// The innermost element around a cursor. A cursor at the end of an unfinished tag is in it.
    pub fn element_at(&self, offset: usize) -> Option<Element<'_>> {
        let last = self.nodes.partition_point(|node| node.span.start < offset).checked_sub(1)?;
        self.get(NodeId(last)).ancestors().find(|element| {
            let node = element.node();
            node.kind == Kind::Element && (offset < node.span.end || offset == node.span.end && node.has_broken_tag)
        })
    }
}
