//! Putting an element's children in the order that IDS wants.

use crate::ids::grammar::Definition;
use crate::text::Span;
use crate::xml::{Element, Piece};

/// Each place that holds the wrong child, in document order, and the text that belongs there.
pub fn moves(element: Element, definition: &Definition) -> Vec<(Span, Span)> {
    let ranked = |(child, span)| Some((definition.rank(definition.position_of(child)?), span));
    let places: Vec<_> = with_comments(element).into_iter().filter_map(ranked).collect();
    let mut sorted = places.clone();
    sorted.sort_unstable();
    let pairs = places.into_iter().zip(sorted).map(|((_, place), (_, wanted))| (place, wanted));
    pairs.filter(|(place, wanted)| place != wanted).collect()
}

/// Each child with a span that takes in the comments above it and those that end its line.
fn with_comments(element: Element<'_>) -> Vec<(Element<'_>, Span)> {
    let mut children = Vec::<(Element, Span)>::new();
    let (mut start, mut is_on_its_line) = (None, false);
    for piece in element.pieces() {
        match (piece, children.last_mut()) {
            (Piece::Element(child), _) => {
                children.push((child, Span::new(start.take().unwrap_or(child.span().start), child.span().end)));
                is_on_its_line = true;
            }
            (Piece::Trivia(comment), Some((_, span))) if is_on_its_line => span.end = comment.end,
            (Piece::Trivia(comment), _) => start = start.or(Some(comment.start)),
            (Piece::Text(span) | Piece::CData(span), _) => {
                is_on_its_line &= !element.tree().slice(span).contains(['\n', '\r'])
            }
        }
    }
    children
}
