//! Edits to facets and their values, in the document's own prefixes and layout.

use super::{Document, Facet, Literal, Value, XS_NAMESPACE, draft};
use crate::schema::{Base, Version};
use crate::text::Edit;
use crate::xml::{Element, Fragment, Layout, Tree, escape_attribute, escape_text};

/// Changes the text of a simple value, an enumerated value or an attribute. Comments in it stay.
pub fn replace_literal(document: &Document, literal: &Literal, text: &str) -> Edit {
    let element = document.element(literal.origin);
    let is_attribute = element.start_tag().covers(literal.origin.span);
    let text = if is_attribute { escape_attribute(text) } else { escape_text(text) + &element.comments() };
    Edit::replace(literal.origin.span, text)
}

/// Puts one or more names in the place of one of a value's literals. A simple value becomes an
/// enumeration where needed; in an enumeration, names that it already has are not repeated.
pub fn replace_with_names(document: &Document, value: &Value, literal: &Literal, names: &[&str]) -> Vec<Edit> {
    let element = document.element(literal.origin);
    if value.simple().is_some() {
        return match names {
            [name] => vec![replace_literal(document, literal, name)],
            _ => set_names(document, value, names),
        };
    }
    let is_listed = |name: &str| {
        value.literals().iter().any(|other| other.text == name && other.origin.span != literal.origin.span)
    };
    let mut new = names.iter().filter(|name| !is_listed(name));
    // One with a note in it stays, even as a repeat.
    let Some(first) = new.next().or(names.first().filter(|_| element.children().next().is_some())) else {
        return vec![element.remove()];
    };
    let added: String = new.map(|name| element.insert_after(&enumerated(element.prefix(), name)).text).collect();
    let mut edits = vec![replace_literal(document, literal, first), Edit::insert(element.span().end, added)];
    edits.retain(|edit| edit.text != document.tree.slice(edit.span));
    edits
}

/// Makes a parameter accept exactly these names, as a simple value or an enumeration.
pub fn set_names(document: &Document, value: &Value, names: &[&str]) -> Vec<Edit> {
    let parameter = document.element(value.origin);
    let (fragment, declaration) = names_fragment(parameter, names);
    let mut old = parameter.children();
    let new =
        old.next().map_or_else(|| parameter.append(&fragment), |first| replace_value(parameter, first, &fragment));
    declaration.into_iter().chain([new]).chain(old.map(Element::remove)).collect()
}

/// Turns a simple value into a restriction. Each member is the name of an element of XML Schema, and its value.
pub fn restrict<'a>(
    document: &Document,
    literal: &Literal,
    base: Base,
    members: impl Iterator<Item = (&'a str, &'a str)>,
) -> Vec<Edit> {
    let old = document.element(literal.origin);
    let parameter = old.parent().unwrap_or(old);
    let (prefix, declaration) = xs_prefix(parameter);
    let restriction = Fragment::new(&prefix, "restriction")
        .attribute("base", &format!("{prefix}{}", base.name()))
        .children(members.map(|(name, value)| Fragment::new(&prefix, name).attribute("value", value)));
    declaration.into_iter().chain([replace_value(parameter, old, &restriction)]).collect()
}

/// Puts a simple value or a restriction in the place of another. In a document that writes a parameter
/// and its simple value on one line, a restriction gets lines of its own, and gives them back.
pub fn replace_value(parameter: Element, old: Element, new: &Fragment) -> Edit {
    let tree = parameter.tree();
    let (outer, inner) = (Layout::at(parameter), Layout::at(parameter).deeper());
    let comments = old.comments();
    match inner.render(new) {
        text if text.ends_with("restriction>") && fills_its_parent(old) => {
            Edit::replace(old.span(), inner.new_line() + &text + &comments + &outer.new_line())
        }
        text if text.ends_with("simpleValue>")
            && parameter.content().trim(tree.source()) == old.span()
            && is_compact(tree) =>
        {
            Edit::replace(parameter.content(), text + &comments)
        }
        _ => Edit::replace(old.span(), Layout::at(old).render(new) + &comments),
    }
}

/// Whether the document writes a parameter and its simple value on one line.
pub fn is_compact(tree: &Tree) -> bool {
    tree.document().descendants().find(|element| element.name() == "simpleValue").is_some_and(fills_its_parent)
}

fn fills_its_parent(element: Element) -> bool {
    element.parent().is_some_and(|parent| parent.content() == element.span())
}

/// A simple value or an enumeration to put inside an element of IDS, and the declaration that it needs.
pub fn names_fragment(place: Element, names: &[&str]) -> (Fragment, Option<Edit>) {
    if let [name] = names {
        return (Fragment::new(place.prefix(), "simpleValue").text(name), None);
    }
    let (prefix, declaration) = xs_prefix(place);
    let restriction = Fragment::new(&prefix, "restriction").attribute("base", &format!("{prefix}string"));
    (restriction.children(names.iter().map(|name| enumerated(&prefix, name))), declaration)
}

fn enumerated(prefix: &str, name: &str) -> Fragment {
    Fragment::new(prefix, "enumeration").attribute("value", name)
}

