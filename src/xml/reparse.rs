//! The tree of an edited text, made by parsing one element again and moving the nodes after it.

use std::sync::Arc;

use super::parser::{MAX_BYTES, MAX_DEPTH};
use super::tree::{AttributeSpans, Kind, Node};
use super::{AttributeId, Element, NodeId, Tree};
use crate::text::Span;

/// Moves all that stands at or after one place of a tree, and leaves the rest.
pub struct Shift {
    from: Place,
    to: Place,
}

/// A place in a tree: how many bytes, nodes and attributes come before it.
#[derive(Clone, Copy)]
struct Place {
    offset: usize,
    node: usize,
    attribute: usize,
}

impl Tree {
    /// The tree of a text that differs from this one inside an element alone, and how the rest has moved. The element
    /// keeps its id. There is none where either text has a syntax error, since recovery looks beyond one element.
    pub fn reparse(&self, source: Arc<str>, element: NodeId) -> Option<(Tree, Shift)> {
        let old = self.get(element);
        let (before, after) = (&self.source[..old.span().start], &self.source[old.span().end..]);
        let text = source.strip_prefix(before)?.strip_suffix(after)?;
        if !self.errors.is_empty() || source.len() > MAX_BYTES {
            return None;
        }
        let part = Tree::parse(text);
        let new = part.root().filter(|root| root.span() == Span::new(0, text.len()))?;
        let is_too_deep = |inner: Element| old.ancestors().count() + inner.ancestors().count() > MAX_DEPTH;
        if !part.errors.is_empty() || new.descendants().any(is_too_deep) {
            return None;
        }

        let (start, end) = (Place::before(old), Place::after(old));
        let inside = Shift { from: Place::before(new), to: start };
        let outside = Shift { from: end, to: inside.place(Place::after(new)) };

        let mut nodes = Vec::with_capacity(self.nodes.len() + part.nodes.len());
        nodes.extend_from_slice(&self.nodes[..start.node]);
        for ancestor in std::iter::successors(Some(old.node().parent), |&it| (it > 0).then(|| self.nodes[it].parent)) {
            let node = &mut nodes[ancestor];
            *node = Node { attributes: node.attributes.clone(), ..outside.whole_node(node) };
        }
        nodes.extend(part.nodes[1..].iter().map(|node| inside.whole_node(node)));
        nodes[start.node].parent = old.node().parent;
        nodes.extend(self.nodes[end.node..].iter().map(|node| outside.whole_node(node)));

        let mut attributes = Vec::with_capacity(self.attributes.len() + part.attributes.len());
        attributes.extend_from_slice(&self.attributes[..start.attribute]);
        attributes.extend(part.attributes.iter().map(|spans| inside.attribute_spans(spans)));
        attributes.extend(self.attributes[end.attribute..].iter().map(|spans| outside.attribute_spans(spans)));
        Some((Tree { source, nodes, attributes, errors: Vec::new() }, outside))
    }
}

impl Place {
    fn before(element: Element) -> Place {
        Place { offset: element.span().start, node: element.index, attribute: element.node().attributes.start }
    }

    fn after(element: Element) -> Place {
        let offset = element.span().end;
        let attribute = element.tree.attributes.partition_point(|it| it.name.start < offset);
        Place { offset, node: element.node().after, attribute }
    }
}

impl Shift {
    pub fn span(&self, span: Span) -> Span {
        Span::new(self.offset(span.start), self.offset(span.end))
    }

    pub fn node(&self, id: NodeId) -> NodeId {
        NodeId(moved(id.0, self.from.node, self.to.node))
    }

    pub fn attribute(&self, id: AttributeId) -> AttributeId {
        AttributeId(moved(id.0, self.from.attribute, self.to.attribute))
    }

    fn offset(&self, offset: usize) -> usize {
        moved(offset, self.from.offset, self.to.offset)
    }

