//! Reading elements and attributes of a tree.

use std::borrow::Cow;
use std::fmt;

use super::text::{decode_attribute, decode_text, normalise_line_ends};
use super::tree::{AttributeSpans, Kind, Node};
use super::{AttributeId, NodeId, Tree};
use crate::text::Span;

#[derive(Clone, Copy)]
pub struct Element<'a> {
    pub(super) tree: &'a Tree,
    pub(super) index: usize,
}

#[derive(Clone, Copy)]
pub struct Attribute<'a> {
    pub(super) tree: &'a Tree,
    pub(super) index: usize,
}

/// One run of an element's content. The pieces of an element cover its content without gaps.
#[derive(Clone, Copy, Debug)]
pub enum Piece<'a> {
    Element(Element<'a>),
    /// Character data as written, white space included.
    Text(Span),
    /// A CDATA section with its brackets.
    CData(Span),
    /// A comment, processing instruction or declaration, or markup that was not understood.
    Trivia(Span),
}

impl<'a> Element<'a> {
    pub(super) fn node(self) -> &'a Node {
        &self.tree.nodes[self.index]
    }

    fn at(self, index: usize) -> Element<'a> {
        Element { tree: self.tree, index }
    }

    pub fn id(self) -> NodeId {
        NodeId(self.index)
    }

    pub fn tree(self) -> &'a Tree {
        self.tree
    }

    /// The name without its prefix.
    pub fn name(self) -> &'a str {
        &self.tree.source[self.node().local_start..self.node().name.end]
    }

    pub fn qualified_name(self) -> &'a str {
        self.tree.slice(self.node().name)
    }

    /// The prefix with its colon, or nothing.
    pub fn prefix(self) -> &'a str {
        &self.tree.source[self.node().name.start..self.node().local_start]
    }

    /// The namespace that this element's prefix stands for.
    pub fn namespace(self) -> Option<Cow<'a, str>> {
        self.resolve(self.prefix().trim_end_matches(':'))
    }

    /// The namespace of a prefix (given without colon; empty for the default) at this element.
    pub fn resolve(self, prefix: &str) -> Option<Cow<'a, str>> {
        let (_, declaration) = self.declarations().find(|(declared, _)| *declared == prefix)?;
        Some(declaration.value()).filter(|namespace| !namespace.is_empty())
    }

    /// The prefix with its colon (empty for the default) that stands for a namespace here.
    pub fn prefix_for(self, namespace: &str) -> Option<String> {
        let (prefix, _) = self.declarations().find(|(_, declaration)| declaration.value() == namespace)?;
        Some(if prefix.is_empty() { String::new() } else { format!("{prefix}:") })
    }

    /// Whether the start tag has an `xmlns` attribute.
    pub fn declares_namespace(self) -> bool {
        self.node().declares_namespace
    }

    fn declarations(self) -> impl Iterator<Item = (&'a str, Attribute<'a>)> {
        self.ancestors()
            .filter(|element| element.declares_namespace())
            .flat_map(Element::attributes)
            .filter_map(|attribute| Some((attribute.declared_prefix()?, attribute)))
    }

    /// From the `<` of the start tag to the `>` of the end tag.
    pub fn span(self) -> Span {
        self.node().span
    }

    /// The qualified name in the start tag.
    pub fn name_span(self) -> Span {
        self.node().name
    }

    pub fn start_tag(self) -> Span {
        Span::new(self.span().start, self.content().start)
    }

    /// Between the tags; empty and at the element's end when it is self-closing.
    pub fn content(self) -> Span {
        self.node().content
    }

    /// The qualified name in the end tag, where there is one.
    pub fn end_name_span(self) -> Option<Span> {
        let tag = self.tree.slice(Span::new(self.content().end, self.span().end)).strip_prefix("</")?;
        let start = self.content().end + 2;
        Some(Span::new(start, start + tag.trim_end_matches('>').trim_ascii_end().len()))
    }

    pub fn is_self_closing(self) -> bool {
        self.node().is_self_closing
    }

    /// Whether the element's own tags are faulty or incomplete.
    pub fn has_broken_tag(self) -> bool {
        self.node().has_broken_tag
    }

    /// Whether the element or anything in it has a syntax error.
    pub fn is_broken(self) -> bool {
        self.has_broken_tag() || self.tree.error_in(self.span()).is_some()
    }

    pub fn parent(self) -> Option<Element<'a>> {
        Some(self.node().parent).filter(|&parent| parent != 0).map(|parent| self.at(parent))
    }

    /// This element, then the elements around it from nearest to farthest.
    pub fn ancestors(self) -> impl Iterator<Item = Element<'a>> {
        std::iter::successors(Some(self), |element| element.parent())
    }

    /// The first element that starts after this one ends, at any depth.
    pub fn following(self) -> Option<Element<'a>> {
        let after = self.node().after;
        let skipped = self.tree.nodes[after..].iter().position(|node| node.kind == Kind::Element)?;
        Some(self.tree.get(NodeId(after + skipped)))
    }

    pub fn children(self) -> impl Iterator<Item = Element<'a>> + Clone {
        self.child_nodes().filter(|child| child.node().kind == Kind::Element)
    }

    /// The first child with this name, whatever its prefix.
    pub fn child(self, name: &str) -> Option<Element<'a>> {
        self.children()
            .find(|child| self.tree.has_text_at(Span::new(child.node().local_start, child.node().name.end), name))
    }

    /// The elements inside this one, in document order.
    pub fn descendants(self) -> impl Iterator<Item = Element<'a>> {
        (self.index + 1..self.node().after)
            .map(move |index| self.at(index))
            .filter(|it| it.node().kind == Kind::Element)
    }

    fn child_nodes(self) -> impl Iterator<Item = Element<'a>> + Clone {
        let inside = move |index: usize| (index < self.node().after).then(|| self.at(index));
        std::iter::successors(inside(self.index + 1), move |child| inside(child.node().after))
    }

    pub fn pieces(self) -> impl Iterator<Item = Piece<'a>> {
        let mut children = self.child_nodes().peekable();
        let mut offset = self.content().start;
        std::iter::from_fn(move || {
            let text_end = children.peek().map_or(self.content().end, |child| child.span().start);
            if offset < text_end {
                return Some(Piece::Text(Span::new(std::mem::replace(&mut offset, text_end), text_end)));
            }
            let child = children.next()?;
            offset = child.span().end;
            Some(match child.node().kind {
                Kind::Element => Piece::Element(child),
                Kind::CData => Piece::CData(child.span()),
                Kind::Trivia => Piece::Trivia(child.span()),
            })
        })
    }

    /// The comments and processing instructions inside it, at any depth, as written.
    pub fn comments(self) -> String {
        let pieces = std::iter::once(self).chain(self.descendants()).flat_map(Element::pieces);
        let trivia =
            pieces.filter_map(|piece| if let Piece::Trivia(span) = piece { Some(self.tree.slice(span)) } else { None });
        trivia.filter(|it| it.ends_with("-->") || it.ends_with("?>")).collect()
    }

    /// The element's own character data, with references and CDATA resolved and comments left out.
    pub fn text(self) -> Cow<'a, str> {
        if self.node().after == self.index + 1 {
            return decode_text(self.tree.slice(self.content()));
        }
        let mut text = Cow::Borrowed("");
        for piece in self.pieces() {
            text += self.text_of(piece);
        }
        text
    }

    /// What one of its pieces adds to [`Element::text`].
    pub fn text_of(self, piece: Piece) -> Cow<'a, str> {
        match piece {
            Piece::Text(span) => decode_text(self.tree.slice(span)),
            Piece::CData(span) => {
                normalise_line_ends(&self.tree.source[span.start + "<![CDATA[".len()..span.end - "]]>".len()])
            }
            Piece::Element(_) | Piece::Trivia(_) => Cow::Borrowed(""),
        }
    }

    /// The first character data that is more than white space.
    pub fn first_text(self) -> Option<Span> {
        if !self.node().may_have_text {
            return None;
        }
        self.pieces().find_map(|piece| match piece {
            Piece::Text(span) => Some(span.trim(self.tree.source())).filter(|span| !span.is_empty()),
            Piece::CData(span) => Some(span),
            Piece::Element(_) | Piece::Trivia(_) => None,
        })
    }

    pub fn attributes(self) -> impl Iterator<Item = Attribute<'a>> {
        let tree = self.tree;
        self.node().attributes.clone().map(move |index| Attribute { tree, index })
    }

    /// The attribute with exactly this qualified name.
    pub fn attribute(self, name: &str) -> Option<Attribute<'a>> {
        self.attributes().find(|attribute| self.tree.has_text_at(attribute.name_span(), name))
    }
}

impl PartialEq for Element<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl fmt::Debug for Element<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "<{}>@{}", self.qualified_name(), self.span().start)
    }
}

impl<'a> Attribute<'a> {
    fn spans(self) -> &'a AttributeSpans {
        &self.tree.attributes[self.index]
    }

    pub fn id(self) -> AttributeId {
        AttributeId(self.index)
    }

    /// The name with its prefix.
    pub fn name(self) -> &'a str {
        self.tree.slice(self.spans().name)
    }

    /// The value with references resolved and line ends and tabs as spaces.
    pub fn value(self) -> Cow<'a, str> {
        decode_attribute(self.tree.slice(self.spans().value))
    }

    pub fn span(self) -> Span {
        Span::new(self.spans().name.start, self.spans().end)
    }

    pub fn name_span(self) -> Span {
        self.spans().name
    }

    /// Between the quotes.
    pub fn value_span(self) -> Span {
        self.spans().value
    }

    /// The prefix that this attribute declares a namespace for; empty for the default one.
    pub fn declared_prefix(self) -> Option<&'a str> {
        let rest = self.name().strip_prefix("xmlns")?;
        if rest.is_empty() { Some(rest) } else { rest.strip_prefix(':') }
    }
}
