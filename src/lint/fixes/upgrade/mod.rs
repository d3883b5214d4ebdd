//! From a draft's syntax to that of IDS 1.0, by the smallest edits and with the same meaning.

mod part_of;
mod restrictions;
mod spelling;
#[cfg(test)]
mod tests;

pub use spelling::{Conversion, conversions};

use crate::ids::grammar::Definition;
use crate::ids::{Document, Facet, FacetKind, IDS_NAMESPACE, Value, draft, grammar, rewrite};
use crate::lint::Context;
use crate::lint::fixes::order;
use crate::schema::Version;
use crate::text::{Edit, Span, apply_within};
use crate::xml::{self, Element, Fragment, Piece};

/// The edits that turn a draft into IDS 1.0; none where it is no draft, or has nothing left to convert.
pub fn edits(context: &Context) -> Vec<Edit> {
    let document = context.document;
    let Some(root) = document.root().filter(|_| document.draft.is_some()) else { return Vec::new() };
    let mut edits: Vec<_> = conversions(context).into_iter().flat_map(|it| it.edits).collect();
    for specification in &document.specifications {
        edits.extend(version(document.element(specification.origin)));
        for facet in specification.facets().filter(|facet| !document.element(facet.origin).is_broken()) {
            complete(document, facet, &mut edits);
        }
    }
    edits.extend(context.parameters().iter().filter_map(|parameter| restrictions::base(document, parameter)));
    edits.extend(schema_location(root));
    edits.retain(|edit| edit.text != document.tree.slice(edit.span));
    edits.sort_by_key(|edit| edit.span);
    // Each new restriction asks for the same declaration of its prefix.
    edits.dedup();
    if document.tree.errors().is_empty() { in_order(root, &grammar::IDS, &edits) } else { edits }
}

/// Writes out what the drafts left to be understood.
fn complete(document: &Document, facet: &Facet, edits: &mut Vec<Edit>) {
    let element = document.element(facet.origin);
    // The partOf of draft 0.6 is written anew as a whole.
    if element.name() == "partOf" && element.attribute("entity").is_some() {
        return;
    }
    let mut add_anything = |wrap: &dyn Fn(Fragment) -> Fragment| {
        let (anything, declaration) = rewrite::pattern_fragment(element, ".*");
        edits.extend(declaration.into_iter().chain([element.append(&wrap(anything))]));
    };
    // An unknown child is most likely the missing one, misspelt.
    let holds_only = |name| element.children().all(|it| it.name() == name) && element.first_text().is_none();
    match &facet.kind {
        FacetKind::Classification(it) if it.system.is_none() && holds_only("value") => {
            add_anything(&|value| Fragment::new(element.prefix(), "system").child(value));
        }
        FacetKind::PartOf(it)
            if it.whole.is_none() && holds_only("entity") && draft::allows_any_whole(document.draft) =>
        {
            add_anything(&|name| rewrite::whole_fragment(element, name));
        }
        _ => {}
    }
    if let FacetKind::PartOf(part_of) = &facet.kind
        && let Some(attribute) = element.attribute("relation")
        && let Some(value) = part_of.relations.and_then(|relations| relations.value())
    {
        edits.push(attribute.set(value));
    }
    for value in facet.values() {
        respell(document, value, edits);
        restrictions::merge(document.element(value.origin), edits);
    }
}

/// Writes the names of classes and attributes, and booleans, in the letter case in which they were read.
fn respell(document: &Document, value: &Value, edits: &mut Vec<Edit>) {
    for literal in value.literals().iter().chain(value.patterns().iter().map(|(pattern, _)| pattern)) {
        let element = document.element(literal.origin);
        match element.attribute("value").filter(|_| value.simple().is_none()) {
            Some(attribute) if attribute.value() == literal.text => {}
            Some(attribute) => edits.push(attribute.set(&literal.text)),
            None if element.text() == literal.text => {}
            None => {
                let texts = element.pieces().filter_map(|piece| match piece {
                    Piece::Text(span) | Piece::CData(span) => Some(span),
                    Piece::Element(_) | Piece::Trivia(_) => None,
                });
                let mut text = xml::escape_text(&literal.text);
                edits.extend(texts.map(|span| Edit::replace(span, std::mem::take(&mut text))));
            }
        }
    }
}

fn version(specification: Element) -> Option<Edit> {
    let attribute = specification.attribute("ifcVersion").filter(|_| !specification.has_broken_tag())?;
    let (written, new) = (attribute.value(), Version::Ifc4x3.name());
    let words: Vec<_> = written.split_whitespace().collect();
    let renamed = words.iter().filter(|&&word| word != new).map(|&word| if word == draft::IFC4X3 { new } else { word });
    words.contains(&draft::IFC4X3).then(|| attribute.set(&renamed.collect::<Vec<_>>().join(" ")))
}

/// Points the location of IDS's schema at 1.0, and keeps those of other namespaces.
fn schema_location(root: Element) -> Option<Edit> {
    let attribute = draft::schema_location(root).filter(|_| !root.has_broken_tag())?;
    let (written, location) = (attribute.value(), format!("{IDS_NAMESPACE}/1.0/ids.xsd"));
    let words: Vec<_> = written.split_whitespace().collect();
    let others = words.chunks_exact(2).filter(|pair| !pair[0].starts_with(IDS_NAMESPACE)).flatten().copied();
    let wanted: Vec<_> = [IDS_NAMESPACE, &location].into_iter().chain(others).collect();
    (!words.contains(&location.as_str())).then(|| attribute.set(&wanted.join(" ")))
}

/// The sorted edits inside an element, together with the moves that put its content in order.
/// A moved element takes its edits along.
fn in_order(element: Element, definition: &Definition, edits: &[Edit]) -> Vec<Edit> {
    let inside = |edits: &[Edit], span: Span| {
        let start = edits.partition_point(|edit| edit.span.end <= span.start);
        start..start + edits[start..].partition_point(|edit| edit.span.start < span.end)
    };
    let (mut ordered, mut taken) = (Vec::new(), 0);
    // Restrictions that are merged get their order from the merge.
    let is_merged = definition.child("restriction").is_some() && element.children().nth(1).is_some();
    for child in element.children().filter(|_| !is_merged) {
        let Some(position) = definition.position_of(child) else { continue };
        let range = inside(edits, child.span());
        ordered.extend_from_slice(&edits[taken..range.start]);
        taken = range.end;
        ordered.extend(in_order(child, definition.children()[position].definition, &edits[range]));
    }
    ordered.extend_from_slice(&edits[taken..]);
    let (mut kept, mut taken) = (Vec::new(), 0);
    for order::Move { from, to } in order::moves(element, definition) {
        let range = inside(&ordered, to);
        kept.extend_from_slice(&ordered[taken..range.start]);
        taken = range.end;
        let moved = apply_within(element.tree().source(), from, &ordered[inside(&ordered, from)]);
        kept.push(Edit::replace(to, moved));
    }
    kept.extend_from_slice(&ordered[taken..]);
    kept
}