    fn place(&self, place: Place) -> Place {
        Place {
            offset: self.offset(place.offset),
            node: self.node(NodeId(place.node)).0,
            attribute: self.attribute(AttributeId(place.attribute)).0,
        }
    }

    fn whole_node(&self, node: &Node) -> Node {
        let mut attributes = node.attributes.clone();
        if node.kind == Kind::Element {
            attributes = self.attribute(AttributeId(attributes.start)).0..self.attribute(AttributeId(attributes.end)).0;
        }
        Node {
            span: self.span(node.span),
            name: self.span(node.name),
            local_start: self.offset(node.local_start),
            content: self.span(node.content),
            attributes,
            parent: self.node(NodeId(node.parent)).0,
            after: self.node(NodeId(node.after)).0,
            ..*node
        }
    }

    fn attribute_spans(&self, spans: &AttributeSpans) -> AttributeSpans {
        AttributeSpans { name: self.span(spans.name), value: self.span(spans.value), end: self.offset(spans.end) }
    }
}

fn moved(position: usize, from: usize, to: usize) -> usize {
    if position < from { position } else { position - from + to }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::Index;

    use super::*;
    use crate::fixture::seeded;

    fn element() -> impl Strategy<Value = String> {
        let leaf = r"<a/>|<x:b c='1' d='é'/>|<a xmlns='n'></a>";
        leaf.prop_recursive(4, 20, 4, |inner| {
            let piece = prop_oneof![3 => inner, 1 => r"text|\n  |&amp;|<!--c-->|<!\[CDATA\[<\]\]>|<\?p q\?>"];
            ("| e='2'", prop::collection::vec(piece, 0..4))
                .prop_map(|(tag, all)| format!("<e{tag}>{}</e>", all.concat()))
        })
    }

    proptest! {
        #![proptest_config(seeded(3000))]

        #[test]
        fn the_tree_equals_a_fresh_one(
            text in element(),
            (chosen, place) in any::<(Index, Index)>(),
            typed in prop_oneof![element(), r#"|x| f='3'|<|>|"|&|\x01|<!--|-->|\]\]>|</e><e>|<\?xml version='1.0'\?>"#],
            length in 0..5usize,
        ) {
            let old = Tree::parse(format!("<!--c--><r>{text}<z y='0'/></r>"));
            let element = *chosen.get(&old.document().descendants().collect::<Vec<_>>());
            let start = old.source.floor_char_boundary(element.span().start + place.index(element.span().range().len()));
            let mut text = old.source().to_owned();
            text.replace_range(start..text.floor_char_boundary(start + length), &typed);
            if let Some((tree, _)) = old.reparse(text.as_str().into(), element.id()) {
                let fresh = Tree::parse(text);
                prop_assert_eq!((tree.nodes, tree.attributes, tree.errors), (fresh.nodes, fresh.attributes, fresh.errors));
            }
        }
    }

    #[test]
    fn only_a_sound_edit_inside_the_element_is_taken() {
        let old = Tree::parse("<r><a>1</a><b c='2'/></r>");
        let [a, b] = ["a", "b"].map(|name| old.root().unwrap().child(name).unwrap());
        let (tree, shift) = old.reparse("<r><a d='3'>1<e/></a><b c='2'/></r>".into(), a.id()).unwrap();
        assert_eq!(tree.get(shift.node(b.id())).attribute("c").unwrap().value(), "2");
        assert_eq!(tree.slice(shift.span(b.span())), "<b c='2'/>");
        let deep = format!("<r>{}{}<b c='2'/></r>", "<a>".repeat(MAX_DEPTH), "</a>".repeat(MAX_DEPTH));
        for text in ["<r><a>1</a><b c='3'/></r>", "<r><a>1<</a><b c='2'/></r>", "<r><a/><a/><b c='2'/></r>", &deep] {
            assert!(old.reparse(text.into(), a.id()).is_none(), "{text}");
        }
    }
}