/// The prefix, with its colon, for XML Schema at this place, and the edit that declares it if none is.
pub fn xs_prefix(place: Element) -> (String, Option<Edit>) {
    if let Some(prefix) = place.prefix_for(XS_NAMESPACE) {
        return (prefix, None);
    }
    let mut prefix = String::from("xs");
    while place.resolve(&prefix).is_some() {
        prefix.push('d');
    }
    let root = place.ancestors().last().unwrap_or(place);
    (format!("{prefix}:"), Some(root.set_attribute(&format!("xmlns:{prefix}"), XS_NAMESPACE)))
}

/// A restriction to put inside an element of IDS with one pattern, and the declaration that it needs.
pub fn pattern_fragment(place: Element, pattern: &str) -> (Fragment, Option<Edit>) {
    let (prefix, declaration) = xs_prefix(place);
    let restriction = Fragment::new(&prefix, "restriction").attribute("base", &format!("{prefix}string"));
    (restriction.child(Fragment::new(&prefix, "pattern").attribute("value", pattern)), declaration)
}

/// The `<entity>` of a partOf, around the value for its name.
pub fn whole_fragment(part_of: Element, name: Fragment) -> Fragment {
    Fragment::new(part_of.prefix(), "entity").child(Fragment::new(part_of.prefix(), "name").child(name))
}

/// Removes a facet, and `<requirements>` with it where nothing else is in there.
pub fn remove_facet(document: &Document, facet: &Facet) -> Edit {
    let (own, facet) = (draft::own_element(document, facet), document.element(facet.origin));
    if own != facet && facet.children().nth(1).is_some() {
        return own.remove();
    }
    let holds_no_more = |section: &Element| {
        section.name() == "requirements"
            && section.attributes().next().is_none()
            && section.content().trim(section.tree().source()) == facet.span()
    };
    facet.parent().filter(holds_no_more).unwrap_or(facet).remove()
}

/// A pattern with its letters in upper case, and its escapes as they are.
pub fn upper_case_pattern(pattern: &str) -> String {
    let (mut is_escaped, mut in_category) = (false, false);
    let raise = |character: char| {
        let raised = if is_escaped || in_category { character } else { character.to_ascii_uppercase() };
        in_category = in_category && character != '}' || is_escaped && matches!(character, 'p' | 'P');
        is_escaped = !is_escaped && character == '\\';
        raised
    };
    pattern.chars().map(raise).collect()
}

/// Makes a specification list exactly these versions.
pub fn set_versions(specification: Element, versions: &[Version]) -> Edit {
    specification.set_attribute("ifcVersion", &versions.iter().map(|it| it.name()).collect::<Vec<_>>().join(" "))
}

impl Value {
    /// Its literals, unless a pattern or a limit has a say too, or draft 0.6 has them in an attribute.
    pub fn editable_literals(&self, document: &Document) -> &[Literal] {
        let is_plain = self.restriction().is_none_or(|it| it.patterns.is_empty() && it.limits.is_empty());
        if is_plain && document.element(self.origin).children().next().is_some() { self.literals() } else { &[] }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::text::apply;

    fn replaced(namespaces: &str, name: &str, names: &[&str]) -> String {
        let around = |namespaces: &str, name: &str| {
            format!(
                "<ids{namespaces}><specification><applicability><entity><name>{name}</name></entity></applicability></specification></ids>"
            )
        };
        let document = Document::parse(around(namespaces, name));
        let value = document.specifications[0].facets().flat_map(|facet| facet.values()).next().unwrap();
        apply(document.text(), &replace_with_names(&document, value, &value.literals()[0], names))
    }

    #[test]
    fn a_simple_value_becomes_an_enumeration_in_the_documents_prefix() {
        let text = replaced(&format!(" xmlns:x='{XS_NAMESPACE}'"), "<simpleValue>A</simpleValue>", &["B", "C"]);
        let wanted = r#"<name><x:restriction base="x:string"><x:enumeration value="B"/><x:enumeration value="C"/></x:restriction></name>"#;
        assert!(text.contains(wanted), "{text}");
    }

    #[test]
    fn a_comment_in_a_replaced_value_stays() {
        for names in [&["B"][..], &["B", "C"]] {
            assert_eq!(replaced("", "<simpleValue>A<!--why--></simpleValue>", names).matches("<!--why-->").count(), 1);
        }
    }

    #[test]
    fn a_missing_prefix_is_declared_without_taking_anothers() {
        let text = replaced(" xmlns:xs='other'", "<simpleValue>A</simpleValue>", &["B", "C"]);
        assert!(text.starts_with(&format!("<ids xmlns:xs='other' xmlns:xsd=\"{XS_NAMESPACE}\">")), "{text}");
    }

    #[test]
    fn upper_case_leaves_escapes_alone() {
        assert_eq!(upper_case_pattern(r"Ifc\w\p{Lu}a\\d"), r"IFC\w\p{Lu}A\\D");
    }

    #[test]
    fn an_enumeration_gets_no_name_twice() {
        let listed = "<restriction><enumeration value='A'/><enumeration value='B'/></restriction>";
        assert!(replaced("", listed, &["B"]).contains("<restriction><enumeration value='B'/></restriction>"));
        let text = replaced("", listed, &["C", "B", "D"]);
        assert!(text.contains("value='C'/><enumeration value=\"D\"/><enumeration value='B'/></r"), "{text}");
    }
}
