//! What an XML attribute that IDS does not know was meant to be.

use super::Definition;
use crate::text::spelling::closest;
use crate::xml::{Attribute, Element};

/// What other formats call the attributes of IDS, in lower case.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("identifier", &["guid", "uuid", "uid", "code", "key", "ref", "reference", "number", "nr"]),
    ("name", &["title", "label"]),
    ("ifcVersion", &["version", "versions", "schema", "ifcschema"]),
    ("description", &["comment", "note", "notes", "remark"]),
    ("instructions", &["hint", "help", "guidance"]),
    ("uri", &["url", "href", "link"]),
    ("dataType", &["type", "ifctype", "valuetype"]),
    ("relation", &["relationship", "relationtype", "type"]),
    ("cardinality", &["use", "usage", "optionality"]),
];

/// The absent attribute that an unknown one is a slip for.
pub fn meant_attribute(element: Element, definition: &Definition, unknown: Attribute) -> Option<&'static str> {
    if definition.attribute(unknown.name()).is_some() {
        return None;
    }
    let names = definition.attributes.iter().map(|attribute| attribute.name);
    let absent: Vec<_> = names.filter(|name| element.attribute(name).is_none()).collect();
    let written = unknown.name().rsplit(':').next()?;
    if let Some(name) = closest(written, absent.iter().copied()).first() {
        return Some(name);
    }
    // The name of a parameter, such as a property's value, is no slip for anything.
    if definition.child(written).is_some() {
        return None;
    }
    let word = written.to_ascii_lowercase().replace(['_', '-'], "");
    absent.into_iter().find(|name| {
        let is_short_form = word.len() > 1 && name.to_ascii_lowercase().starts_with(&word);
        is_short_form || OTHER_NAMES.iter().any(|(meant, words)| meant == name && words.contains(&word.as_str()))
    })
}

/// Whether an unknown attribute is one that the element around this one lacks and takes.
pub fn belongs_to_parent(element: Element, unknown: Attribute) -> bool {
    let name = unknown.name();
    let Some(parent) = element.parent() else { return false };
    matches!(name, "relation" | "cardinality" | "dataType")
        && parent.attribute(name).is_none()
        && Definition::of(parent).is_some_and(|definition| definition.attribute(name).is_some())
}
