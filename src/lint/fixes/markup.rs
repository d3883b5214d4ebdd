//! Words and edits for markup that the rules on structure share.

use crate::ids::grammar::{Definition, Namespace};
use crate::text::{Span, excerpt};
use crate::xml::Element;

/// `<ids:name>`, as the document writes it.
pub fn tag(element: Element) -> String {
    format!("<{}>", excerpt(element.qualified_name()))
}

/// `<name>` or `<xs:pattern>`, as the manual writes it.
pub fn usual_tag(definition: &Definition) -> String {
    format!("<{}{}>", if definition.namespace == Namespace::Xs { "xs:" } else { "" }, definition.name)
}

/// A comment that keeps text for which IDS has no place.
pub fn comment(text: &str) -> String {
    // A comment cannot hold two dashes in a row.
    format!("<!-- {} -->", text.replace("--", "- -").replace("--", "- -"))
}

/// The element's text without the blanks around it, or its name where it has none.
pub fn text_span(element: Element) -> Span {
    let span = element.content().trim(element.tree().source());
    if span.is_empty() { element.name_span() } else { span }
}
