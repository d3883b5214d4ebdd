//! Several restrictions of one value, which the drafts took as alternatives.

use crate::ids::draft;
use crate::xml::{Edit, Element, Span};

/// Joins a parameter's restrictions by removing the tags between them.
pub(super) fn merge(parameter: Element, edits: &mut Vec<Edit>) {
    if !draft::has_joinable_restrictions(parameter) {
        return;
    }
    let (tree, restrictions) = (parameter.tree(), parameter.children().collect::<Vec<_>>());
    let with_blanks = |span: Span| Span::new(tree.source()[..span.start].trim_ascii_end().len(), span.end);
    for pair in restrictions.windows(2) {
        let end_tag = Span::new(pair[0].content().end, pair[0].span().end);
        edits.extend([end_tag, pair[1].start_tag()].map(|tag| Edit::delete(with_blanks(tag))));
    }
    // A restriction has one annotation, before all else.
    let first = restrictions[0];
    let later: Vec<_> = restrictions[1..].iter().filter_map(|it| it.child("annotation")).collect();
    if later.is_empty() {
        return;
    }
    let own = first.child("annotation");
    let notes: String = own.iter().chain(&later).map(|it| tree.slice(it.content()).trim_ascii_end()).collect();
    let (name, content) = (later[0].qualified_name(), tree.slice(later[0].content()));
    let joined = format!("<{name}>{notes}{}</{name}>", &content[content.trim_ascii_end().len()..]);
    let indent = tree.slice(Span::new(with_blanks(later[0].span()).start, later[0].span().start));
    edits.push(Edit::insert(first.content().start, format!("{indent}{joined}")));
    edits.extend(own.iter().chain(&later).map(|it| Edit::delete(with_blanks(it.span()))));
}
