//! Putting an element's children in the order that IDS wants.

use crate::ids::grammar::Definition;
use crate::text::Span;
use crate::xml::{Element, Piece};

/// A place that holds the wrong child, and the text that belongs there.
pub struct Move {
    pub from: Span,
    pub to: Span,
}

/// The moves that put an element's children in order, by the places that they fill.
pub fn moves(element: Element, definition: &Definition) -> Vec<Move> {
    let mut places = Vec::new();
    for (child, span) in with_comments(element) {
        if let Some(position) = definition.position_of(child) {
            places.push((definition.rank(position), span));
        }
    }
    let mut sorted = places.clone();
    sorted.sort_unstable();
    let moves = places.into_iter().zip(sorted).map(|((_, to), (_, from))| Move { from, to });
    moves.filter(|it| it.from != it.to).collect()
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
