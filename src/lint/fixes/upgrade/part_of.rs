//! The partOf of drafts 0.6 and 0.9.

use super::Conversion;
use crate::ids::{PartOf, draft, rewrite};
use crate::schema::Relations;
use crate::text::{Edit, apply_within};
use crate::xml::{Attribute, Element, Layout};

pub(super) fn convert(element: Element, part_of: &PartOf, conversion: &mut Conversion) {
    let is_of_0_9 = |child: &Element| draft::is_whole_of_0_9(*child);
    let mixed = |conversion: &mut Conversion, span| {
        let message = "This partOf mixes the syntax of different versions of IDS. In 1.0 it has one relation, and one \
                       <entity> with a <name>.";
        conversion.leave(span, message.into(), []);
    };
    match (element.attribute("entity"), element.children().find(is_of_0_9)) {
        (Some(class), _) if element.children().next().is_some() => mixed(conversion, class.name_span()),
        (Some(class), _) => from_0_6(element, class, part_of, conversion),
        (None, Some(entity))
            if element.attribute("relation").is_some() || !element.children().all(|it| is_of_0_9(&it)) =>
        {
            mixed(conversion, entity.name_span());
        }
        (None, Some(_)) => from_0_9(element, conversion),
        (None, None) => {}
    }
}

/// A class that 0.6 did not allow gives no whole, and has its own rules.
fn from_0_6(element: Element, class: Attribute, part_of: &PartOf, conversion: &mut Conversion) {
    let Some(whole) = &part_of.whole else {
        if class.value().trim().is_empty() {
            let message = "This partOf of draft 0.6 does not say what the whole is. Name a group, such as IfcSystem.";
            conversion.leave(class.span(), message.into(), []);
        }
        return;
    };
    let mut edits = match (element.attribute("relation"), part_of.relations.and_then(Relations::value)) {
        (None, Some(value)) => vec![class.rename("relation"), class.set(value)],
        (relation, value) => {
            relation.zip(value).map(|(it, value)| it.set(value)).into_iter().chain([class.remove()]).collect()
        }
    };
    let names: Vec<_> = whole.name.literals().iter().map(|it| it.text.as_str()).collect();
    let (name, declaration) = rewrite::names_fragment(element, &names);
    edits.extend(declaration.into_iter().chain([element.append(&rewrite::whole_fragment(element, name))]));
    conversion.change(class.name_span(), "a partOf has a relation, and an <entity> that lists each class", edits);
}

fn from_0_9(element: Element, conversion: &mut Conversion) {
    let (source, outer) = (element.tree().source(), Layout::at(element));
    let tag_edits = conversion.edits.clone();
    let mut edits = Vec::new();
    for (index, entity) in element.children().enumerate() {
        let Some(relation) = entity.attribute("relation") else { continue };
        let written = relation.value();
        let moved =
            element.set_attribute("relation", Relations::read(&written).and_then(Relations::value).unwrap_or(&written));
        if index == 0 {
            edits.push(moved);
        } else {
            // Each further whole gets a partOf of its own, with the first one's attributes.
            let tag = apply_within(source, element.start_tag(), tag_edits.iter().chain([&moved]));
            let before = source[..entity.span().start].trim_ascii_end().len();
            let line = outer.new_line();
            edits.push(Edit::insert(before, format!("{line}</{}>{line}{tag}", element.qualified_name())));
        }
        edits.push(relation.remove());
        edits.extend(wrap_in_name(entity));
    }
    let span =
        element.children().find_map(|it| it.attribute("relation")).map_or(element.name_span(), |it| it.name_span());
    conversion.change(span, "the relation stands on <partOf>, and the class in a <name>", edits);
}

fn wrap_in_name(entity: Element) -> Vec<Edit> {
    let (Some(first), Some(last)) = (entity.children().next(), entity.children().last()) else { return Vec::new() };
    let (layout, prefix) = (Layout::at(first), entity.prefix());
    // A value of several lines is not indented anew, so the tags share its lines.
    let is_one_line = first == last && !entity.tree().slice(first.span()).contains(['\n', '\r']);
    let (inner, outer) = if is_one_line { (layout.deeper().new_line(), layout.new_line()) } else { Default::default() };
    vec![
        Edit::insert(first.span().start, format!("<{prefix}name>{inner}")),
        Edit::insert(last.span().end, format!("{outer}</{prefix}name>")),
    ]
}
