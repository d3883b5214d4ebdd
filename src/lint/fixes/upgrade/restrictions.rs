//! Restrictions, which in the drafts took any base or none, and could be several alternatives.

use crate::ids::{Document, draft};
use crate::lint::facts::parameter::Parameter;
use crate::schema::Base;
use crate::text::{Edit, Span};
use crate::xml::Element;

/// Writes the base as it was read, or the evident one where there is none.
pub(super) fn base(document: &Document, parameter: &Parameter) -> Option<Edit> {
    let restriction = parameter.apt_restriction()?;
    let element = document.element(restriction.origin);
    if element.name() != "restriction" {
        return None;
    }
    let base = if let Some(written) = element.attribute("base") {
        restriction.base.filter(|base| written.value().rsplit(':').next() != Some(base.name()))?
    } else {
        // A base changes how text meets a range, and how a boolean meets a pattern or a length.
        let base = parameter.bases().next().unwrap_or(Base::String);
        let keeps_meaning = if restriction.has_range() {
            base != Base::String
        } else {
            base == Base::String || restriction.patterns.is_empty() && restriction.limits.is_empty()
        };
        keeps_meaning.then_some(base)?
    };
    Some(element.set_attribute("base", &format!("{}{}", element.prefix(), base.name())))
}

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
