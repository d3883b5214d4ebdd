//! Ranges that follow from the XML alone: folds, growing selections and the two names of an element.

use crate::text::{Lines, Span};
use crate::xml::{Element, Piece, Tree};

#[derive(Debug, PartialEq, Eq)]
pub struct Fold {
    pub first_line: usize,
    pub last_line: usize,
    pub is_comment: bool,
}

/// In document order. An end tag stays in sight. Beyond `most`, the innermost are left out.
pub fn folds(tree: &Tree, lines: &Lines, most: usize) -> Vec<Fold> {
    let mut folds = Vec::new();
    for parent in std::iter::once(tree.document()).chain(tree.document().descendants()) {
        for piece in parent.pieces() {
            let (span, last_line, is_comment) = match piece {
                Piece::Element(it) => (it.span(), lines.line(it.content().end).saturating_sub(1), false),
                Piece::Trivia(span) if tree.slice(span).starts_with("<!--") => (span, lines.line(span.end), true),
                _ => continue,
            };
            let first_line = lines.line(span.start);
            if first_line < last_line {
                let depth = if parent == tree.document() { 0 } else { parent.ancestors().count() };
                folds.push((depth, Fold { first_line, last_line, is_comment }));
            }
        }
    }
    folds.sort_by_key(|(depth, fold)| (fold.first_line, *depth));
    folds.dedup_by_key(|(_, fold)| fold.first_line);
    folds.sort_by_key(|(depth, _)| *depth);
    folds.truncate(most);
    folds.sort_by_key(|(_, fold)| fold.first_line);
    folds.into_iter().map(|(_, fold)| fold).collect()
}

/// From the smallest to the whole text, each inside the next.
pub fn selections(tree: &Tree, offset: usize) -> Vec<Span> {
    let mut spans = Vec::new();
    // A cursor before a `<` is on that tag, unless it is at the end of a value.
    let ends_value = |element: &Element| element.content().end == offset && element.children().next().is_none();
    let element = tree.element_at(offset).filter(ends_value).or(tree.element_under(offset));
    for element in element.into_iter().flat_map(Element::ancestors) {
        spans.extend(element.attributes().flat_map(|it| [it.value_span(), it.name_span(), it.span()]));
        spans.extend(element.end_name_span());
        let content = element.content().trim(tree.source());
        spans.extend([element.name_span(), content, element.start_tag(), element.span()]);
    }
    spans.retain(|span| span.touches(offset) && !span.is_empty());
    spans.push(Span::new(0, tree.source().len()));
    spans.dedup_by(|next, last| next == last || !next.covers(*last));
    spans
}

/// The names in an element's start and end tag, where the cursor is on one and they are the same.
pub fn linked_names(tree: &Tree, offset: usize) -> Option<[Span; 2]> {
    let element = tree.element_at(offset).filter(|it| !it.has_broken_tag())?;
    let names = [element.name_span(), element.end_name_span()?];
    (names.iter().any(|name| name.touches(offset)) && tree.slice(names[0]) == tree.slice(names[1])).then_some(names)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::fixture::cursor;

    #[test]
    fn elements_and_comments_fold_the_outermost_first() {
        let text = "<a>\n<!-- b\n-->\n<c><d>\n<e/>\n</d></c>\n<f>\n</f>\n</a>";
        let folded = |most| -> Vec<_> {
            let folds = folds(&Tree::parse(text), &Lines::new(text), most);
            folds.iter().map(|fold| (fold.first_line, fold.last_line, fold.is_comment)).collect()
        };
        assert_eq!(folded(9), [(0, 7, false), (1, 2, true), (3, 4, false)]);
        assert_eq!(folded(1), [(0, 7, false)]);
    }

    #[test]
    fn a_selection_grows_by_the_parts_of_the_markup() {
        let grown = |marked| -> Vec<String> {
            let (text, offset) = cursor(marked);
            selections(&Tree::parse(text.as_str()), offset).iter().map(|span| text[span.range()].into()).collect()
        };
        assert_eq!(
            grown("<a> <b c='d$0'>e</b> </a>"),
            ["d", "c='d'", "<b c='d'>", "<b c='d'>e</b>", "<a> <b c='d'>e</b> </a>"]
        );
        assert_eq!(grown("<a><b>e$0</b><c/></a>"), ["e", "<b>e</b>", "<b>e</b><c/>", "<a><b>e</b><c/></a>"]);
        assert_eq!(grown("<a><b/>$0<c/></a>")[0], "<c/>");
        assert_eq!(grown("$0"), [""]);
    }

    #[test]
    fn only_a_matching_pair_of_names_is_linked() {
        let linked = |marked| {
            let (text, offset) = cursor(marked);
            linked_names(&Tree::parse(text), offset).map(|names| names.map(Span::range))
        };
        assert_eq!(linked("<a><x:b$0>c</x:b></a>"), Some([4..7, 11..14]));
        assert_eq!(linked("<a><x:b>c</$0x:b></a>"), Some([4..7, 11..14]));
        for marked in ["<a><b>c$0</b></a>", "<a><b$0/></a>", "<a><b$0></a>", "<a><bb$0></b></a>"] {
            assert_eq!(linked(marked), None, "{marked}");
        }
    }
}
